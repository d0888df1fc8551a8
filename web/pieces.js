// Check each kind of file from end to end, and then decode any piece of it alone.
import { BLOCK, JOIN, LungError, Status } from "./core.js";
import { LIVE_OVERLAP, LiveDecoder } from "./live.js";

/** @typedef {import("./core.js").Core} Core */

const SALVAGE = "Get another copy, or recover the rest with lungpress decompress --salvage.";
const UPGRADE = "It is coded in a way that this player lacks. Write the player again with a newer lungpress.";
const ROWS_A_PIECE = 80;

/**
 * Piece i has each channel's samples from `i * size - lead`, at the coding rate. The first has none before 0.
 * @typedef {object} Pieces
 * @property {number} frames of the original
 * @property {number} size @property {number} lead @property {number} count
 * @property {(index: number) => Float32Array[]} decode
 * @property {string[]} notices
 */

/**
 * @param {Core} core @param {import("./core.js").Header} header @param {Uint8Array} data
 * @param {number} start of the first block
 * @returns {Pieces}
 */
export function blockPieces(core, header, data, start) {
  const { c } = core;
  const [headerAt, block, used, exponent] = [core.keepHeader(header), core.take(280), core.take(4), core.take(4)];
  const [decoder, tail] = [core.take(c.lung_decoder_size()), core.take(4 * (JOIN + 1))];
  const outs = [core.take(4 * (JOIN + BLOCK)), core.take(4 * BLOCK)];
  const starts = [start];
  /** @param {number} index @param {string} problem */
  const damage = (index, problem) =>
    new LungError(`It is ${problem}, ${((index * BLOCK) / header.codingRate).toFixed(1)} s into the audio. ${SALVAGE}`);

  /** Load a block, and return where its payloads lie. @param {number} index */
  function load(index) {
    for (let size = 4096; ; size = core.integers(used, 1)[0] + 4096) {
      const part = data.subarray(starts[index], starts[index] + size);
      const at = core.lend(part);
      const status = c.lung_read_block(headerAt, at, part.length, block, used);
      if (status === Status.CUT_SHORT && part.length === size) continue;
      if (status === Status.CUT_SHORT) throw damage(index, "cut short");
      if (status !== Status.OK || core.longs(block, 1)[0] !== BigInt(index)) throw damage(index, "damaged");
      starts[index + 1] = starts[index] + core.integers(used, 1)[0];
      const fields = Array.from(core.integers(block + 16, 66));
      let next = at + fields[65];
      const payloads = fields.slice(0, header.channels).map((bytes) => {
        next += bytes;
        return { at: next - bytes, bytes };
      });
      return { payloads, samples: fields[64], frames: Number(core.longs(block, 2)[1]) };
    }
  }

  /** @param {number} index */
  function lossless(index) {
    const { payloads, samples } = load(index);
    return payloads.map(({ at, bytes }, channel) => {
      const [out, other] = [outs[channel % 2], channel ? outs[1 - (channel % 2)] : 0];
      if (c.lung_decode_lossless(at, bytes, other, samples, out)) throw damage(index, "damaged");
      return Float32Array.from(core.integers(out, samples), (value) => value / 2 ** (header.depth - 1));
    });
  }

  /** To within the last bits, which only lungpress decompress restores. @param {number} index */
  function floats(index) {
    const { payloads, samples } = load(index);
    return payloads.map(({ at, bytes }) => {
      if (!bytes) return new Float32Array(samples);
      const fields = new DataView(core.bytes(at, Math.min(bytes, 6)).slice().buffer);
      const size = bytes < 6 ? Infinity : fields.getUint32(2, true);
      if (size > bytes - 6 || c.lung_decode_lossless(at + 6, size, 0, samples, outs[0])) throw damage(index, "damaged");
      return Float32Array.from(core.integers(outs[0], samples), (value) => value * 2 ** fields.getInt16(0, true));
    });
  }

  /** A block's first samples need the end of the one before. @param {number} index */
  function lossy(index) {
    const tails = Array.from({ length: header.channels }, () => new Int32Array(JOIN + 1));
    /** @param {number} own */
    const decode = (own) => {
      const { payloads, samples, frames } = load(own);
      return payloads.map(({ at, bytes }, channel) => {
        core.integers(tail, JOIN + 1).set(tails[channel]);
        if (c.lung_decode(decoder, headerAt, block, at, bytes, tail, outs[0], exponent)) throw new LungError(UPGRADE);
        tails[channel].set(core.integers(tail, JOIN + 1));
        const scale = 2 ** core.integers(exponent, 1)[0];
        const finished = core.integers(outs[0], samples + (frames ? JOIN : 0)).subarray(own ? 0 : JOIN);
        return Float32Array.from(finished).map((value) => value * scale);
      });
    };
    if (index) decode(index - 1);
    return decode(index);
  }

  let [count, frames] = [0, 0];
  while (!frames) ({ frames } = load(count++));
  const end = starts[count] + (header.version > 2 ? wrapperSize(data.subarray(starts[count])) : 0);
  if (end < data.length) throw new LungError(`Other data follows its last block. ${SALVAGE}`);
  const lead = header.depth ? 0 : JOIN;
  const decode = header.depth % 2 ? floats : header.depth ? lossless : lossy;
  return { frames, size: BLOCK, lead, count, decode, notices: [] };
}

