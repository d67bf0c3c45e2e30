// A trip and its places. Each function gives a new trip, and leaves the old one as it was.

import { folded, titleOf } from "./format.js";

/** Remembers an answer for as long as the list or trip that it is about. @template {object} Key @template Value @param {(key: Key) => Value} compute */
export function memoised(compute) {
  /** @type {WeakMap<Key, Value>} */
  const known = new WeakMap();
  return (/** @type {Key} */ key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return /** @type {Value} */ (known.get(key));
  };
}

const indexOf = memoised(
  (/** @type {Place[]} */ stops) => new Map(stops.map((place) => [place.id, place])),
);

/** @param {Trip} trip @param {unknown} id */
export function placeIn(trip, id) {
  return indexOf(trip.stops).get(/** @type {string} */ (id));
}

/** The cells of its row that became no field, or were odd. @param {Stop} place @returns {Record<string, unknown>} */
export function metaOf(place) {
  return Object(place.meta);
}

/** The ids of the places where days start or end. */
export const hotelsOf = memoised(
  (/** @type {Trip} */ trip) =>
    new Set(
      trip.days
        .flatMap((day) => [day.start, day.end].flat())
        .filter((id) => typeof id === "string"),
    ),
);

const searchText = memoised((/** @type {Place} */ place) =>
  folded(`${titleOf(place)} ${place.category ?? ""}`.replaceAll("_", " ")),
);

/** Those whose name or category has every word. @param {Place[]} places @param {string} text */
export function search(places, text) {
  const words = folded(text).split(/[\s_]+/);
  return places.filter((place) => words.every((word) => searchText(place).includes(word)));
}

/** @param {Trip} trip @param {Place} place */
export function worthOf(trip, place) {
  return (place.score ?? 1) * interestIn(trip, place.category);
}

/** @param {Trip} trip @param {string | undefined} category */
export function interestIn({ interests = {} }, category) {
  return category !== undefined && Object.hasOwn(interests, category) ? interests[category] : 1;
}

/** With no date on which it may be visited, it keeps all else that is known of it. */
export const DROPPED = { dates: [], required: undefined };

/** @param {Place} place */
export function isDropped(place) {
  return place.dates?.length === 0;
}

/** @param {Place} place @returns {Partial<Place>} */
function restored(place) {
  return isDropped(place) ? { dates: undefined } : {};
}

/** @param {Place} place @returns {Partial<Place>} */
export function mustSee(place) {
  return { ...restored(place), required: true };
}

/** @param {string} date @returns {Partial<Place>} */
export function pinnedTo(date) {
  return { dates: [date], required: true };
}

/** @template {object} Fields @param {Fields} fields of which a null counts as absent */
function withoutNulls(fields) {
  const given = Object.entries(fields).filter(([, value]) => value !== null);
  return /** @type {Fields} */ (Object.fromEntries(given));
}

/** Names stops by id, so that they can come and go. @param {JobDocument} document @returns {Trip} */
export function tripFrom({ columns: _columns, ...document }) {
  /** @param {string | number} stop */
  const idOf = (stop) =>
    typeof stop === "number" ? (document.stops[stop].id ?? String(stop)) : stop;
  /** @param {Day["start"]} end */
  const endOf = (end = 0) => (end === null ? null : idOf(end));
  const stops = document.stops.map((stop, index) => ({
    ...withoutNulls(stop),
    id: idOf(index),
    ...(stop.after && { after: stop.after.map(idOf) }),
  }));
  const days = (document.days ?? []).map((day) => {
    const end = day.end === undefined ? day.start : day.end;
    if (day.continues && end === undefined) return day;
    const start = !day.continues && { start: endOf(day.start) };
    return { ...day, ...start, end: Array.isArray(end) ? end.map(idOf) : endOf(end) };
  });
  const progress = document.progress && {
    ...document.progress,
    stop: endOf(document.progress.stop ?? null) ?? undefined,
    visited: document.progress.visited?.map((visit) =>
      typeof visit === "object" ? { ...visit, stop: idOf(visit.stop) } : idOf(visit),
    ),
  };
  return { ...withoutNulls(document), stops, days, ...(progress && { progress }) };
}

/** @param {Trip} trip @param {Iterable<string>} ids @param {(place: Place) => Partial<Place>} change */
export function changePlaces(trip, ids, change) {
  const chosen = new Set(ids);
  const stops = trip.stops.map((place) =>
    chosen.has(place.id) ? { ...place, ...change(place) } : place,
  );
  return { ...trip, stops };
}

/** @param {{has: (id: string) => boolean}} taken @param {string} wanted */
function freeId(taken, wanted) {
  let id = wanted;
  for (let number = 2; taken.has(id); number++) id = `${wanted}-${number}`;
  return id;
}

/** A place that is not yet in the trip. @param {Trip} trip @param {Omit<Place, "id">} fields @returns {Place} */
export function newPlace(trip, fields) {
  return { id: freeId(indexOf(trip.stops), "place"), ...fields };
}

/** Those whose id is taken get another. @param {Trip} trip @param {Pick<Trip, "stops" | "warnings">} more @returns {Trip} */
export function addPlaces(trip, { stops, warnings = [] }) {
  const taken = new Set(trip.stops.map((place) => place.id));
  const ids = new Map();
  for (const { id } of stops) taken.add(ids.set(id, freeId(taken, id)).get(id));
  const added = stops.map((place) => ({
    ...place,
    id: ids.get(place.id),
    ...(place.after && { after: place.after.map((id) => ids.get(id) ?? id) }),
  }));
  return {
    ...trip,
    stops: [...trip.stops, ...added],
    warnings: [...new Set([...(trip.warnings ?? []), ...warnings])],
  };
}

/** @param {Trip} trip @param {Set<unknown>} gone @returns {Partial<Trip>} */
function travelWithout({ travel, stops }, gone) {
  /** @template Item @param {Item[]} items */
  const kept = (items) => items.filter((_, index) => !gone.has(stops[index]?.id));
  /** @param {(number | null)[][] | undefined} matrix */
  const cut = (matrix) => matrix && kept(matrix).map(kept);
  return travel?.matrix
    ? { travel: { ...travel, matrix: cut(travel.matrix), costs: cut(travel.costs) } }
    : {};
}

/** And every mention of them. @param {Trip} trip @param {Set<unknown>} gone ids @returns {Trip} */
export function removePlaces(trip, gone) {
  /** @template Id @param {Id[]} ids */
  const kept = (ids) => ids.filter((id) => !gone.has(id));
  /** @template End @param {End} end */
  const endOf = (end) => (kept([end].flat()).length > 0 ? end : null);
  const stops = trip.stops
    .filter((place) => !gone.has(place.id))
    .map((place) => (place.after ? { ...place, after: kept(place.after) } : place));
  const days = trip.days.map((day) => ({
    ...day,
    start: endOf(day.start),
    end: endOf(Array.isArray(day.end) ? kept(day.end) : day.end),
  }));
  const progress = trip.progress && {
    ...trip.progress,
    stop: endOf(trip.progress.stop) ?? undefined,
    visited: trip.progress.visited?.filter(
      (visit) => !gone.has(typeof visit === "object" ? visit.stop : visit),
    ),
  };
  return { ...trip, ...travelWithout(trip, gone), stops, days, progress };
}
