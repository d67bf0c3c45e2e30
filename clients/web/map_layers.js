// What the map draws. Leaflet treats a string as HTML, so it is only ever given elements.

import { box } from "./dom.js";
import { clock, colourOf, INK, titleOf } from "./format.js";
import { callsOf, positionOf } from "./itinerary.js";
import { sidesFor, sideWhenMarked, spread } from "./marker_layout.js";
import { hotelMark, markOf } from "./marks.js";
import { shownDay, state } from "./store.js";
import { hotelsOf, isDropped, worthOf } from "./trip.js";

/** Before there is a plan, this many places are few enough to name. */
const MOST_NAMED = 30;

/** @typedef {{id: string, title: string, time: string, position: [number, number], mark: HTMLElement}} Pin */

/** @param {Plan} plan @returns {[Route, number][]} */
function routesShown(plan) {
  return plan.solution.routes.flatMap((route, day) =>
    [-1, day].includes(shownDay()) ? [[route, day]] : [],
  );
}

/** @param {Place} place */
function isWanted(place) {
  return place.required || (!isDropped(place) && worthOf(state.trip, place) > 0);
}

/** The visits of the days that are shown, after their starts and ends. @returns {Pin[]} */
export function pinsShown() {
  const { trip, plan } = state;
  /** @type {Map<string, Pin>} */
  const pins = new Map();
  /** @param {Trip} within @param {Place | Visit} stop @param {HTMLElement} mark */
  const add = (within, stop, mark, time = "") => {
    const position = positionOf(within, stop);
    if (position) pins.set(stop.id, { id: stop.id, title: titleOf(stop), time, position, mark });
  };
  if (shownDay() < 0)
    for (const place of trip.stops) if (hotelsOf(trip).has(place.id)) add(trip, place, hotelMark());
  if (!plan && trip.stops.length <= MOST_NAMED)
    for (const place of trip.stops)
      if (!pins.has(place.id)) add(trip, place, box("span", "pin small"));
  for (const [route, day] of plan ? routesShown(plan) : [])
    for (const call of callsOf(plan?.trip ?? trip, route))
      add(
        plan?.trip ?? trip,
        call.visit,
        markOf(call, day),
        call.number ? clock(call.visit.starts_at) : "",
      );
  return [...pins.values()];
}

/** @param {Plan} plan @param {Route} route @param {number} day */
export function lineOf(plan, route, day) {
  return (
    plan.lines?.[day] ??
    route.visits
      .map((visit) => positionOf(plan.trip, visit))
      .filter((position) => position !== undefined)
  );
}

/** What the map should have in view. */
export function positionsShown() {
  const { trip, plan } = state;
  const planned = plan ? routesShown(plan).flatMap(([route, day]) => lineOf(plan, route, day)) : [];
  if (planned.length > 0) return planned;
  const wanted = trip.stops.filter((place) => isWanted(place) || hotelsOf(trip).has(place.id));
  return (wanted.length > 0 ? wanted : trip.stops)
    .map((place) => positionOf(trip, place))
    .filter((position) => position !== undefined);
}

/** @param {L.Renderer} renderer */
export function lines(renderer) {
  const { plan } = state;
  if (!plan) return [];
  return routesShown(plan).flatMap(([route, day]) => {
    const line = lineOf(plan, route, day);
    const style = { renderer, interactive: false };
    return [
      L.polyline(line, { ...style, color: "#fff", weight: 6, opacity: 0.8 }),
      L.polyline(line, { ...style, color: colourOf(day), weight: 3 }),
    ];
  });
}

/** Every place, faintly if it is skipped. @param {L.Renderer} renderer @returns {(L.CircleMarker & {place: Place})[]} */
export function dots(renderer) {
  const { trip } = state;
  return trip.stops.flatMap((place) => {
    const position = positionOf(trip, place);
    const look = isWanted(place)
      ? { radius: 3.5, fillOpacity: 0.6 }
      : { radius: 2, fillOpacity: 0.25 };
    const style = {
      renderer,
      stroke: false,
      fillColor: "#6b645e",
      bubblingMouseEvents: false,
      ...look,
    };
    return position ? Object.assign(L.circleMarker(position, style), { place }) : [];
  });
}

/**
 * A pin that would hide another stands aside, with a leader line to its place.
 * @param {L.Map} map @param {L.Renderer} renderer @param {Pin[]} pins
 */
export function placed(map, renderer, pins) {
  const points = pins.map((pin) => map.latLngToContainerPoint(pin.position));
  const spots = spread(points);
  const sides = sidesFor(
    spots,
    pins.map((pin) => pin.title),
    map.getSize().x,
  );
  return pins.map(({ id, title, time, position, mark }, index) => {
    const { x, y } = spots[index] ?? points[index];
    const at = map.containerPointToLatLng([x, y]);
    const marked = sideWhenMarked(x, sides[index], map.getSize().x);
    const name = box(
      "span",
      `name ${sides[index] || "crowded"} marked-${marked}`,
      box("time", "", time && `${time} `),
      title,
    );
    const html = box("div", spots[index] ? "marker" : "marker tiny", mark, name);
    const marker = L.marker(at, {
      icon: L.divIcon({ html, className: "", iconSize: [24, 24] }),
      keyboard: false,
    });
    const isAside = x !== points[index].x || y !== points[index].y;
    const leader = isAside
      ? [L.polyline([position, at], { renderer, color: INK, weight: 1, interactive: false })]
      : [];
    return { id, html, marker, leader };
  });
}
