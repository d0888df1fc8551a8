// Small things that every part of the page needs.
import { inWords } from "./refusal.js";

/** @typedef {{start: number, end: number}} Span in seconds */

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (element(id));

/**
 * Text goes in as `textContent`, and so stays text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
export const create = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);

/**
 * Set something on a time line. The style sheet places it by its ancestor's --start and --seconds.
 * @template {HTMLElement} Item @param {Item} item @param {Span} span
 */
export function place(item, { start, end }) {
  item.style.setProperty("--from", String(start));
  item.style.setProperty("--to", String(end));
  return item;
}

/** @param {number} value @param {number} min @param {number} max */
export const clamp = (value, min, max) => Math.min(Math.max(value, min), max);

/** As 1:05.3. @param {number} seconds */
export function clock(seconds, digits = 1) {
  const rounded = Number(seconds.toFixed(digits));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0")}`;
}

/** @param {string} text */
export const fromBase64 = (text) => new Blob([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))]);

/** @param {string} name @param {unknown} error */
export function complain(name, error) {
  const textContent = `${name}: ${inWords(error)}`;
  if ([...element("problem").children].some((each) => each.textContent === textContent)) return;
  element("problem").append(create("p", { textContent }));
  element("problem").scrollIntoView({ block: "nearest" });
}

/**
 * Safari on an iPhone mutes a page in silent mode, unless it asks to play.
 * @param {"playback" | "play-and-record"} type
 */
export function askForAudioSession(type) {
  const session = Reflect.get(navigator, "audioSession");
  if (session && element("recorder").hidden) session.type = type; // "playback" would cut the microphone off
}
