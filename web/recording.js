// An open .lung file, of which only what is asked for is decoded.
import { LungError } from "./core.js";
import { BANDS } from "./options.js";
import { DamageError, Event, Reader } from "./reader.js";
import { Decoded, Track } from "./track.js";

/** @typedef {import("./core.js").Core} Core */
/** @typedef {{startSeconds: number, endSeconds: number, kind: "lost" | "unchecked"}} Damage */

const LOW_HZ = { lung: 70, full: 0, wide: 20 };
/** Tags of these names and forms are lungpress's own: a file's origin, and what --keep-findings checked. */
const RECORDS = { "~o": /^(?:[A-Za-z0-9+/]{8}[dws][0-9.]+|[A-Za-z0-9+/]{43})$/, "~f": /^[0-9]+ [ -~]+$/ };

/** @type {Record<number, (event: import("./reader.js").ReaderEvent) => string>} */
const NOTICES = {
  [Event.JOINED]: ({ end }) => `It begins ${end.toFixed(1)} s into its live stream.`,
  [Event.NO_END]: () => "Its live stream has no end: it was still being written, or was cut off.",
  [Event.GAP]: ({ start, end }) =>
    end < 0 ? `Its end is lost, from ${start.toFixed(1)} s.` : `${start.toFixed(1)} to ${end.toFixed(1)} s is lost.`,
  [Event.UNCHECKED]: ({ start, end }) => `${start.toFixed(1)} to ${end.toFixed(1)} s is unchecked, and may be wrong.`,
  [Event.STRAY_BYTES]: ({ bytes }) => `${bytes} stray bytes were passed over.`,
  [Event.LATE_ROWS]: ({ block }) => `${block} rows of late or doubled packets were passed over.`,
  [Event.LOST_START]: ({ bytes }) => `${bytes} bytes before its header were passed over.`,
  [Event.LOST_TAGS]: () => "Its tags are lost.",
  [Event.LOST_WRAPPER]: () => "What its WAV file had besides samples is lost.",
};

export class Recording {
  #decoded;
  #coded;
  /** What is odd about the file, and with `salvage` what is wrong with it. @type {string[]} */
  notices = [];
  /** With `salvage`: the stretches that are made up or unchecked. A lost end lasts to Infinity. @type {Damage[]} */
  damage = [];
  /** With `salvage`: the bytes from where another stream begins, to be opened in turn. @type {Uint8Array | undefined} */
  rest;

  /** Checks every checksum of the file's bytes. @param {Core} core @param {Uint8Array} data @param {boolean} salvage */
  constructor(core, data, salvage) {
    const { reader, header, json, frames, events, nextStream } = survey(core, data, salvage);
    const { tags, records } = parseTags(json);
    this.header = header;
    this.tags = tags;
    this.band = BANDS[header.band];
    this.lowHz = LOW_HZ[this.band];
    /** Of the original, in each channel: they count at `header.sampleRate`. */
    this.frames = frames;
    this.seconds = frames / header.sampleRate;
    const own = data.subarray(0, nextStream);
    const recordBytes = records.length && JSON.stringify(Object.fromEntries(records)).length;
    /** For each channel, without the tags. */
    this.kbps = (own.length - tagsCost(header.tagBytes) + tagsCost(recordBytes)) / 125 / this.seconds / header.channels;
    for (const event of events) {
      const { kind, start, end } = event;
      this.notices.push(NOTICES[kind](event));
      if (kind !== Event.GAP && kind !== Event.UNCHECKED) continue;
      const endSeconds = end < 0 ? Infinity : end;
      this.damage.push({ startSeconds: start, endSeconds, kind: kind === Event.GAP ? "lost" : "unchecked" });
    }
    if (nextStream !== undefined) {
      this.rest = data.subarray(nextStream);
      this.notices.push(`Another recording follows it, after ${this.seconds.toFixed(1)} s.`);
    }
    this.#decoded = new Decoded(core, this.rest ? survey(core, own, salvage).reader : reader, header.channels);
    this.#coded = this.at(header.codingRate);
  }

  /** The audio at a rate, with its length and its places all counted at that rate. */
  at(sampleRate = this.header.sampleRate) {
    return new Track(this.#decoded, sampleRate, Math.ceil((this.frames * sampleRate) / this.header.sampleRate));
  }

  /**
   * The same as `at(header.codingRate).read`: it counts at the coding rate, where `frames` does not.
   * @param {number} channel @param {number} start @param {number} count
   */
  read(channel, start, count) {
    return this.#coded.read(channel, start, count);
  }
}

/** Open a file, or say what can be done about its damage. @param {Core} core @param {Uint8Array} data @param {boolean} salvage */
export function openRecording(core, data, salvage) {
  try {
    return new Recording(core, data, salvage);
  } catch (damage) {
    if (!(damage instanceof DamageError)) throw damage;
    const salvageable = !salvage && isSalvageable(core, data);
    const advice = salvageable ? ", or recover the rest with lungpress decompress --salvage" : "";
    throw Object.assign(new LungError(`${damage.message} Get another copy${advice}.`), { salvageable });
  }
}

/** @param {Core} core @param {Uint8Array} data */
function isSalvageable(core, data) {
  try {
    return survey(core, data, true).frames > 0;
  } catch (error) {
    if (error instanceof LungError) return false;
    throw error;
  }
}

/** Check the first stream without decoding it. @param {Core} core @param {Uint8Array} data @param {boolean} salvage */
function survey(core, data, salvage) {
  const reader = new Reader(core, data, salvage);
  const events = [];
  let [header, json, frames] = [reader.header(), "", -1];
  for (;;) {
    const event = reader.next();
    if (event.kind === Event.END || (event.kind === Event.STREAM && frames > 0)) {
      return { reader, header, json, frames, events, nextStream: event.kind === Event.END ? undefined : event.byte };
    }
    if (event.kind === Event.STREAM) {
      [header, json] = [reader.header(), new TextDecoder().decode(core.bytes(event.data, event.bytes))];
      reader.skip();
    } else if (event.kind === Event.STREAM_END) frames = event.frames;
    else if (event.kind in NOTICES) events.push(event);
  }
}

/** @param {string} json */
function parseTags(json) {
  const tags = /** @type {Record<string, string>} */ (JSON.parse(json || "{}"));
  const names = Object.entries(RECORDS).flatMap(([name, form]) => (form.test(tags[name] ?? "") ? [name] : []));
  const records = names.map((name) => [name, tags[name]]);
  for (const name of names) delete tags[name];
  return { tags, records };
}

/** What that much JSON adds to a file, with its checksum and its size's digits. @param {number} size */
const tagsCost = (size) => size && size + 4 + Math.floor(Math.log2(size) / 7);
