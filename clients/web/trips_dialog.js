// The trips that this browser keeps, and the ways to another.

import { button, entry, iconButton, quiet } from "./controls.js";
import { openDialog } from "./dialog.js";
import { box, element } from "./dom.js";
import { chooseFile } from "./files.js";
import { counted, dayName, joined } from "./format.js";
import { bringFile } from "./import_dialog.js";
import { discard, keptTrips, openKept } from "./storage.js";
import { state } from "./store.js";
import { openExample, saveTrip } from "./trip_files.js";

export function showTrips() {
  const dialog = openDialog("My trips");
  /** @param {() => unknown} action */
  const closing = (action) => () => {
    dialog.close();
    return action();
  };
  /** @param {Work} work */
  const row = (work) => {
    const { name, days, stops } = work.trip;
    const title = name || "Unnamed trip";
    const details = joined(
      dayName(days[0].date),
      counted(days.length, "day"),
      counted(stops.length, "place"),
    );
    const isOpen = work.key === state.key;
    const remove = () => {
      discard(work);
      show();
    };
    const ask = () => show(work.key);
    return element(
      "li",
      { key: work.key },
      entry(
        title,
        details,
        closing(() => isOpen || openKept(work)),
      ),
      isOpen
        ? quiet("Open now")
        : toDelete === work.key
          ? button("Delete for good", remove, { className: "alarm" })
          : button("Delete", ask, { ariaLabel: `Delete ${title}` }),
    );
  };
  let toDelete = "";
  const show = (key = "") => {
    toDelete = key;
    dialog.show(
      box("p", "quiet", "These are kept in this browser only. Save a file to take one elsewhere."),
      box("ul", "rows", ...keptTrips().map(row)),
      box(
        "div",
        "actions",
        iconButton(
          "upload",
          "Open file",
          closing(() => chooseFile(bringFile)),
        ),
        iconButton("save", "Save file", closing(saveTrip), {
          disabled: state.trip.stops.length === 0,
        }),
        button("Example", closing(openExample)),
      ),
    );
  };
  show();
}
