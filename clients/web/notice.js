// One short message at a time, over the page.

import { box, byId, element, fill } from "./dom.js";
import { icon } from "./icons.js";

const SHOWN_MILLISECONDS = 8000;
let timer = 0;

/** With no message, it clears the last. An error stays until it is dismissed. @param {string} message */
export function notify(message = "", isError = false) {
  const dismiss = element(
    "button",
    { type: "button", className: "bare", ariaLabel: "Dismiss", onclick: () => notify() },
    icon("close"),
  );
  fill(
    byId("notice"),
    message && box("div", isError ? "alarm" : "", box("p", "", message), dismiss),
  );
  clearTimeout(timer);
  if (message && !isError) timer = setTimeout(notify, SHOWN_MILLISECONDS);
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** An action whose failure is shown to the visitor. @param {() => unknown} action */
export function guarded(action) {
  return async () => {
    try {
      await action();
    } catch (error) {
      notify(messageOf(error), true);
    }
  };
}
