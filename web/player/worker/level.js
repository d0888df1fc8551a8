// How loud a recording is, and the envelope by which the limiter works.
import { peakOf } from "./signal.js";

/** @typedef {import("./signal.js").Read} Read */

const [AUDIBLE_LEVEL, MAX_LEVEL, MAX_GAIN_DB] = [0.4, 0.8, 80];
const [STEP_SECONDS, REACH_STEPS] = [0.005, 10];

/**
 * The amplitude of the loud moments: its 99.9th percentile, in the loudest of up to eight stretches of 5 s.
 * @param {Read} read @param {number} sampleRate @param {number} seconds
 */
export function loudAmplitude(read, sampleRate, seconds) {
  const stretches = Math.min(8, Math.ceil(seconds / 5));
  const count = Math.ceil(Math.min(5, seconds / stretches) * sampleRate);
  const amplitudes = Array.from({ length: stretches }, (_, i) => {
    const samples = read(Math.floor((i * seconds * sampleRate) / stretches), count);
    return samples.map(Math.abs).sort()[Math.floor(0.999 * count)];
  });
  return Math.max(...amplitudes, 1e-9);
}

/**
 * The gain that suits the ear, as far as the rumble leaves room for it.
 * @param {number} audible the loud amplitude above 100 Hz @param {number} whole that of all that is played
 */
export function suitedGainDb(audible, whole) {
  if (whole <= 1e-9) return 0;
  return Math.min(Math.round(20 * Math.log10(Math.min(AUDIBLE_LEVEL / audible, MAX_LEVEL / whole))), MAX_GAIN_DB);
}

/**
 * A stretch as two factors: a carrier within ±1, and an envelope that rises smoothly before each peak.
 * @param {Read} read @param {number} sampleRate @param {number} start @param {number} count @param {number} gain
 */
export function carrierAndEnvelope(read, sampleRate, start, count, gain) {
  const step = Math.round(STEP_SECONDS * sampleRate);
  const first = (Math.floor(start / step) - REACH_STEPS) * step;
  const steps = Math.ceil(count / step) + 2 * REACH_STEPS + 2;
  const samples = read(first, steps * step);
  const peaks = Array.from({ length: steps }, (_, i) => peakOf(samples.subarray(i * step, (i + 1) * step)));
  // Knot i lies between steps i - 1 and i, and is as high as both.
  const knots = peaks.map((_, i) => {
    let knot = 1e-12;
    for (let away = 0; away < REACH_STEPS; away++) {
      const weight = Math.cos((Math.PI * away) / (2 * REACH_STEPS)) ** 2;
      knot = Math.max(knot, weight * (peaks[i + away] ?? 0), weight * (peaks[i - 1 - away] ?? 0));
    }
    return knot;
  });
  const [carrier, envelope] = [new Float32Array(count), new Float32Array(count)];
  for (let n = 0; n < count; n++) {
    const place = (start - first + n) / step;
    const i = Math.floor(place);
    const height = knots[i] + (place - i) * (knots[i + 1] - knots[i]);
    carrier[n] = samples[start - first + n] / height;
    envelope[n] = gain * height;
  }
  return [carrier, envelope];
}
