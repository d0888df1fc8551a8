// The words around the pictures: a recording's name, notices, format and tags, and the links that save it.
import { create, element, field } from "./dom.js";

/** @typedef {import("./shelf.js").Entry} Entry */

export const DEFAULT_KBPS = 4;

/** @param {string} id @param {Blob | undefined} file @param {string} name */
function offer(id, file, name) {
  const link = /** @type {HTMLAnchorElement} */ (element(id));
  URL.revokeObjectURL(link.href);
  Object.assign(link, { hidden: !file, href: file ? URL.createObjectURL(file) : "#", download: name });
}

/** @param {Entry} entry */
export function showChannels({ about: { header } }) {
  const channels = Array.from({ length: header.channels }, (_, i) => new Option(String(i + 1), String(i)));
  element("channel").replaceChildren(...channels);
  element("channels").hidden = header.channels === 1;
}

/** @param {Entry} entry */
export function showDetails({ name, file, about, notices, remarks = [], original, kbps = DEFAULT_KBPS, isRecorded }) {
  const { header } = about;
  element("name").textContent = name;
  const loss = kbps < DEFAULT_KBPS ? [`At ${kbps} kbit/s, faint crackles and wheezes may be lost.`] : [];
  const said = [...remarks, ...loss, ...notices, ...about.notices];
  element("notices").replaceChildren(...said.map((textContent) => create("li", { textContent })));

  element("made").hidden = !original;
  field("kbps").value = String(kbps);
  offer("save", original && file, `${name.replace(/\.[^.]*$/, "")}.lung`);
  offer("save-original", isRecorded ? original : undefined, name);

  const depth = header.depth % 2 ? `${header.depth - 1}-bit floats` : `${header.depth} bits`;
  const coding = header.depth ? `lossless, ${depth}` : header.packetBytes ? "live" : "lossy";
  const rows = [
    ["Size", `${file.size.toLocaleString("en")} bytes, ${about.kbps.toFixed(2)} kbit/s a channel`],
    ["Band", `${about.lowHz} to ${(header.codingRate / 2).toLocaleString("en")} Hz`],
    ["Sample rate", `${header.sampleRate.toLocaleString("en")} Hz`],
    ["Format", `.lung version ${header.version}, ${coding}`],
    ...Object.entries(about.tags),
  ];
  const cells = rows.flatMap((row) => row.map((textContent, i) => create(i ? "dd" : "dt", { textContent })));
  element("facts").replaceChildren(...cells);
}
