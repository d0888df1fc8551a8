// Read a WAV file of integers or floats, a piece at a time, and write one of floats.
import { Refusal } from "../refusal.js";
import { gather, littleEndian, nameAt } from "./bytes.js";
import { readWavTags } from "./wav_tags.js";

/** @typedef {Int16Array | Int32Array | Float32Array | Float64Array} Interleaved */
/**
 * @typedef {object} Audio
 * @property {number} sampleRate @property {number} channels @property {number} frames
 * @property {Record<string, string>} tags @property {string[]} notices
 * @property {(start: number, count: number) => Promise<Interleaved | Float32Array[]>} read
 */

const ELSEWHERE = "Export it as plain WAV, or use lungpress compress.";
const MAX_CHUNK_BYTES = 1 << 24;

/** @type {Record<string, (bytes: ArrayBuffer) => Interleaved>} by the encoding and the bytes a sample */
const SAMPLE_READERS = {
  "1 1": (bytes) => new Int16Array(new Uint8Array(bytes)).map((value) => (value - 128) << 8),
  "1 2": (bytes) => new Int16Array(bytes),
  "1 3": (bytes) => {
    const [data, out] = [new Uint8Array(bytes), new Int32Array(bytes.byteLength / 3)];
    for (let n = 0; n < out.length; n++) out[n] = (data[3 * n] << 8) | (data[3 * n + 1] << 16) | (data[3 * n + 2] << 24);
    return out;
  },
  "1 4": (bytes) => new Int32Array(bytes),
  "3 4": (bytes) => new Float32Array(bytes),
  "3 8": (bytes) => new Float64Array(bytes),
};

/** @param {Uint8Array} data */
export const isWav = (data) => /^(RIFF|RIFX|RF64|BW64)$/.test(nameAt(data, 0)) && nameAt(data, 8) === "WAVE";

/** @param {Blob} file @param {number} at @param {number} size */
const bytesAt = async (file, at, size) => new Uint8Array(await file.slice(at, at + size).arrayBuffer());

/** The chunks from `at`, up to the samples or to whatever is no chunk. @param {Blob} file @param {number} at */
async function readChunks(file, at) {
  const chunks = [];
  for (let next = at; next + 8 <= file.size; ) {
    const head = await bytesAt(file, next, 8);
    const [name, size] = [nameAt(head, 0), littleEndian(head, 4)];
    if (name === "data" || name === "RIFF") return { chunks, data: { start: next + 8, size } };
    if (!/^\w[\w ]{3}$/.test(name) || next + 8 + size > file.size) break;
    chunks.push({ name, body: await bytesAt(file, next + 8, Math.min(size, MAX_CHUNK_BYTES)) });
    next += 8 + size;
    if (size % 2 && !(await bytesAt(file, next, 1))[0]) next++; // not every writer pads
  }
  return { chunks };
}

/**
 * A recorder that stopped short leaves a wrong size, which gives way to what the file holds.
 * @param {Blob} file @returns {Promise<Audio>}
 */
export async function readWav(file) {
  const { chunks, data } = await readChunks(file, 12);
  const chunk = (/** @type {string} */ name) => chunks.find((each) => each.name === name)?.body ?? new Uint8Array();
  const format = chunk("fmt ");
  if (format.length < 16 || !data) throw new Refusal(`Its WAV header is damaged, or of a rare kind. ${ELSEWHERE}`);
  const [tag, channels, alignment, bits, subtype] = [0, 2, 12, 14, 24].map((at) => littleEndian(format, at, 2));
  const width = Math.ceil(bits / 8);
  const convert = SAMPLE_READERS[`${tag === 0xfffe ? subtype : tag} ${width}`];
  if (!convert || !channels || channels > 64 || (width === 3 && alignment === 4 * channels)) {
    throw new Refusal(`Its samples are stored in a way that this page cannot read. ${ELSEWHERE}`);
  }

  const claimed = littleEndian(chunk("ds64"), 8, 8) || data.size;
  const after = data.start + claimed + (claimed % 2);
  const rest = await readChunks(file, after);
  if (rest.data) throw new Refusal(`It holds two recordings. ${ELSEWHERE}`);
  const isRight = rest.chunks.length || /^(TAG|ID3)/.test(nameAt(await bytesAt(file, after, 4), 0)) ||
    (claimed > 0 && after <= file.size + (claimed % 2) && after + 64 > file.size);
  const frameBytes = width * channels;
  const frames = Math.floor((isRight ? claimed : file.size - data.start) / frameBytes);
  if (!frames) throw new Refusal("It holds no sound. Record it again.");
  return {
    sampleRate: littleEndian(format, 4),
    channels,
    frames,
    tags: gather([...chunks, ...rest.chunks].flatMap(readWavTags)),
    notices: isRight ? [] : ["The WAV header's length is wrong, so all the samples that are there were read."],
    read: async (start, count) => convert((await bytesAt(file, data.start + start * frameBytes, count * frameBytes)).buffer),
  };
}

/**
 * The parts of a file. Channels that are all the same become one.
 * @param {Float32Array[][]} pieces @param {number} sampleRate
 */
export function floatWav(pieces, sampleRate) {
  const isMono = pieces.every(([first, ...others]) => others.every((other) => other.every((value, n) => value === first[n])));
  const channels = isMono ? 1 : pieces[0].length;
  const samples = new Float32Array(channels * pieces.reduce((sum, [first]) => sum + first.length, 0));
  let at = 0;
  for (const piece of pieces) {
    for (let n = 0; n < piece[0].length; n++) for (let c = 0; c < channels; c++) samples[at++] = piece[c][n];
  }
  const [size, frameBytes] = [samples.byteLength, 4 * channels];
  return [
    "RIFF", Uint32Array.of(36 + size), "WAVE",
    "fmt ", Uint32Array.of(16), Uint16Array.of(3, channels), Uint32Array.of(sampleRate, sampleRate * frameBytes),
    Uint16Array.of(frameBytes, 32),
    "data", Uint32Array.of(size), samples,
  ];
}
