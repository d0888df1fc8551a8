// lung.wasm and its memory. core/include/lung.h describes the functions, and the constants and structures below.

export const Status = {
  OK: 0, NOT_LUNG: 2, CUT_SHORT: 3, LATER_VERSION: 5, LATER_BAND: 6, LATER_MODE: 7, MISSING: 12, TRAILING_DATA: 13,
  NO_AUDIO: 14, BAD_SAMPLE: 16, INEXACT_SAMPLE: 17,
};

/** A file, some audio or an option was refused. The message gives the cause and the fix. */
export class LungError extends Error {
  name = "LungError";
  /** Whether `open` would give some of the file's audio with `salvage`. */
  salvageable = false;
}

/**
 * A structure's fields in order, by their types. A pointer is a Uint32.
 * @typedef {Record<string, "Uint32" | "Float64" | "BigInt64">} Layout
 */

export const HEADER = /** @type {const} */ ({
  version: "BigInt64", band: "BigInt64", channels: "BigInt64", sampleRate: "BigInt64", codingRate: "BigInt64",
  depth: "BigInt64", tagBytes: "BigInt64", packetSamples: "BigInt64", packetBytes: "BigInt64",
});
export const HEADER_BYTES = 8 * Object.keys(HEADER).length;

/** @typedef {Record<keyof typeof HEADER, number>} Header */

/** Room for any of the structures. */
export const STRUCTURE_BYTES = 256;

/** One instance, whose memory is taken as from a stack and goes with it. */
export class Core {
  /** @param {WebAssembly.Module} module */
  static async start(module) {
    return new Core((await WebAssembly.instantiate(module)).exports);
  }

  /** @param {WebAssembly.Exports} exports */
  constructor(exports) {
    this.c = /** @type {Record<string, (...values: (number | bigint)[]) => number>} */ (exports);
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

  /** Returns where it now lies, as a C string. @param {string} text */
  keepText(text) {
    const data = new TextEncoder().encode(`${text}\0`);
    this.lend(data);
    return this.take(data.length);
  }

  /** @param {number} at @param {number} count */
  bytes(at, count) {
    return new Uint8Array(this.memory.buffer, at, count);
  }

  /** @param {number} at @param {number} count */
  floats(at, count) {
    return new Float32Array(this.memory.buffer, at, count);
  }

  /** A size or a pointer. @param {number} at */
  word(at) {
    return new DataView(this.memory.buffer).getUint32(at, true);
  }

  /** @template {Layout} L @param {number} at @param {L} layout */
  load(at, layout) {
    const view = new DataView(this.memory.buffer, at);
    const values = fields(layout).map(([name, type, offset]) => [name, Number(view[`get${type}`](offset, true))]);
    return /** @type {Record<keyof L, number>} */ (Object.fromEntries(values));
  }

  /** Set those fields that have a value. @param {number} at @param {Layout} layout @param {Record<string, number | undefined>} values */
  store(at, layout, values) {
    const view = new DataView(this.memory.buffer, at);
    for (const [name, type, offset] of fields(layout)) {
      const value = values[name];
      if (value === undefined) continue;
      if (type === "BigInt64") view.setBigInt64(offset, BigInt(value), true);
      else view[`set${type}`](offset, value, true);
    }
  }

  /** @param {number} status */
  explain(status) {
    const rest = new Uint8Array(this.memory.buffer, this.c.lung_status_text(status));
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** Throw unless the core said yes. @param {number} status */
  require(status) {
    if (status !== Status.OK) throw new LungError(this.explain(status));
  }
}

/** Each one's name, type and offset. @param {Layout} layout */
function fields(layout) {
  let end = 0;
  return Object.entries(layout).map(([name, type]) => {
    const size = type === "Uint32" ? 4 : 8;
    end = (Math.ceil(end / size) + 1) * size;
    return /** @type {const} */ ([name, type, end - size]);
  });
}

/** @template {Uint8Array | Float32Array} T @param {new (length: number) => T} Kind @param {T[]} parts */
export function join(Kind, parts) {
  const joined = new Kind(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** @param {unknown} data @param {string} what */
export function asBytes(data, what) {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw new LungError(`The ${what} is not bytes. Give a Uint8Array or an ArrayBuffer.`);
}
