// Play sound that arrives in pieces, a little ahead of time, at any volume and without clipping.
import { askForAudioSession } from "./dom.js";

/** @typedef {(sampleRate: number, start: number, count: number) => Promise<Float32Array<ArrayBuffer>[]>} Fetch */

const AHEAD_SECONDS = 2; // a hidden tab's timers fire once a second
const [PIECE_SECONDS, LEAD_SECONDS, FADE_SECONDS] = [0.25, 0.05, 0.003];
const CEILING = 0.9;

export class Playback {
  /** @type {Set<AudioBufferSourceNode>} */
  #queued = new Set();
  #context = new AudioContext();
  #product = new GainNode(this.#context, { gain: 0 });
  #volume = new GainNode(this.#context);
  #fader = new GainNode(this.#context, { gain: 0 });
  #turn = 0;
  /** The context's time at the sound's start. */
  #zero = Infinity;

  // A piece comes as a carrier within ±1 and its envelope. Only the envelope is amplified, and held under the
  // ceiling, so the volume acts at once and no wave is cut. Web Audio's compressor overshoots, and adds gain.
  constructor() {
    const ceiling = new WaveShaperNode(this.#context, { curve: [-CEILING, CEILING] });
    this.#volume.connect(ceiling);
    ceiling.connect(this.#product.gain);
    this.#product.connect(this.#fader);
    this.#fader.connect(this.#context.destination);
  }

  /** The seconds of the sound that have reached the ear. Negative until it starts. */
  get position() {
    return this.#context.currentTime - (this.#context.outputLatency || 0) - this.#zero;
  }

  /** @param {number} db */
  setVolume(db) {
    this.#volume.gain.setTargetAtTime(10 ** (db / 20) / CEILING, this.#context.currentTime, FADE_SECONDS);
  }

  /**
   * Says whether it reached `end`, or was stopped.
   * @param {Fetch} fetch @param {number} from @param {number} end in seconds
   */
  async play(fetch, from, end) {
    this.stop();
    askForAudioSession("playback");
    const [context, turn] = [this.#context, this.#turn];
    const { sampleRate } = context;
    const length = Math.round(PIECE_SECONDS * sampleRate);
    context.resume();
    for (let next = Math.round(from * sampleRate); this.position < end; ) {
      const isDue = next < (Math.max(from, this.position) + AHEAD_SECONDS) * sampleRate;
      const piece = await (isDue ? fetch(sampleRate, next, length) : new Promise((wake) => setTimeout(wake, 50)));
      if (turn !== this.#turn) return false;
      if (!isDue) continue;
      this.#queue(piece, next);
      next += length;
    }
    this.stop();
    return true;
  }

  /** @param {Float32Array<ArrayBuffer>[]} piece @param {number} frame where it starts in the sound */
  #queue(piece, frame) {
    const { sampleRate, currentTime } = this.#context;
    if (this.#zero === Infinity || this.#zero + frame / sampleRate < currentTime + LEAD_SECONDS / 2) {
      // The first piece, or a late one: the clock waits for it, so that nothing is skipped.
      this.#zero = (Math.round((currentTime + LEAD_SECONDS) * sampleRate) - frame) / sampleRate;
      this.#fader.gain.setTargetAtTime(1, currentTime + LEAD_SECONDS, FADE_SECONDS);
    }
    for (const [i, input] of [this.#product, this.#volume].entries()) {
      const buffer = new AudioBuffer({ length: piece[i].length, sampleRate });
      buffer.copyToChannel(piece[i], 0);
      const source = new AudioBufferSourceNode(this.#context, { buffer });
      source.connect(input);
      source.start(this.#zero + frame / sampleRate);
      source.onended = () => this.#queued.delete(source);
      this.#queued.add(source);
    }
  }

  stop() {
    const now = this.#context.currentTime;
    this.#turn++;
    this.#zero = Infinity;
    this.#fader.gain.cancelScheduledValues(now).setTargetAtTime(0, now, FADE_SECONDS);
    for (const source of this.#queued) source.stop(now + 8 * FADE_SECONDS);
    this.#queued.clear();
  }
}
