// Modal dialogs. Each lives until it is closed, and one may open over another.

import { button } from "./controls.js";
import { box, element, patch } from "./dom.js";
import { icon } from "./icons.js";

/** @import {Child} from "./dom.js" */

/** @param {string} title */
export function openDialog(title, className = "") {
  const close = () => dialog.close();
  const body = box("div", "body");
  const dismiss = button(icon("close"), close, { className: "bare", ariaLabel: "Close" });
  const heading = box("div", "heading", box("h2", "", title), dismiss);
  const dialog = element("dialog", { className, ariaLabel: title }, heading, body);
  const closed = new Promise((resolve) => dialog.addEventListener("close", resolve)).then(() =>
    dialog.remove(),
  );
  document.body.append(dialog);
  return {
    close,
    closed,
    /** Shows the content, or brings it up to date. @param {Child[]} children */
    show(...children) {
      patch(body, ...children);
      if (dialog.open || !dialog.isConnected) return;
      dialog.showModal();
      /** @type {HTMLElement | null} */ (body.querySelector("[autofocus]"))?.focus();
    },
  };
}

/** @param {() => unknown} submit @param {Child[]} children */
export function form(submit, ...children) {
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  return element("form", { onsubmit }, ...children);
}

/** The last row of a form. @param {string} label of the button that submits it @param {Child[]} others */
export function formActions(label, ...others) {
  return box("div", "actions", box("button", "primary", label), ...others);
}

/** @param {string} message which may be empty */
export function fault(message) {
  return message && element("p", { className: "callout alarm", role: "alert" }, message);
}
