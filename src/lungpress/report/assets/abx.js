// The blind test. Every switch passes through silence: a cross-fade is seamless only between equal sounds.
(() => {
  const TRIALS = 16, FADE = 0.015;
  const get = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (element(`abx-${id}`));
  const synthetic = JSON.parse(element("abx-synthetic").textContent ?? "");
  const answers = new Answers();
  /** @type {Test | undefined} the one that is being taken */
  let test;
  /** @type {Record<string, AudioBuffer>} */
  let buffers = {};
  /** @type {{name: string, source: AudioBufferSourceNode, gain: GainNode} | null} */
  let playing = null;
  let x = "", recording = "", zero = 0, turn = 0;

  const random = (/** @type {number} */ count) => [...crypto.getRandomValues(new Uint8Array(count))];
  /** @param {string} codec */
  const versionOf = (codec, { versions } = recordings[0]) => versions.find((each) => each.codec === codec);
  /** The recordings take turns. @param {number} trial */
  const recordingOf = (trial) => recordings[trial % recordings.length];
  /** @param {Test} some */
  const isOfThisPage = (some) =>
    versionOf(some.codec) && some.synthetic === synthetic &&
    some.trials.every((trial, i) => trial.recording === recordingOf(i).name);

  /** @param {boolean} isAllowed */
  function allowAnswers(isAllowed) {
    for (const answer of "AB") get(`answer-${answer}`).disabled = !isAllowed;
  }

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
      if (name === "X") allowAnswers(true);
    }
    for (const each of "ABX") get(`hear-${each}`).setAttribute("aria-pressed", String(each === name));
  }

  /** @param {Test} some */
  function listItem(some) {
    const item = document.createElement("li");
    item.textContent = `${versionOf(some.codec)?.name ?? some.codec}: ${some.trials.length} of ${some.planned} trials`;
    if (some.trials.length < some.planned && !test && isOfThisPage(some)) {
      item.append(Object.assign(document.createElement("button"), { textContent: "Resume", onclick: () => next(some) }));
    }
    return item;
  }

  /** @param {string} state */
  function show(state) {
    get("state").textContent = state;
    get("trial").hidden = get("stop").hidden = !test;
    get("codec").disabled = get("start").disabled = get("open").disabled = Boolean(test);
    get("save").disabled = !answers.tests.length;
    get("forget").disabled = Boolean(test) || !answers.tests.length;
    get("tests").replaceChildren(...answers.tests.map(listItem));
    element("abx").ariaBusy = "false";
  }

  /** @param {Test | undefined} following */
  function endTrial(following) {
    hear("");
    allowAnswers(false);
    [test, buffers] = [following, {}];
    return ++turn;
  }

  /** @param {string} state */
  function stop(state) {
    endTrial(undefined);
    show(state);
  }

  /** X is drawn anew, also for a trial that was begun before a stop. @param {Test} some */
  async function next(some) {
    const { codec, trials, planned } = some;
    const mine = endTrial(some), heard = recordingOf(trials.length), version = versionOf(codec, heard);
    if (!version) return stop(`This page has no ${codec} for ${heard.name}. Choose another codec.`);
    if (trials.length === planned) {
      stop(`The test of ${version.name} is done. Save your answers.`);
      return get("save").focus();
    }
    element("abx").ariaBusy = "true";
    try {
      const [A, B] = await Promise.all([heard.original, version].map(decode));
      if (mine !== turn) return;
      [recording, x] = [heard.name, "AB"[random(1)[0] % 2]];
      buffers = { A, B, X: x === "A" ? A : B };
    } catch (error) {
      return stop(cannotDecode(error));
    }
    show(`Trial ${trials.length + 1} of ${planned}: ${version.name} on ${heard.name}. Hear X, and then answer.`);
    get("hear-A").focus();
  }

  get("codec").replaceChildren(...recordings[0].versions.map((version) => new Option(version.name, version.codec)));
  get("start").onclick = () => {
    const id = random(8).map((byte) => byte.toString(16).padStart(2, "0")).join("");
    next({ id, codec: get("codec").value, synthetic, planned: TRIALS, trials: [] });
  };
  get("stop").onclick = () => {
    stop("The test is stopped.");
    [...get("tests").querySelectorAll("button"), get("start")][0].focus();
  };
  for (const name of "ABX") {
    get(`hear-${name}`).onclick = () => startAudio().then(() => hear(playing?.name === name ? "" : name));
  }
  for (const answer of "AB") {
    get(`answer-${answer}`).onclick = () => {
      if (!test) return;
      test.trials.push({ recording, x, answer });
      answers.keep(test);
      next(test);
    };
  }
  element("abx").onkeydown = (event) => {
    if (event.repeat && event.key === "Enter") event.preventDefault(); // a held key is one press
  };

  get("save").onclick = () => answers.save();
  get("open").onclick = () => get("file").click();
  get("file").onchange = async () => {
    const file = get("file").files?.[0];
    if (!file) return;
    const problem = answers.open(await file.text().catch(() => ""), isOfThisPage);
    get("file").value = "";
    show(`${file.name}: ${problem ?? "opened."}`);
  };
  get("forget").onclick = () => {
    if (!confirm("Forget this page's answers? Files that you saved stay.")) return;
    answers.forget();
    show("The answers are forgotten.");
  };
  document.addEventListener("panel-plays", () => hear(""));
  // Two tabs must not give one trial two answers.
  addEventListener("storage", () => answers.recall() && stop("The answers changed in another tab."));
  addEventListener("pageshow", ({ persisted }) => persisted && answers.recall() && stop(""));
  addEventListener("beforeunload", (event) => answers.isAtRisk && event.preventDefault());

  const interrupted = answers.tests.find((some) => some.id === sessionItem("abx-test") && isOfThisPage(some));
  addEventListener("pagehide", () => sessionItem("abx-test", test?.id ?? ""));
  show("");
  if (interrupted) next(interrupted); // after a reload
})();
