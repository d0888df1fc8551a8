// The .lung codec for browsers and Node.js. Its types are in the comments, where TypeScript reads them.
//
//     const lung = await Lung.load(bytesOfLungWasm);
//     const recording = await lung.open(bytesOfAFile);
//     const samples = recording.read(0, 0, 4000);
import { compressWith } from "./compress.js";
import { Core } from "./core.js";
import { LiveDecoder, LiveEncoder } from "./live.js";
import { Recording } from "./recording.js";

export { LungError } from "./core.js";

export class Lung {
  #module;

  /** @param {BufferSource} wasm the bytes of lung.wasm */
  static async load(wasm) {
    return new Lung(await WebAssembly.compile(wasm));
  }

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /** Check a file of any version, live or not. Damage is a `LungError`. @param {Uint8Array} data */
  async open(data) {
    return new Recording(await Core.start(this.#module), data);
  }

  /**
   * The bytes of a file that takes at most `kbps` a channel, tuned for diagnosis.
   * @param {Float32Array[]} channels @param {number} sampleRate
   * @param {{kbps?: number, progress?: (share: number) => unknown}} options
   */
  async compress(channels, sampleRate, { kbps = 4, progress = () => {} } = {}) {
    return compressWith(await Core.start(this.#module), channels, sampleRate, kbps, progress);
  }

  /** @param {{kbps?: number, maxPacketBytes?: number}} options */
  async encoder({ kbps = 4, maxPacketBytes = Infinity } = {}) {
    return new LiveEncoder(await Core.start(this.#module), kbps, maxPacketBytes);
  }

  /** @param {{join?: boolean}} options */
  async decoder({ join = false } = {}) {
    return new LiveDecoder(await Core.start(this.#module), join);
  }
}
