// Bare live packets, for one channel at any rate.
import { asBytes, join, LungError, Status, STRUCTURE_BYTES } from "./core.js";
import { keepOptions, Kind } from "./options.js";
import { Pcm, PCM_FLOAT } from "./pcm.js";
import { CoreWriter } from "./writer.js";

/** @typedef {import("./core.js").Core} Core */

const SAMPLES_A_GET = 1 << 13;
const RECEPTION = /** @type {const} */ ({
  start: "BigInt64", given: "BigInt64", concealedStart: "BigInt64", concealedEnd: "BigInt64",
  restartedAt: "BigInt64", restarts: "Uint32", ignored: "Uint32", hasEnded: "Uint32",
});

/** Its packets are those of Python's `lungpress.Encoder`, byte for byte. */
export class LiveEncoder {
  #writer;

  /** @param {Core} core @param {number} sampleRate @param {import("./options.js").Options} options */
  constructor(core, sampleRate, options) {
    this.#writer = new CoreWriter(core, keepOptions(core, sampleRate, options, Kind.LIVE_PACKETS));
  }

  /** The packets that are ready. A chunk that is refused changes nothing. @param {import("./pcm.js").Audio} samples */
  encode(samples) {
    const pcm = new Pcm(samples, 1);
    if (!pcm.isWithin(8)) throw new LungError("The audio has NaN or a value beyond ±8. Scale it so that full scale is ±1.");
    this.#writer.put(pcm);
    return this.#writer.take();
  }

  /** End the stream, and return its last packets. */
  flush() {
    this.#writer.end();
    return this.#writer.take();
  }
}

/**
 * @typedef {object} LiveAudio
 * @property {Float32Array} samples
 * @property {number} concealed how many of them, from the first, are made up in whole or in part
 */

/** It works as Python's `lungpress.Decoder` does. */
export class LiveDecoder {
  #core;
  #state;
  #report;
  #pcm;
  #settings;

  /** @param {Core} core @param {number} sampleRate @param {boolean} joins */
  constructor(core, sampleRate, joins) {
    const size = core.c.lung_receiver_size();
    this.#core = core;
    this.#settings = [size, sampleRate, Number(joins)];
    this.#state = core.take(size);
    this.#report = core.take(STRUCTURE_BYTES);
    this.#pcm = core.take(4 * SAMPLES_A_GET);
    this.restart();
  }

  /** How many packets were damaged, late or doubled. */
  get ignored() {
    return this.#reception().ignored;
  }

  /** Where the audio starts in the stream, in samples. It is 0 unless the decoder joined late. */
  get start() {
    return this.#reception().start;
  }

  /** Where the sender began another stream, in samples of the joined audio. @type {number[]} */
  restarts = [];

  /** Forget all that was heard. */
  restart() {
    this.#core.require(this.#core.c.lung_receiver_start(this.#state, ...this.#settings));
    this.restarts = [];
  }

  /** The audio that is now finished, after concealment for any packets that were missed. @param {Uint8Array} packet */
  decode(packet) {
    const [core, bytes] = [this.#core, asBytes(packet, "packet")];
    const status = core.c.lung_receiver_put(this.#state, core.lend(bytes), bytes.length);
    if (status === Status.LATER_MODE) throw new LungError("A packet is of a later version. Upgrade lungpress.");
    return this.#audio();
  }

  /** Give up on the next packet. */
  conceal() {
    this.#core.c.lung_receiver_conceal(this.#state);
    return this.#audio();
  }

  /** End the stream, and return what is still held. */
  flush() {
    this.#core.c.lung_receiver_end(this.#state);
    return this.#audio();
  }

  #reception() {
    this.#core.c.lung_receiver_report(this.#state, this.#report);
    return this.#core.load(this.#report, RECEPTION);
  }

  /** @returns {LiveAudio} */
  #audio() {
    const parts = [];
    for (let count = 1; count; ) {
      count = this.#core.c.lung_receiver_get(this.#state, PCM_FLOAT, this.#pcm, SAMPLES_A_GET);
      parts.push(this.#core.floats(this.#pcm, count).slice());
    }
    const [samples, { given, concealedEnd, restarts, restartedAt }] = [join(Float32Array, parts), this.#reception()];
    if (restarts > this.restarts.length) this.restarts.push(restartedAt);
    return { samples, concealed: Math.max(0, samples.length - Math.max(0, given - concealedEnd)) };
  }
}
