// A trip's list of places.

import { button, byId, element, fill, quiet } from "./dom.js";
import { titleOf } from "./format.js";

/** Whether a day starts or ends there. @param {Trip} trip @param {string} id */
export function isEnd(trip, id) {
  return trip.days.some((day) => [day.start, day.end].flat().includes(id));
}

/** A solution of an early release has no roles. @param {Trip} trip @param {Visit} visit */
export function isVisit(trip, visit) {
  return !visit.role && !isEnd(trip, visit.id);
}

/** A document as the editors want it, with each day's ends given by id. Its warnings stay, for the job. @param {JobDocument} document @returns {Trip} */
export function editable({ columns: _columns, options: _options, ...document }) {
  const stops = document.stops.map((stop, index) => ({ id: String(index), ...stop }));
  /** @param {Day["start"]} end */
  const idOf = (end = 0) => (typeof end === "number" ? stops[end].id : end);
  const days = (document.days ?? []).map((day) => {
    const end = day.end === undefined ? day.start : day.end;
    if (day.continues && end === undefined) return day;
    return {
      ...day,
      ...(!day.continues && { start: idOf(day.start) }),
      end: Array.isArray(end) ? end.flatMap((each) => idOf(each) ?? []) : idOf(end),
    };
  });
  return { ...document, stops, days };
}

/** @param {Trip} trip @param {string} wanted */
export function freeId(trip, wanted) {
  let id = wanted;
  for (let number = 2; trip.stops.some((place) => place.id === id); number++)
    id = `${wanted}-${number}`;
  return id;
}

/** @param {Trip} trip @param {Place} place */
export function removePlace(trip, place) {
  trip.stops.splice(trip.stops.indexOf(place), 1);
  for (const day of trip.days) {
    if (day.start === place.id) day.start = null;
    if (day.end === place.id) day.end = null;
    if (Array.isArray(day.end)) {
      const others = day.end.filter((id) => id !== place.id);
      day.end = others.length > 0 ? others : null;
    }
  }
}

/** @param {Place} place */
function describe({ score = 1, minutes = 30, opening_hours, windows }) {
  const starts = windows?.map(([from, to]) => (to ? `${from}–${to}` : `from ${from}`)).join(" or ");
  return [
    `Score ${score}`,
    `${[minutes].flat().join("–")} min`,
    opening_hours,
    starts && `Start ${starts}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Place} place @param {() => void} changed */
function star(place, changed) {
  const toggle = () => {
    place.required = !place.required;
    made.ariaPressed = String(place.required);
    changed();
  };
  const made = button("★", toggle, {
    className: "bare star",
    title: "Must-see",
    ariaLabel: `Must-see: ${titleOf(place)}`,
    ariaPressed: String(Boolean(place.required)),
  });
  return made;
}

/** @param {Trip} trip @param {(place: Place) => void} edit @param {() => void} changed */
export function showPlaces(trip, edit, changed) {
  const rows = trip.stops.map((place) => {
    const entry = button("", () => edit(place), { className: "bare entry" });
    const isBase = isEnd(trip, place.id);
    fill(
      entry,
      element("span", {}, titleOf(place)),
      quiet(isBase ? "Where a day starts or ends" : describe(place)),
    );
    return element("li", {}, entry, !isBase && star(place, changed));
  });
  fill(byId("place-count"), String(rows.length));
  fill(byId("places"), ...rows);
}
