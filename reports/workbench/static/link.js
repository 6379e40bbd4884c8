/** The link to the server. Requests go one at a time, and only the answer to the last is shown as current. */

import { byId, morph, unsent } from "./dom.js";
import { dialog, showDialog, text, texts, toast } from "./notices.js";
import { measureStage, resetTab, tab, tabToSend } from "./tab.js";

/**
 * @typedef {{action: string, [argument: string]: unknown}} Request
 * @typedef {object} Answer
 * @property {string} html
 * @property {number} revision
 * @property {boolean} waiting A search has not ended yet.
 * @property {Record<string, string>} texts
 * @property {string} language
 * @property {string} units
 * @property {string} error
 * @property {string} notice
 * @property {string} dialog
 * @property {string} reveal
 * @property {boolean} fresh
 */

const BASE = new URL("..", import.meta.url);
const WATCH_EVERY = 600;
const SEARCH_EVERY = 250;

/** @type {{request: Request, done: ((answer: Answer | null) => void)[]}[]} */
const queue = [];
let running = false;
let revision = 0;
let searchTimer = 0;

/**
 * Ask the server to do something. A newer request takes the place of a waiting one that it makes pointless.
 * @param {Request} request
 * @returns {Promise<Answer | null>} null if the server did not answer
 */
export function send(request = { action: "show" }) {
  return new Promise((done) => {
    const last = queue.at(-1);
    if (last && (last.request.action === "show" || (request.gesture && request.gesture === last.request.gesture))) {
      last.request = request;
      last.done.push(done);
    } else {
      queue.push({ request, done: [done] });
    }
    if (request.action !== "show") document.body.setAttribute("data-changing", "");
    if (!running) void work();
  });
}

/**
 * @param {string} route
 * @param {Request} request
 */
export function post(route, request) {
  const body = JSON.stringify({ ...request, revision, tab: tabToSend() });
  return fetch(new URL(route, BASE), {
    method: "POST",
    body,
    headers: { "Content-Type": "application/json" },
    keepalive: route === "act" && body.length < 15_000, // so that a reload does not cut off the last change
  });
}

async function work() {
  running = true;
  byId("app").setAttribute("aria-busy", "true");
  for (let job = queue.shift(); job; job = queue.shift()) {
    const answer = await ask(job.request);
    if (answer) show(answer, job.request);
    for (const done of job.done) done(answer);
    await Promise.resolve(); // what those who waited ask next belongs to this spell of work
  }
  running = false;
  byId("app").removeAttribute("aria-busy");
  document.body.removeAttribute("data-changing");
}

/**
 * @param {Request} request
 * @returns {Promise<Answer | null>}
 */
async function ask(request) {
  try {
    const response = await post("act", request);
    setOnline(response.status !== 403);
    if (response.ok) return await response.json();
    toast(await response.text(), true);
    if (request.action !== "show") void send(); // so that the fields show what the design really holds
  } catch {
    setOnline(false);
  }
  return null;
}

/**
 * @param {Answer} answer
 * @param {Request} request
 */
function show(answer, request) {
  revision = answer.revision;
  if (answer.fresh) resetTab();
  Object.assign(texts, answer.texts);
  document.documentElement.lang = answer.language;
  if (!tab.language_chosen) tab.language = answer.language;
  if (!tab.units_chosen) tab.units = answer.units;
  // A drag shows each answer on its way. Any other is dropped if a newer change waits.
  if (request.action === "drag" || queue.every((job) => job.request.action === "show" || job.request.gesture)) {
    morph(byId("app"), answer.html);
    for (const field of unsent) if (!field.isConnected) unsent.delete(field);
    document.title = [document.getElementById("design")?.dataset.title, "upfit"].filter(Boolean).join(" – ");
    if (!tab.dragging && measureStage()) void send();
    document.dispatchEvent(new Event("shown"));
  }
  const abandoned = request.live && !dialog.open; // a search or preview whose dialog was closed meanwhile
  if (!["show", "look_again"].includes(request.action) && !abandoned) showDialog(answer.dialog, answer.error);
  if (answer.notice) toast(answer.notice);
  clearTimeout(searchTimer);
  if (answer.waiting) searchTimer = setTimeout(() => void send(), SEARCH_EVERY);
}

/** @param {boolean} online */
function setOnline(online) {
  if (byId("offline").hidden && !online) byId("offline").textContent = text("stopped");
  byId("offline").hidden = online;
  document.body.toggleAttribute("data-offline", !online);
  document.getElementById("inputs")?.toggleAttribute("inert", !online); // what is typed now would be lost
  const verdict = document.getElementById("verdict");
  if (!online && verdict) {
    verdict.className = "muted";
    morph(verdict, '<div><p role="status"><b></b></p></div>');
    verdict.querySelector("b")?.append(text("unchecked"));
    revision = -1;
  }
}

/** Follow changes from other tabs and other programs. */
export async function watch() {
  try {
    const response = await fetch(new URL("revision", BASE));
    setOnline(response.ok);
    const typing = unsent.has(document.getElementById("text") ?? document.body);
    if (response.ok && (await response.json()) !== revision && !running && !typing) void send();
  } catch {
    setOnline(false);
  }
  setTimeout(watch, WATCH_EVERY);
}
