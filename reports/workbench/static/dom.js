/** Finding elements, and bringing the page up to the server's HTML without disturbing the user. */

/**
 * Fields that hold typing which the server has not been sent.
 * @type {Set<Element>}
 */
export const unsent = new Set();

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

/**
 * The nearest element round an event's target that fits the selector.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function around(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/**
 * Make an element's content that of the HTML. Nodes that stay keep their focus, scroll position and unsent typing.
 * @param {Element} element
 * @param {string} html
 */
export function morph(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content);
}

/** @param {Node} node */
const idOf = (node) => (node instanceof Element ? (node.getAttribute("id") ?? "") : "");

/**
 * @param {Node} old
 * @param {Node} fresh
 */
function morphChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  const ids = new Set(wanted.map(idOf));
  const named = new Map([...old.childNodes].map((node) => [idOf(node), node]));
  let here = old.firstChild;
  for (const node of wanted) {
    const id = idOf(node);
    const known = id ? named.get(id) : undefined;
    // Moving a node takes its focus away, so what stands before a focused one gives way instead.
    const holdsFocus = known?.contains(document.activeElement);
    while (here && here !== known && (holdsFocus || (idOf(here) && !ids.has(idOf(here))) || (known && !idOf(here)))) {
      const next = here.nextSibling;
      here.remove();
      here = next;
    }
    const match = id ? known : here && !idOf(here) ? here : null;
    if (match?.nodeName !== node.nodeName) {
      old.insertBefore(node, here);
      continue;
    }
    if (match === here) here = here.nextSibling;
    else old.insertBefore(match, here);
    morphNode(match, node);
  }
  while (here) {
    const next = here.nextSibling;
    here.remove();
    here = next;
  }
}

/**
 * @param {Node} old
 * @param {Node} fresh
 */
function morphNode(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const value = "value" in fresh ? fresh.value : undefined;
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (!fresh.hasAttribute("data-keep")) morphChildren(old, fresh);
  if (old instanceof HTMLInputElement && fresh instanceof HTMLInputElement) old.checked = fresh.checked;
  if (old.matches("input, select, textarea") && "value" in old && !unsent.has(old) && old.value !== value) {
    old.value = value;
  }
}
