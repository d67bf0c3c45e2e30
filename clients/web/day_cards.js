// What sets one day apart from the others.

import { button, input, labelled, quiet } from "./controls.js";
import { box, tinted } from "./dom.js";
import { colourOf, dayName, titleOf } from "./format.js";
import { choosePlace } from "./place_chooser.js";
import { edit, state } from "./store.js";
import { placeIn } from "./trip.js";
import { changeDays, withDays } from "./trip_settings.js";

/** @param {Trip} trip @param {Day} day @param {"start" | "end"} key */
function endInWords(trip, day, key) {
  const end = day[key];
  if (key === "start" && day.continues) return "Where the day before ends";
  if (Array.isArray(end)) return `The best of ${end.length} places`;
  const place = placeIn(trip, end);
  return place ? titleOf(place) : end === null ? "Anywhere" : "As the day before";
}

/** @param {Trip} trip @param {Day} day @param {number} index */
function dayCard(trip, day, index) {
  const label = `Change ${dayName(day.date)}`;
  const { from = "09:00", to = "18:00" } = day;
  /** @param {"date" | "from" | "to"} key @param {string} type @param {string} value */
  const time = (key, type, value) =>
    input(type, value, (given) => edit(label, changeDays(state.trip, { [key]: given }, index)), {
      required: true,
      ...(type === "date" && { min: "1970-01-01", max: "2200-01-01" }),
    });
  /** @param {"start" | "end"} key */
  const end = (key) => {
    /** @param {Trip} changed @param {string | null} id */
    const take = (changed, id) =>
      edit(
        label,
        changeDays(changed, { [key]: id, ...(key === "start" && { continues: undefined }) }, index),
      );
    const words = endInWords(trip, day, key);
    return button(
      box("span", "label", words),
      () => choosePlace(`Where does this day ${key}?`, take),
      {
        className: "chooser",
        ariaLabel: `${key === "start" ? "Start" : "End"} at: ${words}`,
      },
    );
  };
  const remove = () =>
    edit(
      `Remove ${dayName(day.date)}`,
      withDays(
        state.trip,
        state.trip.days.filter((_, at) => at !== index),
      ),
    );
  const fields = box(
    "div",
    "fields",
    labelled("Date", time("date", "date", day.date), "wide"),
    labelled("From", time("from", "time", from)),
    labelled("To", time("to", "time", to)),
    labelled("Start at", end("start")),
    labelled("End at", end("end")),
    trip.days.length > 1 && button("Remove day", remove),
  );
  const summary = box(
    "summary",
    "",
    box("strong", "", dayName(day.date)),
    quiet(`${from} to ${to}`),
  );
  return tinted(box("details", "card", summary, fields), colourOf(index));
}

/** @param {Trip} trip */
export function dayCards(trip) {
  return trip.days.map((day, index) => dayCard(trip, day, index));
}
