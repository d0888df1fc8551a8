// The spectrogram of a stretch of a recording.

const RANGE_DB = 60;
const COLOURS = [[0, 0, 4], [60, 15, 110], [140, 41, 129], [222, 73, 104], [254, 159, 109], [252, 253, 191]];

/** In place. @param {Float64Array} re @param {Float64Array} im */
function fft(re, im) {
  const size = re.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) [re[i], re[j], im[i], im[j]] = [re[j], re[i], im[j], im[i]];
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const cos = Math.cos((Math.PI * k) / half);
      const sin = -Math.sin((Math.PI * k) / half);
      for (let a = k, b = k + half; a < size; a += 2 * half, b += 2 * half) {
        const x = re[b] * cos - im[b] * sin;
        const y = re[b] * sin + im[b] * cos;
        re[b] = re[a] - x;
        im[b] = im[a] - y;
        re[a] += x;
        im[a] += y;
      }
    }
  }
}

/**
 * Windows of 32 ms show both crackles and wheezes, and a close view takes shorter ones. Where a column spans
 * several windows it holds their highest levels, so that no crackle falls between two.
 * @param {import("./signal.js").Read} read @param {number} sampleRate
 * @param {{start: number, seconds: number, columns: number}} view
 * @param {{topHz: number, brightest: number}} scale `brightest` is the amplitude of a tone in the last colour
 */
export function spectrogram(read, sampleRate, { start, seconds, columns }, { topHz, brightest }) {
  const windowSeconds = topHz <= 500 ? 0.064 : seconds > 1 ? 0.032 : seconds > 0.25 ? 0.016 : 0.008;
  const [span, size] = [Math.round(windowSeconds * sampleRate), 2 ** Math.ceil(Math.log2(0.064 * sampleRate))];
  const count = seconds * sampleRate;
  const [width, height] = [Math.ceil(Math.min(columns, (8 * count) / span)), Math.round((size * topHz) / sampleRate)];
  const frames = width * Math.ceil((2 * count) / span / width);
  const samples = read(Math.round(start * sampleRate - span / 2), Math.ceil(count) + span);
  const taper = new Float64Array(span).map((_, n) => (4 / span) * Math.sin((Math.PI * (n + 0.5)) / span) ** 2);
  const [re, im, powers] = [new Float64Array(size), new Float64Array(size), new Float64Array(width * height)];
  for (let frame = 0; frame < frames; frame++) {
    const first = Math.floor(((frame + 0.5) / frames) * count);
    re.fill(0);
    for (let n = 0; n < span; n++) re[n] = taper[n] * samples[first + n];
    fft(re, im.fill(0));
    for (let k = 0, at = (height - 1) * width + Math.floor((frame * width) / frames); k < height; k++, at -= width) {
      powers[at] = Math.max(powers[at], re[k] ** 2 + im[k] ** 2);
    }
  }
  const image = new ImageData(width, height);
  const pixels = image.data;
  for (let i = 0; i < powers.length; i++) {
    const share = 1 + (10 * Math.log10(powers[i] / brightest ** 2)) / RANGE_DB;
    const place = Math.min(Math.max(share, 0), 1) * (COLOURS.length - 1);
    const low = Math.min(Math.floor(place), COLOURS.length - 2);
    for (let c = 0; c < 3; c++) {
      pixels[4 * i + c] = COLOURS[low][c] + (place - low) * (COLOURS[low + 1][c] - COLOURS[low][c]);
    }
    pixels[4 * i + 3] = 255;
  }
  return image;
}
