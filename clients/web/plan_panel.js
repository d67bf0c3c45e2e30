// Above and below the timeline: the button that plans, the choice of day, and the ways to take a plan along.

import { showAlternatives } from "./alternatives_dialog.js";
import { button, iconButton, select } from "./controls.js";
import { box, element, tinted } from "./dom.js";
import { colourOf, dayName } from "./format.js";
import { download, formatsOf, share } from "./job.js";
import { notify } from "./notice.js";
import { jobOf, planTrip, stop } from "./planning.js";
import { showProgress } from "./progress_dialog.js";
import { isUpToDate } from "./revision.js";
import { set, shownDay, state } from "./store.js";
import { takingDrops } from "./visit_moves.js";
import { warningCount } from "./warnings_dialog.js";

const TIME_LIMITS = [
  ["1", "1 s"],
  ["2", "2 s"],
  ["10", "10 s"],
  ["30", "30 s"],
];

/** @param {Plan} plan @param {string} format */
async function exportAs(plan, format) {
  await download(await jobOf(plan), format, state.trip.name || "trip");
  // The zone is at first the browser's, which is wrong for a trip abroad.
  const { timezone } = plan.trip;
  if (timezone && ["ics", "gpx"].includes(format))
    notify(`The file's times are for ${timezone}. You can change the time zone under Trip.`);
}

/** @param {boolean} isStale */
function status(isStale) {
  const { plan, isSearching } = state;
  if (isSearching) return plan && !plan.outcome ? "Improving the plan…" : "Planning…";
  return isStale
    ? "The trip has changed. Re-plan to bring the plan up to date."
    : plan?.outcome?.ending;
}

/** @param {Plan} plan */
export function dayTabs({ solution: { routes } }) {
  /** @param {number} day @param {import("./dom.js").Child} label @param {object} more */
  const tab = (day, label, more = {}) =>
    button(label, () => set({ day }), { ariaPressed: String(day === shownDay()), ...more });
  const days = routes.map(({ date = "" }, day) =>
    tinted(tab(day, dayName(date).replace(/ \D+$/, ""), takingDrops(date)), colourOf(day)),
  );
  return element(
    "div",
    { className: "days", role: "group", ariaLabel: "Days shown" },
    tab(-1, "All"),
    ...days,
  );
}

/** @param {Plan} plan */
function tools(plan) {
  const disabled = state.isSearching;
  return box(
    "div",
    "tools",
    iconButton("here", "I am here now", () => showProgress(plan), { className: "bare", disabled }),
    iconButton("compare", "Alternatives", () => showAlternatives(plan), {
      className: "bare",
      disabled,
    }),
    iconButton("calendar", "Calendar", () => exportAs(plan, "ics"), {
      className: "bare",
      disabled,
    }),
  );
}

export function planHead() {
  const { trip, plan, isSearching, seconds } = state;
  const isStale = plan !== undefined && !isUpToDate(plan, trip);
  const isDue = !plan || isStale;
  const main = isSearching
    ? button("Stop", stop, { id: "plan", className: "busy" })
    : button(plan ? "Re-plan" : "Plan", planTrip, {
        id: "plan",
        className: isDue ? "primary" : "",
        disabled: trip.stops.length === 0,
      });
  const timeLimit = select(
    TIME_LIMITS,
    String(seconds),
    (value) => set({ seconds: Number(value) }),
    {
      id: "seconds",
    },
  );
  return [
    box(
      "div",
      `actions run ${isDue || isSearching ? "" : "settled"}`,
      main,
      box("label", "quiet", "Search for ", timeLimit),
    ),
    box(
      "div",
      "heading",
      element(
        "p",
        { role: "status", className: isStale && !isSearching ? "stale" : "quiet" },
        status(isStale),
      ),
      warningCount(),
    ),
    plan && dayTabs(plan),
    plan && tools(plan),
  ];
}

export function planExports() {
  const { plan } = state;
  if (!plan) return [];
  const formats = formatsOf(plan.trip).filter(([format]) => format !== "ics");
  return [
    box("h2", "", "Take it along"),
    box(
      "div",
      "actions",
      iconButton("print", "Print", () => print()),
      ...formats.map(([format, label]) => button(label, () => exportAs(plan, format))),
      button("Share", () => jobOf(plan).then(share)),
    ),
  ];
}
