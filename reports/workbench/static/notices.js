/** Dialogs and short notices. */

import { byId, morph, unsent } from "./dom.js";
import { selectNumber } from "./units.js";

export const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
let toastTimer = 0;

/**
 * What the scripts say, in the page's language. The server sends it with every answer.
 * @type {Record<string, string>}
 */
export const texts = { stopped: "The workbench has stopped. Run upfit edit again." };

/**
 * @param {string} key
 * @param {string} [name]
 */
export const text = (key, name = "") => (texts[key] ?? "").replace("{name}", () => name);

/** Where a small dialog opens: at the dimension that was clicked. */
export const anchor = { x: 0, y: 0 };

/**
 * @param {string} notice
 * @param {boolean} [isError]
 */
export function toast(notice, isError = false) {
  const element = byId("toast");
  element.textContent = notice;
  element.className = isError ? "bad" : "";
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ""), isError ? 12000 : 4000);
}

/**
 * Show the dialog that an action answered with, or its error, or else close the one that asked for it.
 * @param {string} html
 * @param {string} error
 */
export function showDialog(html, error) {
  if (error && dialog.open) {
    byId("dialog-error").textContent = error;
  } else if (error) {
    toast(error, true);
  } else if (html) {
    const before = dialog.open && dialog.firstElementChild;
    morph(dialog, html);
    if (dialog.firstElementChild !== before) open();
  } else if (dialog.open) {
    dialog.close();
  }
}

function open() {
  const small = dialog.querySelector(".small") !== null;
  dialog.className = small ? "anchored" : "";
  dialog.style.setProperty("--x", `${Math.max(8, Math.min(anchor.x - 130, innerWidth - 280))}px`);
  dialog.style.setProperty("--y", `${Math.max(8, Math.min(anchor.y + 14, innerHeight - 190))}px`);
  if (!dialog.open) dialog.showModal();
  const first = dialog.querySelector("[autofocus]") ?? dialog.querySelector('select, .scroll, [data-do="close"]');
  if (first instanceof HTMLElement) first.focus();
  if (first instanceof HTMLInputElement) selectNumber(first);
}

dialog.addEventListener("close", () => {
  if (dialog.open) return; // it has been opened again since
  for (const field of dialog.querySelectorAll("input, select")) unsent.delete(field);
  dialog.replaceChildren();
});
