// Where a trip comes from, and its own file, which is a job document.

import { get } from "./api.js";
import { saveFile } from "./files.js";
import { adopt, showJob } from "./planning.js";
import { routesIn } from "./revision.js";
import { open, set, state } from "./store.js";
import { tripFrom } from "./trip.js";
import { emptyTrip } from "./trip_settings.js";

export function newTrip() {
  open("New trip", { trip: emptyTrip() });
  set({ tab: "trip", screen: "setup" });
}

export async function openExample() {
  const trip = tripFrom(await get("web/florence.json"));
  open("Open the example", { trip, isExample: true });
}

/** A plan to start from is shown as the trip's plan. @param {JobDocument} document @param {string} source */
export function openDocument({ options: { start_from, ...options } = {}, ...document }, source) {
  const trip = tripFrom({ ...document, ...(Object.keys(options).length > 0 && { options }) });
  open(`Open ${source}`, { trip });
  set({ screen: "plan" });
  return start_from && adopt(trip, start_from);
}

/** @param {string} id */
export async function openJob(id) {
  /** @type {JobDocument} */
  const document = await get(`v1/jobs/${id}/instance`);
  if (document.problem !== "trip") return location.replace(`#workbench/${id}`);
  const { warnings } = await get(`v1/jobs/${id}`);
  // These belong to that search, not to the trip.
  const {
    start_from: _from,
    target: _target,
    change_cost: _cost,
    ...options
  } = document.options ?? {};
  const lasting = warnings.filter((/** @type {string} */ text) => text.includes("column"));
  const trip = tripFrom({ ...document, options, warnings: lasting });
  open("Open a link", { trip });
  return showJob(id, trip);
}

export function saveTrip() {
  const { trip, plan } = state;
  const options = plan
    ? { ...trip.options, start_from: routesIn(plan.solution, trip) }
    : trip.options;
  const content = `${JSON.stringify({ ...trip, options }, null, 1)}\n`;
  saveFile(new Blob([content], { type: "application/json" }), trip.name || "trip", "json");
}
