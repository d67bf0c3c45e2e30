// The workbench's pictures of a solution.

import { quiet } from "./controls.js";
import { element, shape } from "./dom.js";
import { colourOf, figure, INK, titleOf } from "./format.js";

const [WIDTH, HEIGHT, MARGIN, LABELS] = [520, 320, 14, 70];
const LATE = "#dc2626";

/** @param {string} title @param {string} key @param {number[]} size @param {Node[]} shapes */
function chart(title, key, size, shapes) {
  const picture = shape(
    "svg",
    { viewBox: `0 0 ${size.join(" ")}`, role: "img", "aria-label": title },
    ...shapes,
  );
  return element(
    "figure",
    { className: "card" },
    element("figcaption", {}, `${title} `, quiet(key)),
    picture,
  );
}

/** @param {number[]} values */
function extent(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { low, high, span: high - low || 1 };
}

/** @param {number} x @param {number} y @param {string} anchor @param {string} text */
function label(x, y, anchor, text) {
  return shape("text", { x, y, "text-anchor": anchor }, text);
}

/** A matrix has no positions, so its stops stand in a ring. @param {Stop[]} stops */
function positionsOf(stops) {
  const narrowing = Math.cos(((stops[0].lat ?? 0) * Math.PI) / 180);
  return stops.map((stop, index) => {
    const angle = (2 * Math.PI * index) / stops.length;
    return [
      (stop.x ?? stop.lon ?? Math.sin(angle)) * narrowing,
      stop.y ?? stop.lat ?? Math.cos(angle),
    ];
  });
}

/** @param {JobDocument} document @param {Solution} solution */
export function tourChart({ stops }, solution) {
  // With progress, a route may start at a position past the last stop.
  const here = solution.routes.flatMap(({ visits }) =>
    visits.filter(({ index }) => index >= stops.length),
  );
  const positions = positionsOf([...stops, ...here]);
  const [across, up] = [0, 1].map((axis) => extent(positions.map((position) => position[axis])));
  const scale = Math.min((WIDTH - 2 * MARGIN) / across.span, (HEIGHT - 2 * MARGIN) / up.span);
  const points = positions.map(([x, y]) => [
    WIDTH / 2 + (x - (across.low + across.high) / 2) * scale,
    HEIGHT / 2 - (y - (up.low + up.high) / 2) * scale,
  ]);
  const lines = solution.routes.map((route, tour) =>
    shape("polyline", {
      points: route.visits.map((visit) => points[visit.index]).join(" "),
      fill: "none",
      stroke: colourOf(tour),
      "stroke-width": 1.5,
      "stroke-linejoin": "round",
    }),
  );
  const dots = shape("path", {
    d: points.map((point) => `M${point}h0`).join(""),
    stroke: INK,
    "stroke-width": stops.length > 500 ? 1.5 : 4,
    "stroke-linecap": "round",
  });
  const starts = solution.routes
    .flatMap(({ visits }) => visits.slice(0, 1))
    .map(({ index }) =>
      shape("circle", { cx: points[index][0], cy: points[index][1], r: 6, fill: INK }),
    );
  const isRing = (stops[0].x ?? stops[0].lon) === undefined;
  return chart(
    "Tour",
    isRing ? "A matrix has no positions, so the stops stand in a ring." : "",
    [WIDTH, HEIGHT],
    [...lines, dots, ...starts],
  );
}

/** @param {Solution[]} history */
export function progressChart(history) {
  const feasible = history.filter((solution) => solution.feasible);
  const shown = feasible.length > 0 ? feasible : history;
  const values = extent(shown.map((solution) => solution.objective ?? 0));
  const seconds = Math.max(...shown.map((solution) => solution.found_after), 0.001);
  const [right, bottom] = [WIDTH - MARGIN, HEIGHT - 2 * MARGIN];
  const points = shown.map(({ found_after, objective }) => [
    LABELS + (found_after / seconds) * (right - LABELS),
    bottom - (((objective ?? 0) - values.low) / values.span) * (bottom - MARGIN),
  ]);
  return chart(
    "Objective over time",
    "Since this page began to watch.",
    [WIDTH, HEIGHT],
    [
      shape("path", {
        d: `M${LABELS} ${MARGIN}V${bottom}H${right}`,
        fill: "none",
        stroke: "#d6d0c6",
      }),
      shape("path", {
        d: `M${points[0]}${points.map(([x, y]) => `H${x}V${y}`).join("")}`,
        fill: "none",
        stroke: colourOf(0),
        "stroke-width": 2,
      }),
      ...points.map(([cx, cy]) => shape("circle", { cx, cy, r: 3, fill: colourOf(0) })),
      label(LABELS - 6, MARGIN + 4, "end", values.high > values.low ? figure(values.high, 1) : ""),
      label(LABELS - 6, bottom, "end", figure(values.low, 1)),
      label(LABELS, HEIGHT - 8, "start", "0"),
      label(right, HEIGHT - 8, "end", `${figure(seconds, 3)} s`),
    ],
  );
}

/** @param {number | string | null} time */
function secondsOf(time) {
  if (typeof time !== "string") return time ?? Number.POSITIVE_INFINITY;
  const [hours, minutes, seconds = 0] = time.split(":").map(Number);
  return 3600 * hours + 60 * minutes + seconds;
}

/** @param {JobDocument} document @param {Solution} solution */
export function scheduleChart({ stops }, solution) {
  const rows = solution.routes.flatMap((route, tour) =>
    route.visits.map((visit) => ({ visit, colour: visit.late ? LATE : colourOf(tour) })),
  );
  const times = extent(rows.flatMap(({ visit }) => [visit.arrival, visit.departure]));
  const [width, height] = [2 * WIDTH, Math.min(HEIGHT, 18 * rows.length)];
  const pitch = height / rows.length;
  /** @param {number} time */
  const xOf = (time) =>
    LABELS + Math.min(1, Math.max(0, (time - times.low) / times.span)) * (width - LABELS - MARGIN);
  const bars = rows.flatMap(({ visit, colour }, row) => {
    /** @param {number} from @param {number} to @param {string} fill @param {number} opacity */
    const bar = (from, to, fill, opacity) =>
      shape("rect", {
        x: xOf(from),
        y: MARGIN + row * pitch,
        width: Math.max(3, xOf(to) - xOf(from)),
        height: Math.max(0.8 * pitch, 0.5),
        fill,
        opacity,
      });
    return [
      ...(stops[visit.index]?.windows ?? []).map(([open, close]) =>
        bar(secondsOf(open), secondsOf(close), "#e7e2da", 1),
      ),
      ...(visit.start > visit.arrival ? [bar(visit.arrival, visit.start, colour, 0.3)] : []),
      bar(visit.start, visit.departure, colour, 1),
      ...(pitch >= 12
        ? [label(LABELS - 6, MARGIN + (row + 0.7) * pitch, "end", titleOf(visit).slice(0, 9))]
        : []),
    ];
  });
  const axis =
    rows.length > 0
      ? [
          label(LABELS, height + 2.2 * MARGIN, "start", figure(times.low)),
          label(width - MARGIN, height + 2.2 * MARGIN, "end", figure(times.high)),
        ]
      : [];
  return chart(
    "Schedule",
    "A row per visit: its windows in grey, waiting pale, and lateness red.",
    [width, height + 3 * MARGIN],
    [...bars, ...axis],
  );
}
