// What a solution says, in the terms of someone who follows it.

import { counted, distance, duration, joined } from "./format.js";
import { hotelsOf, isDropped, memoised, placeIn, worthOf } from "./trip.js";

const DAY_SECONDS = 86_400;

/** A solution of an early release has no roles. @param {Trip} trip @param {Visit} visit */
export function isVisit(trip, visit) {
  return !visit.role && !hotelsOf(trip).has(visit.id);
}

/** Where the traveller stands is no place, and has a position of its own. @param {Trip} trip @param {{id: string, lat?: number, lon?: number}} visit @returns {[number, number] | undefined} */
export function positionOf(trip, visit) {
  const { lat, lon } = visit.lat === undefined ? (placeIn(trip, visit.id) ?? visit) : visit;
  return lat === undefined || lon === undefined ? undefined : [lat, lon];
}

/** @typedef {{visit: Visit, number: number, meal: Pause | undefined}} Call number is 0 at a start or an end */

/** @param {Trip} trip @param {Route} route @returns {Call[]} */
export function callsOf(trip, { visits, breaks = [] }) {
  let count = 0;
  return visits.map((visit, position) => ({
    visit,
    number: isVisit(trip, visit) ? ++count : 0,
    meal: breaks.find((pause) => pause.as_visit && pause.after === position),
  }));
}

/** @param {string} time HH:MM or HH:MM:SS */
function secondsOf(time) {
  const [hours, minutes, seconds = 0] = time.split(":").map(Number);
  return 3600 * hours + 60 * minutes + seconds;
}

/** @param {number[]} numbers */
function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}

/** Of the day's hours, or of what is left of them. @param {Day} day @param {Route} route */
function secondsAvailable({ from = "09:00", to = "18:00" }, { visits: [first] }) {
  const start = secondsOf(from);
  /** @param {string} time */
  const sinceStart = (time) => (secondsOf(time) - start + DAY_SECONDS) % DAY_SECONDS;
  const whole = secondsOf(to) > start ? secondsOf(to) - start : sinceStart(to) || DAY_SECONDS;
  const now = first?.here && first.starts_at;
  const isEarly = now && secondsOf(to) > start && secondsOf(now.slice(11)) < start;
  return now && !isEarly ? whole - sinceStart(now.slice(11)) : whole;
}

/** @param {Trip} trip @param {Route} route @param {number} day */
export function totalsOf(trip, route, day) {
  const travel = sum(route.visits.map((visit) => visit.travel ?? 0));
  const pauses = (route.breaks ?? []).filter((pause) => !pause.as_visit);
  const busy =
    sum(route.visits.map((visit) => visit.departure - visit.start)) +
    sum(pauses.map((pause) => pause.end - pause.start));
  return {
    visits: route.visits.filter((visit) => isVisit(trip, visit)).length,
    metres: route.distance,
    travel,
    free: Math.max(0, secondsAvailable(trip.days[day], route) - travel - busy),
  };
}

/** @param {ReturnType<typeof totalsOf>} totals */
export function totalsInWords({ visits, metres, travel, free }) {
  return joined(
    counted(visits, "visit"),
    metres !== undefined && distance(metres),
    `${duration(travel)} travel`,
    `${duration(free)} free`,
  );
}

/** From the ids of the places that were seen to their dates, in order. */
export const seenIn = memoised((/** @type {Trip} */ { progress }) => {
  const today = String(progress?.at).slice(0, 10);
  return new Map(
    (progress?.visited ?? []).map((visit) =>
      typeof visit === "object" ? [String(visit.stop), visit.date] : [String(visit), today],
    ),
  );
});

/** From the ids of the places that are visited to the indices of their days. */
export const daysOfVisits = memoised(
  (/** @type {Solution} */ { routes }) =>
    new Map(
      routes.flatMap((route, day) =>
        route.visits.filter((visit) => !visit.role).map((visit) => [visit.id, day]),
      ),
    ),
);

/** The daemon's reasons and two of the page's, in the order in which they are shown. */
export const REASONS = new Map([
  ["crowded_out", "Others made better use of the time"],
  ["max_visits", "The days have their fill of visits"],
  ["max_travel", "Too much travel for a day"],
  ["max_duration", "The day would be too long"],
  ["travel_cost", "Not worth the way"],
  ["over_budget", "Over the budget"],
  ["category_full", "Enough of their kind"],
  ["no_repeats", "Two of a kind in a row"],
  ["group_taken", "Another of their group is visited"],
  ["after_skipped", "They follow a place that is left out"],
  ["closed", "Closed at those times"],
  ["unreachable", "Too far to reach in time"],
  ["dropped", "Dropped by you"],
  ["unwanted", "Skipped, or without a score"],
]);

/** From ids to why they are left out. */
export const leftOutOf = memoised((/** @type {Plan} */ { trip, solution }) => {
  const entries = (solution.skipped ?? []).flatMap(({ id, reason, detail }) => {
    const place = placeIn(trip, id);
    if (!place) return [];
    const isUnwanted = !place.required && worthOf(trip, place) === 0;
    const own = isDropped(place) ? "dropped" : isUnwanted && "unwanted";
    return [
      /** @type {const} */ ([
        id,
        { place, reason: own || reason, detail: own ? `${REASONS.get(own)}.` : detail },
      ]),
    ];
  });
  return new Map(entries);
});
