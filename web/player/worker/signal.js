// Signals that can be read at any place, so that only what is seen or heard is ever computed.

/** @typedef {(start: number, count: number) => Float32Array} Read zeros beyond the audio; the caller owns the array */
/** @typedef {keyof typeof BANDS_HZ} Filter */

/** The chest piece's two sides, as electronic stethoscopes imitate them. `none` only takes out an offset. */
export const BANDS_HZ = { bell: [20, 200], diaphragm: [100, 2000], none: [10, Infinity] };
const KEPT_BLOCKS = 8;

/** The same signal, computed in whole blocks, of which the latest are kept. @param {Read} read @param {number} size */
export function cached(read, size) {
  /** @type {Map<number, Float32Array>} */
  const kept = new Map();
  /** @type {Read} */
  return (start, count) => {
    const out = new Float32Array(count);
    for (let first = Math.floor(start / size) * size; first < start + count; first += size) {
      const block = kept.get(first) ?? read(first, size);
      kept.delete(first);
      kept.set(first, block);
      if (kept.size > KEPT_BLOCKS) kept.delete([...kept.keys()][0]);
      out.set(block.subarray(Math.max(0, start - first), start + count - first), Math.max(0, first - start));
    }
    return out;
  };
}

/**
 * A second-order Butterworth filter, in place. It runs forwards and backwards, so that no crackle moves.
 * @param {Float32Array} samples @param {number} cutoff as a share of the sample rate @param {boolean} isHighPass
 */
function butterworth(samples, cutoff, isHighPass) {
  const k = Math.tan(Math.PI * cutoff);
  const a0 = 1 + Math.SQRT2 * k + k * k;
  const [a1, a2] = [(2 * (k * k - 1)) / a0, (1 - Math.SQRT2 * k + k * k) / a0];
  const b0 = (isHighPass ? 1 : k * k) / a0;
  const b1 = isHighPass ? -2 * b0 : 2 * b0;
  for (let pass = 0; pass < 2; pass++) {
    let first = 0;
    let second = 0;
    for (let n = 0; n < samples.length; n++) {
      const x = samples[n] + 1e-25; // in silence the state would sink to subnormal numbers, which are slow
      const y = b0 * x + first;
      first = b1 * x - a1 * y + second;
      second = b0 * x - a2 * y;
      samples[n] = y;
    }
    samples.reverse();
  }
}

/**
 * 6 dB down at each edge of the band, and falling by 24 dB an octave beyond.
 * @param {Read} read @param {number} sampleRate @param {number[]} bandHz @returns {Read}
 */
export function filtered(read, sampleRate, [lowHz, highHz]) {
  const margin = Math.ceil((3 * sampleRate) / lowHz); // by then the response has fallen by over 110 dB
  return (start, count) => {
    const samples = read(start - margin, count + 2 * margin);
    butterworth(samples, lowHz / sampleRate, true);
    if (highHz < 0.45 * sampleRate) butterworth(samples, highHz / sampleRate, false);
    return samples.slice(margin, margin + count);
  };
}

/**
 * `length` samples from `first`, with their ends faded, and zeros around them.
 * @param {Read} read @param {number} first @param {number} length @param {number} fade in samples @returns {Read}
 */
export function excerpt(read, first, length, fade) {
  return (start, count) =>
    read(first + start, count).map((value, n) => {
      const inside = Math.min(start + n + 1, length - start - n);
      return inside >= fade ? value : value * Math.sin((Math.PI / 2) * Math.max(inside / fade, 0)) ** 2;
    });
}

/** The first `period` samples, over and over. @param {Read} read @param {number} period @returns {Read} */
export function repeated(read, period) {
  return (start, count) => {
    const out = new Float32Array(count);
    for (let done = Math.max(0, -start); done < count; ) {
      const place = (start + done) % period;
      const part = read(place, Math.min(period - place, count - done));
      out.set(part, done);
      done += part.length;
    }
    return out;
  };
}

/** @param {Float32Array} samples */
export function peakOf(samples) {
  let peak = 0;
  for (let n = 0; n < samples.length; n++) peak = Math.max(peak, Math.abs(samples[n]));
  return peak;
}
