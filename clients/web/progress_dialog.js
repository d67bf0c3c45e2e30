// "I am here now": ticking off what was seen, and planning the rest.

import { button, checkbox, input, labelled, quiet, select } from "./controls.js";
import { fault, form, formActions, openDialog } from "./dialog.js";
import { box, element } from "./dom.js";
import { clock, dayName, localTime, titleOf } from "./format.js";
import { isVisit, seenIn } from "./itinerary.js";
import { pickOnMap } from "./map.js";
import { guarded, messageOf } from "./notice.js";
import { changePlan } from "./planning.js";
import { set, shownDay, state } from "./store.js";
import { hotelsOf, placeIn } from "./trip.js";

/** Ways to say where one is. A place is its id after a colon. */
const [LAST, DEVICE, MAP] = ["last", "device", "map"];

/** @typedef {{date: string, time: string, where: string, ticks: Map<string, boolean>}} Answers ticks are those that the visitor has set */
/** @typedef {{key: string, date: string, time: string, title: string, isDone: boolean, id?: string, index?: number}} Item a visit's id, or a break's index */

/** @param {Trip} trip */
function nowIn(trip) {
  return localTime(new Date(), trip.timezone);
}

/** The index of today, or of the day that the traveller has reported from. @param {Trip} trip */
export function dayInProgress(trip) {
  const dates = [nowIn(trip), String(trip.progress?.at)].map((time) => time.slice(0, 10));
  return dates
    .map((date) => trip.days.findIndex((day) => day.date === date))
    .find((day) => day >= 0);
}

/** What the plan has up to the end of that day. By default, what should be over is ticked. @param {Plan} plan @param {Answers} answers @returns {Item[]} */
function itemsOf({ trip, solution }, answers) {
  const now = `${answers.date}T${answers.time}:59`;
  return solution.routes.flatMap(({ date = "", visits, breaks = [] }) => {
    /** @param {string} key @param {string} title @param {Visit | Pause} step */
    const item = (key, title, { starts_at, ends_at = "" }) => ({
      key,
      date,
      title,
      time: clock(starts_at),
      isDone: answers.ticks.get(key) ?? ends_at <= now,
    });
    if (date > answers.date) return [];
    const calls = visits.filter((visit) => isVisit(trip, visit) && placeIn(state.trip, visit.id));
    const pauses = date === answers.date ? breaks : [];
    /** @param {string} id */
    const mealAt = (id) => pauses.find((pause) => pause.as_visit && pause.at === id)?.index;
    return [
      ...calls.map((visit) => ({
        ...item(`:${visit.id}`, titleOf(visit), visit),
        id: visit.id,
        index: mealAt(visit.id),
      })),
      ...pauses
        .filter((pause) => !pause.as_visit)
        .map((pause) => ({ ...item(date + pause.index, pause.name, pause), index: pause.index })),
    ].sort((one, other) => one.time.localeCompare(other.time));
  });
}

/** @param {Plan} plan @param {Answers} answers @param {Partial<Progress>} place */
function report(plan, answers, place) {
  const { trip } = state;
  const done = itemsOf(plan, answers).filter((item) => item.isDone);
  const seen = new Map(seenIn(trip));
  for (const { id, date } of done) if (id) seen.set(id, date);
  const isSameDay = String(trip.progress?.at).startsWith(answers.date);
  const taken = [
    ...((isSameDay && trip.progress?.breaks_taken) || []),
    ...done.flatMap(({ index }) => index ?? []),
  ];
  const visited = [...seen].map(([stop, date]) => (date < answers.date ? { stop, date } : stop));
  const progress = {
    at: `${answers.date}T${answers.time}`,
    ...place,
    visited,
    breaks_taken: [...new Set(taken)],
  };
  set({ day: trip.days.findIndex((day) => day.date === answers.date) });
  return changePlan("I am here now", { ...trip, progress });
}

