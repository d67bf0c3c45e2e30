// Choosing where to stay: among the trip's places by name, or on the map.

import { button, entry, iconButton, quiet, searchField } from "./controls.js";
import { form, openDialog } from "./dialog.js";
import { box } from "./dom.js";
import { categoryName, titleOf } from "./format.js";
import { pickOnMap } from "./map.js";
import { state } from "./store.js";
import { addPlaces, newPlace, search } from "./trip.js";

const MOST_LISTED = 40;
const LODGING = /hotel|hostel|guest.?house|motel|apartment|lodging|\binn\b/i;

/** @param {Place} place */
function likelihood(place) {
  return 2 * Number(LODGING.test(place.category ?? "")) + Number(LODGING.test(titleOf(place)));
}

/**
 * @param {string} question
 * @param {(trip: Trip, id: string | null) => void} take gets the trip, with the place if that is new
 */
export function choosePlace(question, take) {
  const dialog = openDialog(question, "tall");
  const sorted = [...state.trip.stops].sort(
    (one, other) =>
      likelihood(other) - likelihood(one) || titleOf(one).localeCompare(titleOf(other)),
  );
  /** @param {string | null} id */
  const choose = (id) => {
    dialog.close();
    take(state.trip, id);
  };
  /** @param {string} name */
  const pick = (name) => {
    dialog.close();
    pickOnMap(question, (picked) => {
      if ("id" in picked) return take(state.trip, picked.id);
      const place = newPlace(state.trip, { name: name || "Hotel", ...picked, score: 0 });
      return take(addPlaces(state.trip, { stops: [place] }), place.id);
    });
  };
  /** @param {string} text */
  const show = (text) => {
    const found = search(sorted, text);
    const rows = found.slice(0, MOST_LISTED).map((place) =>
      box(
        "li",
        "",
        entry(titleOf(place), categoryName(place.category ?? ""), () => choose(place.id)),
      ),
    );
    dialog.show(
      form(
        () => found[0] && choose(found[0].id),
        Object.assign(searchField("Search your places", text, show), { autofocus: true }),
      ),
      box(
        "div",
        "actions",
        iconButton("map", "Pick on the map", () => pick(found.length > 0 ? "" : text)),
        button("No fixed place", () => choose(null)),
      ),
      box("ul", "rows", ...rows),
      found.length > rows.length &&
        quiet(`And ${found.length - rows.length} more. Type to find them.`),
      found.length === 0 &&
        quiet(
          "None of your places has that name. Addresses are not looked up, so pick it on the map.",
        ),
    );
  };
  show("");
}
