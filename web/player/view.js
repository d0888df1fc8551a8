// The stretch of a recording that is in view: its spectrogram, its waveform and its time axis.
import { clamp, clock, create, element, field, place } from "./dom.js";

/** @typedef {import("./dom.js").Span} Span */
/** @typedef {ReturnType<import("./worker/channel.js").Channel["picture"]>} Picture */
/** @typedef {(view: {start: number, seconds: number, columns: number}) => Promise<Picture | undefined>} Draw */

const [MIN_SECONDS, FIRST_SECONDS, MAX_SECONDS] = [0.02, 30, 60];
const TICK_SECONDS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30];
const TICK_PIXELS = 64;

/** @param {string} id */
const canvasOf = (id) => /** @type {HTMLCanvasElement} */ (element(id));

/** @param {HTMLCanvasElement} canvas @param {ImageData} image */
export function paint(canvas, image) {
  [canvas.width, canvas.height] = [image.width, image.height];
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/** @param {HTMLCanvasElement} canvas @param {Picture} picture */
function paintWaveform(canvas, { lows, highs }) {
  [canvas.width, canvas.height] = [lows.length, Math.round(canvas.clientHeight * devicePixelRatio)];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const y = (/** @type {number} */ value) => (canvas.height * (1 - 0.92 * value)) / 2;
  for (let x = 0; x < highs.length; x++) pen.lineTo(x + 0.5, y(highs[x]));
  for (let x = lows.length - 1; x >= 0; x--) pen.lineTo(x + 0.5, y(lows[x]));
  pen.fillStyle = pen.strokeStyle = getComputedStyle(canvas).color;
  [pen.lineWidth, pen.lineJoin] = [devicePixelRatio, "round"];
  pen.fill();
  pen.stroke();
}

export class View {
  start = 0;
  seconds = 1;
  total = 1;
  /** @type {Draw | undefined} */
  #draw;
  #isStale = false;
  #width = 0;

  constructor() {
    const pictures = element("pictures");
    new ResizeObserver(() => pictures.clientWidth === this.#width || this.moveTo(this.start)).observe(pictures);
  }

  get end() {
    return this.start + this.seconds;
  }

  /** @param {number} total the recording's seconds */
  reset(total) {
    this.total = total;
    for (const id of ["spectrogram", "waveform"]) canvasOf(id).width = 0;
    [this.start, this.seconds] = [0, Math.min(total, FIRST_SECONDS)];
  }

  /** @param {Draw} draw */
  drawWith(draw) {
    this.#draw = draw;
    this.moveTo(this.start);
  }

  /** The last picture moves at once, until the new one is there. @param {number} start */
  moveTo(start, seconds = this.seconds) {
    this.seconds = this.#allowed(seconds);
    this.start = clamp(start, 0, this.total - this.seconds);
    element("view").style.setProperty("--start", String(this.start));
    element("view").style.setProperty("--seconds", String(this.seconds));
    field("zoom-in").ariaDisabled = String(this.seconds <= MIN_SECONDS);
    field("zoom-out").ariaDisabled = String(this.seconds === this.#allowed(Infinity));
    this.#width = element("pictures").clientWidth;
    this.#drawAxis();
    this.#isStale = true;
    if (element("view").ariaBusy !== "true") this.#redraw();
  }

  /** @param {number} factor @param {number} fixed the time that stays where it is */
  zoom(factor, fixed) {
    const seconds = this.#allowed(this.seconds / factor);
    this.moveTo(fixed - ((fixed - this.start) * seconds) / this.seconds, seconds);
  }

  /** Put a span in the middle. @param {Span} span */
  centre({ start, end }, seconds = this.seconds) {
    this.moveTo((start + end - this.#allowed(seconds)) / 2, seconds);
  }

  /** Move, and zoom out, only as far as a span needs. @param {Span} span */
  reveal(span) {
    if (span.start >= this.start && span.end <= this.end) return;
    this.centre(span, Math.max(this.seconds, 1.2 * (span.end - span.start)));
  }

  /** @param {number} seconds */
  #allowed(seconds) {
    return Math.min(clamp(seconds, MIN_SECONDS, MAX_SECONDS), this.total);
  }

  #drawAxis() {
    const least = (this.seconds * TICK_PIXELS) / this.#width;
    const step = TICK_SECONDS.find((each) => each >= least) ?? MAX_SECONDS;
    const digits = Math.max(0, Math.ceil(-Math.log10(step)));
    const ticks = [];
    for (let i = Math.ceil(this.start / step); i * step < this.end - 0.6 * least; i++) {
      ticks.push(place(create("span", { textContent: clock(i * step, digits) }), { start: i * step, end: i * step }));
    }
    element("axis").replaceChildren(...ticks);
  }

  async #redraw() {
    element("view").ariaBusy = "true";
    while (this.#isStale) {
      this.#isStale = false;
      const [draw, { start, end, seconds }] = [this.#draw, this];
      const columns = Math.round(this.#width * devicePixelRatio);
      const picture = columns ? await draw?.({ start, seconds, columns }) : undefined;
      if (!picture || draw !== this.#draw) continue;
      paint(place(canvasOf("spectrogram"), { start, end }), picture.image);
      paintWaveform(place(canvasOf("waveform"), { start, end }), picture);
      const hertz = [1, 0.75, 0.5, 0.25].map((share) => Math.round(share * picture.topHz).toLocaleString("en"));
      element("hertz").replaceChildren(...hertz.map((each, i) => create("span", { textContent: i ? each : `${each} Hz` })));
    }
    element("view").ariaBusy = "false";
  }
}
