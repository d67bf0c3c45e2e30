// A day as a list of steps in words, for the screen and for paper.

import { clock, distance, duration, titleOf } from "./format.js";
import { callsOf, positionOf } from "./itinerary.js";

const MINUTE = 60;
const MANNERS = { walk: "on foot", bike: "by bike", drive: "by car" };
const MAPS_MODES = { walk: "walking", bike: "bicycling", drive: "driving" };

/**
 * @typedef {{kind: "leg", words: string, link?: string, to?: string}} Leg
 * @typedef {{kind: "pause", time: string, title: string, length: string}} Rest
 * @typedef {{kind: "call", time: string, title: string, length: string} & import("./itinerary.js").Call} CallStep
 * @typedef {Leg | Rest | CallStep} Step
 */

/** It opens the app on a phone that has it, and else the site. @param {Trip} trip @param {Visit} from @param {Visit} to */
function mapsLink(trip, from, to) {
  const [origin, destination] = [from, to].map((visit) => positionOf(trip, visit)?.join());
  if (!origin || !destination || origin === destination) return undefined;
  const query = { api: "1", origin, destination, travelmode: MAPS_MODES[to.mode ?? "walk"] };
  return `https://www.google.com/maps/dir/?${new URLSearchParams(query)}`;
}

/** @param {number} seconds @returns {Leg[]} */
function idle(seconds = 0) {
  return seconds >= MINUTE ? [{ kind: "leg", words: `${duration(seconds)} free` }] : [];
}

/** @param {Trip} trip @param {Visit} from @param {Visit} to @returns {Leg[]} */
function leg(trip, from, to) {
  const { travel = 0, mode, distance: metres } = to;
  // The time has the buffer and the rounding in it, so it is not that of the distance alone.
  const words =
    mode && metres
      ? `${distance(metres)} ${MANNERS[mode]} · allow ${duration(travel)}`
      : `${duration(travel)} on the way`;
  return travel > 0 || metres
    ? [{ kind: "leg", words, link: mapsLink(trip, from, to), to: titleOf(to) }]
    : [];
}

/** @param {Pause} pause @returns {Step[]} */
function rest({ name, start, end, starts_at, wait, travelled }) {
  const title = travelled ? `${name} on the way` : name;
  return [
    ...idle(wait),
    { kind: "pause", time: clock(starts_at), title, length: duration(end - start) },
  ];
}

/** @param {import("./itinerary.js").Call} call @returns {CallStep} */
function arrival(call) {
  const { visit, meal } = call;
  const place = visit.here && visit.lat !== undefined ? "Where you are" : titleOf(visit);
  const seconds = visit.departure - visit.start;
  const title = meal ? `${meal.name} at ${place}` : place;
  return {
    kind: "call",
    time: clock(visit.starts_at),
    title,
    length: seconds > 0 ? duration(seconds) : "",
    ...call,
  };
}

/** @param {Trip} trip @param {Route} route @returns {Step[]} */
export function stepsOf(trip, route) {
  /** @param {number} position @param {boolean} isOnTheWay */
  const restsAfter = (position, isOnTheWay) =>
    (route.breaks ?? [])
      .filter(
        (pause) =>
          pause.after === position && !pause.as_visit && Boolean(pause.travelled) === isOnTheWay,
      )
      .flatMap(rest);
  const steps = callsOf(trip, route).flatMap((call, position) => [
    ...(position > 0 ? leg(trip, route.visits[position - 1], call.visit) : []),
    ...restsAfter(position - 1, true),
    ...idle(call.visit.wait),
    arrival(call),
    ...restsAfter(position, false),
  ]);
  return [...restsAfter(-1, false), ...steps];
}
