// The API key, for a daemon that has keys. It is asked for when the daemon first wants one.

import { button, labelled } from "./controls.js";
import { form, formActions, openDialog } from "./dialog.js";
import { box, element } from "./dom.js";

const STORED_AS = "wayfare-key";

/** @type {Promise<boolean> | undefined} one question serves every request that waits for it */
let asking;

/** @returns {Record<string, string>} */
export function credentials() {
  const key = sessionStorage.getItem(STORED_AS);
  return key ? { Authorization: `Bearer ${key}` } : {};
}

async function ask() {
  const wasWrong = sessionStorage.getItem(STORED_AS) !== null;
  sessionStorage.removeItem(STORED_AS);
  const dialog = openDialog(wasWrong ? "That key is not known" : "This Wayfare needs a key");
  const field = element("input", {
    type: "password",
    required: true,
    pattern: " *[!-~]+ *",
    autofocus: true,
  });
  const keep = () => {
    sessionStorage.setItem(STORED_AS, field.value.trim());
    dialog.close();
  };
  dialog.show(
    form(
      keep,
      box("div", "fields", labelled("API key", field, "wide")),
      box("p", "quiet", "Its operator gives them out. This tab remembers it until it is closed."),
      formActions("Continue", button("Cancel", dialog.close)),
    ),
  );
  await dialog.closed;
  return sessionStorage.getItem(STORED_AS) !== null;
}

/** Whether the visitor has given a key to try. */
export function askForKey() {
  asking ??= ask().finally(() => {
    asking = undefined;
  });
  return asking;
}
