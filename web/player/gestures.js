// What a pointer, a wheel and the keys do on the pictures.
import { clamp, element } from "./dom.js";

const DRAG_PIXELS = 4; // less is a click

/** @param {import("./player.js").Player} player */
export function listenToPictures(player) {
  const { view } = player;
  const pictures = element("pictures");
  const secondsAPixel = () => view.seconds / pictures.clientWidth;
  /** @param {MouseEvent} event */
  const timeAt = ({ clientX }) =>
    clamp(view.start + (clientX - pictures.getBoundingClientRect().left) * secondsAPixel(), 0, view.total);

  /** @type {{x: number, time: number, start: number, selects: boolean, moved: boolean} | undefined} */
  let drag;
  pictures.onpointerdown = (event) => {
    if (event.button || !event.isPrimary) return;
    const selects = event.shiftKey || element("wave").contains(/** @type {Node} */ (event.target));
    drag = { x: event.clientX, time: timeAt(event), start: view.start, selects, moved: false };
    pictures.setPointerCapture(event.pointerId);
  };
  pictures.onpointermove = (event) => {
    if (!drag || !event.isPrimary) return;
    drag.moved ||= Math.abs(event.clientX - drag.x) > DRAG_PIXELS;
    if (!drag.moved) return;
    if (drag.selects) player.outline(between(drag.time, timeAt(event)));
    else view.moveTo(drag.start - (event.clientX - drag.x) * secondsAPixel());
  };
  pictures.onpointerup = (event) => {
    if (!drag || !event.isPrimary) return;
    if (!drag.moved) player.seek(drag.time);
    else if (drag.selects) player.select(between(drag.time, timeAt(event)));
    drag = undefined;
  };
  pictures.onpointercancel = () => {
    drag = undefined;
    player.outline(player.selection);
  };

  /** @param {WheelEvent} event */
  function onWheel(event) {
    const isZoom = event.ctrlKey || event.metaKey; // as which a pinch on a touchpad comes too
    if (!isZoom && view.seconds >= view.total) return; // the page scrolls
    event.preventDefault();
    const delta = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? event.deltaX : event.deltaY;
    const pixels = event.deltaMode ? 30 * delta : delta;
    if (isZoom) view.zoom(2 ** clamp(-pixels / 60, -1, 1), timeAt(event));
    else view.moveTo(view.start + pixels * secondsAPixel());
  }
  pictures.addEventListener("wheel", onWheel, { passive: false });

  /** About the selection or the position, if it is in view. @param {number} factor */
  function zoom(factor) {
    const { start, end } = player.selection ?? { start: player.position, end: player.position };
    const middle = (start + end) / 2;
    const isInView = middle >= view.start && middle <= view.end;
    view.centre(isInView ? { start, end } : view, view.seconds / factor);
  }
  element("zoom-in").onclick = () => zoom(2);
  element("zoom-out").onclick = () => zoom(1 / 2);
  element("zoom-all").onclick = () => view.centre(view, view.total);
  element("zoom-selection").onclick = () => {
    if (player.selection) view.centre(player.selection, 1.2 * (player.selection.end - player.selection.start));
  };

  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => view.moveTo(view.start - view.seconds / 5),
    ArrowRight: () => view.moveTo(view.start + view.seconds / 5),
    Home: () => view.moveTo(0),
    End: () => view.moveTo(view.total),
    "+": () => zoom(2),
    "=": () => zoom(2),
    "-": () => zoom(1 / 2),
    " ": () => player.toggle(),
    i: () => player.select(between(player.position, player.selection?.end ?? view.total)),
    o: () => player.select(between(player.selection?.start ?? 0, player.position)),
    Escape: () => player.select(undefined),
  };
  // They work wherever the focus is, but for those keys that a control has a use for.
  document.addEventListener("keydown", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    if (element("player").hidden || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target.matches("select") || (target.matches("input") && event.key.startsWith("Arrow"))) return;
    if (target !== pictures && ["Home", "End"].includes(event.key)) return;
    if (event.key === " " && target.matches("button, summary, input:not([type=range])")) return;
    const action = keys[event.key] ?? keys[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/** @param {number} one @param {number} other */
const between = (one, other) => ({ start: Math.min(one, other), end: Math.max(one, other) });
