// Half speed at the same pitch. Overlap-add (WSOLA) plays everything twice, and so would double each crackle.
// Short bursts are therefore taken out first, and put back once each, unchanged, at twice their time.
import { cached, filtered } from "./signal.js";

/** @typedef {import("./signal.js").Read} Read */
/** @typedef {{start: number, peak: number, samples: Float32Array}} Burst */

const [HOP_SECONDS, SEARCH_SECONDS] = [0.02, 0.01];
const CELL_SECONDS = 0.002;
const MEDIAN_CELLS = 25; // on either side
const [BURST_RATIO, EDGE_RATIO] = [3, 1.5]; // to the median level: at a burst's peak, and where it ends

/**
 * What stands out of the breath in a stretch, and a little around it. Any stretch finds a burst alike.
 * @param {Read} read @param {number} sampleRate @param {number} start @param {number} count
 */
function findBursts(read, sampleRate, start, count) {
  const cell = Math.round(CELL_SECONDS * sampleRate);
  const first = (Math.floor(start / cell) - 3 * MEDIAN_CELLS) * cell;
  const cells = Math.ceil(count / cell) + 6 * MEDIAN_CELLS;
  const samples = read(first, cells * cell);
  const levels = new Float32Array(cells).map((_, i) => {
    const around = samples.subarray(Math.max(0, (i - 1) * cell), (i + 2) * cell);
    return Math.sqrt(around.reduce((sum, value) => sum + value * value, 1e-24));
  });
  const ratios = levels.map((level, i) => {
    const around = levels.slice(Math.max(0, i - MEDIAN_CELLS), i + MEDIAN_CELLS + 1).sort();
    return level / around[around.length >> 1];
  });
  /** @type {Burst[]} */
  const bursts = [];
  for (let from = MEDIAN_CELLS, to = from; from < cells - MEDIAN_CELLS; from = ++to) {
    while (ratios[to] > EDGE_RATIO) to++;
    const run = ratios.subarray(from, to);
    const highest = Math.max(...run);
    if (highest < BURST_RATIO) continue;
    const own = samples.subarray(from * cell, to * cell);
    bursts.push({
      start: first + from * cell,
      peak: first + (from + run.indexOf(highest)) * cell,
      samples: own.map((value, n) => value * Math.min(1, (n + 1) / cell, (own.length - n) / cell)),
    });
  }
  return bursts;
}

/** @param {Float32Array} out @param {Float32Array} samples @param {number} at where they start in `out` @param {number} gain */
function mix(out, samples, at, gain) {
  const end = Math.min(samples.length, out.length - at);
  for (let n = Math.max(0, -at); n < end; n++) out[at + n] += gain * samples[n];
}

/**
 * Frames from half their time, each shifted to continue the one before.
 * @param {Read} read @param {number} sampleRate @returns {Read}
 */
function overlapAdd(read, sampleRate) {
  const [hop, search] = [2 * Math.round((HOP_SECONDS * sampleRate) / 2), Math.round(SEARCH_SECONDS * sampleRate)];
  const stride = Math.ceil(sampleRate / 8000);
  const taper = new Float32Array(2 * hop).map((_, n) => Math.sin((Math.PI * (n + 0.5)) / (2 * hop)) ** 2);
  /** @type {Map<number, number>} where each frame is taken from */
  const sources = new Map();

  /** @param {number} frame */
  function bestSource(frame) {
    const [nominal, before] = [(frame * hop) / 2 - hop, sources.get(frame - 1)];
    if (before === undefined) return nominal;
    const [wanted, offered] = [read(before + hop, hop), read(nominal - search, hop + 2 * search)];
    let [best, bestScore] = [search, 0];
    for (let shift = 0; shift <= 2 * search; shift += stride) {
      let product = 0;
      let energy = 1e-24;
      for (let n = 0; n < hop; n += stride) {
        product += wanted[n] * offered[shift + n];
        energy += offered[shift + n] ** 2;
      }
      if (product / Math.sqrt(energy) > bestScore) [best, bestScore] = [shift, product / Math.sqrt(energy)];
    }
    return nominal - search + best;
  }

  return (start, count) => {
    const out = new Float32Array(count);
    for (let frame = Math.floor(start / hop); (frame - 1) * hop < start + count; frame++) {
      const source = sources.get(frame) ?? bestSource(frame);
      sources.set(frame, source);
      mix(out, read(source, 2 * hop).map((value, n) => value * taper[n]), (frame - 1) * hop - start, 1);
    }
    return out;
  };
}

/** @param {Read} read @param {number} sampleRate @returns {Read} */
export function halfSpeed(read, sampleRate) {
  const block = sampleRate >> 1;
  const audible = cached(filtered(read, sampleRate, [60, Infinity]), block);
  /** @type {Read} */
  const steady = (start, count) => {
    const out = read(start, count);
    for (const burst of findBursts(audible, sampleRate, start, count)) mix(out, burst.samples, burst.start - start, -1);
    return out;
  };
  const slow = overlapAdd(cached(steady, block), sampleRate);
  return (start, count) => {
    const out = slow(start, count);
    for (const burst of findBursts(audible, sampleRate, Math.floor(start / 2), count / 2)) {
      mix(out, burst.samples, burst.start + burst.peak - start, 1);
    }
    return out;
  };
}
