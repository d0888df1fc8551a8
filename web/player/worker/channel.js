// One channel of a recording through one filter, as the page shows and plays it.
import { carrierAndEnvelope, loudAmplitude, suitedGainDb } from "./level.js";
import { BANDS_HZ, cached, excerpt, filtered, peakOf, repeated } from "./signal.js";
import { spectrogram } from "./spectrogram.js";
import { halfSpeed } from "./stretch.js";

/** @typedef {import("./signal.js").Read} Read */
/** @typedef {Awaited<ReturnType<import("../../lung.js").Lung["open"]>>} Recording */
/**
 * What to play. Times are the recording's seconds.
 * @typedef {object} Passage
 * @property {number} start @property {number} end @property {boolean} slow
 * @property {number} period from one start to the next, or 0 to play it once
 */

const TOP_HZ = { bell: 500, diaphragm: 2000, none: 4000 };
const [FINE_RATE, FADE_SECONDS] = [48000, 0.004];
const EDGE_SECONDS = 0.025; // without this fade, rumble that starts at once would look like a crackle

export class Channel {
  #recording;
  #index;
  #bandHz;
  #topHz;
  /** Enough for the pictures and the levels. */
  #rate;
  #audible;
  #loud;
  /** @type {{key: string, read: Read} | undefined} */
  #playing;

  /** @param {Recording} recording @param {number} index @param {import("./signal.js").Filter} filter */
  constructor(recording, index, filter) {
    const { header, seconds } = recording;
    this.#recording = recording;
    this.#index = index;
    this.#bandHz = BANDS_HZ[filter];
    this.#rate = Math.min(Math.max(header.codingRate, 1000), 8000);
    this.#topHz = Math.min(this.#rate / 2, TOP_HZ[filter]);
    const read = this.#at(this.#rate);
    this.#loud = loudAmplitude(read, this.#rate, seconds);
    this.#audible = loudAmplitude(filtered(read, this.#rate, [100, Infinity]), this.#rate, seconds);
    // A high-rate recording may be at its loudest above the pictures' 4 kHz.
    const isWide = filter === "none" && header.codingRate > this.#rate;
    const whole = isWide ? loudAmplitude(this.#at(FINE_RATE), FINE_RATE, seconds) : this.#loud;
    this.gainDb = suitedGainDb(this.#audible, whole);
  }

  /** @param {number} sampleRate */
  #at(sampleRate) {
    const track = this.#recording.at(sampleRate);
    const whole = excerpt(track.read.bind(track, this.#index), 0, track.frames, EDGE_SECONDS * sampleRate);
    return filtered(whole, sampleRate, this.#bandHz);
  }

  /**
   * The spectrogram, on one scale for the whole recording, and each column's lowest and highest sample, within ±1.
   * @param {{start: number, seconds: number, columns: number}} view
   */
  picture(view) {
    const { start, seconds, columns } = view;
    const topHz = this.#topHz;
    const image = spectrogram(this.#at(this.#rate), this.#rate, view, { topHz, brightest: this.#audible + 1e-7 });
    const rate = seconds < 1 ? FINE_RATE : this.#rate; // up close, the curve between the samples shows
    const samples = this.#at(rate)(Math.round(start * rate), Math.ceil(seconds * rate) + 1);
    const scale = Math.max(peakOf(samples), 0.5 * this.#loud);
    const [lows, highs] = [new Float32Array(columns), new Float32Array(columns)];
    for (let x = 0; x < columns; x++) {
      const [from, to] = [x, x + 1].map((edge) => Math.floor((edge * seconds * rate) / columns));
      const column = samples.subarray(from, Math.max(to, from + 1));
      [lows[x], highs[x]] = [Math.min(...column) / scale, Math.max(...column) / scale];
    }
    return { image, topHz, lows, highs };
  }

  /**
   * At the suited gain.
   * @param {Passage} passage @param {number} sampleRate @param {number} start @param {number} count
   */
  sound(passage, sampleRate, start, count) {
    const key = JSON.stringify([passage, sampleRate]);
    if (this.#playing?.key !== key) {
      const frames = (/** @type {number} */ seconds) => Math.round(seconds * sampleRate);
      const whole = cached(this.#at(sampleRate), sampleRate);
      let read = excerpt(whole, frames(passage.start), frames(passage.end - passage.start), frames(FADE_SECONDS));
      if (passage.slow) read = cached(halfSpeed(read, sampleRate), sampleRate >> 1);
      if (passage.period) read = repeated(read, frames(passage.period * (passage.slow ? 2 : 1)));
      this.#playing = { key, read };
    }
    return carrierAndEnvelope(this.#playing.read, sampleRate, start, count, 10 ** (this.gainDb / 20));
  }
}
