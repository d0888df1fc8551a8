// Draw a stretch of a recording.

const RANGE_DB = 70;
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
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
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
 * Windows of about 32 ms, every 8 ms or so, show both crackles and wheezes. The loudest point is the brightest.
 * @param {HTMLCanvasElement} canvas @param {(start: number, count: number) => Float32Array} read
 * @param {{rate: number, start: number, seconds: number, topHz: number}} view `start` is in seconds
 */
export function drawSpectrogram(canvas, read, { rate, start, seconds, topHz }) {
  const span = 2 ** Math.max(3, Math.round(Math.log2(0.032 * rate)));
  const [columns, rows] = [1250, Math.round((2 * span * topHz) / rate)];
  const samples = read(Math.round(start * rate) - span / 2, Math.ceil(seconds * rate) + span);
  const taper = Float64Array.from({ length: span }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / span) ** 2);
  const [re, im, levels] = [new Float64Array(2 * span), new Float64Array(2 * span), new Float32Array(columns * rows)];
  for (let x = 0; x < columns; x++) {
    const frame = samples.subarray(Math.floor(((x + 0.5) / columns) * seconds * rate)).subarray(0, span);
    const mean = frame.reduce((sum, value) => sum + value) / span;
    re.fill(0).set(taper.map((weight, n) => weight * (frame[n] - mean)));
    fft(re, im.fill(0));
    for (let k = 0; k < rows; k++) levels[(rows - 1 - k) * columns + x] = 10 * Math.log10(re[k] ** 2 + im[k] ** 2);
  }
  const loudest = levels.reduce((most, level) => Math.max(most, level), -200);
  const image = new ImageData(columns, rows);
  levels.forEach((level, i) => {
    const place = Math.max(0, 1 + (level - loudest) / RANGE_DB) * (COLOURS.length - 1);
    const low = Math.min(Math.floor(place), COLOURS.length - 2);
    for (let c = 0; c < 3; c++) {
      image.data[4 * i + c] = COLOURS[low][c] + (place - low) * (COLOURS[low + 1][c] - COLOURS[low][c]);
    }
    image.data[4 * i + 3] = 255;
  });
  [canvas.width, canvas.height] = [columns, rows];
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}
