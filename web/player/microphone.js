// Record from a microphone or a USB stethoscope.
import { askForAudioSession, clock, complain, element, field } from "./dom.js";
import { floatWav } from "./formats/wav.js";
import { Refusal } from "./refusal.js";

const MAX_SECONDS = 1800; // it is held in memory
// These are made for speech, and take a breath for noise.
const VOICE_PROCESSING = ["echoCancellation", "noiseSuppression", "autoGainControl", "voiceIsolation"];
// It runs on the audio thread, which loses no sample when the page is busy.
const TAP = `registerProcessor("tap", class extends AudioWorkletProcessor {
  process([channels]) {
    if (channels.length) this.port.postMessage(channels);
    return true;
  }
})`;
/** @type {Record<string, string>} */
const REFUSALS = {
  NotAllowedError: "The browser may not use it. Allow it in the address bar, or open a file from a recording app.",
  NotFoundError: "None was found. Plug one in, and try again.",
  NotReadableError: "Another program is using it. Close that, and try again.",
};

export class Microphone {
  /** @type {{stream: MediaStream, context: AudioContext} | undefined} */
  #input;
  /** @type {{pieces: Float32Array[][], frames: number, peak: number, started: Date} | undefined} */
  #take;
  #turn = 0;
  #keep;

  /** @param {() => void} starting @param {(file: File, notices: string[]) => void} keep */
  constructor(starting, keep) {
    this.#keep = keep;
    element("record").onclick = () => {
      starting();
      this.#listen();
    };
    element("device").onchange = () => this.#listen(field("device").value);
    element("take").onclick = () => (this.#take ? this.#finish() : this.#start());
    element("dismiss").onclick = () => this.#close();
    addEventListener("beforeunload", (event) => this.#take && event.preventDefault());
  }

  /** Show the level, so that the chest piece can be placed before anything is kept. @param {string} [deviceId] */
  async #listen(deviceId) {
    this.#close();
    const turn = this.#turn;
    element("problem").replaceChildren();
    askForAudioSession("play-and-record");
    try {
      if (!navigator.mediaDevices) throw new Refusal("This browser records only on a page from disk or from https.");
      const off = Object.fromEntries(VOICE_PROCESSING.map((name) => [name, false]));
      const stream = await navigator.mediaDevices.getUserMedia({ audio: { ...off, deviceId: deviceId && { exact: deviceId } } });
      const [track] = stream.getAudioTracks();
      if (turn !== this.#turn) return track.stop();
      const context = new AudioContext();
      this.#input = { stream, context };
      await context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(TAP)}`);
      const channelCount = track.getSettings().channelCount || 1;
      const tap = new AudioWorkletNode(context, "tap", { numberOfOutputs: 0, channelCount, channelCountMode: "explicit" });
      tap.port.onmessage = ({ data }) => turn === this.#turn && this.#hear(data, context.sampleRate);
      context.createMediaStreamSource(stream).connect(tap);
      context.resume();
      track.onended = () => this.#finish("The device was unplugged, which ended the recording.");
      const devices = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === "audioinput");
      const options = devices.map(({ label, deviceId }) => new Option(label, deviceId, false, label === track.label));
      if (turn !== this.#turn) return;
      element("device").replaceChildren(...options);
      element("recorder").hidden = false;
      element("take").focus();
    } catch (error) {
      if (turn !== this.#turn) return;
      this.#close();
      const known = error instanceof DOMException && REFUSALS[error.name];
      complain("Microphone", error instanceof Refusal ? error : new Refusal(known || `It failed (${error}). Try another.`));
    }
  }

  #start() {
    this.#take = { pieces: [], frames: 0, peak: 0, started: new Date() };
    this.#showState();
  }

  /** @param {Float32Array[]} channels @param {number} sampleRate */
  #hear(channels, sampleRate) {
    const peak = Math.max(...channels.map((samples) => Math.max(...samples.map(Math.abs))));
    const meter = /** @type {HTMLMeterElement} */ (element("meter"));
    meter.value = Math.max(20 * Math.log10(peak), meter.value - 0.1, meter.min);
    const take = this.#take;
    if (!take) return;
    take.pieces.push(channels);
    take.frames += channels[0].length;
    take.peak = Math.max(take.peak, peak);
    element("elapsed").textContent = clock(take.frames / sampleRate);
    if (take.frames >= MAX_SECONDS * sampleRate) this.#finish("The recording was ended after half an hour.");
  }

  /** @param {string} [why] it ended by itself */
  #finish(why) {
    const [take, input] = [this.#take, this.#input];
    const settings = input?.stream.getAudioTracks()[0].getSettings() ?? {};
    this.#close();
    element("record").focus();
    if (!take?.frames || !input) return complain("Microphone", new Refusal("Nothing was recorded. Check it, and try again."));
    const notices = [
      why,
      VOICE_PROCESSING.some((name) => Reflect.get(settings, name)) &&
        "This browser kept its voice processing on, which may remove lung sounds. Try another.",
      take.peak >= 0.999 && "It is clipped. Turn the microphone's level down, and record again.",
      !take.peak && "It is silent. Check that the right device is chosen and not muted.",
    ];
    const local = new Date(take.started.getTime() - 60000 * take.started.getTimezoneOffset());
    const name = `Recording ${local.toISOString().slice(0, 19).replace("T", " ").replaceAll(":", ".")}.wav`;
    const file = new File(floatWav(take.pieces, input.context.sampleRate), name);
    this.#keep(file, notices.filter((each) => typeof each === "string"));
  }

  #close() {
    this.#turn++;
    for (const track of this.#input?.stream.getTracks() ?? []) track.stop();
    this.#input?.context.close();
    this.#input = this.#take = undefined;
    element("recorder").hidden = true;
    this.#showState();
  }

  #showState() {
    const isTaking = Boolean(this.#take);
    element("take").textContent = isTaking ? "Stop" : "Start";
    element("elapsed").textContent = clock(0);
    field("device").disabled = field("record").disabled = element("dismiss").hidden = isTaking;
  }
}
