// Read a WAV file of integers or floats.
import { LungError } from "./core.js";

const ELSEWHERE = "Export it as plain WAV, or use lungpress compress.";

/** @type {Record<string, (view: DataView, at: number) => number>} by the encoding and the bytes a sample */
const SAMPLE_READERS = {
  "1 1": (view, at) => view.getUint8(at) / 128 - 1,
  "1 2": (view, at) => view.getInt16(at, true) / 2 ** 15,
  "1 3": (view, at) => (view.getUint16(at, true) + 65536 * view.getInt8(at + 2)) / 2 ** 23,
  "1 4": (view, at) => view.getInt32(at, true) / 2 ** 31,
  "3 4": (view, at) => view.getFloat32(at, true),
  "3 8": (view, at) => view.getFloat64(at, true),
};

/** @param {Uint8Array} data @param {number} at */
const nameAt = (data, at) => String.fromCharCode(...data.subarray(at, at + 4));

/** @param {Uint8Array} data */
export const isWav = (data) => /^(RIFF|RIFX|RF64|BW64)$/.test(nameAt(data, 0)) && nameAt(data, 8) === "WAVE";

/** A recorder that stopped short leaves a wrong size, which gives way to what the file holds. @param {Uint8Array} data */
export function readWav(data) {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let [at, format] = [12, 0];
  for (; at + 8 <= data.length && nameAt(data, at) !== "data"; ) {
    const size = view.getUint32(at + 4, true);
    if (nameAt(data, at) === "fmt " && size >= 16) format = at + 8;
    at += 8 + size + (size % 2);
  }
  if (nameAt(data, 0) !== "RIFF" || !format || at + 8 > data.length) {
    throw new LungError(`Its WAV header is damaged, or of a rare kind. ${ELSEWHERE}`);
  }
  const [tag, count, alignment, bits] = [0, 2, 12, 14].map((offset) => view.getUint16(format + offset, true));
  const encoding = tag === 0xfffe && format + 26 <= at ? view.getUint16(format + 24, true) : tag;
  const width = Math.ceil(bits / 8);
  const read = SAMPLE_READERS[`${encoding} ${width}`];
  if (!read || !count || count > 64 || (width === 3 && alignment === 4 * count)) {
    throw new LungError(`Its samples are stored in a way that this page cannot read. ${ELSEWHERE}`);
  }
  const [start, claimed] = [at + 8, view.getUint32(at + 4, true)];
  const after = start + claimed + (claimed % 2);
  if (/^(RIFF|data)$/.test(nameAt(data, after))) throw new LungError(`It holds two recordings. ${ELSEWHERE}`);
  const hasChunk = after + 8 <= data.length && /^\w[\w ]{3}$/.test(nameAt(data, after));
  const isRight = (hasChunk && after + 8 + view.getUint32(after + 4, true) <= data.length) ||
    /^(TAG|ID3)/.test(nameAt(data, after)) || (claimed > 0 && after <= data.length + 1 && after + 64 > data.length);
  const length = Math.floor((isRight ? claimed : data.length - start) / (width * count));
  const channels = Array.from({ length: count }, (_, channel) =>
    new Float32Array(length).map((_, n) => read(view, start + (n * count + channel) * width)),
  );
  const notices = isRight ? [] : ["The WAV header's length is wrong, so all the samples that are there were read."];
  return { channels, sampleRate: view.getUint32(format + 4, true), notices };
}
