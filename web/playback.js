// Play a recording from any place, decoding only a little ahead.
import { resample } from "./signals.js";

const AHEAD_SECONDS = 1.5; // a hidden tab's timers fire once a second
const BUFFER_SECONDS = 0.25;

/** @typedef {{read: (start: number, count: number) => Float32Array, rate: number, seconds: number}} Sound */

/** The gain in dB that brings a sound's loud moments to half of full scale. It samples a long one. @param {Sound} sound */
export function suitedGain({ read, rate, seconds }) {
  const stretches = Math.min(8, Math.ceil(seconds / 5));
  const sizes = Array.from({ length: stretches }, (_, i) => {
    const part = read(Math.floor((i * seconds * rate) / stretches), Math.ceil(Math.min(5, seconds / stretches) * rate));
    const mean = part.reduce((sum, value) => sum + value) / part.length;
    return part.map((value) => Math.abs(value - mean)).sort()[Math.floor(0.999 * part.length)];
  });
  const loud = Math.max(...sizes);
  return loud ? Math.min(Math.round(20 * Math.log10(0.5 / loud)), 80) : 0;
}

export class Playback {
  /** @type {Set<AudioBufferSourceNode>} */
  #queued = new Set();
  #context = new AudioContext();
  #gain = new GainNode(this.#context);
  #input = new BiquadFilterNode(this.#context, { type: "highpass", frequency: 10 }); // an offset would only clip
  #timer = 0;
  #zero = 0; // the context's time at the sound's start

  constructor() {
    const limiter = new DynamicsCompressorNode(this.#context, { threshold: -3, knee: 0, ratio: 20, attack: 0 });
    this.#input.connect(this.#gain).connect(limiter).connect(this.#context.destination);
  }

  get isPlaying() {
    return this.#timer > 0;
  }

  /** In seconds, while it plays. */
  get position() {
    return this.#context.currentTime - this.#zero;
  }

  /** @param {number} db */
  setGain(db) {
    this.#gain.gain.value = 10 ** (db / 20);
  }

  /** @param {Sound} sound @param {number} from in seconds @param {(error?: unknown) => void} ended */
  play({ read, rate, seconds }, from, ended) {
    const context = this.#context;
    const { sampleRate } = context;
    const [length, end] = [Math.round(BUFFER_SECONDS * sampleRate), Math.ceil(seconds * sampleRate)];
    let next = Math.round(from * sampleRate);
    this.stop();
    context.resume();
    this.#zero = (Math.round((context.currentTime + 0.1) * sampleRate) - next) / sampleRate;
    const fill = () => {
      for (; next < end && next / sampleRate < this.position + AHEAD_SECONDS; next += length) {
        const buffer = new AudioBuffer({ length: Math.min(length, end - next), sampleRate });
        buffer.getChannelData(0).set(resample(read, rate, sampleRate, next, buffer.length));
        const source = new AudioBufferSourceNode(context, { buffer });
        const late = Math.max(0, this.position - next / sampleRate);
        source.connect(this.#input);
        source.start(this.#zero + next / sampleRate + late, late);
        source.onended = () => this.#queued.delete(source);
        this.#queued.add(source);
      }
    };
    const tick = () => {
      try {
        fill();
        if (this.position < seconds) return;
        this.stop();
        ended();
      } catch (error) {
        this.stop();
        ended(error);
      }
    };
    this.#timer = window.setInterval(tick, 100);
    tick();
  }

  stop() {
    clearInterval(this.#timer);
    this.#timer = 0;
    for (const source of this.#queued) source.stop();
    this.#queued.clear();
  }
}
