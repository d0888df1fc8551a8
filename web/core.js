// lung.wasm and its memory. core/include/lung.h describes the functions and the structures.

export const BLOCK = 40960;
export const JOIN = 16;
export const Status = { OK: 0, NOT_LUNG: 2, CUT_SHORT: 3, LATER_VERSION: 5, LATER_BAND: 6, LATER_MODE: 7, AGAIN: 11 };

/** A file or a setting was refused. The message gives the cause and the fix. */
export class LungError extends Error {}

/**
 * @typedef {object} Header
 * @property {number} version @property {number} band @property {number} channels
 * @property {number} sampleRate @property {number} codingRate @property {number} depth
 * @property {number} tagBytes @property {number} packetSamples @property {number} packetBytes
 */
const HEADER_FIELDS = /** @type {const} */ ([
  "version", "band", "channels", "sampleRate", "codingRate", "depth", "tagBytes", "packetSamples", "packetBytes",
]);

/** One instance, whose memory is taken as from a stack and goes with it. */
export class Core {
  /** @param {WebAssembly.Module} module */
  static async start(module) {
    return new Core((await WebAssembly.instantiate(module)).exports);
  }

  /** @param {WebAssembly.Exports} exports */
  constructor(exports) {
    this.c = /** @type {Record<string, (...values: number[]) => number>} */ (exports);
    this.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.top = this.memory.buffer.byteLength;
  }

  /** Room that lasts only until the next call of this or of `take`. @param {number} size */
  borrow(size) {
    const lacking = this.top + size - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(Math.ceil(lacking / 65536));
    return this.top;
  }

  /** @param {number} size */
  take(size) {
    const at = this.borrow(size);
    this.top += Math.ceil(size / 16) * 16;
    return at;
  }

  /** Copy `data` into borrowed room. @param {Uint8Array} data */
  lend(data) {
    const at = this.borrow(data.length);
    this.bytes(at, data.length).set(data);
    return at;
  }

  /** @param {number} at @param {number} count */
  bytes(at, count) {
    return new Uint8Array(this.memory.buffer, at, count);
  }

  /** @param {number} at @param {number} count */
  integers(at, count) {
    return new Int32Array(this.memory.buffer, at, count);
  }

  /** @param {number} at @param {number} count */
  longs(at, count) {
    return new BigUint64Array(this.memory.buffer, at, count);
  }

  /** @param {number} at @returns {Header} */
  readHeader(at) {
    const values = this.longs(at, HEADER_FIELDS.length);
    return /** @type {Header} */ (Object.fromEntries(HEADER_FIELDS.map((name, i) => [name, Number(values[i])])));
  }

  /** Returns where it now lies. @param {Partial<Header>} header */
  keepHeader(header) {
    const at = this.take(8 * HEADER_FIELDS.length);
    this.longs(at, HEADER_FIELDS.length).set(HEADER_FIELDS.map((name) => BigInt(header[name] ?? 0)));
    return at;
  }
}
