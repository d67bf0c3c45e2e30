// Editing a trip's days, and what holds for all of them.

import { button, byId, element, fill, input, labelled, quiet, select, tinted } from "./dom.js";
import { colourOf, dayName, laterDate, titleOf } from "./format.js";

const MODES = [
  ["walk", "On foot"],
  ["bike", "By bike"],
  ["drive", "By car"],
];
const BY_RULE = "\u0000"; // which no place has as its id
const LUNCH = { name: "Lunch", from: "12:00", to: "14:00" };

/** @param {Trip} trip */
export function addDay(trip) {
  const last = trip.days.at(-1);
  const date = laterDate(last?.date ?? new Date().toISOString(), 1);
  const ends = last?.continues ? {} : { start: null, end: null };
  trip.days.push({ from: "09:00", to: "18:00", ...ends, ...last, date });
}

/** In words, if the start or end is not one given place. @param {Day} day @param {"start" | "end"} key */
function ruleFor(day, key) {
  if (key === "start") return day.continues ? "Where the day before ends" : "";
  return Array.isArray(day.end) ? `The best of ${day.end.length} places` : "";
}

/** @param {Trip} trip @param {Day} day @param {() => void} changed */
function dayCard(trip, day, changed) {
  const summary = element("summary");
  const describe = () =>
    fill(summary, element("strong", {}, dayName(day.date)), quiet(`${day.from} to ${day.to}`));
  /** @param {"date" | "from" | "to"} key @param {string} type */
  const time = (key, type) =>
    input(type, day[key], (value) => {
      day[key] = value || (day[key] ?? "");
      describe();
      changed();
    });
  const places = [["", "Anywhere"], ...trip.stops.map((place) => [place.id, titleOf(place)])];
  /** @param {"start" | "end"} key */
  const end = (key) => {
    const rule = ruleFor(day, key);
    const options = rule ? [[BY_RULE, rule], ...places] : places;
    const before = { ...day };
    return select(options, rule ? BY_RULE : String(day[key] ?? ""), (id) => {
      Object.assign(day, { [key]: id === BY_RULE ? before[key] : id || null });
      if (key === "start" && rule) day.continues = id === BY_RULE;
      changed();
    });
  };
  const remove = () => {
    trip.days.splice(trip.days.indexOf(day), 1);
    showDays(trip, changed);
    byId("add-day").focus();
    changed();
  };
  describe();
  const fields = element(
    "div",
    { className: "fields" },
    labelled("Date", time("date", "date"), "wide"),
    labelled("From", time("from", "time")),
    labelled("To", time("to", "time")),
    labelled("Start at", end("start")),
    labelled("End at", end("end")),
    trip.days.length > 1 && button("Remove day", remove),
  );
  return tinted(
    element("details", { className: "card" }, summary, fields),
    colourOf(trip.days.indexOf(day)),
  );
}

/** @param {Trip} trip @param {string} value */
function setLunch(trip, value) {
  const [first, ...others] = trip.breaks ?? [];
  trip.breaks =
    Number(value) > 0 ? [{ ...LUNCH, ...first, minutes: Number(value) }, ...others] : others;
}

/** @param {Trip} trip @param {() => void} changed */
export function showDays(trip, changed) {
  /** @param {(value: string) => unknown} set */
  const setting = (set) => (/** @type {string} */ value) => {
    set(value);
    changed();
  };
  const lunch = trip.breaks?.[0];
  fill(byId("days"), ...trip.days.map((day) => dayCard(trip, day, changed)));
  fill(
    byId("preferences"),
    !trip.travel?.matrix &&
      labelled(
        "Getting around",
        select(
          MODES,
          trip.travel?.mode ?? "walk",
          setting((mode) => Object.assign(trip, { travel: { mode } })),
        ),
      ),
    labelled(
      "Budget",
      input(
        "number",
        trip.budget,
        setting((value) => Object.assign(trip, { budget: value ? Number(value) : undefined })),
      ),
    ),
    labelled(
      `${lunch?.name ?? LUNCH.name}, in minutes`,
      input(
        "number",
        lunch?.minutes,
        setting((value) => setLunch(trip, value)),
      ),
    ),
    labelled(
      "Time zone",
      input(
        "text",
        trip.timezone,
        setting((value) => Object.assign(trip, { timezone: value || undefined })),
      ),
    ),
  );
}
