// Bringing places: a file or pasted rows, shown as the daemon read them before they join the trip.

import { post } from "./api.js";
import { columnTable } from "./column_table.js";
import { button, checkbox, iconButton, input, labelled, quiet } from "./controls.js";
import { fault, form, formActions, openDialog } from "./dialog.js";
import { box, element } from "./dom.js";
import { chooseFile } from "./files.js";
import { counted } from "./format.js";
import { icon } from "./icons.js";
import { mapCentre } from "./map.js";
import { guarded, messageOf, notify } from "./notice.js";
import {
  hasOsmKeys,
  hasRestaurants,
  kindOf,
  usualInterests,
  withUsualValues,
} from "./osm_kinds.js";
import { addPlace } from "./place_form.js";
import { edit, set, state } from "./store.js";
import { addPlaces, tripFrom } from "./trip.js";
import { newTrip, openDocument } from "./trip_files.js";
import { emptyTrip, lunchOf, withLunch } from "./trip_settings.js";
import { byPlace, warningsOf } from "./warnings.js";

const MOST_NOTES_SHOWN = 50;

/** @typedef {{columns: string, encoding: string}} Choices as the parameters of /v1/convert */

/** @param {Blob} content @param {Choices} choices @returns {Promise<JobDocument>} */
async function convert(content, choices) {
  const query = new URLSearchParams(Object.entries(choices).filter(([, value]) => value));
  const read = await post(`v1/convert?${query}`, content);
  if (read.problem === "trip") return read;
  throw new Error(`This file holds no trip, but a problem for the workbench: ${read.problem}.`);
}

/** @param {JobDocument} read @param {boolean} assumes whether usual values replace the defaults @returns {Trip} */
function placesOf(read, assumes) {
  const places = byPlace(tripFrom(read));
  if (!assumes) return places;
  const warnings = places.warnings?.filter((sentence) => !sentence.includes("get the default of"));
  return { ...places, stops: withUsualValues(places.stops, read), warnings };
}

/** @param {JobDocument} read @param {boolean} assumes */
function join(read, assumes) {
  if (state.isExample) newTrip();
  const { trip } = state;
  const more = placesOf(read, assumes);
  const label = `Add ${counted(more.stops.length, "place")}`;
  if (!assumes) return edit(label, addPlaces(trip, more));
  const interests = usualInterests(trip, more.stops);
  let next = addPlaces({ ...trip, interests: { ...trip.interests, ...interests } }, more);
  if (trip.stops.length === 0 && lunchOf(trip) && hasRestaurants(more.stops))
    next = withLunch(next, { category: "restaurant", as_visit: true });
  return edit(label, next, { assumed: [...state.assumed, ...Object.keys(interests)] });
}

/** @param {JobDocument} read @param {boolean} assumes */
function notes(read, assumes) {
  const trip = placesOf(read, assumes);
  const { general, ofPlaces } = warningsOf(trip);
  const leftOut = general.filter((sentence) => / left out/.test(sentence));
  const others = general
    .filter((sentence) => !leftOut.includes(sentence))
    .slice(0, MOST_NOTES_SHOWN);
  return [
    ...leftOut.map((sentence) => box("p", "callout", sentence)),
    box(
      "ul",
      "remarks quiet",
      ...others.map((sentence) => box("li", "", sentence)),
      ofPlaces.size > 0 &&
        box(
          "li",
          "",
          `Places with a note, which the list will show beside them: ${ofPlaces.size}.`,
        ),
    ),
  ];
}

/** For a file that is not understood at all. @param {Choices} choices @param {(changes: Partial<Choices>) => unknown} reread */
function manualChoices({ columns, encoding }, reread) {
  const fields = box(
    "div",
    "fields",
    labelled(
      "Columns",
      input("text", columns, (value) => reread({ columns: value }), {
        placeholder: "North:lat, East:lon",
      }),
    ),
    labelled(
      "Encoding",
      input("text", encoding, (value) => reread({ encoding: value }), {
        placeholder: "windows-1250",
      }),
    ),
  );
  return element(
    "details",
    { className: "fold", key: "manual" },
    box("summary", "", "Name the columns or the encoding"),
    fields,
  );
}

