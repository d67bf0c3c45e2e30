// The trips that this browser keeps. Each is whole in itself, so the daemon may forget its job.

import { messageOf } from "./notice.js";
import { currentWork, open, set, state, watch } from "./store.js";

const TRIP = "wayfare-trip:";
const LAST = "wayfare-last-trip";
const DELAY_MILLISECONDS = 400;

/** @type {Work | undefined} what has yet to be written */
let pending;
/** @type {Work | undefined} what was read, and so need not be */
let stored;
let timer = 0;

/** @param {Work} work */
function pack({ plan, ...work }) {
  if (!plan) return JSON.stringify(work);
  const skipped = plan.solution.skipped?.map(({ meta: _meta, ...stop }) => stop);
  const trip = plan.trip === work.trip ? undefined : plan.trip;
  const packed = { ...plan, trip, solution: { ...plan.solution, skipped } };
  return JSON.stringify({ ...work, plan: packed });
}

/** @param {string | null} key @returns {Work | undefined} nothing if it is missing or damaged */
function read(key) {
  try {
    const work = JSON.parse(localStorage.getItem(TRIP + key) ?? "");
    if (work.plan) work.plan.trip ??= work.trip;
    return work.trip.stops && work.trip.days ? work : undefined;
  } catch {
    return undefined;
  }
}

function write() {
  const work = pending;
  pending = undefined;
  if (!work) return;
  try {
    if (work.trip !== stored?.trip || work.plan !== stored.plan)
      localStorage.setItem(TRIP + work.key, pack(work));
    localStorage.setItem(LAST, work.key);
    if (work.trip !== stored?.trip || work.plan !== stored.plan) stored = undefined;
    set({ storageFault: "" });
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    set({ storageFault: isFull ? "Its storage is full." : messageOf(error) });
  }
}

function writeSoon() {
  if (pending?.key !== state.key) write();
  pending = state.isExample && !state.plan ? undefined : currentWork();
  clearTimeout(timer);
  timer = setTimeout(write, DELAY_MILLISECONDS);
}

/** With the one that was last used first. A browser may refuse all storage. @returns {Work[]} */
export function keptTrips() {
  write();
  try {
    const keys = Object.keys(localStorage).filter((name) => name.startsWith(TRIP));
    const inOrder = new Set([
      localStorage.getItem(LAST),
      ...keys.map((name) => name.slice(TRIP.length)),
    ]);
    return [...inOrder].flatMap((key) => read(key) ?? []);
  } catch {
    return [];
  }
}

/** @param {Work} work one of `keptTrips` */
export function openKept(work, label = "Open another trip") {
  stored = work;
  open(label, work);
}

/** That may make room for the trip on screen. @param {Work} work */
export function discard(work) {
  localStorage.removeItem(TRIP + work.key);
  writeSoon();
}

export function startStorage() {
  watch(["key", "trip", "plan", "assumed"], writeSoon);
  addEventListener("pagehide", write);
  document.addEventListener("visibilitychange", write);
  // Two tabs on one trip would otherwise write over each other's edits.
  addEventListener("storage", (event) => {
    const work = event.key === TRIP + state.key && read(state.key);
    if (work) openKept(work, "The change from another tab");
  });
}
