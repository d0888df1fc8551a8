// The player's page.
import { LungError } from "./core.js";
import { Lung } from "./lung.js";
import { Playback, suitedGain } from "./playback.js";
import { drawSpectrogram } from "./spectrogram.js";
import { isWav, readWav } from "./wav.js";

const VIEW_SECONDS = 10;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (element(id));

const codec = Lung.load(Uint8Array.from(atob(element("wasm").textContent ?? ""), (each) => each.charCodeAt(0)));
const canvas = /** @type {HTMLCanvasElement} */ (element("spectrogram"));
const saving = /** @type {HTMLAnchorElement} */ (element("save"));

/** @type {Playback | undefined} made at the first click, as browsers ask */
let playback;
/** @type {{file: File, recording: import("./recording.js").Recording, gain: number} | undefined} */
let shown;
let [position, viewStart, opened] = [0, -1, 0];

/** @param {number} seconds */
function clock(seconds) {
  const tenths = Math.round(10 * seconds);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

/** @param {import("./recording.js").Recording} recording @returns {import("./playback.js").Sound} */
function soundOf(recording) {
  const read = recording.read.bind(recording, Number(field("channel").value));
  return { read, rate: recording.header.codingRate, seconds: recording.seconds };
}

/** @param {string} name @param {unknown} error */
function complain(name, error) {
  const cause = error instanceof LungError ? error.message : `It could not be read here (${error}). Try the command.`;
  element("problem").textContent = `${name}: ${cause}`;
  pause();
}

/** Damage that only decoding finds may come at any moment. @param {() => void} action */
function guarded(action) {
  try {
    action();
  } catch (error) {
    complain(shown?.file.name ?? "", error);
  }
}

function show() {
  if (!shown) return;
  const { read, rate, seconds: total } = soundOf(shown.recording);
  const seconds = Math.min(VIEW_SECONDS, total);
  if (viewStart < 0 || position < viewStart || position > viewStart + seconds) {
    const topHz = Math.min(rate / 2, 4000);
    viewStart = Math.min(Math.floor(position / seconds) * seconds, total - seconds);
    element("top").textContent = `${topHz.toLocaleString("en")} Hz`;
    element("middle").textContent = (topHz / 2).toLocaleString("en");
    [element("from").textContent, element("to").textContent] = [viewStart, viewStart + seconds].map(clock);
    canvas.width = 0;
    drawSpectrogram(canvas, read, { rate, start: viewStart, seconds, topHz });
  }
  element("view").style.setProperty("--at", `${(100 * (position - viewStart)) / seconds}%`);
  element("time").textContent = `${clock(position)} / ${clock(total)}`;
  field("position").value = String(position);
  field("position").ariaValueText = clock(position);
}

function follow() {
  if (!playback?.isPlaying || !shown) return;
  position = Math.min(Math.max(position, playback.position), shown.recording.seconds);
  guarded(show);
}

function pause() {
  playback?.stop();
  element("play").textContent = "Play";
}

function play() {
  if (!shown) return;
  const { file, recording } = shown;
  playback ??= new Playback();
  setVolume();
  element("play").textContent = "Pause";
  if (position >= recording.seconds) position = 0;
  playback.play(soundOf(recording), position, (error) => {
    if (error) return complain(file.name, error);
    pause();
    seek(recording.seconds);
  });
}

/** @param {number} seconds */
function seek(seconds) {
  position = Math.min(Math.max(seconds, 0), shown?.recording.seconds ?? 0);
  guarded(show);
  if (playback?.isPlaying) (position < (shown?.recording.seconds ?? 0) ? play : pause)();
}

function setVolume() {
  const db = (shown?.gain ?? 0) + field("volume").valueAsNumber;
  element("gain").textContent = `${db < 0 ? "−" : "+"}${Math.abs(db)} dB`;
  playback?.setGain(db);
}

function chooseChannel() {
  if (!shown) return;
  shown.gain = suitedGain(soundOf(shown.recording));
  viewStart = -1;
  setVolume();
  seek(position);
}

/** @param {import("./recording.js").Recording} recording @param {number} bytes */
function describe({ header, tags, kbps }, bytes) {
  const depth = header.depth % 2 ? `${header.depth - 1}-bit floats` : `${header.depth} bits`;
  const coding = header.depth ? `lossless, ${depth}` : header.packetBytes ? "live" : "lossy";
  const rows = [
    ["Size", `${bytes.toLocaleString("en")} bytes, ${kbps.toFixed(2)} kbit/s a channel`],
    ["Band", `${header.band ? 0 : 70} to ${(header.codingRate / 2).toLocaleString("en")} Hz`],
    ["Sample rate", `${header.sampleRate.toLocaleString("en")} Hz`],
    ["Format", `version ${header.version}, ${coding}`],
    ...Object.entries(tags),
  ];
  const cells = rows.flatMap((row) =>
    row.map((textContent, i) => Object.assign(document.createElement(i ? "dd" : "dt"), { textContent })),
  );
  element("facts").replaceChildren(...cells);
  const channels = Array.from({ length: header.channels }, (_, i) => new Option(String(i + 1), String(i)));
  element("channel").replaceChildren(...channels);
  element("channels").hidden = header.channels === 1;
}

/** @param {Uint8Array} data @param {() => boolean} isWanted */
async function convert(data, isWanted) {
  const { channels, sampleRate, notices } = readWav(data);
  /** @param {number} share */
  const progress = (share) => {
    if (!isWanted()) throw new LungError("Another file was opened.");
    element("status").textContent = `Compressing, ${Math.round(100 * share)}%`;
    return new Promise((resolve) => setTimeout(resolve));
  };
  await progress(0);
  const made = await (await codec).compress(channels, sampleRate, { kbps: Number(field("kbps").value), progress });
  return { data: made, notices: ["This plays the compressed sound. The WAV's tags are left out.", ...notices] };
}

/** @param {File} file @param {number} others files that came with it */
async function openFile(file, others = 0) {
  const turn = ++opened;
  pause();
  shown = undefined;
  element("player").hidden = true;
  element("problem").textContent = element("status").textContent = "";
  element("page").ariaBusy = "true";
  try {
    const given = new Uint8Array(await file.arrayBuffer());
    const { data, notices } = isWav(given) ? await convert(given, () => turn === opened) : { data: given, notices: [] };
    const recording = await (await codec).open(data);
    if (turn !== opened) return;
    URL.revokeObjectURL(saving.href);
    element("made").hidden = data === given;
    saving.href = data === given ? "#" : URL.createObjectURL(new Blob([data]));
    saving.download = `${file.name.replace(/\.[^.]*$/, "")}.lung`;
    element("name").textContent = file.name;
    const unopened = others ? ["Only the first of those files was opened."] : [];
    element("status").textContent = [...unopened, ...notices, ...recording.notices].join(" ");
    describe(recording, data.length);
    [shown, position, field("position").max] = [{ file, recording, gain: 0 }, 0, String(recording.seconds)];
    chooseChannel();
    element("player").hidden = false;
  } catch (error) {
    if (turn !== opened) return;
    element("status").textContent = "";
    complain(file.name, error);
  }
  element("page").ariaBusy = "false";
}

/** @param {FileList | null | undefined} files */
function openFirst(files) {
  if (files?.length) openFile(files[0], files.length - 1);
}

field("file").onchange = () => {
  openFirst(field("file").files);
  field("file").value = "";
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  openFirst(event.dataTransfer?.files);
};
element("play").onclick = () => (playback?.isPlaying ? pause() : play());
field("position").oninput = () => seek(field("position").valueAsNumber);
field("position").onkeydown = (event) => {
  const seconds = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!seconds) return;
  event.preventDefault();
  seek(position + seconds);
};
field("volume").oninput = setVolume;
field("channel").onchange = () => guarded(chooseChannel);
field("kbps").onchange = () => shown && openFile(shown.file);
canvas.addEventListener("click", (event) =>
  seek(viewStart + (event.offsetX / canvas.clientWidth) * Math.min(VIEW_SECONDS, shown?.recording.seconds ?? 0)),
);
setInterval(follow, 40);
element("page").ariaBusy = "false";
