// The planner's dealings with jobs: it submits and revises them, and puts their plans into the state.

import { ApiError, follow, get, isForgotten, post } from "./api.js";
import { daysOfVisits } from "./itinerary.js";
import { endingOf } from "./job.js";
import { guarded, notify } from "./notice.js";
import { isUpToDate, revisionBetween, routesIn } from "./revision.js";
import { checkpoint, edit, set, state, step, watch } from "./store.js";
import { placeIn, worthOf } from "./trip.js";

/** After one edit to a plan, another place moves or goes only for this share of a usual visit's score. */
const CHANGE_COST_SHARE = 0.5;

let search = { job: "", following: new AbortController() };

/** @param {string} job */
function cancel(job) {
  // One that is gone or out of reach needs no stopping.
  return post(`v1/jobs/${job}/cancel`).catch(() => {});
}

/** Stops following a search. If the page began it, the daemon stops too. */
function abandon() {
  search.following.abort();
  if (search.job) cancel(search.job);
  search = { job: "", following: new AbortController() };
}

/** @param {Trip} trip @param {object} options @returns {Promise<Job>} */
function submit(trip, options) {
  const all = { ...trip.options, change_cost: undefined, ...options };
  return post("v1/jobs", JSON.stringify({ ...trip, options: all }));
}

/** A job whose plan is this one, since a search that has met its target ends at once. @param {Trip} trip @param {object} routes */
function submitAsItIs(trip, routes) {
  return submit(trip, { start_from: routes, target: -1e12, time_limit: 1, alternatives: 0 });
}

/** The id of a job that has the plan. If the daemon has forgotten it, it is made again. @param {Plan} plan */
export async function jobOf(plan) {
  try {
    await get(`v1/jobs/${plan.job}`);
    return plan.job;
  } catch (error) {
    if (!isForgotten(error)) throw error;
  }
  const { id } = await submitAsItIs(plan.trip, routesIn(plan.solution, plan.trip));
  await get(`v1/jobs/${id}?wait=10`);
  if (state.plan === plan) set({ plan: { ...plan, job: id } });
  return id;
}

/** @param {Plan} plan @param {Trip} trip @param {object} options @returns {Promise<Job>} */
export async function revise(plan, trip, options) {
  const alternatives = trip.options?.alternatives ?? null;
  const all = { time_limit: state.seconds, change_cost: null, alternatives, ...options };
  const revision = JSON.stringify(revisionBetween(plan.trip, trip, all));
  try {
    return await post(`v1/jobs/${await jobOf(plan)}/revisions`, revision);
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 422)) throw error;
    // Not every edit can be a revision, such as removing a place that was seen.
    const start_from = routesIn(plan.solution, trip);
    return submit(trip, { ...all, change_cost: undefined, start_from });
  }
}

/** The streets, where the daemon has routing. @param {Plan} plan */
async function addLines(plan) {
  if (!plan.outcome || plan.trip.stops.some((place) => place.lat === undefined)) return;
  /** @type {GeoJSON.FeatureCollection & {note?: string}} */
  const { features, note } = await get(`v1/jobs/${plan.job}/solution?format=geojson`);
  const lines = features.flatMap(({ geometry, properties }) =>
    geometry.type === "LineString"
      ? [[properties?.tour - 1, geometry.coordinates.map(([lon, lat]) => [lat, lon])]]
      : [],
  );
  const outcome = { ...plan.outcome, warnings: plan.outcome.warnings.concat(note ?? []) };
  if (state.plan === plan) set({ plan: { ...plan, outcome, lines: Object.fromEntries(lines) } });
}

/** @param {Job} job that has ended @param {Trip} trip */
function conclude(job, trip) {
  const trouble = job.error ?? job.conflict?.detail;
  if (!job.best) throw new Error(trouble ?? "The search was stopped before it had a plan.");
  const outcome = { ending: endingOf(job), trouble, warnings: job.warnings };
  const plan = { job: job.id, trip, solution: job.best, outcome, changes: job.changes };
  set({ plan });
  // Straight lines will do if this fails.
  addLines(plan).catch(() => {});
}

/** Shows a job's plans as they come. @param {Trip} trip @param {() => Promise<{id: string}>} begin */
async function run(trip, begin, isOwn = true) {
  abandon();
  const own = search;
  const { signal } = own.following;
  set({ isSearching: true });
  try {
    const { id } = await begin();
    if (signal.aborted) return isOwn && cancel(id);
    if (isOwn) own.job = id;
    /** @param {Solution} solution */
    const show = (solution) => signal.aborted || set({ plan: { job: id, trip, solution } });
    const job = await follow(id, show, signal);
    if (job && !signal.aborted) conclude(job, trip);
  } finally {
    own.job = "";
    if (!signal.aborted) set({ isSearching: false });
  }
}

/** @param {object} options for a revision */
function replan(options) {
  const { trip, plan, seconds } = state;
  notify();
  return run(trip, () =>
    plan ? revise(plan, trip, options) : submit(trip, { time_limit: seconds }),
  );
}

export function planTrip() {
  checkpoint(state.plan ? "Re-plan" : "Plan");
  set({ screen: "plan" });
  return replan({});
}

/** @param {Plan} plan */
function changeCostOf({ trip, solution }) {
  const places = [...daysOfVisits(solution).keys()].flatMap((id) => placeIn(trip, id) ?? []);
  const worths = places.map((place) => worthOf(trip, place)).filter((worth) => worth > 0);
  return CHANGE_COST_SHARE * (worths.sort((one, other) => one - other)[worths.length >> 1] ?? 0);
}

/** An edit that is planned at once, and disturbs the rest as little as it can. @param {string} label @param {Trip} trip */
export function changePlan(label, trip) {
  const { plan } = state;
  // Other edits, such as a change of heart about museums, must be free to change everything.
  const isOnlyEdit = plan && isUpToDate(plan, state.trip);
  edit(label, trip);
  return replan(isOnlyEdit ? { change_cost: changeCostOf(plan) } : {});
}

/** Makes a plan that came from elsewhere the trip's own. @param {Trip} trip @param {object} routes */
export function adopt(trip, routes) {
  return run(trip, () => submitAsItIs(trip, routes));
}

/** @param {string} id of a job that may be someone else's to stop @param {Trip} trip */
export function showJob(id, trip) {
  return run(trip, async () => ({ id }), false);
}

export async function stop() {
  const job = search.job || state.plan?.job;
  if (job) await post(`v1/jobs/${job}/cancel`);
}

/** @param {"undo" | "redo"} way */
export function undoOrRedo(way) {
  const label = step(way);
  if (label) notify(`${way === "undo" ? "Undone" : "Redone"}: ${label}`);
}

export function startPlanning() {
  /** @type {Solution | undefined} so that a failure is not tried for ever */
  let resumed;
  // Undo, a reload or another trip ends the search on screen, and may bring a plan whose own had not ended.
  watch(["key", "plan", "isSearching"], () => {
    const { plan, isSearching } = state;
    if (isSearching) return;
    abandon();
    if (plan && !plan.outcome && plan.solution !== resumed) {
      resumed = plan.solution;
      guarded(() => run(plan.trip, async () => ({ id: await jobOf(plan) }), false))();
    }
  });
}
