// Calls into worker/main.js, which keep the page's own thread free.
import { element, fromBase64 } from "./dom.js";
import { Refusal } from "./refusal.js";

/** @typedef {import("./worker/main.js").Calls} Calls */

const script = URL.createObjectURL(new Blob([element("worker").textContent], { type: "text/javascript" }));
const wasm = fromBase64(element("wasm").textContent);

export class Engine {
  /** @type {Worker | undefined} started by the first call */
  #worker;
  /** @type {Map<number, {resolve: (result: any) => void, reject: (error: unknown) => void}>} */
  #waiting = new Map();
  #calls = 0;
  /** @type {(share: number) => void} */
  onprogress = () => {};

  /**
   * @template {keyof Calls} Name
   * @param {Name} name @param {Parameters<Calls[Name]>} values @param {Transferable[]} transfer
   * @returns {Promise<Awaited<ReturnType<Calls[Name]>>>}
   */
  call(name, values, transfer = []) {
    const [worker, id] = [this.#worker ?? this.#start(), ++this.#calls];
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject });
      worker.postMessage({ id, name, values }, transfer);
    });
  }

  /** End all work at once. The calls that wait fail with `reason`. @param {unknown} reason */
  stop(reason) {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }

  #start() {
    const worker = new Worker(script);
    const fail = () => this.stop(new Refusal("This browser cannot run the codec. Try a newer one."));
    worker.onerror = fail;
    worker.onmessage = ({ data: { id, result, problem, progress } }) => {
      if (progress) this.onprogress(progress);
      else if (problem) this.#waiting.get(id)?.reject(new Refusal(problem));
      else this.#waiting.get(id)?.resolve(result);
      this.#waiting.delete(id);
    };
    this.#worker = worker;
    this.call("start", [wasm]).catch((error) => error instanceof Refusal && this.#worker === worker && fail());
    return worker;
  }
}
