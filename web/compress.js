// Write a .lung file as `lungpress compress` does by default.
import { BLOCK, JOIN, LungError } from "./core.js";
import { endless, resample, withoutRumble } from "./signals.js";

/** @typedef {import("./core.js").Core} Core */

const BLOCKS_A_RUN = 6;
const LARGEST_PAYLOAD = 1 << 19;

/**
 * @param {Core} core @param {Float32Array[]} channels @param {number} sampleRate @param {number} kbps
 * @param {(share: number) => unknown} progress is awaited after each run of blocks
 */
export async function compressWith(core, channels, sampleRate, kbps, progress) {
  checkAudio(channels, sampleRate, kbps);
  const { c } = core;
  const [frames, codingRate] = [channels[0].length, Math.min(sampleRate, 4000)];
  const length = Math.ceil((frames * codingRate) / sampleRate);
  const header = core.keepHeader({ version: 2, channels: channels.length, sampleRate, codingRate });
  const [block, run, sizes] = [core.take(280), core.take(32), core.take(32)];
  const encoder = core.take(c.lung_encoder_size(BLOCKS_A_RUN + 1));
  const input = core.take(4 * ((BLOCKS_A_RUN + 1) * BLOCK + 2 * JOIN));
  const out = core.take((BLOCKS_A_RUN + 1) * LARGEST_PAYLOAD);
  const readers = channels.map((samples) =>
    withoutRumble((start, count) => resample(endless(samples), sampleRate, codingRate, start, count), codingRate),
  );

  /** @param {number} number @param {Uint8Array[]} payloads */
  function pack(number, payloads) {
    core.longs(block, 2).set([BigInt(number), BigInt((number + 1) * BLOCK >= length ? frames : 0)]);
    core.integers(block + 16, 64).set(payloads.map((each) => each.length));
    const joined = joinBytes(payloads);
    const at = core.borrow(joined.length + c.lung_write_block(header, block, 0, 0)) + joined.length;
    return core.bytes(at, c.lung_write_block(header, block, core.lend(joined), at)).slice();
  }

  const parts = [core.bytes(out, c.lung_write_header(header, out)).slice()];
  let spent = parts[0].length;
  for (let first = 0; first * BLOCK < length; ) {
    // The last block may be too short for a budget of its own.
    const left = Math.ceil(length / BLOCK) - first;
    const numbers = Array.from({ length: left > BLOCKS_A_RUN + 1 ? BLOCKS_A_RUN : left }, (_, i) => first + i);
    const count = Math.min(numbers.length * BLOCK, length - first * BLOCK);
    const isLast = numbers.length === left;
    const seconds = isLast ? frames / sampleRate : (first * BLOCK + count) / codingRate;
    const allowed = Math.floor(seconds * 125 * kbps * channels.length);
    for (const number of numbers) spent += pack(number, channels.map(() => new Uint8Array())).length;
    const coded = readers.map((read, channel) => {
      const samples = read(first * BLOCK - JOIN, count + 2 * JOIN);
      new Float32Array(core.memory.buffer, input).set(samples);
      const share = Math.floor(Math.max(0, allowed - spent) / (channels.length - channel));
      const own = input + 4 * JOIN;
      core.integers(run, 8).set([own, first && input, isLast ? 0 : own + 4 * count, count, first, 0, share, 0]);
      if (c.lung_encode(encoder, header, run, out, sizes)) throw new Error("The core refused checked audio.");
      const lengths = Array.from(core.integers(sizes, numbers.length));
      if (!lengths.some(Boolean) && samples.some((value) => Math.abs(value) > 1e-6)) {
        throw new LungError(`It is too short for ${kbps} kbit/s, and would decode to silence. Raise the rate.`);
      }
      let at = out;
      return lengths.map((size) => {
        spent += size + Number(size >= 1 << 7) + Number(size >= 1 << 14);
        at += size;
        return core.bytes(at - size, size).slice();
      });
    });
    parts.push(...numbers.map((number, i) => pack(number, coded.map((payloads) => payloads[i]))));
    first += numbers.length;
    await progress(Math.min(1, (first * BLOCK) / length));
  }
  return joinBytes(parts);
}

/** @param {Float32Array[]} channels @param {number} sampleRate @param {number} kbps */
function checkAudio(channels, sampleRate, kbps) {
  if (!(kbps >= 0.5 && kbps <= 32)) throw new LungError(`The rate is ${kbps} kbit/s. Use 0.5 to 32.`);
  if (!Number.isInteger(sampleRate) || sampleRate < 1000 || sampleRate > 768000) {
    throw new LungError(`Its sample rate is ${sampleRate} Hz. Export it at 1,000 to 768,000 Hz.`);
  }
  if (!channels[0]?.length || channels.length > 64 || channels.some((each) => each.length !== channels[0].length)) {
    throw new LungError("It is empty, or has over 64 channels or uneven ones. Export it again.");
  }
  if (!channels.every((each) => each.every((value) => Math.abs(value) <= 1e12))) {
    throw new LungError("It holds NaN, infinity or a huge value. Repair it, or export it again.");
  }
}

/** @param {Uint8Array[]} parts */
function joinBytes(parts) {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
