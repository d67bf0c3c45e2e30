// The trip planner: it holds the trip and its plan, and ties the editors, the map and the timeline together.

import { get, post } from "./api.js";
import { addDay, showDays } from "./days.js";
import { acceptFiles, byId, fill, guarded, notify } from "./dom.js";
import { JobWatch } from "./job.js";
import { TripMap } from "./map.js";
import { editPlace } from "./place_form.js";
import { editable, freeId, isVisit, removePlace, showPlaces } from "./places.js";
import { showTimeline } from "./timeline.js";

/** @type {Trip} */
let trip = { stops: [], days: [] };
/** @type {Solution | undefined} */
let plan;
let isExample = false;

const job = new JobWatch("trip-status", "stop", "trip-exports");
const map = new TripMap(addPlace, changePlace);

function changed() {
  isExample = false;
  map.draw(trip, plan);
  if (plan) fill(job.status, "The trip has changed. Re-plan to bring the plan up to date.");
}

function showEditors() {
  byId("trip-name").value = trip.name ?? "";
  showDays(trip, () => {
    showPlaces(trip, changePlace, changed);
    changed();
  });
  showPlaces(trip, changePlace, changed);
}

/** @param {() => unknown} edit */
function change(edit) {
  edit();
  showEditors();
  changed();
}

/** @param {{lat: number, lon: number}} position */
function addPlace(position) {
  editPlace(
    { id: freeId(trip, "place"), ...position, score: 5, minutes: 30 },
    (place) => change(() => trip.stops.push(place)),
    undefined,
  );
}

/** @param {Place} place */
function changePlace(place) {
  editPlace(
    place,
    (edited) => change(() => Object.assign(place, edited)),
    () => change(() => removePlace(trip, place)),
  );
}

/** @param {Solution | undefined} solution */
function showPlan(solution) {
  plan = solution;
  fill(byId("plan"), plan ? "Re-plan" : "Plan");
  map.draw(trip, plan);
  showTimeline(trip, plan, insist);
}

/** @param {Trip} loaded */
function load(loaded) {
  job.forget();
  trip = loaded;
  isExample = false;
  if (trip.days.length === 0) addDay(trip);
  showEditors();
  map.fit(trip.stops);
  showPlan(undefined);
}

/** What is left of the plan after the edits. @param {Solution} solution */
function startFrom(solution) {
  const ids = new Set(trip.stops.map((place) => place.id));
  const routes = solution.routes.slice(0, trip.days.length);
  return {
    routes: routes.map((route) =>
      route.visits.filter((visit) => ids.has(visit.id) && isVisit(trip, visit)).map(({ id }) => id),
    ),
  };
}

async function planTrip() {
  notify([]);
  await job.stop();
  const options = {
    time_limit: Number(byId("seconds").value),
    start_from: plan && startFrom(plan),
  };
  const { id } = await post("v1/jobs", JSON.stringify({ ...trip, options }));
  history.pushState(null, "", `#trip/${id}`);
  await job.watch(id, trip, showPlan);
}

/** @param {string} id */
function insist(id) {
  change(() =>
    Object.assign(trip.stops.find((place) => place.id === id) ?? {}, { required: true }),
  );
  byId("plan").focus();
  return planTrip();
}

/** Places join the visitor's own trip, but replace the example. A whole trip replaces either. @param {File} file */
async function openFile(file) {
  /** @type {JobDocument} */
  const document = await post("v1/convert", file);
  if (document.problem !== "trip")
    throw new Error(
      `${file.name} holds a ${document.problem} problem, not places. Open it in the workbench.`,
    );
  const opened = editable(document);
  if (isExample || opened.days.length > 0) {
    history.pushState(null, "", "#trip");
    load({ name: file.name, ...opened });
  } else {
    change(() =>
      opened.stops.map((place) => trip.stops.push({ ...place, id: freeId(trip, place.id) })),
    );
    trip.warnings = [...new Set([...(trip.warnings ?? []), ...(opened.warnings ?? [])])];
    map.fit(trip.stops);
  }
  notify([`${opened.stops.length} places read from ${file.name}.`, ...(document.warnings ?? [])]);
}

/** @param {string} id of a job, or empty */
export async function showPlanner(id) {
  map.fit(trip.stops);
  if (trip.stops.length === 0) {
    load(editable(await get("web/florence.json")));
    isExample = true;
  }
  if (!id || id === job.id) return;
  const document = await get(`v1/jobs/${id}/instance`);
  if (document.problem !== "trip") return location.replace(`#workbench/${id}`);
  const { warnings } = await get(`v1/jobs/${id}`);
  load(editable({ ...document, warnings }));
  await job.watch(id, trip, showPlan);
}

export async function startPlanner() {
  byId("plan").onclick = guarded(planTrip);
  byId("add-day").onclick = () => change(() => addDay(trip));
  byId("add-place").onclick = () => addPlace(map.centre);
  byId("trip-name").onchange = () => Object.assign(trip, { name: byId("trip-name").value });
  acceptFiles("places-file", byId("trip"), openFile);
  const settings = await get("web/settings.json");
  if (settings.tiles) map.showTiles(settings.tiles, settings.tiles_credit);
}
