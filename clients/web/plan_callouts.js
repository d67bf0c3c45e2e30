// What is said above the days: what a revision changed, and what could not be kept.

import { button, iconButton, quiet } from "./controls.js";
import { box, element } from "./dom.js";
import { counted, joined, titleOf } from "./format.js";
import { makeOptional } from "./plan_edits.js";
import { undoOrRedo } from "./planning.js";
import { state } from "./store.js";
import { placeIn } from "./trip.js";

const MOST_NAMED = 4;

/** @param {Plan} plan */
export function changeSummary({ changes, trip }) {
  if (!changes || state.undo.length === 0) return false;
  const { added, moved, dropped } = changes;
  const names = dropped
    .slice(0, MOST_NAMED)
    .flatMap((id) => placeIn(trip, id) ?? [])
    .map(titleOf);
  const counts = joined(
    added.length > 0 && `${added.length} new`,
    moved.length > 0 && `${moved.length} moved`,
    dropped.length > 0 && `${dropped.length} out`,
  );
  const out =
    names.length > 0 &&
    quiet(`Out: ${names.join(", ")}${dropped.length > names.length ? ", …" : ""}`);
  const words = box(
    "p",
    "stack tight",
    box("strong", "", counts || "The same places, on the same days"),
    out,
  );
  const undo = iconButton("undo", "Undo", () => undoOrRedo("undo"));
  return element("div", { id: "changes", className: "callout change actions" }, words, undo);
}

/** @param {Plan} plan */
export function trouble({ trip, solution, outcome }) {
  if (solution.feasible || !outcome) return false;
  const missed = (solution.skipped ?? []).filter(({ id }) => placeIn(trip, id)?.required);
  const rows = missed.slice(0, MOST_NAMED).map((stop) =>
    box(
      "div",
      "actions",
      box("p", "", box("strong", "", titleOf(stop)), `: ${stop.detail}`),
      button("Do without", () => makeOptional(stop.id)),
    ),
  );
  const breaks = outcome.warnings.filter((sentence) => sentence.includes("no room for"));
  const words =
    missed.length > 0
      ? `No room was found for ${counted(missed.length, "must-see")}.`
      : (outcome.trouble ?? "A break does not fit.");
  return element(
    "div",
    { className: "callout alarm stack", role: "alert" },
    box("p", "", [words, ...breaks].join(" ")),
    ...rows,
  );
}
