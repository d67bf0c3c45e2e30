// A trip's plan, day by day.

import { button, quiet } from "./controls.js";
import { stepsOf } from "./day_steps.js";
import { box, element, tinted } from "./dom.js";
import { firstSteps } from "./first_steps.js";
import { colourOf, dayName, distance, duration, figure, joined, titleOf } from "./format.js";
import { icon } from "./icons.js";
import { seenIn, totalsOf } from "./itinerary.js";
import { lacksHours } from "./likes.js";
import { markOf, plainMark } from "./marks.js";
import { changeSummary, trouble } from "./plan_callouts.js";
import { set, shownDay, state } from "./store.js";
import { placeIn } from "./trip.js";
import { dragging, takingDrops, visitActions } from "./visit_moves.js";
import { warningsOf } from "./warnings.js";
import { warningBeside } from "./warnings_dialog.js";

/** @param {import("./day_steps.js").Leg} leg */
function legRow({ words, link, to }) {
  const properties = {
    href: link,
    target: "_blank",
    rel: "noreferrer",
    ariaLabel: `Directions to ${to}`,
  };
  return box("li", "leg quiet", words, link && element("a", properties, "Directions"));
}

/** @param {Plan} plan @param {Place} place */
function badges({ changes }, place) {
  const { id, dates, required } = place;
  return [
    lacksHours(state.trip, place) && box("span", "badge", "hours unknown"),
    dates?.length === 1
      ? box("span", "badge", icon("pin"), "pinned")
      : required && box("span", "badge", icon("star"), "must-see"),
    changes?.added.includes(id) && box("span", "badge changed", "new"),
    changes?.moved.includes(id) && box("span", "badge changed", "moved"),
  ];
}

/** @param {Plan} plan @param {import("./day_steps.js").CallStep} call @param {number} day @param {string[] | undefined} warnings */
function callRow(plan, call, day, warnings) {
  const { id } = call.visit;
  const place = call.number > 0 ? placeIn(state.trip, id) : undefined;
  const details = joined(call.length, !call.meal && place?.category?.replaceAll("_", " "));
  const parts = [
    box("time", "", call.time),
    markOf(call, day),
    box(
      "span",
      "what",
      box("span", "name", call.title),
      " ",
      quiet(details),
      ...(place ? badges(plan, place) : []),
    ),
  ];
  if (!place) return box("li", "", box("div", "step", ...parts));
  const isChosen = state.chosen === id;
  const hover = () => set({ hovered: id });
  const leave = () => set({ hovered: "" });
  const row = button(parts, () => set({ chosen: isChosen ? "" : id }), {
    className: "step",
    ariaExpanded: String(isChosen),
    onfocus: hover,
    onblur: leave,
  });
  const className = `visit ${isChosen ? "chosen" : ""} ${state.hovered === id ? "hovered" : ""}`;
  return element(
    "li",
    { key: id, className, onmouseenter: hover, onmouseleave: leave, ...dragging(id) },
    row,
    warningBeside(warnings),
    isChosen && visitActions(place, plan.trip.days[day].date),
  );
}

/** @param {ReturnType<typeof totalsOf>} totals */
function figures({ visits, metres, travel, free }) {
  const pairs = [
    [String(visits), visits === 1 ? "visit" : "visits"],
    ...(metres === undefined ? [] : [[distance(metres), "distance"]]),
    [duration(travel), "travel"],
    [duration(free), "free"],
  ];
  return box(
    "div",
    "figures",
    ...pairs.map(([value, label]) => box("p", "quiet", box("strong", "", value), ` ${label}`)),
  );
}

/** @param {Trip} trip @param {string} date */
function seenRows(trip, date) {
  return [...seenIn(trip)]
    .filter(([, when]) => when === date)
    .map(([id]) =>
      box(
        "li",
        "step seen",
        box("time", "", "Seen"),
        plainMark("tick"),
        titleOf(placeIn(trip, id) ?? { id }),
      ),
    );
}

/** @param {Plan} plan @param {Route} route @param {number} day @param {Map<string, string[]>} warnings */
function dayCard(plan, route, day, warnings) {
  const { date = "" } = route;
  const isOver =
    plan.trip.progress && route.visits.length === 0 && date <= String(plan.trip.progress.at);
  const totals = totalsOf(plan.trip, route, day);
  const rows = stepsOf(plan.trip, route).map((step) => {
    if (step.kind === "leg") return legRow(step);
    if (step.kind === "call") return callRow(plan, step, day, warnings.get(step.visit.id));
    return box(
      "li",
      "step",
      box("time", "", step.time),
      plainMark("meal"),
      box("span", "what", `${step.title} `, quiet(step.length)),
    );
  });
  const card = element(
    "section",
    { key: date, className: "card day", ...(!isOver && takingDrops(date)) },
    box("h3", "", dayName(date), quiet(` Day ${day + 1}`)),
    !isOver && figures(totals),
    box("ol", "", ...seenRows(plan.trip, date), ...rows),
    totals.visits === 0 && quiet(isOver ? "This day is over." : "No visit is planned."),
  );
  return tinted(card, colourOf(day));
}

/** @returns {import("./dom.js").Child[]} */
export function timeline() {
  const { trip, plan } = state;
  if (!plan) return firstSteps();
  const { ofPlaces } = warningsOf(trip, plan);
  const { routes, spent } = plan.solution;
  const { budget } = plan.trip;
  return [
    trouble(plan),
    !state.isSearching && changeSummary(plan),
    ...routes.map(
      (route, day) => [-1, day].includes(shownDay()) && dayCard(plan, route, day, ofPlaces),
    ),
    spent !== undefined &&
      spent > 0 &&
      quiet(
        `Prices come to ${figure(spent)}${budget ? `, of a budget of ${figure(budget)}` : ""}.`,
      ),
  ];
}
