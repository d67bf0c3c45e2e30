// The trip planner: which view shows which part of the state, and what the address and the keys do.

import { get, isForgotten } from "./api.js";
import { byId, patch } from "./dom.js";
import { acceptDrops } from "./files.js";
import { screens, setupHead, storageFault, toolbar } from "./frame.js";
import { bringFile, bringText } from "./import_dialog.js";
import { leftOut } from "./left_out.js";
import { likesPanel } from "./likes_panel.js";
import { mapPrompt, showTiles, startMap } from "./map.js";
import { guarded, notify } from "./notice.js";
import { placesPanel } from "./places_panel.js";
import { planExports, planHead } from "./plan_panel.js";
import { startPlanning, undoOrRedo } from "./planning.js";
import { printedDays } from "./print.js";
import { dayInProgress } from "./progress_dialog.js";
import { keptTrips, openKept, startStorage } from "./storage.js";
import { set, state, watch } from "./store.js";
import { timeline } from "./timeline.js";
import { openExample, openJob } from "./trip_files.js";
import { tripPanel } from "./trip_panel.js";

const PANELS = { trip: tripPanel, likes: likesPanel, places: placesPanel };
const PHONE = matchMedia("(max-width: 1050px)");

/** @type {[string, () => import("./dom.js").Child[], (keyof State)[]][]} where, what, and on which changes */
const VIEWS = [
  ["toolbar", toolbar, ["undo", "redo", "trip"]],
  ["storage-fault", storageFault, ["storageFault"]],
  ["screens", screens, ["key", "tab", "screen"]],
  ["setup-head", setupHead, ["trip", "plan", "tab"]],
  ["setup-body", () => PANELS[state.tab](), ["trip", "plan", "assumed", "tab", "filter", "ticked"]],
  ["plan-head", planHead, ["trip", "plan", "isSearching", "seconds", "day"]],
  ["timeline", timeline, ["trip", "plan", "day", "chosen", "hovered", "isSearching"]],
  ["left-out", leftOut, ["plan"]],
  ["plan-exports", planExports, ["plan"]],
  ["map-prompt", mapPrompt, ["picking", "trip", "plan", "day"]],
];

function showAddress() {
  document.title = state.trip.name ? `${state.trip.name} · Wayfare` : "Wayfare";
  if (!byId("trip").hidden)
    history.replaceState(null, "", state.plan ? `#trip/${state.plan.job}` : "#trip");
}

/** Whether keys and the clipboard are for the planner as a whole. @param {Event} event */
function isForPlanner({ target }) {
  const isTyping = /** @type {Element} */ (target).matches?.(
    "textarea, input:not([type=checkbox])",
  );
  return !isTyping && !byId("trip").hidden && !document.querySelector("dialog");
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (!isForPlanner(event)) return;
  if (event.key === "Escape") set({ picking: undefined, chosen: "" });
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  event.preventDefault();
  undoOrRedo(event.shiftKey ? "redo" : "undo");
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const text = event.clipboardData?.getData("text/plain");
  if (text && isForPlanner(event)) guarded(() => bringText(text))();
}

/** A phone shows one day at first, and today's during the trip. */
function watchForFirstPlan() {
  let planned = "";
  watch(["plan"], () => {
    if (!state.plan || planned === state.key) return;
    planned = state.key;
    if (PHONE.matches) set({ day: dayInProgress(state.plan.trip) ?? 0 });
  });
}

/** A visit that moves to another day is a new element, so the view and the focus must follow it. */
function followChosenVisit() {
  const visit = document.querySelector(".visit.chosen");
  visit?.scrollIntoView({ block: "nearest" });
  if (
    [document.body, byId("timeline"), byId("left-out")].some((at) => at === document.activeElement)
  )
    visit?.querySelector("button")?.focus({ preventScroll: true });
}

/** @param {string} id of a job, or empty */
export async function showPlanner(id) {
  if (state.key && (!id || id === state.plan?.job)) return showAddress();
  const kept = keptTrips();
  const own = id ? kept.find((work) => work.plan?.job === id) : kept[0];
  if (own) return openKept(own);
  try {
    if (id) await openJob(id);
  } catch (error) {
    if (!isForgotten(error)) throw error;
    notify("The plan that this link names is no longer kept, or belongs to another key.", true);
  } finally {
    if (!state.key) await (kept[0] ? openKept(kept[0]) : openExample());
  }
}

export async function startPlanner() {
  for (const [id, view, keys] of VIEWS) watch(keys, () => patch(byId(id), ...view()));
  watch(["key", "screen"], () => Object.assign(byId("trip").dataset, { screen: state.screen }));
  watch(["key", "tab"], () => byId("setup-body").scrollTo(0, 0));
  watch(["key", "day"], () => byId("plan-body").scrollTo(0, 0));
  watch(["chosen", "isSearching"], followChosenVisit);
  watch(["trip", "plan"], showAddress);
  watchForFirstPlan();
  startStorage();
  startPlanning();
  startMap();
  acceptDrops(byId("trip"), bringFile);
  addEventListener("keydown", onKey);
  addEventListener("paste", onPaste);
  addEventListener("beforeprint", () => patch(byId("print"), ...printedDays()));
  const settings = await get("web/settings.json");
  if (settings.tiles) showTiles(settings.tiles, settings.tiles_credit);
}
