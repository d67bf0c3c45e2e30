// The one owner of the planner's state. Views read it and watch it, and only these functions change it.

const MOST_UNDONE = 100;

/** @type {Filter} */
export const NO_FILTER = { text: "", category: "", status: "", order: "best", most: 50 };

const FRESH_VIEW = {
  day: -1,
  chosen: "",
  hovered: "",
  filter: NO_FILTER,
  ticked: new Set(),
  picking: undefined,
};

/** @type {Readonly<State>} */
export let state = {
  key: "",
  trip: { stops: [], days: [] },
  plan: undefined,
  assumed: [],
  isExample: false,
  undo: [],
  redo: [],
  storageFault: "",
  isSearching: false,
  seconds: 2,
  tab: "trip",
  screen: "plan",
  ...FRESH_VIEW,
};

/** @type {{keys: (keyof State)[], react: () => void}[]} */
const watchers = [];
let announced = state;

function announce() {
  const before = announced;
  announced = state;
  for (const { keys, react } of watchers)
    if (keys.some((key) => before[key] !== state[key])) react();
}

/** Calls `react` after any of these members has changed. @param {(keyof State)[]} keys @param {() => void} react */
export function watch(keys, react) {
  watchers.push({ keys, react });
}

/** A change that cannot be undone by itself. @param {Partial<State>} changes */
export function set(changes) {
  if (state === announced) queueMicrotask(announce);
  state = { ...state, ...changes };
}

/** @returns {Work} */
export function currentWork() {
  const { key, trip, plan, assumed, isExample } = state;
  return { key, trip, plan, assumed, isExample };
}

/** Marks the point to which undo returns. @param {string} label of what comes next */
export function checkpoint(label) {
  const step = { label, work: currentWork() };
  if (state.key) set({ undo: [...state.undo.slice(1 - MOST_UNDONE), step], redo: [] });
}

/** @param {string} label @param {Trip} trip @param {Partial<State>} more */
export function edit(label, trip, more = {}) {
  checkpoint(label);
  set({ trip, isExample: false, ...more });
}

/** @param {Work} work */
function show(work) {
  set({ ...(work.key !== state.key && FRESH_VIEW), ...work, isSearching: false });
}

/** Turns to another trip. @param {string} label @param {Partial<Work> & {trip: Trip}} work */
export function open(label, work) {
  const key = crypto.getRandomValues(new Uint32Array(2)).join("-");
  checkpoint(label);
  show({ key, plan: undefined, assumed: [], isExample: false, ...work });
}

/** @param {"undo" | "redo"} way @returns {string | undefined} the label of the step, if there was one */
export function step(way) {
  const back = way === "undo" ? "redo" : "undo";
  const last = state[way].at(-1);
  if (!last) return undefined;
  set({
    [way]: state[way].slice(0, -1),
    [back]: [...state[back], { label: last.label, work: currentWork() }],
  });
  show(last.work);
  return last.label;
}

/** The index of the day that is shown, or -1 for all. */
export function shownDay() {
  return state.day < (state.plan?.solution.routes.length ?? 0) ? state.day : -1;
}
