// A small picture of routes, without a map under it.

import { shape } from "./dom.js";
import { colourOf, INK } from "./format.js";
import { callsOf, positionOf } from "./itinerary.js";
import { lineOf } from "./map_layers.js";
import { spread } from "./marker_layout.js";

const MARGIN = 28;

/** @param {[number, number][]} frame the positions to hold @param {number} width @param {number} height */
function projection(frame, width, height) {
  const bounds = L.latLngBounds(frame);
  const centre = bounds.getCenter();
  const narrowing = Math.cos((centre.lat * Math.PI) / 180);
  const across = narrowing * (bounds.getEast() - bounds.getWest());
  const scale = Math.min(
    (width - 2 * MARGIN) / across,
    (height - 2 * MARGIN) / (bounds.getNorth() - bounds.getSouth()),
    1e6,
  );
  return (/** @type {[number, number]} */ [lat, lon]) => ({
    x: width / 2 + (lon - centre.lng) * narrowing * scale,
    y: height / 2 - (lat - centre.lat) * scale,
  });
}

/** @param {Plan} plan @param {number[]} days */
export function positionsOn(plan, days) {
  return days.flatMap((day) => lineOf(plan, plan.solution.routes[day], day));
}

/**
 * One day has numbered marks, and several have dots.
 * @param {Plan} plan @param {number[]} days @param {[number, number]} size @param {[number, number][]} frame
 */
export function sketch(plan, days, [width, height], frame = positionsOn(plan, days)) {
  if (frame.length === 0) return false;
  const project = projection(frame, width, height);
  const lines = days.map((day) => {
    const points = positionsOn(plan, [day])
      .map(project)
      .map(({ x, y }) => `${x},${y}`);
    return shape("polyline", { points: points.join(" "), stroke: colourOf(day) });
  });
  const calls = days.flatMap((day) =>
    callsOf(plan.trip, plan.solution.routes[day]).flatMap(({ visit, number }, at, all) => {
      const position = positionOf(plan.trip, visit);
      const isBack = at > 0 && visit.id === all[0].visit.id;
      return position && !isBack
        ? { point: project(position), number, fill: number ? colourOf(day) : INK }
        : [];
    }),
  );
  const isNumbered = days.length === 1;
  const spots = isNumbered ? spread(calls.map(({ point }) => point)) : [];
  const leaders = spots.map((spot, index) => {
    const { x, y } = calls[index].point;
    return spot && shape("line", { x1: x, y1: y, x2: spot.x, y2: spot.y, stroke: INK });
  });
  const marks = calls.flatMap(({ point, number, fill }, index) => {
    const { x, y } = spots[index] ?? point;
    const label = isNumbered && shape("text", { x, y }, number ? String(number) : "⌂");
    return [shape("circle", { cx: x, cy: y, r: isNumbered ? 11 : 4, fill }), label];
  });
  return shape(
    "svg",
    { class: "sketch", viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" },
    ...lines,
    ...leaders,
    ...marks,
  );
}
