// The blind test. Every switch passes through silence: a cross-fade is seamless only between equal sounds.
(() => {
  const TRIALS = 16, FADE = 0.015;
  /** @typedef {{recording: string, x: string, answer: string}} Judgement */
  /** @typedef {{id: string, codec: string, synthetic: boolean, planned: number, trials: Judgement[]}} Test */
  const get = (/** @type {string} */ id) => /** @type {HTMLButtonElement} */ (element(`abx-${id}`));
  const menu = /** @type {HTMLSelectElement} */ (element("abx-codec"));
  const synthetic = JSON.parse(element("abx-synthetic").textContent ?? "");
  /** @type {Test[]} */
  const tests = [];
  /** @type {Record<string, AudioBuffer>} */
  let buffers = {};
  /** @type {{name: string, source: AudioBufferSourceNode, gain: GainNode} | null} */
  let playing = null;
  let x = "", recording = "", zero = 0, unsaved = false;

  const random = (/** @type {number} */ count) => [...crypto.getRandomValues(new Uint8Array(count))];
  const test = () => tests[tests.length - 1];

  /** Plays that sound from where the last one was. Any other name stops. @param {string} name */
  function hear(name) {
    const now = context.currentTime, start = now + 2 * FADE;
    if (playing) {
      playing.gain.gain.cancelScheduledValues(now).setValueAtTime(playing.gain.gain.value, now);
      playing.gain.gain.linearRampToValueAtTime(0, now + FADE);
      playing.source.stop(now + FADE);
    } else {
      zero = start;
    }
    playing = null;
    if (buffers[name]) {
      const source = new AudioBufferSourceNode(context, { buffer: buffers[name], loop: true });
      const gain = new GainNode(context, { gain: 0 });
      gain.gain.setValueAtTime(0, start).linearRampToValueAtTime(1, start + FADE);
      source.connect(gain).connect(context.destination);
      source.start(start, (start - zero) % buffers.A.duration);
      playing = { name, source, gain };
      document.dispatchEvent(new Event("abx-plays"));
    }
    for (const each of "ABX") get(`hear-${each}`).setAttribute("aria-pressed", String(each === name));
  }

  /** @param {string} state @param {boolean} running */
  function show(state, running) {
    get("state").textContent = state;
    get("trial").hidden = !running;
    menu.disabled = get("start").disabled = running;
    element("abx").setAttribute("aria-busy", "false");
  }

  async function next() {
    const { codec, trials } = test();
    hear("");
    buffers = {};
    if (trials.length === TRIALS) return show(`The test of ${codec} is done. Save your answers.`, false);
    element("abx").setAttribute("aria-busy", "true");
    menu.disabled = get("start").disabled = true;
    const { name, original, versions } = recordings[trials.length % recordings.length];
    try {
      const [A, B] = await Promise.all([original, versions[menu.selectedIndex]].map(decode));
      [recording, x] = [name, "AB"[random(1)[0] % 2]];
      buffers = { A, B, X: x === "A" ? A : B };
    } catch (error) {
      return show(cannotDecode(error), false);
    }
    show(`Trial ${trials.length + 1} of ${TRIALS}: ${codec} on ${name}`, true);
  }

  menu.replaceChildren(...recordings[0].versions.map((version) => new Option(version.name, version.codec)));
  get("start").onclick = () => {
    const id = random(8).map((byte) => byte.toString(16).padStart(2, "0")).join("");
    tests.push({ id, codec: recordings[0].versions[menu.selectedIndex].codec, synthetic, planned: TRIALS, trials: [] });
    next();
  };
  for (const name of "ABX") {
    get(`hear-${name}`).onclick = () => context.resume().then(() => hear(playing?.name === name ? "" : name));
  }
  for (const answer of "AB") {
    get(`answer-${answer}`).onclick = ({ detail }) => {
      if (!buffers.X || detail > 1) return; // a double click must not answer a trial that nobody heard
      test().trials.push({ recording, x, answer });
      [unsaved, get("save").disabled] = [true, false];
      next();
    };
  }
  get("save").onclick = () => {
    const text = `${JSON.stringify({ format: "lungpress-abx", version: 1, tests }, null, 1)}\n`;
    const href = `data:application/json;charset=utf-8,${encodeURIComponent(text)}`;
    Object.assign(document.createElement("a"), { href, download: "answers.json" }).click();
    unsaved = false;
  };
  document.addEventListener("panel-plays", () => hear(""));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
})();
