// Buttons and fields.

import { box, element } from "./dom.js";
import { icon } from "./icons.js";
import { guarded } from "./notice.js";

/** @import {Child} from "./dom.js" */
/** @import {IconName} from "./icons.js" */
/** @typedef {Partial<HTMLButtonElement> & {key?: string}} ButtonProperties */

/** @param {string} text */
export function quiet(text) {
  return box("span", "quiet", text);
}

/** @param {Child | Child[]} label @param {() => unknown} action @param {ButtonProperties} properties */
export function button(label, action, properties = {}) {
  const all = { type: /** @type {const} */ ("button"), onclick: guarded(action), ...properties };
  return element("button", all, ...[label].flat());
}

/** @param {IconName} name @param {string} label @param {() => unknown} action @param {ButtonProperties} properties */
export function iconButton(name, label, action, properties = {}) {
  return button([icon(name), box("span", "label", label)], action, properties);
}

/** A row of a list, with a line of details. @param {string} title @param {string} details @param {() => unknown} action */
export function entry(title, details, action) {
  return button([box("span", "", title), quiet(details)], action, { className: "bare entry" });
}

/** @param {string} label @param {HTMLElement} control */
export function labelled(label, control, className = "") {
  return box("label", className, label, control);
}

/**
 * `change` gets only values that the field's own limits allow.
 * @param {string} type
 * @param {string | number | null | undefined} value
 * @param {(value: string) => unknown} change
 * @param {Partial<HTMLInputElement>} properties
 */
export function input(type, value, change, properties = {}) {
  /** @param {Event} event */
  const onchange = (event) => {
    const field = /** @type {HTMLInputElement} */ (event.target);
    // A date changes with each digit, and is wrong until the last.
    if (type === "date" ? field.validity.valid : field.reportValidity()) change(field.value);
  };
  const limits = type === "number" ? { step: "any" } : {};
  return element("input", { type, value: String(value ?? ""), onchange, ...limits, ...properties });
}

/** @param {string} label @param {string} value @param {(value: string) => unknown} change at each key */
export function searchField(label, value, change) {
  /** @param {Event} event */
  const oninput = (event) => change(/** @type {HTMLInputElement} */ (event.target).value);
  return element("input", { type: "search", value, placeholder: label, ariaLabel: label, oninput });
}

/** @param {boolean} checked @param {(checked: boolean) => unknown} change @param {Partial<HTMLInputElement>} properties */
export function checkbox(checked, change, properties = {}) {
  /** @param {Event} event */
  const onchange = (event) => change(/** @type {HTMLInputElement} */ (event.target).checked);
  return element("input", { type: "checkbox", checked, onchange, ...properties });
}

/**
 * @param {string[][]} choices values and labels
 * @param {string} value @param {(value: string) => unknown} change @param {Partial<HTMLSelectElement>} properties
 */
export function select(choices, value, change, properties = {}) {
  /** @param {Event} event */
  const onchange = (event) => change(/** @type {HTMLSelectElement} */ (event.target).value);
  const options = choices.map(([key, label]) => new Option(label, key));
  return element("select", { value, onchange, ...properties }, ...options);
}

/** One of a few. @param {string} label @param {string[][]} choices @param {string} value @param {(value: string) => unknown} change */
export function segmented(label, choices, value, change) {
  const buttons = choices.map(([key, text]) =>
    button(text, () => change(key), { className: key, ariaPressed: String(key === value) }),
  );
  return element("div", { className: "segmented", role: "group", ariaLabel: label }, ...buttons);
}

/** @param {string} value of a field, which may be empty */
export function numberOf(value) {
  return value ? Number(value) : undefined;
}
