// The recordings that the page holds, and which of them is shown.
import { showChannels, showDetails } from "./details.js";
import { create, element } from "./dom.js";
import { showFindings } from "./findings.js";

/**
 * @typedef {object} Entry
 * @property {number} id changes with `file`
 * @property {string} name @property {Blob} file as .lung @property {string[]} notices
 * @property {Awaited<ReturnType<import("./worker/main.js").Calls["describe"]>>} about
 * @property {HTMLElement} row its place in the list of files, or in a visit's summary
 * @property {File} [original] from which `file` was made here @property {number} [kbps] and at what rate
 * @property {boolean} [isRecorded] here, so that there is no other copy @property {boolean} [isSaved]
 * @property {string[]} [remarks] on how it was recorded
 * @property {import("./findings.js").Examination} [examination]
 */

export class Shelf {
  /** @type {Entry[]} */
  #entries = [];
  #ids = 0;
  #player;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.#player = player;
    element("save").onclick = element("save-original").onclick = () => {
      if (player.entry) player.entry.isSaved = true;
    };
    addEventListener("beforeunload", (event) => this.#entries.some(isOnlyCopy) && event.preventDefault());
  }

  /** @param {Omit<Entry, "id">} fields */
  entry(fields) {
    const entry = { ...fields, id: ++this.#ids };
    this.#entries.push(entry);
    return entry;
  }

  /** With a row in the list of files. @param {Omit<Entry, "id" | "row">} fields */
  add(fields) {
    const entry = this.entry({ ...fields, row: create("li") });
    entry.row.append(
      create("button", { textContent: entry.name, onclick: () => this.#player.entry === entry || this.show(entry) }),
      create("button", { textContent: "×", ariaLabel: `Close ${entry.name}`, onclick: () => this.#close(entry) }),
    );
    element("files").append(entry.row);
    return entry;
  }

  /** @param {Entry | undefined} entry */
  show(entry) {
    for (const each of this.#entries) each.row.ariaCurrent = String(each === entry);
    if (entry) {
      showChannels(entry);
      showDetails(entry);
    }
    showFindings(entry?.examination, this.#player);
    this.#player.show(entry);
  }

  /** The same sound at another rate. @param {Entry} entry @param {Partial<Entry>} changes */
  update(entry, changes) {
    Object.assign(entry, changes, { id: ++this.#ids });
    if (this.#player.entry !== entry) return;
    showDetails(entry);
    this.#player.refresh();
  }

  /** @param {Entry} entry */
  #close(entry) {
    if (isOnlyCopy(entry) && !confirm(`${entry.name} has not been saved. Discard it?`)) return;
    this.#entries = this.#entries.filter((each) => each !== entry);
    entry.row.remove();
    if (this.#player.entry === entry) this.show(this.#entries.at(-1));
    element("file").focus();
  }
}

/** @param {Entry} entry */
const isOnlyCopy = ({ isRecorded, isSaved }) => isRecorded && !isSaved;
