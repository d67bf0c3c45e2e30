// The plan on paper: a page for each day.

import { quiet } from "./controls.js";
import { stepsOf } from "./day_steps.js";
import { box } from "./dom.js";
import { dayName, figure, joined } from "./format.js";
import { totalsInWords, totalsOf } from "./itinerary.js";
import { lacksHours } from "./likes.js";
import { markOf, plainMark } from "./marks.js";
import { sketch } from "./sketch.js";
import { state } from "./store.js";
import { placeIn } from "./trip.js";

/** In pixels. The sketch gets the room that the steps leave, on A4 and on Letter. */
const SKETCH = { width: 680, lowest: 200, highest: 380, room: 860, step: 26 };

/** @param {Trip} trip @param {import("./day_steps.js").Step} step @param {number} day */
function row(trip, step, day) {
  if (step.kind === "leg") return box("li", "leg quiet", step.words);
  const place = step.kind === "call" && step.number > 0 ? placeIn(trip, step.visit.id) : undefined;
  const details = joined(
    step.length,
    place?.ticket && `ticket ${place.ticket.from}–${place.ticket.to}`,
    Boolean(place?.price) && `price ${figure(place?.price ?? 0)}`,
    place?.opening_hours && `open ${place.opening_hours}`,
    place && lacksHours(trip, place) && "hours unknown",
  );
  const mark = step.kind === "call" ? markOf(step, day) : plainMark("meal");
  return box(
    "li",
    "step",
    box("time", "", step.time),
    mark,
    box("span", "what", box("strong", "", step.title), " ", quiet(details)),
  );
}

/** @param {Plan} plan @param {Route} route @param {number} day */
function sheet(plan, route, day) {
  const steps = stepsOf(plan.trip, route);
  const room = SKETCH.room - SKETCH.step * steps.length;
  const height = Math.max(SKETCH.lowest, Math.min(SKETCH.highest, room));
  return box(
    "section",
    "sheet",
    box("p", "quiet", joined(state.trip.name, `Day ${day + 1} of ${plan.solution.routes.length}`)),
    box("h2", "", dayName(route.date ?? "")),
    box("p", "", totalsInWords(totalsOf(plan.trip, route, day))),
    sketch(plan, [day], [SKETCH.width, height]),
    box("ol", "", ...steps.map((step) => row(plan.trip, step, day))),
  );
}

export function printedDays() {
  const { plan } = state;
  if (!plan) return [box("p", "", "This trip has no plan to print yet.")];
  return plan.solution.routes.map(
    (route, day) => route.visits.length > 0 && sheet(plan, route, day),
  );
}
