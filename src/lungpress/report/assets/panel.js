// Both sounds play at once and one is muted, so a switch keeps the position to the sample.
(() => {
  const menu = (/** @type {string} */ id) => /** @type {HTMLSelectElement} */ (element(id));
  const image = (/** @type {string} */ side) => element(side).getElementsByTagName("img")[0];
  const slider = /** @type {HTMLInputElement} */ (element("position"));
  const sides = ["original", "decoded"];
  const gains = sides.map(() => new GainNode(context));
  for (const gain of gains) gain.connect(context.destination);
  /** @type {AudioBuffer[]} */
  let buffers = [];
  /** @type {AudioBufferSourceNode[]} */
  let sources = [];
  let chosen = recordings[0].versions[0];
  let offset = 0, startedAt = 0, loads = 0;

  const recording = () => recordings[menu("recording").selectedIndex];
  const rates = () => recording().versions.filter((version) => version.family === menu("codec").value);
  const position = () => (offset + (sources.length ? context.currentTime - startedAt : 0)) % recording().seconds;

  /** @param {string} id @param {string[]} names */
  const fill = (id, names) => menu(id).replaceChildren(...names.map((name) => new Option(name)));

  /** @param {boolean} playing */
  function restart(playing, at = position()) {
    for (const source of sources) source.stop();
    [offset, startedAt] = [at % recording().seconds, context.currentTime];
    sources = (playing ? buffers : []).map((buffer, side) => {
      const source = new AudioBufferSourceNode(context, { buffer, loop: true });
      source.connect(gains[side]);
      source.start(startedAt, offset);
      return source;
    });
    element("play").textContent = sources.length ? "Pause" : "Play";
    draw();
    if (playing) document.dispatchEvent(new Event("panel-plays"));
  }

  /** @param {string} heard */
  function hear(heard) {
    sides.forEach((side, index) => {
      gains[index].gain.setTargetAtTime(Number(side === heard), context.currentTime, 0.005);
      element(`hear-${side}`).setAttribute("aria-pressed", String(side === heard));
      element(side).classList.toggle("heard", side === heard);
    });
  }

  async function load() {
    chosen = rates()[menu("rate").selectedIndex];
    const pair = [recording().original, chosen], mine = ++loads;
    element("panel").setAttribute("aria-busy", "true");
    pair.forEach((sound, index) => {
      image(sides[index]).src = sound.image;
      element(sides[index]).getElementsByTagName("figcaption")[0].textContent = sound.caption;
    });
    slider.max = String(recording().seconds);
    try {
      const decoded = await Promise.all(pair.map(decode));
      if (mine !== loads) return;
      buffers = decoded;
    } catch (error) {
      buffers = [];
      element("problem").textContent = cannotDecode(error);
    }
    restart(sources.length > 0);
    element("panel").setAttribute("aria-busy", "false");
  }

  /** Another recording keeps the setting, and another codec takes its nearest rate. */
  function choose() {
    const distances = rates().map(({ codec, kbps }) => (codec === chosen.codec ? -1 : Math.abs(kbps - chosen.kbps)));
    fill("rate", rates().map((version) => `${version.kbps.toFixed(1)} kbit/s`));
    menu("rate").selectedIndex = distances.indexOf(Math.min(...distances));
    load();
  }

  function draw() {
    const at = position(), { seconds } = recording();
    slider.value = String(at);
    element("time").textContent = `${at.toFixed(1)} of ${seconds.toFixed(1)} s`;
    element("panel").style.setProperty("--at", `${(100 * at) / seconds}%`);
  }

  fill("recording", recordings.map((each) => each.name));
  const families = new Map(recording().versions.map((version) => [version.family, version.familyName]));
  menu("codec").replaceChildren(...[...families].map(([key, name]) => new Option(name, key)));
  menu("recording").onchange = menu("codec").onchange = choose;
  menu("rate").onchange = load;
  element("play").onclick = () => startAudio().then(() => restart(!sources.length));
  slider.oninput = () => restart(sources.length > 0, slider.valueAsNumber);
  for (const side of sides) {
    element(`hear-${side}`).onclick = () => hear(side);
    image(side).onclick = ({ offsetX }) => {
      hear(side);
      restart(sources.length > 0, (offsetX / image(side).clientWidth) * recording().seconds);
    };
  }
  document.addEventListener("abx-plays", () => restart(false));
  hear("original");
  choose();
  draw();
  setInterval(() => sources.length && draw(), 40);
})();
