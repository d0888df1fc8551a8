// What `lungpress examine` found in a recording, laid on its time line.
import { clock, create, element, place } from "./dom.js";

/** @typedef {import("./dom.js").Span} Span */
/** @typedef {"crackles" | "wheezes"} Sound */
/** @typedef {{start_seconds: number, end_seconds: number}} Timed */
/**
 * @typedef {object} Examination the part of `examine --json` that is drawn
 * @property {(Timed & Partial<Record<Sound, boolean>>)[]} breaths
 * @property {(Timed & {sound: Sound, chance: number})[]} marks
 * @property {(Timed & {reason: string})[]} set_aside
 * @property {{found: boolean}} crackles @property {{found: boolean}} wheezes
 */
/** @typedef {Span & {className: string, label: string, text: string}} Item */

const SOUNDS = /** @type {const} */ (["crackles", "wheezes"]);
const MARK_MARGIN_SECONDS = 0.15; // a mark is played with a little of its breath

/** @param {Timed} timed @returns {Span} */
const spanOf = (timed) => ({ start: timed.start_seconds, end: timed.end_seconds });

/** A mark is faint if it adds to no finding. @param {Examination} examination @returns {Record<string, Item[]>} */
function itemsOf(examination) {
  const asides = examination.set_aside.map((each) => {
    const label = `Set aside: ${each.reason}`;
    return { ...spanOf(each), className: "aside", label, text: label };
  });
  const breaths = examination.breaths.map((each, i) => {
    const label = [`Breath ${i + 1}`, ...SOUNDS.filter((sound) => each[sound])].join(", with ");
    return { ...spanOf(each), className: "breath", label, text: String(i + 1) };
  });
  const [crackles, wheezes] = SOUNDS.map((sound) =>
    examination.marks.filter((each) => each.sound === sound).map((each) => {
      const middle = (each.start_seconds + each.end_seconds) / 2;
      const counts = examination[sound].found && !asides.some(({ start, end }) => start <= middle && middle < end);
      const label = `Mark of ${sound}, chance ${Math.round(100 * each.chance)}%${counts ? "" : ", part of no finding"}`;
      return { ...spanOf(each), className: counts ? sound : `${sound} faint`, label, text: "" };
    }),
  );
  return { breaths, crackles, wheezes, asides };
}

/** Everything, only to be looked at. @param {Examination} examination */
export function overlay(examination) {
  const items = Object.values(itemsOf(examination)).flat();
  return items.map((item) => place(create("i", { className: item.className }), item));
}

/**
 * Where a finding is heard: the breaths that have it, or else its marks.
 * @param {Examination} examination @param {Sound} sound
 */
export function spansOf(examination, sound) {
  const breaths = examination.breaths.filter((each) => each[sound]).map(spanOf);
  return breaths.length ? breaths : itemsOf(examination)[sound].map(withMargin);
}

/** @param {Span} span */
const withMargin = ({ start, end }) => ({ start: Math.max(0, start - MARK_MARGIN_SECONDS), end: end + MARK_MARGIN_SECONDS });

/** @param {Examination | undefined} examination @param {import("./player.js").Player} player */
export function showFindings(examination, player) {
  const items = examination && itemsOf(examination);
  element("view").classList.toggle("examined", Boolean(examination));
  element("bands").replaceChildren(...(examination ? overlay(examination) : []));
  element("asides").replaceChildren(
    ...(items?.asides ?? []).map((each) => {
      const stretch = place(create("i", { className: "aside" }), each);
      stretch.append(create("span", { textContent: each.text }));
      return stretch;
    }),
  );
  for (const lane of ["breaths", ...SOUNDS]) {
    const own = items?.[lane] ?? [];
    const buttons = own.map((item, i) => {
      const title = `${item.label}, at ${clock(item.start)}`;
      const button = create("button", { className: item.className, textContent: item.text, title, ariaLabel: title });
      button.tabIndex = i ? -1 : 0; // a lane is one stop, and the arrows move along it
      button.onclick = () => player.playSpan(lane === "breaths" ? item : withMargin(item));
      button.onfocus = () => button.matches(":focus-visible") && player.view.reveal(item);
      button.onkeydown = (event) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (!step) return;
        event.preventDefault();
        const next = buttons[i + step] ?? button;
        [button.tabIndex, next.tabIndex] = [-1, 0];
        next.focus();
      };
      return place(button, item);
    });
    element(`lane-${lane}`).replaceChildren(...buttons);
  }
}
