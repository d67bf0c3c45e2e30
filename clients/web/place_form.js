// The dialog that edits one place.

import { post } from "./api.js";
import { button, byId, element, fill, input, labelled } from "./dom.js";

/** @param {string} value */
function numberOf(value) {
  return value ? Number(value) : undefined;
}

/**
 * One of a group of fields that only make sense together. The group goes when all are empty.
 * @param {Record<string, unknown>} group @param {string} key @param {string} type @param {(group: any) => void} keep
 */
function member(group, key, type, keep) {
  return input(type, String(group[key] ?? ""), (value) => {
    group[key] = type === "number" ? numberOf(value) : value || undefined;
    keep(Object.values(group).some((part) => part !== undefined) ? group : undefined);
  });
}

/** As "09:00-11:00, 14:00-". The daemon checks the times. @param {Place} place */
function windowsOf(place) {
  const shown = (place.windows ?? []).map(([from, to]) => `${from}-${to ?? ""}`).join(", ");
  const field = input("text", shown, (value) => {
    const spans = value.split(",").filter((span) => span.trim());
    const pairs = spans.map((span) => span.split(/[-–]/).map((time) => time.trim() || null));
    place.windows = pairs.length > 0 ? pairs : undefined;
  });
  return Object.assign(field, { placeholder: "09:00-11:00, 14:00-" });
}

/** @param {Place} place */
function fieldsOf(place) {
  /** @param {string} key @param {string} type */
  const own = (key, type) => member(place, key, type, () => {});
  const [shortest = 30, longest = shortest] = [place.minutes].flat();
  /** @param {string} key */
  const length = (key) =>
    member(lengths, key, "number", () => {
      const [low = 30, high = low] = [lengths.shortest, lengths.longest];
      place.minutes = high > low ? [low, high] : low;
    });
  const lengths = { shortest, longest };
  const [best = {}, ...otherTimes] = place.best_times ?? [];
  /** @param {string} key @param {string} type */
  const bestTime = (key, type) =>
    member(best, key, type, (kept) =>
      Object.assign(place, { best_times: kept ? [kept, ...otherTimes] : otherTimes }),
    );
  const slot = place.ticket ?? {};
  /** @param {string} key @param {string} type */
  const ticket = (key, type) =>
    member(slot, key, type, (kept) => Object.assign(place, { ticket: kept }));
  const more = element(
    "div",
    { className: "fields" },
    labelled("Latitude", own("lat", "number")),
    labelled("Longitude", own("lon", "number")),
    labelled("Best from", bestTime("from", "time")),
    labelled("Best until", bestTime("to", "time")),
    labelled("Score then, times", bestTime("factor", "number")),
    labelled("Ticket date", ticket("date", "date")),
    labelled("Entry from", ticket("from", "time")),
    labelled("Entry until", ticket("to", "time")),
  );
  return [
    labelled("Name", own("name", "text"), "wide"),
    labelled("Score", own("score", "number")),
    labelled("Price", own("price", "number")),
    labelled("Shortest visit, minutes", length("shortest")),
    labelled("Longest visit, minutes", length("longest")),
    labelled(
      "Opening hours",
      Object.assign(own("opening_hours", "text"), { placeholder: "Tu-Su 10:00-18:00" }),
      "wide",
    ),
    labelled("Must start within", windowsOf(place), "wide"),
    labelled("Category", own("category", "text"), "wide"),
    element(
      "details",
      { className: "wide" },
      element("summary", {}, "Position, best time and ticket"),
      more,
    ),
  ];
}

/**
 * The daemon checks the place before it is saved.
 * @param {Place} original @param {(edited: Place) => void} save @param {(() => void) | undefined} remove
 */
export function editPlace(original, save, remove) {
  const dialog = /** @type {HTMLDialogElement} */ (
    /** @type {HTMLElement} */ (byId("place-dialog"))
  );
  const place = structuredClone(original);
  const fault = element("p", { className: "alarm wide", role: "alert" });
  /** @param {() => void} action */
  const closing = (action) => () => {
    dialog.close();
    action();
  };
  const actions = element(
    "div",
    { className: "actions wide" },
    element("button", { className: "primary" }, "Save"),
    button("Cancel", () => dialog.close()),
    remove && button("Remove", closing(remove)),
  );
  const form = element("form", { className: "fields" }, ...fieldsOf(place), fault, actions);
  form.onsubmit = (event) => {
    event.preventDefault();
    post(
      "v1/convert",
      JSON.stringify({ problem: "trip", stops: [place], travel: { matrix: [[0]] } }),
    )
      .then(closing(() => save(place)))
      .catch((error) => fill(fault, error.message.replace("At /stops/0/", "")));
  };
  fill(dialog, form);
  dialog.showModal();
}
