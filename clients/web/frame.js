// What surrounds the planner's panels: the toolbar, the tabs, and a phone's bar of screens.

import { button, iconButton, input, quiet } from "./controls.js";
import { box } from "./dom.js";
import { figure } from "./format.js";
import { planTrip, undoOrRedo } from "./planning.js";
import { isUpToDate } from "./revision.js";
import { edit, set, state } from "./store.js";
import { newTrip, saveTrip } from "./trip_files.js";
import { showTrips } from "./trips_dialog.js";
import { warningCount } from "./warnings_dialog.js";

/** @type {[State["tab"], string, import("./icons.js").IconName][]} */
const TABS = [
  ["trip", "Trip", "calendar"],
  ["likes", "Likes", "heart"],
  ["places", "Places", "list"],
];

/** @param {"undo" | "redo"} way @param {string} label */
function historyButton(way, label) {
  const last = state[way].at(-1);
  return iconButton(way, label, () => undoOrRedo(way), {
    className: `bare ${way}`,
    disabled: !last,
    title: last ? `${label}: ${last.label}` : label,
  });
}

export function toolbar() {
  const isEmpty = state.trip.stops.length === 0;
  return [
    historyButton("undo", "Undo"),
    historyButton("redo", "Redo"),
    iconButton("folder", "My trips", showTrips, { className: "bare" }),
    iconButton("save", "Save file", saveTrip, { className: "bare save", disabled: isEmpty }),
    iconButton("add", "New trip", newTrip, { className: "new" }),
  ];
}

export function storageFault() {
  const words = `This browser could not keep your latest edits, so a reload would lose them. ${state.storageFault}`;
  const ways = [button("Save to a file", saveTrip), button("Delete old trips", showTrips)];
  return [state.storageFault && box("div", "callout alarm actions", box("p", "", words), ...ways)];
}

export function setupHead() {
  const { trip, plan } = state;
  /** @param {string} name */
  const rename = (name) => edit("Rename the trip", { ...state.trip, name: name || undefined });
  const name = input("text", trip.name, rename, {
    className: "title",
    ariaLabel: "Name of the trip",
    placeholder: "Name this trip",
  });
  const tabs = TABS.map(([tab, label]) =>
    button(
      [label, tab === "places" && quiet(` ${figure(trip.stops.length)}`)],
      () => set({ tab }),
      {
        ariaPressed: String(tab === state.tab),
      },
    ),
  );
  // A phone shows this panel without the plan's.
  const isDue = trip.stops.length > 0 && !(plan && isUpToDate(plan, trip));
  const shortcut =
    isDue && button(plan ? "Re-plan" : "Plan", planTrip, { className: "primary shortcut" });
  return [name, box("div", "tabs", ...tabs, warningCount()), shortcut];
}

export function screens() {
  /** @param {import("./icons.js").IconName} name @param {string} label @param {Partial<State>} view */
  const link = (name, label, view) => {
    const isShown = view.screen === state.screen && (view.tab ?? state.tab) === state.tab;
    return iconButton(name, label, () => set(view), { ariaPressed: String(isShown) });
  };
  return [
    link("route", "Days", { screen: "plan" }),
    link("map", "Map", { screen: "map" }),
    ...TABS.map(([tab, label, name]) => link(name, label, { screen: "setup", tab })),
  ];
}
