/** What this tab is looking at. It goes to the server with every request, and outlasts a reload. */

const KEY = `upfit ${location.search}`;

const opening = () => ({
  home: false,
  page: "",
  /** @type {Record<string, boolean>} */
  folds: {},
  /** @type {Record<string, boolean>} */
  more: {},
  revealed: "",
  /** @type {Record<string, string>} */
  datums: {},
  stage: "",
  pose: -1,
  selected: "",
  dragging: false,
  /** @type {Record<string, number[]>} */
  bounds: {},
  check: "",
  figure: "",
  enlarged: false,
});

const { units, language } = document.body.dataset;
export const tab = {
  ...opening(),
  units: units || "metric",
  units_chosen: Boolean(units),
  language: language || "en",
  language_chosen: Boolean(language),
  browser_language: navigator.language,
  width: 706,
  height: 622,
};
Object.assign(tab, JSON.parse(sessionStorage.getItem(KEY) ?? "{}"), { dragging: false, bounds: {} });

export function resetTab() {
  Object.assign(tab, opening());
}

export function tabToSend() {
  sessionStorage.setItem(KEY, JSON.stringify(tab));
  return tab;
}

/** Note the room that the drawing has. Returns whether it has changed, so that the drawing must be made again. */
export function measureStage() {
  const canvas = document.getElementById("canvas");
  if (!canvas?.clientWidth) return false;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  if (Math.abs(width - tab.width) < 8 && Math.abs(height - tab.height) < 8) return false;
  Object.assign(tab, { width, height });
  return true;
}

/**
 * A path and all that lead to it, shortest first.
 * @param {string} path
 */
export function prefixes(path) {
  const keys = path.match(/"(?:[^"\\]|\\.)*"|[^.]+/g) ?? [];
  return keys.map((_, count) => keys.slice(0, count + 1).join("."));
}

/**
 * Turn the form to a path's page, with the groups round it open.
 * @param {string} path
 */
export function turnTo(path) {
  const [section = "", ...inner] = prefixes(path);
  tab.page = section.startsWith('"') ? JSON.parse(section) : section;
  for (const prefix of inner) tab.folds[prefix] = true;
}
