// Any audio but WAV, through the browser's own decoder. That gives neither the sample rate nor the tags.
import { Refusal } from "../refusal.js";
import { gather, nameAt } from "./bytes.js";
import { id3Size, readId3, readId3v1 } from "./id3.js";
import { readMp4 } from "./mp4.js";
import { readFlac, readOgg } from "./xiph.js";

/** @typedef {{samples: Float32Array<ArrayBuffer>[], sampleRate: number, tags: Record<string, string>, notices: string[]}} Decoded */
/** @typedef {{sampleRate: number, frames?: number, tags: import("./bytes.js").Tag[]}} Header */

const USUAL_RATE = 48000;
const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];

/** MP3 or bare AAC, by the first frame. @param {Uint8Array} data @returns {Header | undefined} */
function readMpeg(data) {
  if (data[0] !== 255 || data[1] < 0xe0) return undefined;
  const [version, layer] = [(data[1] >> 3) & 3, (data[1] >> 1) & 3];
  const sampleRate = layer ? [44100, 48000, 32000][(data[2] >> 2) & 3] / [4, 0, 2, 1][version] : AAC_RATES[(data[2] >> 2) & 15];
  return { sampleRate, tags: [] };
}

/** @param {Uint8Array} data @returns {Header | undefined} */
function readHeader(data) {
  const audio = data.subarray(id3Size(data));
  const read = nameAt(audio, 4) === "ftyp" ? readMp4 : ({ fLaC: readFlac, OggS: readOgg }[nameAt(audio, 0)] ?? readMpeg);
  /** @type {Header | undefined} */
  const header = read(audio);
  const id3 = id3Size(data) ? readId3(data) : readId3v1(data);
  return header || id3.length ? { sampleRate: 0, ...header, tags: [...id3, ...(header?.tags ?? [])] } : undefined;
}

/**
 * A decoder resamples to its context's rate, and not every browser has one for every rate.
 * @param {number} sampleRate
 */
function contextNear(sampleRate) {
  try {
    return new OfflineAudioContext(1, 1, sampleRate >= 3000 ? sampleRate : USUAL_RATE);
  } catch {
    return new OfflineAudioContext(1, 1, sampleRate < 8000 ? 8000 : USUAL_RATE);
  }
}

/** @param {Blob} file @returns {Promise<Decoded>} */
export async function decodeInBrowser(file) {
  const bytes = await file.arrayBuffer();
  const header = readHeader(new Uint8Array(bytes));
  const audio = await contextNear(header?.sampleRate ?? 0).decodeAudioData(bytes).catch(() => {
    throw new Refusal(
      header
        ? "It is damaged, or this browser cannot decode it. Try lungpress compress, which reads more."
        : "It is neither a .lung file nor audio that this browser knows. Give a .lung, WAV, M4A, MP3 or FLAC file.",
    );
  });
  const { sampleRate, numberOfChannels, duration } = audio;
  const missing = header?.frames ? header.frames / header.sampleRate - duration : 0;
  const notices = ["The browser decoded it, and may pass over damage that lungpress compress would report."];
  if (missing > 0.002) notices.unshift(`It is damaged or cut short: ${missing.toFixed(2)} s are missing.`);
  if (!header) notices.push("Tags in this kind of file are left out.");
  if (sampleRate !== header?.sampleRate) notices.push(`It was read at ${sampleRate.toLocaleString("en")} Hz.`);
  const samples = Array.from({ length: numberOfChannels }, (_, channel) => audio.getChannelData(channel).slice());
  return { samples, sampleRate, tags: gather(header?.tags ?? []), notices };
}
