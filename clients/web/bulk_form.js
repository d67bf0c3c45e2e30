// The dialog that edits many places at once.

import { button, input, labelled, select } from "./controls.js";
import { form, formActions, openDialog } from "./dialog.js";
import { box } from "./dom.js";
import { counted, dayName } from "./format.js";
import { edit, state } from "./store.js";
import { changePlaces, mustSee } from "./trip.js";

/** @param {string[]} ids */
export function editPlaces(ids) {
  const title = `Edit ${counted(ids.length, "place")}`;
  const dialog = openDialog(title);
  /** @type {Record<string, string>} empty for what stays as it is */
  const given = {};
  /** @param {string} key */
  const keep = (key) => (/** @type {string} */ value) => Object.assign(given, { [key]: value });
  /** @param {string} key @param {Partial<HTMLInputElement>} limits */
  const number = (key, limits = {}) =>
    input("number", "", keep(key), { min: "0", placeholder: "As it is", ...limits });
  /** @param {Place} place @returns {Partial<Place>} */
  const changes = (place) => ({
    ...(given.score && { score: Number(given.score) }),
    ...(given.minutes && { minutes: Number(given.minutes) }),
    ...(given.price && { price: Number(given.price) }),
    ...(given.category && { category: given.category }),
    ...(given.required && (given.required === "yes" ? mustSee(place) : { required: undefined })),
    ...(given.day && { dates: given.day === "any" ? undefined : [given.day] }),
  });
  const save = () => {
    dialog.close();
    edit(title, changePlaces(state.trip, ids, changes));
  };
  const days = state.trip.days.map(({ date }) => [date, `Only ${dayName(date)}`]);
  const fields = box(
    "div",
    "fields",
    labelled("Score", number("score", { autofocus: true })),
    labelled("Visit, minutes", number("minutes", { max: "1440" })),
    labelled("Price", number("price")),
    labelled("Category", input("text", "", keep("category"), { placeholder: "As it is" })),
    labelled(
      "Must-see",
      select(
        [
          ["", "As it is"],
          ["yes", "Yes"],
          ["no", "No"],
        ],
        "",
        keep("required"),
      ),
    ),
    labelled(
      "Day",
      select([["", "As it is"], ["any", "Any, even if dropped"], ...days], "", keep("day")),
    ),
  );
  dialog.show(form(save, fields, formActions("Apply", button("Cancel", dialog.close))));
}
