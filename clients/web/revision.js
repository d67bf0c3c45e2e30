// From a trip to what the API takes: a new job, or a revision of the job of an earlier trip.

import { isVisit } from "./itinerary.js";
import { placeIn } from "./trip.js";

/** What is no part of the problem, or has its own way into a revision. */
const APART = ["problem", "stops", "options", "warnings"];

/** The members that differ, with null for one that is gone. @param {Record<string, unknown>} before @param {Record<string, unknown>} after */
function difference(before, after) {
  /** @param {string} key */
  const differs = (key) =>
    before[key] !== after[key] && JSON.stringify(before[key]) !== JSON.stringify(after[key]);
  const keys = Object.keys({ ...before, ...after }).filter(differs);
  return Object.fromEntries(keys.map((key) => [key, after[key] ?? null]));
}

/** @param {Trip} before @param {Trip} after @param {Record<string, unknown>} options */
export function revisionBetween(before, after, options) {
  const fields = difference(before, after);
  for (const key of APART) delete fields[key];
  const stops = after.stops.flatMap((place) => {
    const changes = difference(placeIn(before, place.id) ?? place, place);
    return Object.keys(changes).length > 0 ? { id: place.id, ...changes } : [];
  });
  return {
    ...fields,
    add: after.stops.filter((place) => !placeIn(before, place.id)),
    remove: before.stops.filter((place) => !placeIn(after, place.id)).map((place) => place.id),
    stops,
    options,
  };
}

/** Whether the edits since are of no concern to the solver. @param {Plan} plan @param {Trip} trip */
export function isUpToDate(plan, trip) {
  const idle = ["name", "warnings"];
  return Object.keys(difference(plan.trip, trip)).every((key) => idle.includes(key));
}

/** What is left of a solution in a trip that may have been edited. @param {Solution} solution @param {Trip} trip */
export function routesIn(solution, trip) {
  const routes = trip.days.map((_, day) =>
    (solution.routes[day]?.visits ?? [])
      .filter((visit) => isVisit(trip, visit) && placeIn(trip, visit.id))
      .map((visit) => visit.id),
  );
  return { routes };
}
