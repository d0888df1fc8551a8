// The steps between a recording and what the core codes.

const REACH = 48; // of the resampler, in samples at the lower rate
const FINENESS = 256; // points of its kernel in each of those

/** Kaiser's window at `x`, from -1 to 1. @param {number} x @param {number} beta */
function kaiser(x, beta) {
  /** @param {number} z */
  const bessel = (z) => {
    let sum = 1;
    for (let k = 1, term = 1; k < 30; k++) {
      term *= (z / (2 * k)) ** 2;
      sum += term;
    }
    return sum;
  };
  return bessel(beta * Math.sqrt(Math.max(0, 1 - x * x))) / bessel(beta);
}

/** @param {number} x */
const sinc = (x) => (x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);

const KERNEL = Float64Array.from({ length: REACH * FINENESS + 2 }, (_, i) =>
  i < REACH * FINENESS ? 0.95 * sinc((0.95 * i) / FINENESS) * kaiser(i / FINENESS / REACH, 9) : 0,
);

/**
 * Give `count` samples at `to` Hz, from sample `first`, without delay.
 * @param {(start: number, count: number) => Float32Array} read any stretch of the input
 * @param {number} from @param {number} to @param {number} first @param {number} count
 */
export function resample(read, from, to, first, count) {
  if (from === to) return read(first, count);
  const scale = Math.min(1, to / from);
  const reach = REACH / scale;
  const start = Math.floor((first * from) / to - reach);
  const input = read(start, Math.ceil((count * from) / to + 2 * reach) + 2);
  const output = new Float32Array(count);
  for (let n = 0; n < count; n++) {
    const centre = ((first + n) * from) / to - start;
    let sum = 0;
    for (let i = Math.ceil(centre - reach); i <= centre + reach; i++) {
      const place = Math.abs(i - centre) * scale * FINENESS;
      const whole = Math.floor(place);
      sum += input[i] * (KERNEL[whole] + (place - whole) * (KERNEL[whole + 1] - KERNEL[whole]));
    }
    output[n] = sum * scale;
  }
  return output;
}

/**
 * Read `samples` as if the first and last lasted for ever, so that an offset does not become two clicks.
 * @param {Float32Array} samples
 * @returns {(start: number, count: number) => Float32Array}
 */
export function endless(samples) {
  return (start, count) =>
    new Float32Array(count).map((_, n) => samples[Math.min(Math.max(start + n, 0), samples.length - 1)]);
}

/**
 * The same stretches without what lies under about 70 Hz: the filter of `lungpress compress`.
 * @param {(start: number, count: number) => Float32Array} read @param {number} rate
 * @returns {(start: number, count: number) => Float32Array}
 */
export function withoutRumble(read, rate) {
  const reach = Math.floor(0.1335 * rate) + 1;
  const taps = Float64Array.from({ length: reach + 1 }, (_, i) => sinc((133 * i) / rate) * kaiser(i / reach, 10.06));
  const total = 2 * taps.reduce((sum, tap) => sum + tap) - taps[0];
  return (start, count) => {
    const input = read(start - reach, count + 2 * reach);
    return new Float32Array(count).map((_, n) => {
      const own = input[n + reach];
      let sum = 0;
      for (let i = 1; i <= reach; i++) sum += taps[i] * (2 * own - input[n + reach - i] - input[n + reach + i]);
      return sum / total;
    });
  };
}
