// Options by name, as the core's lung_options. Their kinds are checked here, and their ranges there.
import { LungError, STRUCTURE_BYTES } from "./core.js";

/**
 * Those of Python's `lungpress.compress`, and of `lungpress compress --live`.
 * @typedef {object} Options
 * @property {number} [kbps] the ceiling for each channel, from 0.5 to 32. It is 4 by default
 * @property {number} [snrDb] from 1 to 80, to be reached in place of a ceiling
 * @property {"diagnosis" | "waveform"} [tune] what the ceiling is spent on
 * @property {"wide" | "lung" | "full"} [band] from 20 Hz, which is the default, or from 70 or 0
 * @property {number} [codingRate] in Hz, 4,000 by default. The band ends at half of it
 * @property {boolean} [lossless]
 * @property {8 | 16 | 24 | 32 | "float32" | "float64"} [depth] the bits of a lossless sample
 * @property {boolean} [live] a file of packets, which is valid wherever it stops
 * @property {number} [maxPacketBytes] live: 15 or more
 * @property {Record<string, string> | Map<string, string>} [tags] stored outside the ceiling
 * @property {number} [channels] how many are interleaved in one array
 */

export const Kind = { LOSSY: 0, LOSSLESS: 1, LIVE_FILE: 2, LIVE_PACKETS: 3 };
export const BANDS = /** @type {const} */ (["lung", "full", "wide"]);
const TUNES = ["diagnosis", "waveform"];
const DEPTHS = new Map(/** @type {[unknown, number][]} */ ([
  [8, 8], [16, 16], [24, 24], [32, 32], ["float32", 33], ["float64", 65],
]));

const LAYOUT = /** @type {const} */ ({
  kbps: "Float64", snrDb: "Float64", sampleRate: "Uint32", channels: "Uint32", kind: "Uint32", band: "Uint32",
  tune: "Uint32", codingRate: "Uint32", depth: "Uint32", hasWrapper: "Uint32", maxPacketBytes: "Uint32",
  packetSamples: "Uint32", tags: "Uint32",
});

/** @typedef {[fits: (value: unknown) => boolean, wanted: string]} Rule */

/** @param {readonly unknown[]} choices @returns {Rule} */
const oneOf = (choices) => [(value) => choices.includes(value), `one of ${choices.map(show).join(", ")}`];
/** @type {Rule} */
const NUMBER = [(value) => typeof value === "number" && value > 0, "a number above 0"];
/** @type {Rule} */
const COUNT = [(value) => typeof value === "number" && value > 0 && value === value >>> 0, "a whole number above 0"];
/** @type {Rule} */
const FUNCTION = [(value) => typeof value === "function", "a function"];
const FLAG = oneOf([true, false]);

/** @type {Record<string, Rule>} */
const RULES = {
  kbps: NUMBER, snrDb: NUMBER, tune: oneOf(TUNES), band: oneOf(BANDS), codingRate: COUNT, lossless: FLAG,
  depth: oneOf([...DEPTHS.keys()]), live: FLAG, channels: COUNT, sampleRate: COUNT, join: FLAG, salvage: FLAG,
  progress: FUNCTION, notice: FUNCTION,
  maxPacketBytes: [(value) => value === Infinity || COUNT[0](value), COUNT[1]],
  tags: [(value) => tagEntries(value)?.every((pair) => pair.every(isText)) ?? false, "an object of strings"],
};

export const WRITER_OPTIONS = [
  "kbps", "snrDb", "tune", "band", "codingRate", "lossless", "depth", "live", "maxPacketBytes", "tags", "channels",
];

/** Refuse any option but those `names`, and any value of the wrong kind. @param {unknown} options @param {string[]} names */
export function checkOptions(options, names) {
  if (!isPlain(options)) throw new LungError(`The options are ${show(options)}. Give an object of them by name.`);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) throw new LungError(`There is no option ${name} here. Use ${names.join(", ")}.`);
    if (value !== undefined) checkValue(name, value);
  }
}

/** @param {string} name @param {unknown} value */
export function checkValue(name, value) {
  const [fits, wanted] = RULES[name];
  if (!fits(value)) throw new LungError(`${name} is ${show(value)}. Give ${wanted}.`);
}

/**
 * Returns where the core has them, once it has accepted them.
 * @param {import("./core.js").Core} core @param {number} sampleRate @param {Options} options
 */
export function keepOptions(core, sampleRate, options, kind = kindOf(options)) {
  const { kbps, snrDb, band, tune, codingRate, depth = options.lossless ? 16 : undefined, maxPacketBytes } = options;
  checkValue("sampleRate", sampleRate);
  const at = core.take(STRUCTURE_BYTES);
  const tags = (tagEntries(options.tags) ?? []).map((pair) => pair.map((each) => JSON.stringify(each)).join(":"));
  core.c.lung_default_options(at, sampleRate, options.channels ?? 1);
  core.store(at, LAYOUT, {
    kbps, snrDb, kind,
    band: band && BANDS.indexOf(band),
    tune: tune && TUNES.indexOf(tune),
    codingRate: codingRate === 4000 ? undefined : codingRate,
    depth: DEPTHS.get(depth),
    maxPacketBytes: maxPacketBytes === Infinity ? undefined : maxPacketBytes,
    tags: tags.length ? core.keepText(`{${tags.join(",")}}`) : undefined,
  });
  core.require(core.c.lung_check_options(at));
  return at;
}

/** The core would pass over the band and the tune that are refused here. @param {Options} options */
function kindOf({ lossless, live, band, tune }) {
  if (lossless && live) throw new LungError("Live packets are not lossless. Leave out lossless or live.");
  if (lossless && band === "lung") throw new LungError("Lossless coding keeps every band. Leave out lossless or band.");
  if (live && tune === "waveform") throw new LungError("Live packets have one tune. Leave out live or tune.");
  return lossless ? Kind.LOSSLESS : live ? Kind.LIVE_FILE : Kind.LOSSY;
}

/** @param {unknown} value @returns {value is object} */
const isPlain = (value) => Object.prototype.toString.call(value) === "[object Object]";
/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/** @param {unknown} tags @returns {unknown[][] | undefined} */
function tagEntries(tags) {
  return tags instanceof Map ? [...tags] : isPlain(tags) ? Object.entries(tags) : undefined;
}

/** @param {unknown} value */
function show(value) {
  return typeof value === "string" ? `"${value}"` : Object(value) === value ? "of another kind" : String(value);
}
