// An open .lung file, of which only what is asked for is decoded.
import { LungError, Status } from "./core.js";
import { blockPieces, endsInChecksum, livePieces } from "./pieces.js";

/** @typedef {import("./core.js").Core} Core */

const KEPT_SAMPLES = 1 << 22; // of decoded pieces
const ORIGIN = /^(?:[A-Za-z0-9+/]{8}[dws][0-9.]+|[A-Za-z0-9+/]{43})$/;

export class Recording {
  /** @type {Map<number, Float32Array[]>} */
  #kept = new Map();
  #pieces;

  /** Checks every checksum of the file's bytes. @param {Core} core @param {Uint8Array} data */
  constructor(core, data) {
    const [at, used, opening] = [core.keepHeader({}), core.take(4), data.subarray(0, 64)];
    const status = core.c.lung_read_header(core.lend(opening), opening.length, at, used);
    if (String.fromCharCode(...opening.subarray(0, 4)) !== "LUNG") {
      throw new LungError("It is not a .lung file: it does not start with LUNG. Give one, or make one from a WAV file.");
    }
    if (status === Status.LATER_VERSION || status === Status.LATER_BAND) {
      throw new LungError("It is damaged, or of a later version. Try the player of a newer lungpress.");
    }
    if (status !== Status.OK) throw new LungError("Its header is damaged or cut short. Get another copy.");
    const [header, start] = [core.readHeader(at), core.integers(used, 1)[0]];
    const end = start + (header.tagBytes && header.tagBytes + 4);
    this.header = header;
    this.tags = header.tagBytes ? readTags(data.subarray(start, end), header.tagBytes) : {};
    const origin = ORIGIN.exec(this.tags["~o"] ?? "")?.[0];
    if (origin) delete this.tags["~o"];
    // The origin counts toward the rate, with the braces and the checksum that it would need alone.
    const tagBytes = end - start - (origin ? origin.length + 13 : 0);
    this.#pieces = (header.packetBytes ? livePieces : blockPieces)(core, header, data, end);
    /** What is odd about the file, but no damage. */
    this.notices = this.#pieces.notices;
    /** Of the original, in each channel. */
    this.frames = this.#pieces.frames;
    this.seconds = this.frames / header.sampleRate;
    this.kbps = (data.length - tagBytes) / 125 / this.seconds / header.channels;
  }

  /**
   * Samples at `header.codingRate`, where full scale is 1. Beyond the audio they are 0.
   * @param {number} channel @param {number} start @param {number} count
   */
  read(channel, start, count) {
    const { size, lead, count: pieces } = this.#pieces;
    const out = new Float32Array(count);
    const first = Math.min(Math.max(0, Math.floor((start + lead) / size)), pieces - 1);
    for (let index = first; index < pieces && index * size - lead < start + count; index++) {
      const offset = Math.max(0, index * size - lead) - start;
      if (offset < count) {
        const samples = this.#piece(index)[channel].subarray(Math.max(0, -offset), count - offset);
        out.set(samples, Math.max(0, offset));
      }
    }
    return out;
  }

  /** @param {number} index */
  #piece(index) {
    const piece = this.#kept.get(index) ?? this.#pieces.decode(index);
    this.#kept.delete(index);
    this.#kept.set(index, piece);
    if (this.#kept.size > 3 + KEPT_SAMPLES / this.#pieces.size / piece.length) {
      this.#kept.delete([...this.#kept.keys()][0]);
    }
    return piece;
  }
}

/** @param {Uint8Array} data the text, then its CRC-32 @param {number} size @returns {Record<string, string>} */
function readTags(data, size) {
  try {
    const tags = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(data.subarray(0, size)));
    const isText = Object.values(tags).every((value) => typeof value === "string");
    if (endsInChecksum(data) && isText && typeof tags === "object" && !Array.isArray(tags)) return tags;
  } catch {}
  throw new LungError("Its tags are damaged or cut short. Get another copy, or use lungpress decompress --salvage.");
}
