// What holds for a whole trip: its days, its hotel, its pace and its lunch.

import { laterDate, localTime } from "./format.js";
import { changePlaces, hotelsOf } from "./trip.js";

export const MOST_DAYS = 64;
export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const LUNCH = { name: "Lunch", from: "12:00", to: "14:00", minutes: 60 };
const DAY_MILLISECONDS = 86_400_000;

/** @type {Record<string, Pick<Trip, "max_visits" | "max_travel_minutes" | "buffer_minutes">>} */
export const PACES = {
  relaxed: { max_visits: 5, max_travel_minutes: 150, buffer_minutes: 10 },
  normal: { max_visits: 8, max_travel_minutes: 180, buffer_minutes: 5 },
  packed: { max_visits: 12, max_travel_minutes: 240, buffer_minutes: 0 },
};

/** @type {Record<string, NonNullable<Trip["travel"]>>} */
export const WAYS = {
  mixed: { mode: "walk", far: { minutes: 30, mode: "drive" } },
  walk: { mode: "walk" },
  bike: { mode: "bike" },
  drive: { mode: "drive" },
};

/** @returns {Trip} */
export function emptyTrip() {
  const date = laterDate(localTime(new Date()).slice(0, 10), 1);
  const day = { date, from: "09:00", to: "18:00", start: null, end: null };
  return {
    problem: "trip",
    timezone: BROWSER_ZONE,
    days: [day, { ...day, date: laterDate(date, 1) }],
    ...PACES.normal,
    // On a coarser grid all short walks take equally long, and the routes zigzag.
    grid_minutes: 1,
    travel: WAYS.mixed,
    breaks: [LUNCH],
    stops: [],
  };
}

/** Gaps between days stay, and pins move with their days. A ticket keeps its date. @param {Trip} trip @param {string} date @returns {Trip} */
export function startingOn(trip, date) {
  const shift = (Date.parse(date) - Date.parse(trip.days[0].date)) / DAY_MILLISECONDS;
  const days = trip.days.map((day) => ({ ...day, date: laterDate(day.date, shift) }));
  /** @param {Place} place */
  const isPinned = ({ dates, ticket }) =>
    !ticket && dates?.length === 1 && trip.days.some((day) => day.date === dates[0]);
  const pinned = trip.stops.filter(isPinned).map(({ id }) => id);
  return changePlaces({ ...trip, days }, pinned, ({ dates }) => ({
    dates: dates?.map((own) => laterDate(own, shift)),
  }));
}

/** New days are like the last. @param {Trip} trip @param {number} count @returns {Trip} */
export function lasting(trip, count) {
  const days = trip.days.slice(0, count);
  const last = days[days.length - 1];
  for (let later = 1; days.length < count; later++)
    days.push({ ...last, date: laterDate(last.date, later) });
  return withDays(trip, days);
}

/** A place that was only ever a hotel does not become a sight. @param {Trip} trip @param {Day[]} days @returns {Trip} */
export function withDays(trip, days) {
  const next = { ...trip, days };
  const former = [...hotelsOf(trip)].filter((id) => !hotelsOf(next).has(id));
  return former.length > 0 ? changePlaces(next, former, ({ score = 0 }) => ({ score })) : next;
}

/** @param {Trip} trip @param {Partial<Day>} fields @param {number} [only] the index of one day */
export function changeDays(trip, fields, only) {
  const days = trip.days.map((day, index) =>
    (only ?? index) === index ? { ...day, ...fields } : day,
  );
  return withDays(trip, days);
}

/** The key of the entry that `actual` agrees with, or empty. @param {Record<string, object>} table @param {Record<string, unknown>} actual */
function nameAmong(table, actual) {
  /** @param {[string, unknown]} field */
  const agrees = ([key, value]) => JSON.stringify(actual[key]) === JSON.stringify(value);
  return Object.keys(table).find((name) => Object.entries(table[name]).every(agrees)) ?? "";
}

/** @param {Trip} trip */
export function paceOf(trip) {
  return nameAmong(PACES, trip);
}

/** @param {Trip} trip */
export function wayOf({ travel = {} }) {
  const { mode = "walk", far, speed_kmh } = travel;
  if (speed_kmh) return "";
  return far ? nameAmong({ mixed: WAYS.mixed }, { mode, far }) : mode;
}

/** The break that is called lunch, or else one that may start at one o'clock. @param {Trip} trip */
export function lunchOf({ breaks = [] }) {
  return (
    breaks.find(({ name }) => /lunch/i.test(name ?? "")) ??
    breaks.find(
      ({ from = "", to = "" }) =>
        from.padStart(5, "0") <= "13:00" && to.padStart(5, "0") >= "13:00",
    )
  );
}

/** @param {Trip} trip @param {Break | undefined} fields none for no lunch @returns {Trip} */
export function withLunch(trip, fields) {
  const [lunch, breaks = []] = [lunchOf(trip), trip.breaks];
  if (!lunch) return fields ? { ...trip, breaks: [...breaks, { ...LUNCH, ...fields }] } : trip;
  if (fields)
    return {
      ...trip,
      breaks: breaks.map((each) => (each === lunch ? { ...lunch, ...fields } : each)),
    };
  const at = breaks.indexOf(lunch);
  const progress = trip.progress && {
    ...trip.progress,
    breaks_taken: trip.progress.breaks_taken?.flatMap((index) =>
      index === at ? [] : index - Number(index > at),
    ),
  };
  return { ...trip, breaks: breaks.filter((each) => each !== lunch), progress };
}
