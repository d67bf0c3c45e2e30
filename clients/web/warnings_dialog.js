// The count of warnings, and the list that it opens.

import { entry, iconButton } from "./controls.js";
import { openDialog } from "./dialog.js";
import { box } from "./dom.js";
import { counted, titleOf } from "./format.js";
import { icon } from "./icons.js";
import { editPlace } from "./place_form.js";
import { state } from "./store.js";
import { placeIn } from "./trip.js";
import { warningsOf } from "./warnings.js";

/** To stand beside a place. @param {string[] | undefined} sentences */
export function warningBeside(sentences) {
  return sentences && box("p", "warning", icon("warning"), box("span", "", sentences.join(" ")));
}

function showWarnings() {
  const dialog = openDialog("Notes on this trip", "broad");
  const { general, ofPlaces } = warningsOf(state.trip, state.plan);
  const rows = [...ofPlaces].map(([id, sentences]) => {
    const place = /** @type {Place} */ (placeIn(state.trip, id));
    const open = () => {
      dialog.close();
      editPlace(place);
    };
    return box("li", "", entry(titleOf(place), sentences.join(" "), open));
  });
  dialog.show(
    box("ul", "stack", ...general.map((sentence) => box("li", "callout", sentence))),
    rows.length > 0 && box("h3", "", "Places to look at"),
    box("ul", "rows wrapped", ...rows),
  );
}

export function warningCount() {
  const { count } = warningsOf(state.trip, state.plan);
  return (
    count > 0 && iconButton("warning", counted(count, "note"), showWarnings, { className: "count" })
  );
}
