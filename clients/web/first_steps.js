// What stands in the timeline's place until there is a plan.

import { button } from "./controls.js";
import { box } from "./dom.js";
import { plainMark } from "./marks.js";
import { set, state } from "./store.js";
import { hotelsOf } from "./trip.js";
import { newTrip } from "./trip_files.js";

/** @param {Trip} trip */
function checklist(trip) {
  /** @type {[string, boolean, State["tab"]][]} */
  const steps = [
    ["Bring places to see", trip.stops.length > 0, "places"],
    ["Choose your days and your hotel", hotelsOf(trip).size > 0, "trip"],
    ["Say what you like", Boolean(trip.interests), "likes"],
  ];
  const rows = steps.map(([words, isDone, tab], index) =>
    box(
      "li",
      "",
      button(
        [isDone ? plainMark("tick") : box("span", "pin", String(index + 1)), words],
        () => set({ tab, screen: "setup" }),
        { className: "bare" },
      ),
    ),
  );
  const promise =
    "Then press Plan. Wayfare fits the best of the places into your days, around their opening hours.";
  return box(
    "section",
    "card first-steps stack",
    box("h2", "", "Three steps to a plan"),
    box("ol", "", ...rows),
    box("p", "quiet", promise),
  );
}

export function firstSteps() {
  const { trip, isExample } = state;
  const words = box("p", "", box("strong", "", trip.name), " is an example to try.");
  return [
    isExample && box("div", "callout hint actions", words, button("Start your own", newTrip)),
    checklist(trip),
  ];
}
