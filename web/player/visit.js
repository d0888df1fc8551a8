// The summary of a visit, which cli/visit.py writes as plain HTML. Here its rows come to life.
import { complain, create, element, fromBase64, place } from "./dom.js";
import { overlay, spansOf } from "./findings.js";
import { paint } from "./view.js";

/** @typedef {import("./findings.js").Examination} Examination */
/** @typedef {{name: string, seconds: number, lung: string | null, notices: string[], tags: Record<string, string>}} Listed */

const [MAX_THUMBNAILS, MAX_THUMBNAIL_SECONDS] = [24, 120];

/** @param {import("./shelf.js").Shelf} shelf @param {import("./player.js").Player} player */
export async function openVisit(shelf, player) {
  /** @type {(Listed & Examination)[]} */
  const recordings = JSON.parse(element("recordings").textContent);
  const rows = recordings.map((recording, index) => {
    const row = element(`row-${index}`);
    const strip = /** @type {HTMLElement} */ (row.querySelector(".strip"));
    strip.style.setProperty("--seconds", String(recording.seconds));
    strip.append(...overlay(recording));
    return { recording, row, strip };
  });

  /** @type {(() => Promise<void>)[]} */
  const thumbnails = [];
  for (const { recording, row, strip } of rows) {
    const { name, lung, notices, tags, seconds } = recording;
    if (!lung) continue;
    try {
      const file = fromBase64(lung);
      const about = await player.engine.call("describe", [file]);
      const entry = shelf.entry({ name, file, about: { ...about, tags }, notices, examination: recording, row });
      listenToRow(row, recording, player, () => player.entry === entry || shelf.show(entry));
      if (!player.entry) shelf.show(entry);
      if (seconds > MAX_THUMBNAIL_SECONDS) continue;
      thumbnails.push(async () => {
        const source = { id: entry.id, file, channel: 0, filter: /** @type {const} */ ("diaphragm") };
        const { image } = await player.engine.call("picture", [source, { start: 0, seconds, columns: 900 }]);
        const canvas = place(create("canvas"), { start: 0, end: seconds });
        paint(canvas, image);
        strip.prepend(canvas);
      });
    } catch (error) {
      complain(name, error);
    }
  }
  // A thumbnail that fails is only missing: its recording says why when it is shown.
  for (const draw of thumbnails.slice(0, MAX_THUMBNAILS)) await draw().catch(() => {});
}

/**
 * A click anywhere shows the recording. On a finding it plays the first breath that has it, and then the next.
 * @param {HTMLElement} row @param {Examination} examination @param {import("./player.js").Player} player
 * @param {() => unknown} show
 */
function listenToRow(row, examination, player, show) {
  row.classList.add("playable");
  row.onclick = ({ target }) => {
    show();
    element("play").scrollIntoView({ block: "nearest" });
    const sound = /** @type {HTMLElement} */ (target).closest("button")?.dataset.sound;
    if (sound !== "crackles" && sound !== "wheezes") return;
    const spans = spansOf(examination, sound);
    const last = spans.findIndex(({ start }) => start === player.selection?.start);
    if (spans.length) player.playSpan(spans[(last + 1) % spans.length]);
    else player.play();
  };
}
