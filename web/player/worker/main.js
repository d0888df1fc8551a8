// All that takes time: checking, compressing, decoding and drawing. ../engine.js calls it.
import { Lung, LungError } from "../../lung.js";
import { readWav } from "../formats/wav.js";
import { inWords } from "../refusal.js";
import { Channel } from "./channel.js";

/** @typedef {{id: number, file: Blob, channel: number, filter: import("./signal.js").Filter}} Source */
/** @typedef {import("../formats/wav.js").Audio} Audio */
/** @typedef {typeof calls} Calls */

const [KEPT, PIECE_FRAMES] = [3, 1 << 18];

/** @type {Promise<Lung>} */
let codec;
/** @type {Map<string, Channel>} */
const channels = new Map();

/** @param {Blob} file */
const openLung = async (file) => (await codec).open(new Uint8Array(await file.arrayBuffer()));

/** @param {Source} source */
async function channelOf({ id, file, channel, filter }) {
  const key = [id, channel, filter].join();
  const found = channels.get(key) ?? new Channel(await openLung(file), channel, filter);
  channels.delete(key);
  channels.set(key, found);
  if (channels.size > KEPT) channels.delete([...channels.keys()][0]);
  return found;
}

/** @param {Audio} audio @param {number} kbps */
async function compress({ sampleRate, channels, frames, tags, notices, read }, kbps) {
  const writer = await (await codec).writer(sampleRate, { kbps, channels, tags });
  const parts = [];
  for (let start = 0; start < frames; start += PIECE_FRAMES) {
    parts.push(writer.write(await read(start, Math.min(PIECE_FRAMES, frames - start))));
    postMessage({ progress: Math.min(1, (start + PIECE_FRAMES) / frames) });
  }
  parts.push(writer.finish());
  return { file: new Blob(/** @type {BlobPart[]} */ (parts)), notices: [...notices, ...writer.notices] };
}

const calls = {
  /** @param {Blob} packed lung.wasm, gzipped */
  async start(packed) {
    const wasm = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
    codec = wasm.arrayBuffer().then(Lung.load);
    await codec;
  },
  /** Checks the whole file. @param {Blob} file */
  async describe(file) {
    const { header, tags, kbps, seconds, lowHz, notices } = await openLung(file);
    return { header, tags, kbps, seconds, lowHz, notices };
  },
  /** @param {Blob} file @param {number} kbps */
  compressWav: async (file, kbps) => compress(await readWav(file), kbps),
  /** @param {import("../formats/decode.js").Decoded} decoded @param {number} kbps */
  compressSamples({ samples, ...about }, kbps) {
    /** @type {Audio["read"]} */
    const read = async (start, count) => samples.map((each) => each.subarray(start, start + count));
    return compress({ ...about, channels: samples.length, frames: samples[0].length, read }, kbps);
  },
  /** @param {Source} source */
  gainDb: async (source) => (await channelOf(source)).gainDb,
  /** @param {Source} source @param {Parameters<Channel["picture"]>} view */
  picture: async (source, ...view) => (await channelOf(source)).picture(...view),
  /** @param {Source} source @param {Parameters<Channel["sound"]>} stretch */
  sound: async (source, ...stretch) => (await channelOf(source)).sound(...stretch),
};

let queue = Promise.resolve();
self.onmessage = ({ data: { id, name, values } }) => {
  queue = queue.then(async () => {
    try {
      postMessage({ id, result: await Reflect.get(calls, name)(...values) });
    } catch (error) {
      postMessage({ id, problem: error instanceof LungError ? error.message : inWords(error) });
    }
  });
};
