// Live packets, for one channel at 4,000 Hz.
import { LungError, Status } from "./core.js";

/** @typedef {import("./core.js").Core} Core */

export const LIVE_OVERLAP = 64;
const FULL_SCALE = 2 ** 23;

/** Its packets are those of `lungpress.Encoder(4000)`, byte for byte. */
export class LiveEncoder {
  /** @param {Core} core @param {number} kbps @param {number} maxPacketBytes */
  constructor(core, kbps, maxPacketBytes) {
    const { c } = core;
    this.core = core;
    this.state = core.take(c.lung_live_encoder_size());
    this.results = core.take(8);
    this.packet = core.take(500);
    const fits = kbps >= 1 && kbps <= 32 && maxPacketBytes > 0;
    if (!fits || c.lung_live_plan(250 * kbps, Math.min(maxPacketBytes, 500), this.results, this.results + 4)) {
      throw new LungError("That leaves no room for a stream. Ask for 1 to 32 kbit/s, and allow 15 bytes a packet.");
    }
    c.lung_live_start(this.state, ...core.integers(this.results, 2), 0);
  }

  /** The packets that are ready. @param {Float32Array} samples */
  encode(samples) {
    const { core, packet } = this;
    if (!samples.every((value) => Math.abs(value) <= 8)) {
      throw new LungError("The audio has NaN or a value beyond ±8. Scale it so that full scale is ±1.");
    }
    const at = core.borrow(4 * samples.length);
    core.integers(at, samples.length).set(samples.map((value) => Math.round(value * FULL_SCALE)));
    const packets = [];
    for (let n = 0; n < samples.length; n += core.integers(this.results, 1)[0]) {
      const size = core.c.lung_live_encode(this.state, at + 4 * n, samples.length - n, this.results, packet);
      if (size) packets.push(core.bytes(packet, size).slice());
    }
    return packets;
  }

  /** End the stream, and return its last packets. */
  flush() {
    const packets = [];
    for (;;) {
      const size = this.core.c.lung_live_flush(this.state, 0, this.packet);
      if (!size) return packets;
      packets.push(this.core.bytes(this.packet, size).slice());
    }
  }
}

/**
 * @typedef {object} LiveAudio
 * @property {Float32Array} samples
 * @property {number} concealed how many of them, from the first, are made up in whole or in part
 */

/** It works as `lungpress.Decoder(4000)` does. */
export class LiveDecoder {
  /** How many packets were damaged, late or doubled. */
  ignored = 0;
  /** Once the stream's last packet has come, the 256ths of its last sample that are past its end. Else -1. */
  spare = -1;

  /** @param {Core} core @param {boolean} joins */
  constructor(core, joins) {
    this.core = core;
    this.joins = joins;
    this.state = core.take(core.c.lung_live_decoder_size());
    this.audio = core.take(24 + 4 * 512);
    this.restart();
  }

  /** Be ready for another stream. */
  restart() {
    this.core.c.lung_live_listen(this.state, Number(this.joins));
    [this.ignored, this.spare] = [0, -1];
  }

  /** @param {Uint8Array} packet @returns {LiveAudio} */
  decode(packet) {
    const parts = [];
    for (let status = Status.AGAIN; status === Status.AGAIN; ) {
      status = this.core.c.lung_live_decode(this.state, this.core.lend(packet), packet.length, this.audio);
      if (status === Status.LATER_MODE) throw new LungError("A packet is of a later version. Upgrade lungpress.");
      if (status === Status.OK) this.spare = this.core.integers(this.audio + 16, 1)[0];
      else if (status !== Status.AGAIN) this.ignored++;
      parts.push(this.#given());
    }
    const samples = new Float32Array(parts.reduce((sum, part) => sum + part.samples.length, 0));
    let [at, concealed] = [0, 0];
    for (const part of parts) {
      samples.set(part.samples, at);
      [at, concealed] = [at + part.samples.length, concealed + part.concealed];
    }
    return { samples, concealed };
  }

  /** Give up on the next packet. */
  conceal() {
    this.core.c.lung_live_conceal(this.state, this.audio);
    return this.#given();
  }

  /** End the stream, and return what is still held. */
  flush() {
    this.core.c.lung_live_finish(this.state, this.audio);
    return this.#given();
  }

  /** @returns {LiveAudio} */
  #given() {
    const [count, concealed] = this.core.integers(this.audio + 8, 2);
    return { samples: Float32Array.from(this.core.integers(this.audio + 20, count), (value) => value / FULL_SCALE), concealed };
  }
}
