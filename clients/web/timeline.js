// A trip's plan, day by day, and the places that it leaves out.

import { button, byId, element, fill, quiet, tinted } from "./dom.js";
import { clock, colourOf, dayName, distance, duration, figure, INK, titleOf } from "./format.js";
import { pin } from "./map.js";
import { isVisit } from "./places.js";

const MOST_LEFT_OUT = 100;
const MINUTE = 60;
const MANNERS = { walk: "on foot", bike: "by bike", drive: "by car" };

/** @param {string | undefined} startsAt @param {HTMLElement} mark @param {string} title @param {number} seconds */
function step(startsAt, mark, title, seconds) {
  return element(
    "li",
    { className: "step" },
    element("time", {}, clock(startsAt)),
    mark,
    element("span", {}, `${title} `, seconds > 0 && quiet(duration(seconds))),
  );
}

/** @param {string} words */
function remark(words) {
  return element("li", { className: "leg quiet" }, words);
}

/** @param {Visit} visit */
function leg({ travel = 0, wait = 0, mode, distance: metres }) {
  const way = mode && metres ? `${MANNERS[mode]}, ${distance(metres)}` : "on the way";
  const then = wait >= MINUTE ? `, then wait ${duration(wait)}` : "";
  return remark(`${duration(travel)} ${way}${then}`);
}

/** @param {Pause} pause */
function breakSteps({ name, start, end, starts_at, wait = 0, travelled }) {
  return [
    wait >= MINUTE && remark(`Wait ${duration(wait)}`),
    step(starts_at, pin("·", "#8a837c"), travelled ? `${name} on the way` : name, end - start),
  ];
}

/** @param {Trip} trip @param {Route} route @param {number} day */
function dayCard(trip, route, day) {
  /** @param {number} position */
  const after = (position) => (route.breaks ?? []).filter((pause) => pause.after === position);
  /** @param {number} position */
  const breaksAfter = (position) =>
    after(position)
      .filter((pause) => !pause.as_visit)
      .flatMap(breakSteps);
  let number = 0;
  const steps = route.visits.flatMap((visit, position) => [
    position > 0 && leg(visit),
    step(
      visit.starts_at,
      isVisit(trip, visit) ? pin(String(++number), colourOf(day)) : pin("⌂", INK),
      [
        ...after(position).flatMap((pause) => (pause.as_visit ? pause.name : [])),
        titleOf(visit),
      ].join(" at "),
      visit.departure - visit.start,
    ),
    ...breaksAfter(position),
  ]);
  const card = element(
    "section",
    { className: "card day" },
    element("h3", {}, dayName(route.date ?? "")),
    element("ol", {}, ...breaksAfter(-1), ...steps),
    steps.length === 0 && quiet("Nothing is planned."),
  );
  return tinted(card, colourOf(day));
}

/** @param {Trip} trip @param {Solution} plan @param {(id: string) => unknown} insist */
function leftOut(trip, plan, insist) {
  const places = new Map(trip.stops.map((place) => [place.id, place]));
  /** @param {{id: string}} stop */
  const scoreOf = (stop) =>
    places.get(stop.id)?.required ? Number.MAX_VALUE : (places.get(stop.id)?.score ?? 0);
  const skipped = [...(plan.skipped ?? [])].sort((one, other) => scoreOf(other) - scoreOf(one));
  const rows = skipped.slice(0, MOST_LEFT_OUT).map((stop) =>
    element(
      "li",
      {},
      element("div", {}, element("p", {}, titleOf(stop)), quiet(stop.detail)),
      !["closed", "unreachable"].includes(stop.reason) &&
        !places.get(stop.id)?.required &&
        button("Must-see", () => insist(stop.id), {
          ariaLabel: `Re-plan with ${titleOf(stop)} as a must-see`,
        }),
    ),
  );
  return (
    rows.length > 0 &&
    element(
      "section",
      { className: "card left-out" },
      element("h3", {}, `Left out: ${skipped.length}`),
      element("ul", {}, ...rows),
      skipped.length > rows.length &&
        quiet(`And ${skipped.length - rows.length} more, of no higher score.`),
    )
  );
}

/** @param {Trip} trip @param {Solution} plan */
function figures(trip, plan) {
  const visits = plan.routes
    .flatMap((route) => route.visits)
    .filter((visit) => isVisit(trip, visit));
  const pairs = [
    [figure(plan.objective, 1), "score"],
    [String(visits.length), "places"],
    [duration(plan.travel), "on the way"],
    [figure(plan.spent ?? 0), "spent"],
  ];
  return element(
    "div",
    { className: "card figures quiet" },
    ...pairs.map(([value, label]) => element("p", {}, element("strong", {}, value), label)),
  );
}

/** @param {Trip} trip @param {Solution | undefined} plan @param {(id: string) => unknown} insist */
export function showTimeline(trip, plan, insist) {
  if (!plan)
    return fill(
      byId("timeline"),
      element(
        "p",
        { className: "card" },
        "Press Plan, and Wayfare fits the best of these places into your days, around their opening hours.",
      ),
    );
  return fill(
    byId("timeline"),
    figures(trip, plan),
    !plan.feasible && element("p", { className: "alarm" }, "A must-see or a break does not fit."),
    ...plan.routes.map((route, day) => dayCard(trip, route, day)),
    leftOut(trip, plan, insist),
  );
}