/** @returns {Promise<Position>} */
function devicePosition() {
  return new Promise((resolve, reject) =>
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve({ lat: coords.latitude, lon: coords.longitude }),
      () =>
        reject(
          new Error("This device did not give its position. Choose a place, or pick on the map."),
        ),
      { timeout: 15_000 },
    ),
  );
}

/** @param {Item[]} items @param {Answers} answers */
function whereabouts(items, { date }) {
  const { trip } = state;
  const last = items.findLast((item) => item.isDone && item.id && item.date === date);
  const ids = [
    ...hotelsOf(trip),
    ...items.flatMap((item) => (item.date === date && item.id) || []),
  ];
  const hasPositions = !trip.travel?.matrix;
  return [
    [LAST, last ? `At ${last.title}, the last one ticked` : "Where I last was today"],
    ...(hasPositions && isSecureContext ? [[DEVICE, "Where this device is"]] : []),
    ...(hasPositions ? [[MAP, "Pick on the map"]] : []),
    ...ids.map((id) => [`:${id}`, titleOf(placeIn(trip, id) ?? { id })]),
  ];
}

/** @param {Item[]} items @param {Answers} answers @param {() => void} changed */
function checklist(items, answers, changed) {
  const rows = items.map(({ key, date, time, title, isDone }) => {
    /** @param {boolean} isTicked */
    const tick = (isTicked) => {
      answers.ticks.set(key, isTicked);
      changed();
    };
    const when = date === answers.date ? time : dayName(date);
    return element(
      "li",
      { key },
      box("label", "check", checkbox(isDone, tick), box("span", "", title), quiet(when)),
    );
  });
  return box(
    "fieldset",
    "",
    box("legend", "", "What have you seen?"),
    box("ul", "rows checklist", ...rows),
  );
}

/** @param {Plan} plan @returns {Answers} */
function firstGuess({ trip }) {
  const before = String(trip.progress?.at ?? "");
  const now = nowIn(trip);
  const { date } = trip.days[dayInProgress(trip) ?? Math.max(0, shownDay())];
  const time = [now, before].find((moment) => moment.startsWith(date))?.slice(11, 16) ?? "12:00";
  return { date, time, where: LAST, ticks: new Map() };
}

/** @param {Plan} plan */
export function showProgress(plan) {
  const dialog = openDialog("I am here now");
  const answers = firstGuess(plan);
  /** @param {Partial<Progress>} place */
  const finish = (place) => guarded(() => report(plan, answers, place))();
  const submit = async () => {
    try {
      const position = answers.where === DEVICE ? await devicePosition() : {};
      dialog.close();
      if (answers.where === MAP)
        pickOnMap("Where are you?", (picked) =>
          finish("id" in picked ? { stop: picked.id } : picked),
        );
      else finish(answers.where.startsWith(":") ? { stop: answers.where.slice(1) } : position);
    } catch (error) {
      show(messageOf(error));
    }
  };
  const forget = () => {
    dialog.close();
    return changePlan("Forget the progress", { ...state.trip, progress: undefined });
  };
  /** @param {"date" | "time" | "where"} key */
  const answer = (key) => (/** @type {string} */ value) => {
    answers[key] = value;
    show();
  };
  const show = (trouble = "") => {
    const items = itemsOf(plan, answers);
    const days = plan.trip.days.map(({ date }) => [date, dayName(date)]);
    dialog.show(
      form(
        submit,
        box(
          "div",
          "fields",
          labelled("Day", select(days, answers.date, answer("date"))),
          labelled("Time", input("time", answers.time, answer("time"), { required: true })),
        ),
        checklist(items, answers, show),
        box(
          "div",
          "fields",
          labelled(
            "Where are you?",
            select(whereabouts(items, answers), answers.where, answer("where")),
            "wide",
          ),
        ),
        fault(trouble),
        formActions("Plan the rest", state.trip.progress && button("Forget progress", forget)),
      ),
    );
  };
  show();
}
