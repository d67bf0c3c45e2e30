// Changing one visit: by dragging it to another day, or with the buttons that do the same.

import { button, iconButton, quiet } from "./controls.js";
import { box, element, tinted } from "./dom.js";
import { colourOf, dayName } from "./format.js";
import { guarded } from "./notice.js";
import { editPlace } from "./place_form.js";
import { drop, pin, unpin } from "./plan_edits.js";
import { state } from "./store.js";

const DRAGGED = "application/x-wayfare-place";

/** The properties of an element that can be dragged to a day. @param {string} id */
export function dragging(id) {
  /** @param {DragEvent} event */
  const ondragstart = (event) => event.dataTransfer?.setData(DRAGGED, id);
  return { draggable: true, ondragstart };
}

/** The properties of an element that stands for a day. @param {string} date */
export function takingDrops(date) {
  /** @param {DragEvent} event */
  const handle = (event) => {
    if (!event.dataTransfer?.types.includes(DRAGGED)) return;
    event.preventDefault();
    /** @type {Element} */ (event.currentTarget).classList.toggle(
      "target",
      event.type === "dragover",
    );
    const id = event.dataTransfer.getData(DRAGGED);
    if (event.type === "drop" && !isPlannedOn(id, date)) guarded(() => pin(id, date))();
  };
  return { ondragover: handle, ondragleave: handle, ondrop: handle };
}

/** @param {string} id @param {string} date */
function isPlannedOn(id, date) {
  const route = state.plan?.solution.routes.find((each) => each.date === date);
  return route?.visits.some((visit) => visit.id === id);
}

/** @param {Place} place @param {string} date of its visit */
export function visitActions(place, date) {
  const today = String(state.trip.progress?.at ?? "").slice(0, 10);
  const moves = state.trip.days.flatMap((day, index) =>
    day.date === date || day.date < today
      ? []
      : tinted(
          button(dayName(day.date), () => pin(place.id, day.date), {
            ariaLabel: `Move to ${dayName(day.date)}`,
          }),
          colourOf(index),
        ),
  );
  const isPinned = place.dates?.length === 1;
  return element(
    "div",
    { className: "visit-actions" },
    place.opening_hours && quiet(`Open ${place.opening_hours}`),
    moves.length > 0 && box("div", "actions moves", quiet("Move to"), ...moves),
    box(
      "div",
      "actions",
      iconButton("pin", isPinned ? "Unpin" : "Pin", () =>
        isPinned ? unpin(place.id) : pin(place.id, date),
      ),
      iconButton("close", "Drop", () => drop(place.id)),
      iconButton("edit", "Edit", () => editPlace(place)),
    ),
  );
}
