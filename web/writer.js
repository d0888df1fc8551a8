// Write a .lung file, or bare packets, from audio that comes in chunks.
import { HEADER, HEADER_BYTES, join, LungError, Status, STRUCTURE_BYTES } from "./core.js";
import { keepOptions } from "./options.js";
import { Pcm } from "./pcm.js";

/** @typedef {import("./core.js").Core} Core @typedef {import("./options.js").Options} Options */

const SAMPLES_A_CALL = 1 << 16;
const SAMPLES_A_STEP = 1 << 18; // between two reports of progress
const SUMMARY = /** @type {const} */ ({
  frames: "BigInt64", bytes: "BigInt64", blocks: "BigInt64", snrDb: "Float64", shareAbove: "Float64",
  isStarved: "Uint32",
});

class InexactError extends LungError {}

/** The core's lung_writer. */
export class CoreWriter {
  #core;
  #state;
  #result;
  /** @type {Uint8Array[]} */
  #pieces = [];
  hasEnded = false;
  hasSound = false;

  /** @param {Core} core @param {number} options where they lie */
  constructor(core, options) {
    const size = core.c.lung_writer_size(options);
    this.#core = core;
    this.#state = core.take(size);
    this.#result = core.take(STRUCTURE_BYTES);
    core.require(core.c.lung_writer_start(this.#state, size, options));
  }

  /** What comes before a refused sample is kept. @param {Pcm} pcm */
  put(pcm, start = 0, end = pcm.frames) {
    const [core, step] = [this.#core, Math.ceil(SAMPLES_A_CALL / pcm.channels)];
    if (this.hasEnded) throw new LungError("This recording has been ended. Start another.");
    if (start === 0) this.hasSound ||= pcm.hasSound();
    for (let first = start; first < end; first += step) {
      const count = Math.min(step, end - first);
      const at = pcm.lend(core, first, count);
      for (let done = 0; done < count; this.#encode()) {
        const rest = at + done * pcm.frameBytes;
        const status = core.c.lung_writer_put(this.#state, pcm.format, rest, count - done, this.#result);
        done += core.word(this.#result);
        if (status !== Status.OK) this.#refuse(status);
      }
    }
  }

  end() {
    if (!this.hasEnded) this.#core.require(this.#core.c.lung_writer_end(this.#state));
    this.hasEnded = true;
    this.#encode();
  }

  /** The pieces that have been made since the last call. */
  take() {
    return this.#pieces.splice(0);
  }

  summary() {
    const [core, at] = [this.#core, this.#result];
    core.c.lung_writer_summary(this.#state, at);
    return { header: core.load(at, HEADER), ...core.load(at + HEADER_BYTES, SUMMARY) };
  }

  #encode() {
    for (;;) {
      const size = this.#core.c.lung_writer_get(this.#state, this.#result);
      if (!size) return;
      this.#pieces.push(this.#core.bytes(this.#core.word(this.#result), size).slice());
    }
  }

  /** @param {number} status */
  #refuse(status) {
    const { frames, header } = this.summary();
    const message = `At ${(frames / header.sampleRate).toFixed(3)} s: ${this.#core.explain(status)}`;
    throw new (status === Status.INEXACT_SAMPLE ? InexactError : LungError)(message);
  }
}

/** Joined in order, what `write` and `finish` return is the file, however the audio was cut. */
export class Writer {
  #writer;
  #options;
  /** What the user should know of the file, once it is finished. @type {string[]} */
  notices = [];

  /** @param {Core} core @param {number} sampleRate @param {Options} options */
  constructor(core, sampleRate, options) {
    this.#writer = new CoreWriter(core, keepOptions(core, sampleRate, options));
    this.#options = { ...options };
  }

  /** Returns the bytes that are ready, which are often none. @param {import("./pcm.js").Audio} audio */
  write(audio) {
    this.#writer.put(new Pcm(audio, this.#options.channels ?? 1));
    return join(Uint8Array, this.#writer.take());
  }

  /** End the recording, and return its last bytes. */
  finish() {
    this.notices = finishFile(this.#writer, this.#options);
    return join(Uint8Array, this.#writer.take());
  }
}

/** Returns the notices. @param {CoreWriter} writer @param {Options} options */
function finishFile(writer, { kbps = 4, snrDb }) {
  writer.end();
  const { header, isStarved, shareAbove, snrDb: reached } = writer.summary();
  if (isStarved && writer.hasSound) {
    throw new LungError(`It is too short for ${kbps} kbit/s, and would decode to silence. Raise the rate.`);
  }
  const notices = [];
  if (snrDb && reached < snrDb - 0.05) {
    notices.push(`It reaches an SNR of ${reached.toFixed(1)} dB, and not ${snrDb}. Ask for less, or for lossless.`);
  }
  if (shareAbove > 0.5) {
    const top = (header.codingRate / 2).toLocaleString("en");
    notices.push(`Most of what stands out in it lies above ${top} Hz, and is lost. Raise the coding rate to keep it.`);
  }
  return notices;
}

/**
 * A whole file, and its notices. Without a `depth`, a lossless one gets the least that holds every sample.
 * @param {() => Promise<Core>} start @param {Pcm} pcm @param {number} sampleRate @param {Options} options
 * @param {(share: number) => unknown} progress
 */
export async function writeWhole(start, pcm, sampleRate, options, progress) {
  const { channels, frames } = pcm;
  const depths = options.lossless && !options.depth ? /** @type {const} */ ([16, 24, 32]) : [options.depth];
  const step = Math.ceil(SAMPLES_A_STEP / channels);
  for (let tried = 1; ; tried++) {
    const core = await start();
    const writer = new CoreWriter(core, keepOptions(core, sampleRate, { ...options, channels, depth: depths[tried - 1] }));
    try {
      for (let first = 0; first < frames; first += step) {
        if (first) await progress(first / frames);
        writer.put(pcm, first, Math.min(frames, first + step));
      }
    } catch (error) {
      if (error instanceof InexactError && tried < depths.length) continue;
      throw error;
    }
    const notices = finishFile(writer, options);
    await progress(1);
    return { data: join(Uint8Array, writer.take()), notices };
  }
}
