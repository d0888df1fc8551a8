// Both sounds play at once and one is muted, so a switch keeps the position to the sample.
(() => {
  const get = (id) => document.getElementById(id);
  const recordings = JSON.parse(get("sounds").textContent);
  const sides = ["original", "decoded"];
  const context = new AudioContext();
  const gains = sides.map(() => new GainNode(context));
  gains.forEach((gain) => gain.connect(context.destination));
  let buffers = [], sources = [], offset = 0, startedAt = 0, loads = 0;

  const recording = () => recordings[get("recording").selectedIndex];
  const rates = () => recording().versions.filter((version) => version.family === get("codec").value);
  const position = () => (offset + (sources.length ? context.currentTime - startedAt : 0)) % recording().seconds;

  function fill(id, names, index = get(id).selectedIndex) {
    get(id).replaceChildren(...names.map((name) => new Option(name)));
    get(id).selectedIndex = Math.min(Math.max(index, 0), names.length - 1);
  }

  function restart(playing, at = position()) {
    sources.forEach((source) => source.stop());
    [offset, startedAt] = [at % recording().seconds, context.currentTime];
    sources = (playing ? buffers : []).map((buffer, side) => {
      const source = new AudioBufferSourceNode(context, { buffer, loop: true });
      source.connect(gains[side]);
      source.start(startedAt, offset);
      return source;
    });
    get("play").textContent = sources.length ? "Pause" : "Play";
  }

  function hear(chosen) {
    sides.forEach((side, index) => {
      gains[index].gain.setTargetAtTime(Number(side === chosen), context.currentTime, 0.005);
      get(`hear-${side}`).setAttribute("aria-pressed", side === chosen);
      get(side).classList.toggle("heard", side === chosen);
    });
  }

  async function load() {
    const pair = [recording().original, rates()[get("rate").selectedIndex]], mine = ++loads;
    get("panel").setAttribute("aria-busy", true);
    pair.forEach((sound, index) => {
      get(sides[index]).querySelector("img").src = sound.image;
      get(sides[index]).querySelector("figcaption").textContent = sound.caption;
    });
    get("position").max = recording().seconds;
    const bytes = (sound) => Uint8Array.from(atob(sound.flac), (letter) => letter.charCodeAt(0)).buffer;
    try {
      const decoded = await Promise.all(pair.map((sound) => context.decodeAudioData(bytes(sound))));
      if (mine !== loads) return;
      buffers = decoded;
    } catch (error) {
      buffers = [];
      get("problem").textContent = `This browser cannot decode FLAC (${error.message}). Try a newer one.`;
    }
    restart(sources.length > 0);
    get("panel").setAttribute("aria-busy", false);
  }

  function choose() {
    fill("rate", rates().map((version) => `${version.kbps.toFixed(1)} kbit/s`));
    load();
  }

  function draw() {
    const at = position(), { seconds } = recording();
    get("position").value = at;
    get("time").textContent = `${at.toFixed(1)} of ${seconds.toFixed(1)} s`;
    get("panel").style.setProperty("--at", `${(100 * at) / seconds}%`);
    requestAnimationFrame(draw);
  }

  fill("recording", recordings.map((each) => each.name));
  fill("codec", [...new Set(recording().versions.map((version) => version.family))]);
  get("recording").onchange = get("codec").onchange = choose;
  get("rate").onchange = load;
  get("play").onclick = () => context.resume().then(() => restart(!sources.length));
  get("position").oninput = () => restart(sources.length > 0, get("position").valueAsNumber);
  for (const side of sides) {
    get(`hear-${side}`).onclick = () => hear(side);
    get(side).querySelector("img").onclick = ({ offsetX, target }) => {
      hear(side);
      restart(sources.length > 0, (offsetX / target.clientWidth) * recording().seconds);
    };
  }
  hear("original");
  choose();
  draw();
})();
