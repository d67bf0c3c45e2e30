// The tab "Trip": when, where to stay, and how to go about it.

import {
  checkbox,
  iconButton,
  input,
  labelled,
  numberOf,
  quiet,
  segmented,
  select,
} from "./controls.js";
import { dayCards } from "./day_cards.js";
import { box, element } from "./dom.js";
import { categoryName, duration, joined, titleOf } from "./format.js";
import { bringPlaces } from "./import_dialog.js";
import { categoriesOf } from "./likes.js";
import { choosePlace } from "./place_chooser.js";
import { edit, state } from "./store.js";
import { hotelsOf, placeIn } from "./trip.js";
import {
  BROWSER_ZONE,
  changeDays,
  lasting,
  lunchOf,
  MOST_DAYS,
  PACES,
  paceOf,
  startingOn,
  WAYS,
  wayOf,
  withLunch,
} from "./trip_settings.js";

const WAY_NAMES = [
  ["mixed", "On foot, with a ride past 30 min"],
  ["walk", "On foot"],
  ["bike", "By bike"],
  ["drive", "By car"],
];
const ZONES = [...new Set([BROWSER_ZONE, ...Intl.supportedValuesOf("timeZone")])];
const WITHOUT_CONTROL = ["category_limits", "no_repeats", "travel_cost", "balance", "holidays"];

/** @param {string} title @param {import("./dom.js").Child[]} children */
function group(title, ...children) {
  return element("section", { className: "stack", key: title }, box("h2", "", title), ...children);
}

/** @param {Trip} trip */
function timeZone({ timezone }) {
  const zones = [...new Set([...ZONES, timezone ?? BROWSER_ZONE])].map((zone) => [
    zone,
    zone === BROWSER_ZONE ? `${zone} (this device)` : zone,
  ]);
  return select([["", "None"], ...zones], timezone ?? "", (zone) =>
    edit("Change the time zone", { ...state.trip, timezone: zone || undefined }),
  );
}

/** @param {Trip} trip */
function when(trip) {
  const [first] = trip.days;
  /** @param {"from" | "to"} key @param {string} usual */
  const time = (key, usual) => {
    const times = new Set(trip.days.map((day) => day[key] ?? usual));
    /** @param {string} value */
    const change = (value) =>
      value && edit("Change the hours", changeDays(state.trip, { [key]: value }));
    return input("time", times.size === 1 ? [...times][0] : "", change);
  };
  /** @param {string} date */
  const move = (date) => edit("Change the dates", startingOn(state.trip, date));
  /** @param {string} count */
  const resize = (count) => edit("Change the number of days", lasting(state.trip, Number(count)));
  const counts = { min: "1", max: String(MOST_DAYS), step: "1", required: true };
  return box(
    "div",
    "fields",
    labelled(
      "First day",
      input("date", first.date, move, { min: "1970-01-01", max: "2200-01-01", required: true }),
    ),
    labelled("Number of days", input("number", trip.days.length, resize, counts)),
    labelled("Out from", time("from", "09:00")),
    labelled("Back by", time("to", "18:00")),
    labelled("Time zone there", timeZone(trip), "wide"),
  );
}

/** @param {Trip} trip */
function hotel(trip) {
  const names = [...hotelsOf(trip)].flatMap((id) => placeIn(trip, id) ?? []).map(titleOf);
  const choose = () =>
    choosePlace("Where do you stay?", (changed, id) =>
      edit("Choose the hotel", changeDays(changed, { start: id, end: id, continues: undefined })),
    );
  const label = names.length > 1 ? `${names.length} places, by day` : names[0];
  return [
    iconButton("bed", label ?? "Choose a hotel", choose, {
      className: "chooser",
      ariaLabel: label ? `Hotel: ${label}` : null,
    }),
    !label && quiet("Without one, each day starts and ends at a sight."),
  ];
}

/** @param {Trip} trip */
function pace(trip) {
  const { max_visits: visits, max_travel_minutes: travel, buffer_minutes: buffer } = trip;
  const words = joined(
    visits !== undefined && `Up to ${visits} visits a day`,
    travel !== undefined && `${duration(60 * travel)} of travel at most`,
    Boolean(buffer) && `${buffer} min to spare on each leg`,
  );
  const choices = Object.keys(PACES).map((name) => [name, categoryName(name)]);
  const way = wayOf(trip);
  /** @param {string} name */
  const go = (name) => edit("Change the way to get around", { ...state.trip, travel: WAYS[name] });
  return [
    segmented("Pace", choices, paceOf(trip), (name) =>
      edit("Change the pace", { ...state.trip, ...PACES[name] }),
    ),
    quiet(words || "No caps: as much as fits."),
    !trip.travel?.matrix &&
      box(
        "div",
        "fields",
        labelled(
          "Getting around",
          select(way ? WAY_NAMES : [["", "As in the file"], ...WAY_NAMES], way, go),
          "wide",
        ),
      ),
  ];
}

/** @param {Trip} trip */
function lunch(trip) {
  const pause = lunchOf(trip);
  /** @param {Break | undefined} fields */
  const change = (fields) => edit("Change lunch", withLunch(state.trip, fields));
  const toggle = box(
    "label",
    "check",
    checkbox(Boolean(pause), (isOn) => change(isOn ? {} : undefined)),
    "Stop for lunch",
  );
  if (!pause) return [toggle];
  const names = new Set(
    [...categoriesOf(trip.stops).map(({ name }) => name), pause.category ?? []].flat(),
  );
  const places = [
    ["", "Wherever we are"],
    ...[...names].sort().map((name) => [name, categoryName(name)]),
  ];
  /** @param {string} name */
  const eatAt = (name) =>
    change({ category: name || undefined, as_visit: name ? true : undefined, en_route: undefined });
  const needed = { required: true };
  const fields = box(
    "div",
    "fields",
    labelled(
      "Lunch from",
      input("time", pause.from, (from) => change({ from }), needed),
    ),
    labelled(
      "Starting by",
      input("time", pause.to, (to) => change({ to }), needed),
    ),
    labelled(
      "Minutes",
      input("number", pause.minutes, (value) => change({ minutes: Number(value) }), {
        min: "0",
        ...needed,
      }),
    ),
    labelled("Where", select(places, pause.category ?? "", eatAt)),
  );
  return [toggle, fields];
}

/** @param {Trip} trip */
function more(trip) {
  /** @param {string} value */
  const setBudget = (value) =>
    edit("Change the budget", { ...state.trip, budget: numberOf(value) });
  const others = (trip.breaks ?? []).filter((pause) => pause !== lunchOf(trip));
  const kept = [
    ...WITHOUT_CONTROL.filter((key) => key in trip),
    ...others.map(({ name }) => name ?? "a break"),
  ];
  return [
    box(
      "div",
      "fields",
      labelled(
        "Budget",
        input("number", trip.budget, setBudget, { min: "0", placeholder: "No limit" }),
      ),
    ),
    kept.length > 0 &&
      quiet(`Also in force, from the trip's file: ${kept.join(", ").replaceAll("_", " ")}.`),
  ];
}

export function tripPanel() {
  const { trip } = state;
  return [
    group("When", when(trip)),
    trip.stops.length === 0 && group("Places to see", ...bringPlaces()),
    group("Hotel", ...hotel(trip)),
    group("Pace", ...pace(trip)),
    group("Lunch", ...lunch(trip)),
    group("Money", ...more(trip)),
    group("Day by day", ...dayCards(trip)),
  ];
}
