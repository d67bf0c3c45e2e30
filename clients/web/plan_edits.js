// What a traveller does to one place of a plan.

import { dayName, titleOf } from "./format.js";
import { notify } from "./notice.js";
import { changePlan } from "./planning.js";
import { set, shownDay, state } from "./store.js";
import { changePlaces, DROPPED, mustSee, pinnedTo, placeIn } from "./trip.js";

/** @param {string} id @param {(title: string) => string} label @param {(place: Place) => Partial<Place>} fields */
function change(id, label, fields) {
  const place = placeIn(state.trip, id);
  if (!place) return notify("That place is no longer in the trip. Re-plan to be rid of it.", true);
  return changePlan(label(titleOf(place)), changePlaces(state.trip, [id], fields));
}

/** The view follows it there. @param {string} id @param {string} date */
export function pin(id, date) {
  const ticket = placeIn(state.trip, id)?.ticket;
  if (ticket && ticket.date !== date)
    return notify(
      `Its ticket is for ${dayName(ticket.date)}. Edit the place to change that.`,
      true,
    );
  set({ chosen: id });
  if (shownDay() >= 0) set({ day: state.trip.days.findIndex((day) => day.date === date) });
  return change(
    id,
    (title) => `Pin ${title} to ${dayName(date)}`,
    () => pinnedTo(date),
  );
}

/** @param {string} id */
export function unpin(id) {
  return change(
    id,
    (title) => `Unpin ${title}`,
    () => ({ dates: undefined }),
  );
}

/** @param {string} id */
export function drop(id) {
  return change(
    id,
    (title) => `Drop ${title}`,
    () => DROPPED,
  );
}

/** @param {string} id */
export function fitIn(id) {
  set({ chosen: id });
  return change(id, (title) => `Fit in ${title}`, mustSee);
}

/** @param {string} id */
export function makeOptional(id) {
  return change(
    id,
    (title) => `Do without ${title}`,
    () => ({ required: undefined }),
  );
}