/** @param {Blob} content @param {string} source @param {JobDocument | undefined} read @param {string} trouble */
function review(content, source, read, trouble) {
  const dialog = openDialog(`Places in ${source}`, "broad");
  /** @type {Choices} */
  let choices = { columns: "", encoding: "" };
  let assumes = read !== undefined && hasOsmKeys(read);
  let isReading = false;
  /** @param {Partial<Choices>} changes */
  const reread = async (changes) => {
    choices = { ...choices, ...changes };
    const own = choices;
    isReading = true;
    show();
    const answer = await convert(content, own).catch(messageOf);
    if (own !== choices) return;
    [read, trouble] = typeof answer === "string" ? [read, answer] : [answer, ""];
    isReading = false;
    show();
  };
  const accept = () => {
    if (!read) return;
    dialog.close();
    join(read, assumes);
    if (state.tab !== "trip") set({ tab: assumes ? "likes" : "places" });
    notify(`${counted(read.stops.length, "place")} added from ${source}.`);
  };
  const assumption = () =>
    box(
      "label",
      "check callout hint",
      checkbox(assumes, (isOn) => {
        assumes = isOn;
        show();
      }),
      "Start with sights above shops and offices, well-known places first, and usual lengths of visit. You can change this under Likes.",
    );
  const show = () =>
    dialog.show(
      read && quiet("This is how each column was read. Correct any that is wrong."),
      read && columnTable(read, choices.columns, (columns) => reread({ columns })),
      fault(trouble),
      read && tripFrom(read).stops.some(kindOf) && assumption(),
      box("div", "stack", ...(read ? notes(read, assumes) : [])),
      manualChoices(choices, reread),
      box(
        "div",
        "actions",
        read &&
          button(`Add ${counted(read.stops.length, "place")}`, accept, {
            className: "primary",
            autofocus: true,
            disabled: isReading || Boolean(trouble),
          }),
        button("Cancel", dialog.close),
      ),
    );
  show();
  return dialog.closed;
}

/** Places join the trip on screen. A job document is a trip of its own. @param {Blob} content @param {string} source */
async function bring(content, source) {
  const read = await convert(content, { columns: "", encoding: "" }).catch(messageOf);
  if (typeof read === "string") return review(content, source, undefined, read);
  if (read.columns) return review(content, source, read, "");
  // The file's own warnings are worth keeping, and the daemon's answer has only those that last.
  const own = await content
    .text()
    .then(JSON.parse)
    .catch(() => ({}));
  const warnings = own.warnings ?? read.warnings;
  return openDocument(
    { ...read, warnings, days: read.days?.length ? read.days : emptyTrip().days },
    source,
  );
}

/** @param {File} file */
export function bringFile(file) {
  return bring(file, file.name);
}

/** @param {string} text */
export function bringText(text) {
  return bring(new Blob([text]), "the pasted rows");
}

export function showPasting() {
  const dialog = openDialog("Paste rows", "broad");
  const placeholder = "name, lat, lon, category\nOld bridge, 43.768, 11.253, view";
  const rows = element("textarea", {
    rows: 10,
    required: true,
    autofocus: true,
    placeholder,
    wrap: "off",
  });
  const read = guarded(() => {
    dialog.close();
    return bringText(rows.value);
  });
  const field = labelled(
    "From a spreadsheet or any text, with a position in each row",
    rows,
    "wide",
  );
  dialog.show(
    form(
      read,
      box("div", "fields", field),
      formActions("Read them", button("Cancel", dialog.close)),
    ),
  );
}

/** The ways in, for a trip that has no places yet. */
export function bringPlaces() {
  const words = [
    icon("upload"),
    box("strong", "", "Drop a file of places, or choose one"),
    quiet("CSV, Excel, KML, GPX, GeoJSON or OpenStreetMap"),
  ];
  return [
    button(words, () => chooseFile(bringFile), { className: "drop" }),
    box(
      "div",
      "actions even",
      button("Paste rows", showPasting),
      iconButton("add", "Add a place", () => addPlace(mapCentre())),
    ),
  ];
}
