// The sample rate and the tags of FLAC and Ogg files, which share Vorbis comments.
import { bigEndian, littleEndian, nameAt, textOf } from "./bytes.js";

/** @typedef {import("./bytes.js").Tag} Tag */

const VORBIS_COMMENT = 4;

/** @param {Uint8Array} data */
function readComments(data) {
  /** @type {Tag[]} */
  const tags = [];
  let at = 8 + littleEndian(data, 0); // past the vendor and the count
  for (let left = littleEndian(data, at - 4); left > 0 && at + 4 <= data.length; left--) {
    const start = at + 4;
    at = start + littleEndian(data, at);
    const [name, ...value] = textOf(data.subarray(start, at)).split("=");
    if (name.toUpperCase() !== "METADATA_BLOCK_PICTURE") tags.push([name, value.join("=")]);
  }
  return tags;
}

/** `frames` is 0 if the file does not say. @param {Uint8Array} data */
export function readFlac(data) {
  const tags = [];
  for (let at = 4, isLast = false; !isLast && at < data.length; at += 4 + bigEndian(data, at + 1, 3)) {
    const body = data.subarray(at + 4, at + 4 + bigEndian(data, at + 1, 3));
    if ((data[at] & 127) === VORBIS_COMMENT) tags.push(...readComments(body));
    isLast = data[at] > 127;
  }
  return { sampleRate: bigEndian(data, 18, 3) >> 4, frames: bigEndian(data, 21, 5) % 2 ** 36, tags };
}

/** Vorbis or Opus, whose first packet is the header and whose second the comments. @param {Uint8Array} data */
export function readOgg(data) {
  /** @type {number[][]} */
  const packets = [[]];
  for (let at = 0; packets.length < 3 && nameAt(data, at) === "OggS" && at + 27 < data.length; ) {
    const sizes = data.subarray(at + 27, at + 27 + data[at + 26]);
    at += 27 + sizes.length;
    for (const size of sizes) {
      packets[packets.length - 1].push(...data.subarray(at, at + size));
      if (size < 255) packets.push([]);
      at += size;
    }
  }
  const [header, comments] = [0, 1].map((i) => Uint8Array.from(packets[i] ?? []));
  const isOpus = nameAt(header, 0, 8) === "OpusHead";
  if (!isOpus && nameAt(header, 1, 6) !== "vorbis") return undefined;
  const tags = readComments(comments.subarray(isOpus ? 8 : 7));
  for (const tag of tags) if (tag[0].toUpperCase() === "DESCRIPTION") tag[0] = "COMMENT"; // as the command reads it
  return { sampleRate: isOpus ? 48000 : littleEndian(header, 12), tags };
}
