// The dialog that edits one place.

import { post } from "./api.js";
import { button, checkbox, input, labelled, numberOf, select } from "./controls.js";
import { fault, form, formActions, openDialog } from "./dialog.js";
import { box, fill } from "./dom.js";
import { dayName, titleOf } from "./format.js";
import { leftOutOf } from "./itinerary.js";
import { messageOf } from "./notice.js";
import { fitIn } from "./plan_edits.js";
import { edit, state } from "./store.js";
import { addPlaces, changePlaces, DROPPED, isDropped, newPlace, removePlaces } from "./trip.js";
import { warningsOf, withoutWarningsOf } from "./warnings.js";

/**
 * One of a group of fields that only make sense together. The group goes when all are empty.
 * @param {Record<string, unknown>} group @param {string} key @param {string} type @param {(group: any) => void} keep
 */
function member(group, key, type, keep) {
  return input(type, String(group[key] ?? ""), (value) => {
    group[key] = type === "number" ? numberOf(value) : value || undefined;
    keep(Object.values(group).some((part) => part !== undefined) ? group : undefined);
  });
}

/** As "09:00-11:00, 14:00-". The daemon checks the times. @param {Place} place */
function windowsOf(place) {
  const shown = (place.windows ?? []).map(([from, to]) => `${from}-${to ?? ""}`).join(", ");
  const field = input("text", shown, (value) => {
    const spans = value.split(",").filter((span) => span.trim());
    const pairs = spans.map((span) => span.split(/[-–]/).map((time) => time.trim() || null));
    place.windows = pairs.length > 0 ? pairs : undefined;
  });
  return Object.assign(field, { placeholder: "09:00-11:00, 14:00-" });
}

/** @param {Place} place */
function dayOf(place) {
  const choices = new Map([
    ["any", "Any day"],
    ...state.trip.days.map(({ date }) => /** @type {const} */ ([date, `Only ${dayName(date)}`])),
    ["", "None: dropped"],
  ]);
  const own = place.dates?.join() ?? "any";
  if (!choices.has(own)) choices.set(own, `Only ${place.dates?.map(dayName).join(", ")}`);
  return select([...choices], own, (dates) => {
    place.dates = dates === "any" ? undefined : dates.split(",").filter(Boolean);
  });
}

/** @param {Place} place */
function fieldsOf(place) {
  /** @param {string} key @param {string} type */
  const own = (key, type) => member(place, key, type, () => {});
  const [shortest = 30, longest = shortest] = [place.minutes].flat();
  /** @param {string} key */
  const length = (key) =>
    member(lengths, key, "number", () => {
      const [low = 30, high = low] = [lengths.shortest, lengths.longest];
      place.minutes = high > low ? [low, high] : low;
    });
  const lengths = { shortest, longest };
  const [best = {}, ...otherTimes] = place.best_times ?? [];
  /** @param {string} key @param {string} type */
  const bestTime = (key, type) =>
    member(best, key, type, (kept) =>
      Object.assign(place, { best_times: kept ? [kept, ...otherTimes] : otherTimes }),
    );
  const slot = place.ticket ?? {};
  /** @param {string} key @param {string} type */
  const ticket = (key, type) =>
    member(slot, key, type, (kept) => Object.assign(place, { ticket: kept }));
  /** @param {boolean} isRequired */
  const insist = (isRequired) => Object.assign(place, { required: isRequired || undefined });
  const more = box(
    "div",
    "fields",
    labelled("Latitude", own("lat", "number")),
    labelled("Longitude", own("lon", "number")),
    labelled("Best from", bestTime("from", "time")),
    labelled("Best until", bestTime("to", "time")),
    labelled("Score then, times", bestTime("factor", "number")),
    labelled("Ticket date", ticket("date", "date")),
    labelled("Entry from", ticket("from", "time")),
    labelled("Entry until", ticket("to", "time")),
  );
  return [
    labelled("Name", Object.assign(own("name", "text"), { autofocus: !place.name }), "wide"),
    labelled("Score", own("score", "number")),
    labelled("Price", own("price", "number")),
    labelled("Shortest visit, minutes", length("shortest")),
    labelled("Longest visit, minutes", length("longest")),
    labelled(
      "Opening hours",
      Object.assign(own("opening_hours", "text"), { placeholder: "Tu-Su 10:00-18:00" }),
      "wide",
    ),
    labelled("Must start within", windowsOf(place), "wide"),
    labelled("Category", own("category", "text")),
    labelled("Day", dayOf(place)),
    box("label", "check wide", checkbox(Boolean(place.required), insist), "Must-see"),
    box("details", "wide fold", box("summary", "", "Position, best time and ticket"), more),
  ];
}

/** By itself, so without the places that it follows, and as a visit and no day's start. @param {Place} place */
function check({ after: _after, ...place }) {
  const days = [{ date: state.trip.days[0].date, start: null, end: null }];
  const trip = { problem: "trip", days, stops: [place], travel: { matrix: [[0]] } };
  return post("v1/convert", JSON.stringify(trip));
}

/**
 * The daemon checks the place before it is saved.
 * @param {ReturnType<typeof openDialog>} dialog @param {Place} original @param {(edited: Place) => void} save
 * @param {import("./dom.js").Child[]} actions
 */
function placeForm(dialog, original, save, ...actions) {
  const place = structuredClone(original);
  const trouble = box("div", "");
  const submit = async () => {
    try {
      await check(place);
      dialog.close();
      save(isDropped(place) ? { ...place, ...DROPPED } : place);
    } catch (error) {
      fill(trouble, fault(messageOf(error).replace("At /stops/0/", "")));
    }
  };
  const fields = box("div", "fields", ...fieldsOf(place));
  return form(
    submit,
    fields,
    trouble,
    formActions("Save", button("Cancel", dialog.close), ...actions),
  );
}

/** @param {Position} position */
export function addPlace(position) {
  const dialog = openDialog("Add a place");
  /** @param {Place} place */
  const save = (place) => edit(`Add ${titleOf(place)}`, addPlaces(state.trip, { stops: [place] }));
  dialog.show(
    placeForm(dialog, newPlace(state.trip, { ...position, score: 5, minutes: 30 }), save),
  );
}

/** @param {Place} place */
export function editPlace(place) {
  const title = titleOf(place);
  const dialog = openDialog(title);
  const warnings = warningsOf(state.trip, state.plan).ofPlaces.get(place.id) ?? [];
  const omission = state.plan && leftOutOf(state.plan).get(place.id);
  /** @param {Place} edited */
  const save = (edited) =>
    edit(
      `Edit ${title}`,
      changePlaces(withoutWarningsOf(state.trip, place.id), [place.id], () => edited),
    );
  const remove = () => {
    dialog.close();
    edit(`Remove ${title}`, removePlaces(state.trip, new Set([place.id])));
  };
  const insist = () => {
    dialog.close();
    return fitIn(place.id);
  };
  dialog.show(
    omission &&
      box(
        "div",
        "callout hint actions",
        box("p", "", `Not in the plan. ${omission.detail}`),
        !place.required && button("Fit in", insist),
      ),
    ...warnings.map((sentence) => box("p", "callout", sentence)),
    placeForm(dialog, place, save, button("Remove", remove, { className: "alarm" })),
  );
}
