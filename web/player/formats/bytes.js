// Fields of binary files. Beyond a file's end they are shorter, and never an error.

/** @typedef {[string, string]} Tag a name and a value */

/** @param {Uint8Array} data @param {number} at */
export const nameAt = (data, at, size = 4) => String.fromCharCode(...data.subarray(at, at + size));

/** @param {Uint8Array} data @param {number} at */
export const bigEndian = (data, at, size = 4, base = 256) =>
  data.subarray(at, at + size).reduce((sum, byte) => sum * base + byte, 0);

/** @param {Uint8Array} data @param {number} at */
export const littleEndian = (data, at, size = 4) =>
  data.subarray(at, at + size).reduceRight((sum, byte) => sum * 256 + byte, 0);

/** Up to the first zero. Older recorders write Latin-1. @param {Uint8Array} data */
export function textOf(data) {
  const text = data.includes(0) ? data.subarray(0, data.indexOf(0)) : data;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(text);
  } catch {
    return new TextDecoder("latin1").decode(text);
  }
}

/**
 * As the command does: names in upper case, a repeated name's values joined, and empty ones dropped.
 * @param {Tag[]} tags
 */
export function gather(tags) {
  /** @type {Map<string, Set<string>>} */
  const values = new Map();
  for (const [name, value] of tags) {
    if (name && value) values.set(name.toUpperCase(), (values.get(name.toUpperCase()) ?? new Set()).add(value));
  }
  return Object.fromEntries([...values].map(([name, each]) => [name, [...each].join(";")]));
}
