// The blind test's answers: in the browser's storage, so that a test can go on, and in the file that
// scoring/abx.py reads. A page never learns whether a download was cancelled, so saving clears nothing.
// biome-ignore-all lint/correctness/noUnusedVariables: abx.js uses them
/** @typedef {{recording: string, x: string, answer: string}} Judgement */
/** @typedef {{id: string, codec: string, synthetic: boolean, planned: number, trials: Judgement[]}} Test */

/** Read, or first write, what outlasts a reload of this tab. @param {string} name @param {string} [value] */
function sessionItem(name, value) {
  try {
    if (value !== undefined) sessionStorage.setItem(name, value);
    return sessionStorage.getItem(name);
  } catch {
    return null; // the browser allows no storage
  }
}

class Answers {
  /** @type {Test[]} */
  tests = [];
  /** Whether closing the page may lose some. */
  isAtRisk = false;
  #key;
  /** @type {string | null} */
  #stored = null;

  constructor() {
    // Pages on disk may share one storage, so the key tells their sounds apart.
    const about = JSON.stringify(recordings.map(({ name, versions }) => [name, versions.map((each) => each.caption)]));
    const hash = [...about].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 16777619), 0);
    this.#key = `lungpress-abx-${hash >>> 0}`;
    this.recall();
  }

  /** Take what the storage holds, and say whether that has changed. */
  recall() {
    try {
      const stored = localStorage.getItem(this.#key);
      if (stored === this.#stored) return false;
      [this.#stored, this.tests] = [stored, Answers.#parse(stored ?? "") ?? []];
      return true;
    } catch {
      return false;
    }
  }

  /** @param {Test} test */
  keep(test) {
    this.tests = [...this.tests.filter(({ id }) => id !== test.id), test];
    try {
      localStorage.setItem(this.#key, this.#text());
      [this.#stored, this.isAtRisk] = [this.#text(), false];
    } catch {
      this.isAtRisk = true;
    }
  }

  forget() {
    [this.tests, this.isAtRisk] = [[], false];
    if (this.#stored !== null) localStorage.removeItem(this.#key);
    this.#stored = null;
  }

  save() {
    const href = `data:application/json;charset=utf-8,${encodeURIComponent(this.#text())}`;
    Object.assign(document.createElement("a"), { href, download: "answers.json" }).click();
  }

  /**
   * Add a file's tests, or say why not. Of two copies the longer stays.
   * @param {string} text @param {(test: Test) => unknown} fits
   */
  open(text, fits) {
    const tests = Answers.#parse(text);
    if (!tests) return "holds no answers that this page can read. Give the file as a page saved it.";
    if (!tests.every(fits)) return "has a test of other recordings or codecs. Open it on the page that saved it.";
    const known = (/** @type {Test} */ test) => this.tests.find(({ id }) => id === test.id)?.trials ?? [];
    const differs = (/** @type {Test} */ test) =>
      known(test).some(({ x, answer }, i) => test.trials[i] && (test.trials[i].x !== x || test.trials[i].answer !== answer));
    if (tests.some(differs)) return "gives other answers for a test that is here. Save these, and forget them first.";
    for (const test of tests) if (test.trials.length > known(test).length) this.keep(test);
    return undefined;
  }

  #text() {
    return `${JSON.stringify({ format: "lungpress-abx", version: 1, tests: this.tests }, null, 1)}\n`;
  }

  /** @param {string} text @returns {Test[] | undefined} */
  static #parse(text) {
    /** @param {Test} test */
    const isWhole = ({ id, planned, trials }) =>
      typeof id === "string" && Number.isInteger(planned) && trials.length <= planned &&
      trials.every(({ x, answer }) => /^[AB],[AB]$/.test(`${x},${answer}`));
    try {
      const { format, version, tests } = JSON.parse(text);
      return format === "lungpress-abx" && version === 1 && tests.every(isWhole) ? tests : undefined;
    } catch {
      return undefined;
    }
  }
}
