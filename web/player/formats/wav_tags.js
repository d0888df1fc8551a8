// The tags in a WAV file's chunks, under the names that the command gives them (audio/tags.py).
import { littleEndian, nameAt, textOf } from "./bytes.js";
import { readId3 } from "./id3.js";

/** @typedef {import("./bytes.js").Tag} Tag */

/** @type {Record<string, string>} */
const INFO = {
  INAM: "TITLE", IART: "ARTIST", IPRD: "ALBUM", ICMT: "COMMENT", ICOP: "COPYRIGHT", ICRD: "DATE", IGNR: "GENRE",
  ITRK: "TRACKNUMBER", IPRT: "TRACKNUMBER", ISFT: "ENCODER", ISBJ: "SUBJECT", IKEY: "KEYWORDS", IENG: "ENGINEER",
  ITCH: "TECHNICIAN", ISRC: "SOURCE",
};

/** @param {Uint8Array} data */
const number = (data) => (data.some(Boolean) ? String(data.reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n)) : "");
/** @param {Uint8Array} data */
const hex = (data) => Array.from(data, (byte) => byte.toString(16).padStart(2, "0")).join("").replace(/(00)+$/, "");

/** @type {[string, number, (data: Uint8Array) => string][]} each field's bytes, in order */
const BEXT = [
  ["DESCRIPTION", 256, textOf], ["ORIGINATOR", 32, textOf], ["ORIGINATOR_REFERENCE", 32, textOf], ["DATE", 10, textOf],
  ["TIME", 8, textOf], ["TIME_REFERENCE", 8, number], ["VERSION", 2, number], ["UMID", 64, hex], ["LOUDNESS", 190, hex],
  ["CODING_HISTORY", 1 << 24, textOf],
];

/** @param {{name: string, body: Uint8Array}} chunk @returns {Tag[]} */
export function readWavTags({ name, body }) {
  if (name.toLowerCase() === "id3 ") return readId3(body);
  /** @type {Tag[]} */
  const tags = [];
  if (name === "LIST" && nameAt(body, 0) === "INFO") {
    for (let at = 4; at + 8 <= body.length; ) {
      const [key, size] = [nameAt(body, at), littleEndian(body, at + 4)];
      at += 8 + size;
      tags.push([INFO[key] ?? `INFO_${key}`, textOf(body.subarray(at - size, at))]);
      if (size % 2 && body[at] === 0) at++;
    }
  } else if (name === "bext") {
    let at = 0;
    for (const [key, size, read] of BEXT) {
      tags.push([`BEXT_${key}`, read(body.subarray(at, at + size))]);
      at += size;
    }
  }
  return tags;
}
