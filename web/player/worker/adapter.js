// Gives `writer` and `at` to a lung.js that lacks them.
const REACH = 16; // of the resampler, in samples at the lower rate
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
function resample(read, from, to, first, count) {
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

/** @param {any} lung */
export function adapted(lung) {
  if (lung.writer) return lung;
  const open = lung.open.bind(lung);
  lung.open = async (/** @type {Uint8Array} */ data) => {
    const recording = await open(data);
    recording.lowHz = recording.header.band ? 0 : 70;
    recording.at = (/** @type {number} */ rate) => ({
      frames: Math.ceil(recording.seconds * rate),
      read: (/** @type {number} */ channel, /** @type {number} */ start, /** @type {number} */ count) =>
        resample(recording.read.bind(recording, channel), recording.header.codingRate, rate, start, count),
    });
    return recording;
  };
  lung.writer = async (/** @type {number} */ rate, /** @type {any} */ { kbps, channels }) => {
    const all = Array.from({ length: channels }, () => /** @type {number[]} */ ([]));
    const write = (/** @type {any} */ audio) => {
      const scale = audio instanceof Int16Array ? 2 ** 15 : audio instanceof Int32Array ? 2 ** 31 : 1;
      if (Array.isArray(audio)) for (const [c, each] of audio.entries()) for (const value of each) all[c].push(value);
      else for (let n = 0; n < audio.length; n++) all[n % channels].push(audio[n] / scale);
      return new Uint8Array();
    };
    return { write, notices: [], finish: () => lung.compress(all.map((each) => Float32Array.from(each)), rate, { kbps }) };
  };
  return lung;
}
