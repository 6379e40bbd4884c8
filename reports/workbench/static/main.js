/** Buttons, forms and shortcuts. An element says what it does in its `data-` attributes. */

import { around, unsent } from "./dom.js";
import { commitAll, reveal } from "./fields.js";
import { chooseUpload, download, upload } from "./files.js";
import "./grips.js";
import { send, watch } from "./link.js";
import { dialog } from "./notices.js";
import { measureStage, tab } from "./tab.js";

/**
 * @param {import("./link.js").Request} request
 */
async function act(request) {
  commitAll();
  const answer = await send(request);
  if (answer?.reveal) await reveal(answer.reveal);
}

/**
 * Look at something else: another page, view, check or figure.
 * @param {string} what
 * @param {string} value
 */
async function look(what, value) {
  const check = tab.check;
  commitAll();
  Object.assign(tab, { [what]: ["home", "enlarged"].includes(what) ? Boolean(value) : value });
  if (what === "units") tab.units_chosen = true;
  if (what === "language") tab.language_chosen = true;
  if (what === "page") tab.revealed = "";
  if (what === "stage") Object.assign(tab, { pose: -1, selected: "" });
  if (what === "check") Object.assign(tab, { figure: "", enlarged: false });
  await send();
  const row = what === "check" && document.querySelector(`[data-check="${CSS.escape(value || check)}"]`);
  if (row instanceof HTMLElement) row.focus();
  if (row) row.scrollIntoView({ block: "nearest" });
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} button
 */
function submit(form, button) {
  const { act: action = "show", at: path = "", name = "" } = form.dataset;
  const fields = Object.fromEntries(new FormData(form, button));
  if (form.matches(".add")) for (const input of form.elements) unsent.delete(input);
  const live = !button && form.matches("[data-live]");
  const value = action === "import_file" ? upload.content : "";
  void act({ action, path, name, value, fields, live, gesture: live ? form.id : "" });
}

document.addEventListener("click", (event) => {
  const button = around(event, 'button[type="button"]');
  if (!button || button.ariaDisabled === "true") return;
  const { act: action, at: path = "", name = "", value = "", ...data } = button.dataset;
  const unfold = button.ariaExpanded !== "true";
  /** @type {HTMLElement | null} */ (button.closest(":popover-open"))?.hidePopover();
  if (action) void act({ action, path, name, value });
  else if (data.view) void look(data.view, value);
  else if (data.reveal) void reveal(data.reveal);
  else if (data.do === "close") dialog.close();
  else if (data.do === "upload") chooseUpload(value);
  else if (data.do === "download") void download(name, value);
  else if (data.fold || data.more) {
    (data.fold ? tab.folds : tab.more)[data.fold ?? data.more ?? ""] = unfold;
    void send().then(() => document.getElementById(button.id)?.focus());
  }
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target instanceof HTMLFormElement) submit(event.target, event.submitter);
});

document.addEventListener("input", (event) => {
  const [form, choice] = [around(event, "form[data-live]"), around(event, "select[data-view]")];
  if (form instanceof HTMLFormElement) submit(form, null);
  if (choice instanceof HTMLSelectElement) void look(choice.dataset.view ?? "", choice.value);
});

// A menu opens under its button.
document.addEventListener(
  "beforetoggle",
  (event) => {
    const menu = around(event, ".menu");
    const button = menu && document.getElementById(`${menu.id}-button`)?.getBoundingClientRect();
    if (!button || menu.matches(":popover-open")) return;
    document.body.style.setProperty("--menu-x", `${Math.min(button.left, innerWidth - 230)}px`);
    document.body.style.setProperty("--menu-y", `${button.bottom + 4}px`);
  },
  true,
);

document.addEventListener("keydown", (event) => {
  // On a Cyrillic layout, the shortcuts are those of the Latin letter on the same key.
  const key = (/^\p{Script=Cyrillic}$/u.test(event.key) ? event.code.replace("Key", "") : event.key).toLowerCase();
  const typing = event.target instanceof Element && unsent.has(event.target);
  if (key === "escape" && !dialog.open && !document.querySelector(":popover-open")) {
    if (tab.check) void look("check", "");
    else if (tab.selected) void look("selected", "");
  }
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  if (key === "s") {
    event.preventDefault();
    if (!dialog.open) void act({ action: "save", name: event.shiftKey ? "as" : "" });
  } else if ((key === "z" || key === "y") && !typing && !dialog.open) {
    event.preventDefault();
    void act({ action: key === "y" || event.shiftKey ? "redo" : "undo" });
  }
});

addEventListener("focus", () => void send({ action: "look_again" })); // the catalog may have changed meanwhile
addEventListener("resize", () => measureStage() && void send());

void send().then(watch);
