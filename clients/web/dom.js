// Building elements, and bringing those on the page up to date. Text only ever enters as text nodes.

/** @typedef {Node | string | false | null | undefined} Child */

/** @type {WeakMap<Node, Record<string, unknown>>} what each element was last given */
const given = new WeakMap();

/**
 * A `key` tells `patch` which element is which, in a list that changes.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> & {key?: string}} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  fill(made, ...children);
  given.set(made, properties);
  return Object.assign(made, properties);
}

/** @param {keyof HTMLElementTagNameMap} tag @param {string} className @param {Child[]} children */
export function box(tag, className, ...children) {
  return element(tag, className ? { className } : {}, ...children);
}

/** @param {string} tag of SVG @param {Record<string, string | number>} attributes @param {Child[]} children */
export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  fill(made, ...children);
  return made;
}

/** A child that is left out keeps its place, so that `patch` knows those after it. @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.map((child) => child || ""));
}

/** @template {HTMLElement} Kind @param {Kind} target @param {string} colour */
export function tinted(target, colour) {
  target.style.setProperty("--colour", colour);
  return target;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement & {value: string, disabled: boolean}} */ (
    document.getElementById(id)
  );
}

/** @param {Node} node */
function keyOf(node) {
  return given.get(node)?.key;
}

/** @param {HTMLElement} present @param {HTMLElement} wanted */
function copyAttributes(present, wanted) {
  for (const name of new Set([...present.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    // What is unfolded is the visitor's business.
    if (name === "open" || value === present.getAttribute(name)) continue;
    if (value === null) present.removeAttribute(name);
    else if (name === "style") present.style.cssText = value;
    else present.setAttribute(name, value);
  }
}

/** Handlers and the state of controls, which attributes do not show. @param {any} present @param {Node} wanted */
function copyProperties(present, wanted) {
  const [before = {}, now = {}] = [given.get(present), given.get(wanted)];
  const isBeingTyped = present === document.activeElement && before.value === now.value;
  for (const name of Object.keys({ ...before, ...now })) {
    const isLive =
      /^on|^checked$|^indeterminate$/.test(name) || (name === "value" && !isBeingTyped);
    if (isLive && present[name] !== now[name]) present[name] = now[name] ?? null;
  }
  given.set(present, now);
}

/** @param {Node} present @param {Node} wanted */
function update(present, wanted) {
  if (wanted instanceof Text) {
    if (present.nodeValue !== wanted.data) present.nodeValue = wanted.data;
    return;
  }
  copyAttributes(/** @type {HTMLElement} */ (present), /** @type {HTMLElement} */ (wanted));
  updateChildren(present, [...wanted.childNodes]);
  copyProperties(present, wanted);
}

/** @param {Node} parent @param {Node[]} wanted */
function updateChildren(parent, wanted) {
  const keys = new Set(wanted.map(keyOf));
  const keyed = new Map([...parent.childNodes].filter(keyOf).map((node) => [keyOf(node), node]));
  for (const [key, node] of keyed) if (!keys.has(key)) node.remove();
  wanted.forEach((node, index) => {
    const here = parent.childNodes[index] ?? null;
    const match = keyOf(node) ? keyed.get(keyOf(node)) : here && !keyOf(here) && here;
    const kept = match && match.nodeName === node.nodeName ? match : node;
    keyed.delete(keyOf(node));
    if (kept !== here) parent.insertBefore(kept, here);
    if (kept !== node) update(kept, node);
    else if (match) match.remove();
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

/**
 * Like `fill`, but it changes only what differs, so focus, scrolling and half-typed text stay.
 * A handler must thus find its element through its event.
 * @param {HTMLElement} parent @param {Child[]} children
 */
export function patch(parent, ...children) {
  const focused = /** @type {HTMLElement} */ (document.activeElement);
  const hadFocus = parent.contains(focused);
  updateChildren(parent, [...box("div", "", ...children).childNodes]);
  if (!hadFocus || parent.contains(document.activeElement)) return;
  parent.tabIndex = -1;
  /** @type {HTMLElement | null} */
  const next = focused.isConnected ? focused : parent.querySelector("[aria-expanded=true]");
  (next ?? parent).focus({ preventScroll: !next });
}
