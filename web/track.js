// Read any stretch of a file's audio, and keep what was decoded last.
import { LungError } from "./core.js";
import { checkValue } from "./options.js";
import { DamageError, Event } from "./reader.js";

const PIECE_FRAMES = 1 << 15;
const KEPT_SAMPLES = 1 << 22;

/** A file's audio at any rate, in pieces of interleaved floats. */
export class Decoded {
  #core;
  #pcm;
  #reader;
  /** @type {Map<string, Float32Array>} the least recently used first */
  #kept = new Map();
  #following = ""; // the piece that needs no seek

  /** @param {import("./core.js").Core} core @param {import("./reader.js").Reader} reader @param {number} channels */
  constructor(core, reader, channels) {
    this.#core = core;
    this.#reader = reader;
    this.#pcm = core.take(4 * PIECE_FRAMES * channels);
    this.channels = channels;
  }

  /** Refuse a rate that the core cannot give. @param {number} sampleRate */
  checkRate(sampleRate) {
    checkValue("sampleRate", sampleRate);
    this.#following = "";
    this.#reader.seek(0, sampleRate);
  }

  /** @param {number} index @param {number} sampleRate */
  piece(index, sampleRate) {
    const key = `${index} ${sampleRate}`;
    const piece = this.#kept.get(key) ?? this.#decode(index, sampleRate);
    this.#kept.delete(key);
    this.#kept.set(key, piece);
    if (this.#kept.size > 3 + KEPT_SAMPLES / piece.length) this.#kept.delete([...this.#kept.keys()][0]);
    return piece;
  }

  /** @param {number} index @param {number} sampleRate */
  #decode(index, sampleRate) {
    const piece = new Float32Array(PIECE_FRAMES * this.channels);
    if (this.#following !== `${index} ${sampleRate}`) this.#reader.seek(index * PIECE_FRAMES, sampleRate);
    this.#following = "";
    try {
      for (let filled = 0; filled < piece.length; ) {
        const { kind, frames } = this.#reader.next(this.#pcm, piece.length - filled);
        if (kind === Event.STREAM_END || kind === Event.END) return piece;
        if (kind !== Event.AUDIO) continue;
        piece.set(this.#core.floats(this.#pcm, frames * this.channels), filled);
        filled += frames * this.channels;
      }
    } catch (error) {
      throw error instanceof DamageError ? new LungError(`${error.message} Get another copy.`) : error;
    }
    this.#following = `${index + 1} ${sampleRate}`;
    return piece;
  }
}

/** A recording at one sample rate. */
export class Track {
  #decoded;

  /** @param {Decoded} decoded @param {number} sampleRate @param {number} frames */
  constructor(decoded, sampleRate, frames) {
    decoded.checkRate(sampleRate);
    this.#decoded = decoded;
    this.sampleRate = sampleRate;
    this.frames = frames;
  }

  /**
   * A channel's samples, where full scale is 1. Beyond the audio they are 0.
   * @param {number} channel from 0 @param {number} start @param {number} count
   */
  read(channel, start = 0, count = Math.max(0, this.frames - start)) {
    const { channels } = this.#decoded;
    if (!Number.isInteger(channel) || channel < 0 || channel >= channels) {
      throw new LungError(`There is no channel ${channel}. Choose from 0 to ${channels - 1}.`);
    }
    if (!Number.isFinite(start) || !Number.isFinite(count) || count < 0) {
      throw new LungError(`${count} samples from ${start} cannot be read. Give a start, and a count of 0 or more.`);
    }
    const [out, first] = [new Float32Array(count), Math.floor(start)];
    const end = Math.min(first + out.length, this.frames);
    for (let frame = Math.max(0, first); frame < end; ) {
      const index = Math.floor(frame / PIECE_FRAMES);
      const [piece, offset] = [this.#decoded.piece(index, this.sampleRate), index * PIECE_FRAMES];
      for (const stop = Math.min(end, offset + PIECE_FRAMES); frame < stop; frame++) {
        out[frame - first] = piece[(frame - offset) * channels + channel];
      }
    }
    return out;
  }
}
