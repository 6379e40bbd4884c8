/** Typing in the forms and in the file's text. What is typed goes to the server as it is. */

import { around, unsent } from "./dom.js";
import { send } from "./link.js";
import { prefixes, tab, turnTo } from "./tab.js";
import { selectNumber } from "./units.js";

const TEXT_PAUSE = 400;
let textTimer = 0;

/**
 * Go to the field of a path, or to the nearest that there is.
 * @param {string} path
 */
export async function reveal(path) {
  turnTo(path);
  tab.revealed = path;
  await send();
  const part = scrollTo(path);
  const inputs = [...(part?.querySelectorAll("input, select:not(.datum)") ?? [])];
  const target = inputs.find((input) => input.getAttribute("name") === path) ?? inputs[0];
  if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  if (target instanceof HTMLInputElement) selectNumber(target);
}

/** @param {string} path */
export function scrollTo(path) {
  const parts = prefixes(path).map((prefix) => document.querySelector(`[data-field="${CSS.escape(prefix)}"]`));
  const part = parts.findLast((found) => found !== null);
  part?.scrollIntoView({ block: part.matches(".field") ? "center" : "nearest" });
  return part;
}

/**
 * Send a field's typing, if it has any. Typing the same value again counts too: it confirms an assumed one.
 * @param {Element | null} field
 */
export function commit(field) {
  if (!field || !unsent.has(field) || field.closest("form")) return;
  const grid = field.closest("[data-grid]");
  if (field instanceof HTMLTextAreaElement) {
    unsent.delete(field);
    void send({ action: "set_text", value: field.value, gesture: "text" });
  } else if (grid instanceof HTMLElement) {
    const rows = [...grid.querySelectorAll(".row")].map((row) => [...row.querySelectorAll("input")]);
    for (const cell of rows.flat()) unsent.delete(cell);
    edit(grid.dataset.grid ?? "", { action: "set_grid", rows: rows.map((row) => row.map((cell) => cell.value)) });
  } else if (field instanceof HTMLInputElement || field instanceof HTMLSelectElement) {
    unsent.delete(field);
    edit(field.name, { action: "set_value", value: field.value });
  }
}

export function commitAll() {
  for (const field of [...unsent]) commit(field);
}

/**
 * @param {string} path
 * @param {import("./link.js").Request} request
 */
function edit(path, request) {
  turnTo(path); // a group that only a fault holds open must stay so once it is corrected
  void send({ ...request, path });
}

document.addEventListener("input", (event) => {
  const field = around(event, "input, textarea");
  if (field instanceof HTMLInputElement && field.type === "range") {
    tab.pose = field.valueAsNumber;
    unsent.add(field);
    void send().then(() => tab.pose === field.valueAsNumber && unsent.delete(field));
  } else if (field && !field.matches('[type="checkbox"], [type="file"]')) {
    unsent.add(field);
  }
  if (field instanceof HTMLTextAreaElement) {
    tab.stage = "text"; // or the editor would vanish as soon as the text is valid
    document.body.setAttribute("data-changing", "");
    clearTimeout(textTimer);
    textTimer = setTimeout(() => commit(field), TEXT_PAUSE);
  }
});

document.addEventListener("change", (event) => {
  const field = around(event, ".fields select, [data-tick]");
  if (field instanceof HTMLInputElement) {
    edit(field.dataset.tick ?? "", { action: "tick", name: field.value, value: field.checked ? "on" : "" });
  } else if (field instanceof HTMLSelectElement && field.dataset.datum) {
    tab.datums[field.dataset.datum] = field.value;
    edit(field.dataset.datum, { action: "set_datum", value: field.value });
  } else if (field) {
    unsent.add(field);
    commit(field);
  }
});

// A field that is entered by Tab or by a click offers its number for overtyping.
let entering = false;
for (const kind of ["keydown", "keyup", "pointerdown"]) {
  document.addEventListener(kind, (event) => {
    const tabbing = event instanceof KeyboardEvent && kind === "keydown" && event.key === "Tab";
    entering = tabbing || (kind === "pointerdown" && event.target !== document.activeElement);
  });
}
for (const kind of ["focusin", "click"]) {
  document.addEventListener(kind, (event) => {
    const field = around(event, ".field input");
    if (!entering || !(field instanceof HTMLInputElement) || unsent.has(field)) return;
    if (kind === "focusin" || field.selectionStart === field.selectionEnd) selectNumber(field);
  });
}
document.addEventListener("click", () => (entering = false));

document.addEventListener("focusout", (event) => {
  const field = around(event, "input, textarea");
  const row = field?.closest("[data-grid] .row");
  // A row is sent when it is left, since half a row is no valid input.
  if (row && event.relatedTarget instanceof Node && row.contains(event.relatedTarget)) return;
  for (const input of row ? row.querySelectorAll("input") : [field]) commit(input);
});

document.addEventListener("keydown", (event) => {
  const field = around(event, ".field input, .field select");
  if (!field) return;
  const row = field.closest(".grows .row");
  if (event.key === "Enter") {
    commitAll();
  } else if (event.altKey && event.code === "KeyA") {
    event.preventDefault();
    commitAll();
    edit(around(event, "[data-field]")?.dataset.field ?? "", { action: "toggle_mark" });
  } else if (event.key === "Escape" && unsent.delete(field)) {
    event.stopImmediatePropagation();
    void send();
  }
  // Tab from the end of a grid's last row leads to a new one, without waiting for the server.
  const leavesGrid = row && !row.nextElementSibling && field === row.lastElementChild;
  if (leavesGrid && event.key === "Tab" && !event.shiftKey && field instanceof HTMLInputElement && field.value) {
    const blank = /** @type {Element} */ (row.cloneNode(true));
    for (const cell of blank.querySelectorAll("input")) cell.value = "";
    row.after("\n", blank);
  }
});

document.addEventListener("paste", (event) => {
  const grid = around(event, ".grows [data-grid]");
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!grid || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  for (const cell of grid.querySelectorAll("input")) unsent.delete(cell);
  edit(grid.dataset.grid ?? "", { action: "paste", value: text });
});

function alignGutter() {
  const [text, gutter] = [document.getElementById("text"), document.getElementById("gutter")];
  if (text && gutter) gutter.scrollTop = text.scrollTop;
}

document.addEventListener("scroll", alignGutter, true);
document.addEventListener("shown", () => {
  const [text, mark] = [document.getElementById("text"), document.querySelector("#gutter mark")];
  if (text && mark instanceof HTMLElement && document.activeElement !== text) {
    text.scrollTop = mark.offsetTop - text.clientHeight / 2;
  }
  alignGutter();
});
addEventListener("pagehide", commitAll);
