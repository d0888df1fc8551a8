// The recording that is shown: where it is, what is selected, and how it is played.
import { clamp, clock, complain, element, field, place } from "./dom.js";
import { Engine } from "./engine.js";
import { Playback } from "./playback.js";
import { View } from "./view.js";

/** @typedef {import("./dom.js").Span} Span */
/** @typedef {import("./shelf.js").Entry} Entry */

const LOOP_GAP_SECONDS = 0.3; // without it, a loop over one crackle would be a buzz
const MIN_SELECTION_SECONDS = 0.005;

/** @param {string} id */
const isPressed = (id) => element(id).ariaPressed === "true";

export class Player {
  view = new View();
  engine = new Engine();
  position = 0;
  /** @type {Span | undefined} */
  selection;
  /** @type {Entry | undefined} */
  entry;
  /** @type {Playback | undefined} made at the first click, as browsers ask */
  #playback;
  /** @type {(() => number) | undefined} gives the position, while it plays */
  #clock;
  #suitedDb = 0;

  constructor() {
    element("play").onclick = () => this.toggle();
    field("position").oninput = () => this.seek(field("position").valueAsNumber);
    field("position").onkeydown = (event) => {
      const sign = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!sign) return;
      event.preventDefault();
      this.seek(this.position + sign * Math.min(1, this.view.seconds / 10));
    };
    field("volume").oninput = () => this.#setVolume();
    element("channel").onchange = element("filters").onchange = () => this.refresh();
    element("unselect").onclick = () => this.select(undefined);
    for (const id of ["loop", "slow"]) {
      element(id).onclick = () => {
        element(id).ariaPressed = String(!isPressed(id));
        if (this.#clock) this.play();
      };
    }
    setInterval(() => this.#follow(), 40);
  }

  /** From its start, and at the level that suits it. @param {Entry | undefined} entry */
  show(entry) {
    this.pause();
    this.entry = entry;
    element("player").hidden = !entry;
    if (!entry) return;
    this.position = 0;
    this.select(undefined);
    this.view.reset(entry.about.seconds);
    field("position").max = String(entry.about.seconds);
    field("volume").value = "0";
    this.refresh();
  }

  /** After a change of the sound itself: its channel, filter or rate. All else stays. */
  async refresh() {
    const { entry } = this;
    if (!entry) return;
    const source = this.#source(entry);
    const fail = (/** @type {unknown} */ error) => void complain(entry.name, error);
    this.#showPosition();
    if (this.#clock) this.play();
    this.view.drawWith((view) => this.engine.call("picture", [source, view]).catch(fail));
    this.#suitedDb = (await this.engine.call("gainDb", [source]).catch(fail)) ?? 0;
    this.#setVolume();
  }

  toggle() {
    if (this.#clock) this.pause();
    else this.play();
  }

  pause() {
    this.#follow();
    this.#playback?.stop();
    this.#clock = undefined;
    element("play").textContent = "Play";
  }

  /** The selection, or else the whole, from the position. */
  async play() {
    const { entry } = this;
    if (!entry) return;
    this.#playback ??= new Playback();
    const playback = this.#playback;
    const { start, end } = this.selection ?? { start: 0, end: entry.about.seconds };
    if (this.position < start || this.position >= end) this.position = start;
    const [slow, period] = [isPressed("slow"), isPressed("loop") ? end - start + LOOP_GAP_SECONDS : 0];
    const [source, passage, speed] = [this.#source(entry), { start, end, slow, period }, slow ? 0.5 : 1];
    const from = this.position - start;
    const now = () => Math.min(start + (Math.max(from, playback.position * speed) % (period || Infinity)), end);
    this.#clock = now;
    this.#setVolume();
    element("play").textContent = "Pause";
    /** @type {import("./playback.js").Fetch} */
    const fetch = (...stretch) => this.engine.call("sound", [source, passage, ...stretch]);
    try {
      if (!(await playback.play(fetch, from / speed, period ? Infinity : (end - start) / speed))) return;
      this.#clock = () => end;
    } catch (error) {
      complain(entry.name, error); // damage that only decoding finds
      if (this.#clock !== now) return;
    }
    this.pause();
  }

  /** A place outside the selection ends it. @param {number} seconds */
  seek(seconds) {
    const [position, isPlaying] = [clamp(seconds, 0, this.view.total), Boolean(this.#clock)];
    this.pause();
    if (this.selection && (position < this.selection.start || position > this.selection.end)) this.select(undefined);
    this.position = position;
    this.view.reveal({ start: position, end: position });
    this.#showPosition();
    if (isPlaying && position < this.view.total) this.play();
  }

  /** @param {Span | undefined} span */
  select(span) {
    const clipped = span && { start: span.start, end: Math.min(span.end, this.view.total) };
    this.selection = clipped && clipped.end - clipped.start >= MIN_SELECTION_SECONDS ? clipped : undefined;
    this.outline(this.selection);
    if (this.#clock) this.play();
  }

  /** Select a span, bring it into view and play it. @param {Span} span */
  playSpan(span) {
    this.pause();
    this.select(span);
    this.view.reveal(span);
    this.position = span.start;
    this.play();
  }

  /** Draw a selection, which may still be growing. @param {Span | undefined} span */
  outline(span) {
    element("selection").hidden = element("selected").hidden = !span;
    element("hint").hidden = Boolean(span);
    if (!span) return;
    const seconds = span.end - span.start;
    const length = seconds < 1 ? `${Math.round(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`;
    place(element("selection"), span);
    element("length").textContent = `${length} from ${clock(span.start, 2)}`;
  }

  /** @param {Entry} entry @returns {import("./worker/main.js").Source} */
  #source({ id, file }) {
    const chosen = /** @type {HTMLInputElement} */ (element("filters").querySelector(":checked"));
    const filter = /** @type {import("./worker/signal.js").Filter} */ (chosen.value);
    return { id, file, channel: Number(field("channel").value), filter };
  }

  /** The view turns its page with the sound, unless the user has moved it away or is looking closely. */
  #follow() {
    if (!this.#clock) return;
    const { view } = this;
    const isInView = () => this.position >= view.start && this.position <= view.end;
    const wasInView = isInView();
    this.position = this.#clock();
    if (wasInView && !isInView() && view.seconds >= 1) view.moveTo(this.position - 0.05 * view.seconds);
    this.#showPosition();
  }

  #showPosition() {
    const { position } = this;
    place(element("playhead"), { start: position, end: position });
    element("time").textContent = `${clock(position)} / ${clock(this.view.total)}`;
    field("position").value = String(position);
    field("position").ariaValueText = clock(position);
  }

  #setVolume() {
    const db = this.#suitedDb + field("volume").valueAsNumber;
    element("gain").textContent = `${db < 0 ? "−" : "+"}${Math.abs(db)} dB`;
    this.#playback?.setVolume(field("volume").valueAsNumber);
  }
}
