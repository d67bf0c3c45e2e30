// The round marks that stand for a step, on the map, in the timeline and on paper.

import { box, tinted } from "./dom.js";
import { colourOf, INK } from "./format.js";
import { icon } from "./icons.js";

/** @param {import("./icons.js").IconName} name */
export function plainMark(name) {
  return box("span", "pin plain", icon(name));
}

export function hotelMark() {
  return tinted(box("span", "pin", icon("home")), INK);
}

/** @param {import("./itinerary.js").Call} call @param {number} day */
export function markOf({ visit, number }, day) {
  if (number > 0) return tinted(box("span", "pin", String(number)), colourOf(day));
  return visit.here ? box("span", "pin here", icon("here")) : hotelMark();
}
