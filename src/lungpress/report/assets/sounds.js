// What the page's scripts share: its recordings, and one audio context.
// biome-ignore-all lint/correctness/noUnusedVariables: the other scripts use them
/** @typedef {{flac: string, image: string, caption: string}} Sound */
/** @typedef {Sound & {codec: string, name: string, family: string, familyName: string, kbps: number}} Version */
/** @typedef {{name: string, seconds: number, original: Sound, versions: Version[]}} Recording */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {Recording[]} */
const recordings = JSON.parse(element("sounds").textContent ?? "");
const context = new AudioContext();

/** Safari on an iPhone mutes a page in silent mode, unless it asks for a playback session. */
function startAudio() {
  const session = Reflect.get(navigator, "audioSession");
  if (session) session.type = "playback";
  return context.resume();
}

const decode = (/** @type {Sound} */ sound) =>
  context.decodeAudioData(Uint8Array.from(atob(sound.flac), (letter) => letter.charCodeAt(0)).buffer);
const cannotDecode = (/** @type {unknown} */ error) => `This browser cannot decode FLAC (${error}). Try a newer one.`;
