/** Dragging on the drawing, by pointer or by arrow keys. The page only says how far; the server moves the value. */

import { around } from "./dom.js";
import { commitAll, scrollTo } from "./fields.js";
import { send } from "./link.js";
import { anchor } from "./notices.js";
import { tab, turnTo } from "./tab.js";

const SLACK = 3;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {{path: string, gesture: string, x: number, y: number, perMetre: number[]} | null} */
let drag = null;
let nudge = { gesture: "", steps: 0 };

const newGesture = () => Math.random().toString(36).slice(2);

/**
 * How far a grip moves on the screen for a metre of its value.
 * @param {HTMLElement} grip
 */
function perMetre(grip) {
  const zoom = grip.closest("svg")?.getScreenCTM()?.a ?? 1;
  return (grip.dataset.perMetre ?? "").split(" ").map((pixels) => Number(pixels) * zoom);
}

/** @param {string} path */
function select(path) {
  if (tab.selected === path) return;
  tab.selected = path;
  if (path) turnTo(path);
  void send().then(() => path && scrollTo(path));
}

/** Keep the drawing's scale and place until `release`, so that it holds still under the pointer. */
function hold() {
  if (tab.dragging) return;
  tab.dragging = true;
  for (const picture of document.querySelectorAll("#canvas [data-figure]")) {
    const bounds = (picture.getAttribute("data-bounds") ?? "").split(" ").map(Number);
    if (bounds.length === 4) tab.bounds[picture.getAttribute("data-figure") ?? ""] = bounds;
  }
}

function release() {
  drag = null;
  if (!tab.dragging) return;
  Object.assign(tab, { dragging: false, bounds: {} });
  void send();
}

/**
 * @param {Element} element
 * @param {string} path
 */
function typeLength(element, path) {
  const box = element.getBoundingClientRect();
  Object.assign(anchor, { x: box.x + box.width / 2, y: box.bottom });
  void send({ action: "type_length", path });
}

document.addEventListener("pointerdown", (event) => {
  const grip = around(event, "[data-path]");
  if (event.button !== 0) return;
  if (grip) {
    event.preventDefault();
    commitAll();
    grip.focus({ preventScroll: true });
    const path = grip.dataset.path ?? "";
    select(path);
    drag = { path, gesture: newGesture(), x: event.clientX, y: event.clientY, perMetre: perMetre(grip) };
    nudge.gesture = "";
  } else if (around(event, "#canvas") && !around(event, "[data-dimension]")) {
    select("");
  }
});

document.addEventListener("pointermove", (event) => {
  if (!drag) return;
  const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
  if (!tab.dragging && Math.hypot(dx, dy) < SLACK) return;
  hold();
  const [x = 1, y = 0] = drag.perMetre;
  void send({ action: "drag", path: drag.path, gesture: drag.gesture, metres: (dx * x + dy * y) / (x * x + y * y) });
});

document.addEventListener("pointerup", release);
document.addEventListener("pointercancel", release);
addEventListener("blur", release);

document.addEventListener("focusin", (event) => {
  const path = around(event, "[data-path]")?.dataset.path;
  nudge.gesture = "";
  if (path) select(path);
});

document.addEventListener("keydown", (event) => {
  const grip = around(event, "[data-path]");
  const arrow = ARROWS[event.key];
  if (event.key === "Escape" && drag) {
    event.stopImmediatePropagation();
    void send({ action: "drag", path: drag.path, gesture: drag.gesture });
    release();
  } else if (grip && event.key === "Enter") {
    event.preventDefault();
    typeLength(grip, grip.dataset.path ?? "");
  } else if (grip && arrow) {
    event.preventDefault();
    const [[x = 1, y = 0], [right = 0, down = 0]] = [perMetre(grip), arrow];
    // An arrow across the grip's own direction works as on any slider: right and up are more.
    const along = right * x + down * y;
    if (!nudge.gesture || !event.repeat) nudge = { gesture: newGesture(), steps: 0 };
    nudge.steps += Math.sign(Math.abs(along) > 1e-6 ? along : right - down) * (event.shiftKey ? 10 : 1);
    hold();
    void send({ action: "drag", path: grip.dataset.path, ...nudge });
  }
});

document.addEventListener("keyup", (event) => ARROWS[event.key] && !drag && release());

document.addEventListener("click", (event) => {
  const dimension = around(event, "#canvas [data-dimension]");
  if (dimension) typeLength(dimension, dimension.dataset.dimension ?? "");
});

document.addEventListener("dblclick", (event) => {
  const grip = around(event, "[data-path]");
  if (grip) typeLength(grip, grip.dataset.path ?? "");
});
