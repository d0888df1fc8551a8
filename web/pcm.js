// The arrays that hold audio, and their way into the core.
import { LungError } from "./core.js";

/**
 * Full scale is 2^15 in an Int16Array, 2^31 in an Int32Array, and 1 in the others.
 * @typedef {Int16Array | Int32Array | Float32Array | Float64Array | number[]} Samples
 * @typedef {Samples | Samples[]} Audio one array of interleaved channels, or one for each channel
 */

export const PCM_FLOAT = 4;

/** Each kind's lung_pcm_format, and the array that holds it in the core. */
const FORMATS = /** @type {const} */ ({
  Int16Array: [0, Int16Array], Int32Array: [3, Int32Array], Float32Array: [PCM_FLOAT, Float32Array],
  Float64Array: [5, Float64Array], Array: [5, Float64Array],
});

/** @param {unknown} value */
const kindName = (value) => Object.prototype.toString.call(value).slice(8, -1);

export class Pcm {
  #arrays;
  #Holder;

  /** @param {Audio} audio @param {number} [channels] as many as it must have. One array is one by default */
  constructor(audio, channels) {
    const isPlanar = Array.isArray(audio) && typeof audio[0] === "object";
    const arrays = /** @type {Samples[]} */ (isPlanar ? audio : [audio]);
    const name = kindName(arrays[0]);
    const isNumbers = (/** @type {unknown[]} */ array) => array.every((value) => typeof value === "number");
    if (!Object.hasOwn(FORMATS, name) || arrays.some((array) => Array.isArray(array) && !isNumbers(array))) {
      throw new LungError(`The audio is of type ${name}. Give Int16Array, Int32Array, Float32Array or Float64Array.`);
    }
    if (arrays.some((array) => kindName(array) !== name || array.length !== arrays[0].length)) {
      throw new LungError("The audio's channels are uneven, in length or in type. Give arrays that are alike.");
    }
    this.channels = channels ?? arrays.length;
    if (isPlanar ? arrays.length !== this.channels : arrays[0].length % this.channels) {
      const given = isPlanar ? `${arrays.length} arrays` : `${arrays[0].length} interleaved samples`;
      throw new LungError(`The audio is ${given}, for ${this.channels} channels. Give whole frames, or set channels.`);
    }
    this.frames = (arrays.length * arrays[0].length) / this.channels;
    const [format, Holder] = FORMATS[/** @type {keyof FORMATS} */ (name)];
    this.format = format;
    this.#Holder = Holder;
    this.frameBytes = this.#Holder.BYTES_PER_ELEMENT * this.channels;
    this.#arrays = arrays;
  }

  /** Whether no float lies beyond `limit`, or is NaN. @param {number} limit */
  isWithin(limit) {
    return this.format < PCM_FLOAT || this.#arrays.every((array) => array.every((value) => Math.abs(value) <= limit));
  }

  hasSound() {
    return this.#arrays.some((array) => array.some((value) => Math.abs(value) > 1e-6));
  }

  /** Copy frames into borrowed room, interleaved. @param {import("./core.js").Core} core @param {number} start @param {number} count */
  lend(core, start, count) {
    const [at, { channels }] = [core.borrow(count * this.frameBytes), this];
    const out = new this.#Holder(core.memory.buffer, at, count * channels);
    const [first] = this.#arrays;
    if (this.#arrays.length === 1) {
      const ends = /** @type {const} */ ([start * channels, (start + count) * channels]);
      out.set(Array.isArray(first) ? first.slice(...ends) : first.subarray(...ends));
    } else {
      this.#arrays.forEach((array, channel) => {
        for (let n = 0; n < count; n++) out[n * channels + channel] = array[start + n];
      });
    }
    return at;
  }
}