/** Check what a WAV file had besides its samples, which is not played. @param {Uint8Array} data */
function wrapperSize(data) {
  const isThere = data.length >= 14 && data[0] === 0xa7 && data[1] === 0x57;
  const size = isThere ? 14 + Number(new DataView(data.buffer, data.byteOffset).getBigUint64(2, true)) : Infinity;
  if (size <= data.length && endsInChecksum(data.subarray(0, size))) return size;
  throw new LungError(`Its end is damaged or cut short. ${SALVAGE}`);
}

/** Whether the last four bytes are the CRC-32 of the others. @param {Uint8Array} data */
export function endsInChecksum(data) {
  let crc = -1;
  for (const byte of data) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc === 0x2144df1c; // which any such bytes leave
}

/**
 * @param {Core} core @param {import("./core.js").Header} header @param {Uint8Array} data
 * @param {number} start of the first row
 * @returns {Pieces}
 */
export function livePieces(core, header, data, start) {
  const { channels, packetBytes, packetSamples, codingRate, sampleRate } = header;
  const [headerAt, found, decoder] = [core.keepHeader(header), core.take(8), new LiveDecoder(core, true)];
  /** @type {number[]} */
  const starts = [];
  let origin = 0;
  for (let at = start; at < data.length; ) {
    const part = data.subarray(at, at + channels * packetBytes + 64);
    const number = core.c.lung_find_row(headerAt, core.lend(part), part.length, found, found + 4);
    const [offset, damaged] = core.integers(found, 2);
    if (number < 0 && !damaged && at + offset === data.length) break;
    if (!starts.length && number * packetSamples >= 2 * codingRate) origin = number;
    if (damaged || number !== (origin + starts.length) % 65536) {
      const seconds = ((starts.length * packetSamples) / codingRate).toFixed(1);
      throw new LungError(`Its packets are damaged or missing, ${seconds} s into the audio. ${SALVAGE}`);
    }
    starts.push(at + offset);
    at += offset + channels * packetBytes;
  }
  if (!starts.length) throw new LungError("It has a header but no packet. Get another copy.");

  let spare = -1;
  const count = Math.ceil(starts.length / ROWS_A_PIECE);
  /** @param {number} index */
  const decode = (index) =>
    Array.from({ length: channels }, (_, channel) => {
      const first = index * ROWS_A_PIECE;
      decoder.restart();
      const heard = starts
        .slice(Math.max(0, first - 1), first + ROWS_A_PIECE)
        .map((at) => decoder.decode(data.subarray(at + channel * packetBytes).subarray(0, packetBytes)));
      if (decoder.ignored) throw new LungError(`Packets follow the one that ends its stream. ${SALVAGE}`);
      if (index === count - 1) {
        spare = decoder.spare;
        heard.push(decoder.flush());
      }
      return Float32Array.from(heard.slice(index ? 1 : 0).flatMap((audio) => Array.from(audio.samples)));
    });

  const size = ROWS_A_PIECE * packetSamples;
  const length = Math.max(0, (count - 1) * size - LIVE_OVERLAP) + decode(count - 1)[0].length;
  const frames = Math.ceil(((256 * length - Math.max(spare, 0)) * sampleRate) / (256 * codingRate));
  if (frames <= 0) throw new LungError("It holds only the very end of a live stream. Get another copy.");
  const notices = spare < 0 ? ["Its live stream has no end: it was still being written, or was cut off."] : [];
  return { frames, size, lead: LIVE_OVERLAP, count, decode, notices };
}
