// The sample rate and the tags of an MP4 file, such as a phone's M4A.
import { bigEndian, nameAt, textOf } from "./bytes.js";

/** @typedef {import("./bytes.js").Tag} Tag */

/** @type {Record<string, string>} */
const NAMES = {
  "©nam": "TITLE", "©ART": "ARTIST", aART: "ALBUMARTIST", "©alb": "ALBUM", "©cmt": "COMMENT", "©day": "DATE",
  "©gen": "GENRE", "©too": "ENCODER", "©swr": "ENCODER", "©wrt": "COMPOSER", "©xyz": "LOCATION", "©lyr": "LYRICS",
  cprt: "COPYRIGHT", desc: "DESCRIPTION", trkn: "TRACKNUMBER", track: "TRACKNUMBER",
  album_artist: "ALBUMARTIST",
};
const SECONDS_BEFORE_1970 = 2082844800; // its dates count from 1904

/** The name and body of each box. @param {Uint8Array} data */
function boxesOf(data) {
  const boxes = [];
  for (let at = 0; at + 8 <= data.length; ) {
    const given = bigEndian(data, at);
    const [head, size] = given === 1 ? [16, bigEndian(data, at + 8, 8)] : [8, given || data.length - at];
    if (size < head) break;
    boxes.push({ name: nameAt(data, at + 4), body: data.subarray(at + head, at + size) });
    at += size;
  }
  return boxes;
}

/** The body at a path of names, which is empty if there is none. @param {Uint8Array} data @param {string[]} path */
const find = (data, ...path) =>
  path.reduce((outer, name) => boxesOf(outer).find((box) => box.name === name)?.body ?? new Uint8Array(), data);

/**
 * iTunes names an item by its box, and QuickTime and Android by its place in a list of keys.
 * @param {Uint8Array} meta
 */
function readItems(meta) {
  const inside = nameAt(meta, 4) === "hdlr" ? meta : meta.subarray(4);
  const keys = boxesOf(find(inside, "keys").subarray(8)).map(({ body }) => textOf(body));
  return boxesOf(find(inside, "ilst")).map(({ name, body }) => {
    const [data, place] = [find(body, "data"), bigEndian(Uint8Array.from(name, (each) => each.charCodeAt(0)), 0)];
    const key = name === "----" ? textOf(find(body, "name").subarray(4)) : (keys[place - 1] ?? name);
    const count = bigEndian(data, 12, 2);
    const track = name === "trkn" ? `${bigEndian(data, 10, 2)}${count ? `/${count}` : ""}` : "";
    const isText = bigEndian(data, 0) === 1 && key !== "iTunSMPB"; // which describes the container
    return /** @type {Tag} */ ([Object.hasOwn(NAMES, key) ? NAMES[key] : key, isText ? textOf(data.subarray(8)) : track]);
  });
}

/** @param {Uint8Array} data */
export function readMp4(data) {
  const movie = find(data, "moov");
  const media = boxesOf(movie).filter(({ name }) => name === "trak").map(({ body }) => find(body, "mdia"));
  const sound = media.find((each) => nameAt(find(each, "hdlr"), 8) === "soun");
  const [soundHeader, header] = [find(sound ?? movie, "mdhd"), find(movie, "mvhd")];
  const tags = [...readItems(find(movie, "udta", "meta")), ...readItems(find(movie, "meta"))];
  for (const { name, body } of boxesOf(find(movie, "udta"))) {
    if (name[0] === "©") tags.push([NAMES[name] ?? name, textOf(body.subarray(4, 4 + bigEndian(body, 0, 2)))]);
  }
  const created = bigEndian(header, 4, header[0] ? 8 : 4) - SECONDS_BEFORE_1970;
  if (created > 0 && created < 2 ** 33) {
    tags.push(["CREATION_TIME", new Date(1000 * created).toISOString().replace("Z", "000Z")]);
  }
  return { sampleRate: bigEndian(soundHeader, soundHeader[0] ? 20 : 12), tags };
}
