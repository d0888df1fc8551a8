// The text in ID3 tags, which MP3 files have and others may.
import { bigEndian, nameAt, textOf } from "./bytes.js";

/** @typedef {import("./bytes.js").Tag} Tag */

/** @type {Record<string, string>} */
const NAMES = {
  TIT2: "TITLE", TPE1: "ARTIST", TPE2: "ALBUMARTIST", TALB: "ALBUM", TCON: "GENRE", TCOP: "COPYRIGHT", TCOM: "COMPOSER",
  TDRC: "DATE", TYER: "DATE", TRCK: "TRACKNUMBER", TSSE: "ENCODER", TENC: "ENCODED_BY", COMM: "COMMENT", USLT: "LYRICS",
  TT2: "TITLE", TP1: "ARTIST", TAL: "ALBUM", TCO: "GENRE", TYE: "DATE", TRK: "TRACKNUMBER", COM: "COMMENT",
};
const FIRST_VERSION = /** @type {const} */ ([
  ["TITLE", 3, 33], ["ARTIST", 33, 63], ["ALBUM", 63, 93], ["DATE", 93, 97], ["COMMENT", 97, 127],
]);

/** Of the tag at the start, or 0. @param {Uint8Array} data */
export const id3Size = (data) =>
  nameAt(data, 0, 3) === "ID3" ? 10 + bigEndian(data, 6, 4, 128) + (data[5] & 16 ? 10 : 0) : 0;

/** A writer may put a zero after each 255. @param {Uint8Array} data */
const resynchronised = (data) => data.filter((byte, i) => byte || data[i - 1] !== 255);

/** @param {number} encoding @param {Uint8Array} data */
function stringsOf(encoding, data) {
  const label = ["latin1", data[0] === 0xfe ? "utf-16be" : "utf-16le", "utf-16be"][encoding] ?? "utf-8";
  return new TextDecoder(label).decode(data).replaceAll("\ufeff", "").split("\0");
}

/** Versions 2.2 to 2.4. @param {Uint8Array} data */
export function readId3(data) {
  const [version, flags, stored] = [data[3], data[5], data.subarray(10, id3Size(data))];
  const body = version < 4 && flags & 128 ? resynchronised(stored) : stored;
  const [width, base] = [version < 3 ? 3 : 4, version < 4 ? 256 : 128];
  /** @type {Tag[]} */
  const tags = [];
  let at = flags & 64 ? bigEndian(body, 0, 4, base) + (version < 4 ? 4 : 0) : 0;
  for (let name = nameAt(body, at, width); /^[A-Z0-9]{3,4}$/.test(name); name = nameAt(body, at, width)) {
    const [start, format] = [at + (version < 3 ? 6 : 10), version < 4 ? 0 : body[at + 9]];
    const isPacked = version === 3 ? body[at + 9] & 0xc0 : format & 0x0c; // compressed or encrypted
    at = start + bigEndian(body, at + width, width, base);
    const raw = body.subarray(start + (format & 1 ? 4 : 0), at);
    const frame = format & 2 ? resynchronised(raw) : raw;
    const hasLanguage = /^(COMM?|USLT)$/.test(name);
    if (isPacked || !(hasLanguage || name[0] === "T")) continue;
    const values = stringsOf(frame[0], frame.subarray(hasLanguage ? 4 : 1));
    const key = ((hasLanguage || name.startsWith("TXX")) && values.shift()) || (NAMES[name] ?? name);
    for (const value of values) tags.push([key, value]);
  }
  return tags;
}

/** Version 1, in a file's last 128 bytes. @param {Uint8Array} data @returns {Tag[]} */
export function readId3v1(data) {
  const end = data.subarray(-128);
  if (nameAt(end, 0, 3) !== "TAG") return [];
  return FIRST_VERSION.map(([name, from, to]) => [name, textOf(end.subarray(from, to)).trimEnd()]);
}
