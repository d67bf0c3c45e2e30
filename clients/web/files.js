// Files into and out of the browser.

import { element } from "./dom.js";
import { guarded } from "./notice.js";

/** @param {(file: File) => unknown} open */
export function chooseFile(open) {
  const chooser = element("input", { type: "file" });
  chooser.onchange = guarded(() => chooser.files?.[0] && open(chooser.files[0]));
  chooser.click();
}

/** Takes files that are dropped anywhere on a view, one after the other. @param {HTMLElement} view @param {(file: File) => unknown} open */
export function acceptDrops(view, open) {
  /** @param {DragEvent} event */
  const handle = async (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    view.classList.toggle("dragging", event.type === "dragover");
    if (event.type !== "drop") return;
    for (const file of [...event.dataTransfer.files]) await guarded(() => open(file))();
  };
  Object.assign(view, { ondragover: handle, ondragleave: handle, ondrop: handle });
}

/** @param {Blob} content @param {string} title anyone's text @param {string} extension */
export function saveFile(content, title, extension) {
  const words = title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["wayfare"];
  const href = URL.createObjectURL(content);
  const name = [...words.join("-")].slice(0, 60).join("");
  element("a", { href, download: `${name}.${extension}` }).click();
  URL.revokeObjectURL(href);
}
