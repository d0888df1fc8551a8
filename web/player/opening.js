// Files come in, one after another, with progress and a way to cancel. Audio is turned into .lung.
import { DEFAULT_KBPS } from "./details.js";
import { complain, element, field } from "./dom.js";
import { Engine } from "./engine.js";
import { nameAt } from "./formats/bytes.js";
import { decodeInBrowser } from "./formats/decode.js";
import { isWav } from "./formats/wav.js";
import { Refusal } from "./refusal.js";

/** @typedef {import("./shelf.js").Entry} Entry */

export class Opening {
  /** Apart from the player's, so that a recording plays meanwhile, and cancelling can end this one. */
  #engine = new Engine();
  #cancel = new AbortController();
  #queue = Promise.resolve();
  #jobs = 0;
  #shelf;

  /** @param {import("./shelf.js").Shelf} shelf @param {import("./player.js").Player} player */
  constructor(shelf, player) {
    this.#shelf = shelf;
    this.#engine.onprogress = (share) => element("progress").setAttribute("value", String(share));
    element("cancel").onclick = () => {
      this.#cancel.abort();
      this.#engine.stop(this.#cancel.signal.reason);
      this.#cancel = new AbortController();
    };
    field("file").onchange = () => {
      this.open([...(field("file").files ?? [])]);
      field("file").value = "";
    };
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      event.preventDefault();
      const items = [...(event.dataTransfer?.items ?? [])].filter(({ kind }) => kind === "file");
      const folders = items.map((item) => item.webkitGetAsEntry()).filter((entry) => entry?.isDirectory);
      this.open(items.flatMap((item) => (item.webkitGetAsEntry()?.isDirectory ? [] : (item.getAsFile() ?? []))));
      for (const folder of folders) {
        complain(folder?.name ?? "", new Refusal("It is a folder. Open it, and drop the recordings that are in it."));
      }
    };
    field("kbps").onchange = async () => {
      const [{ entry }, kbps] = [player, Number(field("kbps").value)];
      const original = entry?.original;
      if (!original) return;
      await this.#enqueue(original, async (signal) => shelf.update(entry, await this.#read(original, kbps, signal)));
      if (!this.#jobs) field("kbps").value = String(player.entry?.kbps ?? DEFAULT_KBPS); // also if it failed
    };
  }

  /** The first that opens is shown. Says whether there was one. @param {File[]} files @param {Partial<Entry>} fields */
  open(files, fields = {}) {
    element("problem").replaceChildren();
    let isFirst = true;
    const done = files.map((file) =>
      this.#enqueue(file, async (signal) => {
        const opened = await this.#read(file, DEFAULT_KBPS, signal);
        const entry = this.#shelf.add({ ...opened, ...fields, name: file.name });
        if (isFirst) this.#shelf.show(entry);
        isFirst = false;
      }),
    );
    return Promise.all(done).then(() => !isFirst);
  }

  /** @param {File} file @param {(signal: AbortSignal) => Promise<void>} job */
  #enqueue(file, job) {
    const { signal } = this.#cancel;
    this.#count(+1);
    this.#queue = this.#queue.then(async () => {
      element("status").textContent = `Reading ${file.name}${this.#jobs > 1 ? `, and ${this.#jobs - 1} more` : ""}`;
      element("progress").removeAttribute("value");
      try {
        signal.throwIfAborted();
        await job(signal);
      } catch (error) {
        if (!signal.aborted) complain(file.name, error);
      }
      element("status").textContent = signal.aborted ? "Cancelled." : "";
      this.#count(-1);
    });
    return this.#queue;
  }

  /** @param {number} change */
  #count(change) {
    this.#jobs += change;
    element("progress").hidden = element("cancel").hidden = !this.#jobs;
    element("page").ariaBusy = String(this.#jobs > 0);
  }

  /** @param {File} original @param {number} kbps @param {AbortSignal} signal */
  async #read(original, kbps, signal) {
    /** What cannot be stopped is no longer waited for. @type {<T>(work: Promise<T>) => Promise<T>} */
    const unlessCancelled = (work) =>
      new Promise((resolve, reject) => {
        signal.onabort = () => reject(signal.reason);
        work.then(resolve, reject);
      });
    const head = new Uint8Array(await unlessCancelled(original.slice(0, 12).arrayBuffer()));
    if (!head.length) throw new Refusal("It is empty. Get another copy.");
    if (nameAt(head, 0) === "LUNG") {
      const file = new Blob([await unlessCancelled(original.arrayBuffer())]); // the one on disk may change
      return { file, about: await this.#engine.call("describe", [file]), notices: [] };
    }
    const decoded = isWav(head) ? undefined : await unlessCancelled(decodeInBrowser(original));
    const made = await (decoded
      ? this.#engine.call("compressSamples", [decoded, kbps], decoded.samples.map((each) => each.buffer))
      : this.#engine.call("compressWav", [original, kbps]));
    return { ...made, about: await this.#engine.call("describe", [made.file]), original, kbps };
  }
}
