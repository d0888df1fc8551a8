// The core's lung_reader, over a file that is all in memory.
import { HEADER, HEADER_BYTES, LungError, Status, STRUCTURE_BYTES } from "./core.js";
import { PCM_FLOAT } from "./pcm.js";

export const Event = {
  NEED_BYTES: 0, AUDIO: 1, STREAM: 2, STREAM_END: 3, END: 4, JOINED: 7, NO_END: 8, GAP: 9, UNCHECKED: 10,
  STRAY_BYTES: 11, LATE_ROWS: 12, LOST_START: 13, LOST_TAGS: 14, LOST_WRAPPER: 15, ERROR: 16,
};
const Part = { START: 0, HEADER: 1, TAGS: 2, BLOCK: 3, PAYLOAD: 4, PACKETS: 5, WRAPPER: 6, END: 7 };
const [STRICT, SALVAGE] = [0, 2];
const [MAX_CHANNELS, MAX_TAG_BYTES, BYTES_A_PUT] = [64, 1 << 24, 1 << 16];
const EVENT = /** @type {const} */ ({
  start: "Float64", end: "Float64", frames: "BigInt64", byte: "BigInt64", bytes: "BigInt64", block: "BigInt64",
  found: "BigInt64", kind: "Uint32", part: "Uint32", data: "Uint32",
});

/** @typedef {Record<keyof typeof EVENT, number>} ReaderEvent */

/** Damage, as its cause alone. The advice depends on what the rest of the file holds. */
export class DamageError extends LungError {}

export class Reader {
  #core;
  #data;
  #state;
  #event;
  #next = 0; // byte to put

  /** @param {import("./core.js").Core} core @param {Uint8Array} data @param {boolean} salvage */
  constructor(core, data, salvage) {
    const { c } = core;
    this.#core = core;
    this.#data = data;
    this.#event = core.take(STRUCTURE_BYTES);
    // A stream that starts otherwise may have any number of channels.
    const opening = data.subarray(0, 64);
    const isKnown = !salvage && !c.lung_read_header(core.lend(opening), opening.length, this.#event, this.#event + HEADER_BYTES);
    const limits = isKnown ? [this.header().channels, this.header().tagBytes] : [MAX_CHANNELS, MAX_TAG_BYTES];
    const size = c.lung_reader_size(...limits);
    this.#state = core.take(size);
    core.require(c.lung_reader_start(this.#state, size, ...limits, salvage ? SALVAGE : STRICT));
  }

  /** That of the latest event. */
  header() {
    return this.#core.load(this.#event, HEADER);
  }

  /** The next event, whose audio goes to `pcm`, which has room for `samples` floats. @returns {ReaderEvent} */
  next(pcm = 0, samples = 0) {
    const [core, state] = [this.#core, this.#state];
    for (;;) {
      const status = core.c.lung_reader_get(state, PCM_FLOAT, pcm, samples, this.#event);
      const event = core.load(this.#event + HEADER_BYTES, EVENT);
      if (status !== Status.OK && event.kind === Event.ERROR) throw this.#refusal(status, event);
      core.require(status);
      if (event.kind !== Event.NEED_BYTES) return event;
      const bytes = this.#data.subarray(this.#next, this.#next + BYTES_A_PUT);
      if (bytes.length) this.#next += core.c.lung_reader_put(state, core.lend(bytes), bytes.length);
      else core.c.lung_reader_end(state);
    }
  }

  /** Check the rest of the stream without decoding it. */
  skip() {
    this.#core.c.lung_reader_skip(this.#state);
  }

  /** @param {number} frame @param {number} sampleRate */
  seek(frame, sampleRate) {
    const core = this.#core;
    core.require(core.c.lung_reader_set_rate(this.#state, sampleRate));
    core.require(core.c.lung_reader_seek(this.#state, BigInt(frame), this.#event));
    this.#next = core.word(this.#event);
  }

  /** @param {number} status @param {ReaderEvent} event */
  #refusal(status, { part, start }) {
    const place = `${start.toFixed(1)} s into the audio`;
    const problem = status === Status.CUT_SHORT ? "cut short" : "damaged";
    if (status === Status.NOT_LUNG) {
      return new LungError("It is not a .lung file: it does not start with LUNG. Give one, or make one from a WAV file.");
    }
    if (status === Status.LATER_VERSION || status === Status.LATER_BAND || status === Status.LATER_MODE) {
      return new LungError("It is damaged, or of a later version. Try a newer lungpress.");
    }
    if (status === Status.NO_AUDIO) return new DamageError("It holds no audio that is intact.");
    const causes = {
      [Part.START]: "Other data comes before its header.",
      [Part.HEADER]: "Its header is damaged or cut short.",
      [Part.TAGS]: "Its tags are damaged or cut short.",
      [Part.PACKETS]: `Its packets are damaged or missing, ${place}.`,
      [Part.WRAPPER]: "Its end is damaged or cut short.",
      [Part.END]: "Other data follows its end.",
    };
    return new DamageError(causes[part] ?? `It is ${problem}, ${place}.`);
  }
}
