// The .lung codec for browsers, their workers and Node.js. docs/library.md is its guide.
// Its types are in the comments, where TypeScript reads them.
//
//     const lung = await Lung.load(bytesOfLungWasm);
//     const bytes = await lung.compress(samples, 44100, { kbps: 2 });
//     const back = (await lung.open(bytes)).at(44100).read(0);
import { asBytes, Core } from "./core.js";
import { LiveDecoder, LiveEncoder } from "./live.js";
import { checkOptions, WRITER_OPTIONS } from "./options.js";
import { Pcm } from "./pcm.js";
import { openRecording } from "./recording.js";
import { Writer, writeWhole } from "./writer.js";

export { LungError } from "./core.js";

/** @typedef {import("./options.js").Options} Options */

export class Lung {
  #start;

  /** @param {BufferSource} wasm the bytes of lung.wasm */
  static async load(wasm) {
    return new Lung(await WebAssembly.compile(wasm));
  }

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#start = () => Core.start(module);
  }

  /**
   * Check a file of any version, live or not. Damage is a `LungError`, unless `salvage` passes over it.
   * @param {Uint8Array | ArrayBuffer} data which must not change while the recording is in use
   * @param {{salvage?: boolean}} options
   */
  async open(data, options = {}) {
    checkOptions(options, ["salvage"]);
    return openRecording(await this.#start(), asBytes(data, "file"), options.salvage ?? false);
  }

  /**
   * The bytes of a file. `progress` is awaited between steps, and cancels by throwing.
   * `notice` is told what the user should know, and by default warns on the console.
   * @param {import("./pcm.js").Audio} audio @param {number} sampleRate
   * @param {Options & {progress?: (share: number) => unknown, notice?: (text: string) => unknown}} options
   */
  async compress(audio, sampleRate, options = {}) {
    checkOptions(options, [...WRITER_OPTIONS, "progress", "notice"]);
    const { progress = () => {}, notice = console.warn } = options;
    const pcm = new Pcm(audio, options.channels);
    const { data, notices } = await writeWhole(this.#start, pcm, sampleRate, options, progress);
    for (const text of notices) notice(text);
    return data;
  }

  /** Compress in chunks, in constant memory. @param {number} sampleRate @param {Options} options */
  async writer(sampleRate, options = {}) {
    checkOptions(options, WRITER_OPTIONS);
    return new Writer(await this.#start(), sampleRate, options);
  }

  /** @param {{sampleRate?: number} & Pick<Options, "kbps" | "maxPacketBytes" | "band">} options */
  async encoder(options = {}) {
    checkOptions(options, ["sampleRate", "kbps", "maxPacketBytes", "band"]);
    return new LiveEncoder(await this.#start(), options.sampleRate ?? 4000, options);
  }

  /** @param {{sampleRate?: number, join?: boolean}} options */
  async decoder(options = {}) {
    checkOptions(options, ["sampleRate", "join"]);
    return new LiveDecoder(await this.#start(), options.sampleRate ?? 4000, options.join ?? false);
  }
}
