// Which warning is about which place.

import { titleOf } from "./format.js";
import { grouped } from "./likes.js";
import { isDropped, memoised, metaOf } from "./trip.js";

/** The daemon's warning of one odd cell, and of many. */
const OF_ONE_ROW = /^\w+ \d+(?:, ".*",)? has "(?<cell>.*)" in "(?<column>.*?)"\. (?<outcome>.*)$/s;
const OF_MANY_ROWS =
  /^\d+ rows have a value in "(?<column>.*?)" such as "(?<cell>.*)"\. (?<outcome>.*) See \w+ \d/s;
/** As `byPlace` writes them. */
const OF_A_CELL = /^"(?<title>.*?)" has "(?<cell>.*)" in "(?<column>.*?)"\. /s;

const byTitle = memoised((/** @type {Place[]} */ stops) => new Map(grouped(stops, titleOf)));

/** The daemon's sentences quote a place's name first. @param {Trip} trip @param {string} sentence */
function placesNamedIn(trip, sentence) {
  const { title, cell, column } = OF_A_CELL.exec(sentence)?.groups ?? {};
  const name = title ?? (!/\bcolumns?\b/i.test(sentence) && /"([^"]+)"/.exec(sentence)?.[1]);
  const namesakes = byTitle(trip.stops).get(name) ?? [];
  if (title) return namesakes.filter((place) => metaOf(place)[column] === cell);
  return namesakes.length === 1 ? namesakes : [];
}

/** The daemon warns of a place that is "pinned" to no day, which is how one is dropped. @param {Trip} trip @param {string} sentence */
function isOfADrop(trip, sentence) {
  const title = /^"(.*)" is left out, though it /s.exec(sentence)?.[1];
  if (title === undefined) return false;
  const namesakes = trip.stops.filter((place) => titleOf(place).startsWith(title));
  return namesakes.some(isDropped) && !namesakes.some((place) => place.dates?.length);
}

/** @param {Trip} trip @param {Plan} [plan] */
export function warningsOf(trip, plan) {
  /** @type {Map<string, string[]>} */
  const ofPlaces = new Map();
  const general = [];
  for (const sentence of new Set([...(plan?.outcome?.warnings ?? []), ...(trip.warnings ?? [])])) {
    if (isOfADrop(plan?.trip ?? trip, sentence)) continue;
    const places = placesNamedIn(trip, sentence);
    if (places.length === 0) general.push(sentence);
    for (const { id } of places) ofPlaces.set(id, [...(ofPlaces.get(id) ?? []), sentence]);
  }
  return { ofPlaces, general, count: general.length + [...ofPlaces.values()].flat().length };
}

/**
 * The daemon names rows by number, and sums up many. But it keeps each odd cell in its place's
 * `meta`, so every place can have a sentence of its own.
 * @param {Trip} read from a file @returns {Trip}
 */
export function byPlace(read) {
  const parsed = (read.warnings ?? []).map((sentence) => {
    const summary = OF_MANY_ROWS.exec(sentence);
    const { cell, column, outcome } = (summary ?? OF_ONE_ROW.exec(sentence))?.groups ?? {};
    return { sentence, cell, column, outcome, isSummary: Boolean(summary) };
  });
  const replaced = new Set();
  const own = grouped(parsed, ({ column }) => column).flatMap(([column, warnings]) =>
    read.stops.flatMap((place) => {
      const cell = column && metaOf(place)[column];
      if (typeof cell !== "string") return [];
      const exact = warnings.filter((warning) => warning.cell === cell);
      const fitting = exact.length > 0 ? exact : warnings.filter(({ isSummary }) => isSummary);
      if (fitting.length === 0) return [];
      const outcomes = new Set(fitting.map(({ outcome }) => outcome));
      if (outcomes.size === 1) for (const warning of fitting) replaced.add(warning);
      const outcome = outcomes.size === 1 ? fitting[0].outcome : "Check how that was read.";
      return `"${titleOf(place)}" has "${cell}" in "${column}". ${outcome}`;
    }),
  );
  const others = parsed.filter((warning) => !replaced.has(warning)).map(({ sentence }) => sentence);
  return { ...read, warnings: [...others, ...own] };
}

/** Once a place has been edited, what was said of its row is out of date. @param {Trip} trip @param {string} id @returns {Trip} */
export function withoutWarningsOf(trip, id) {
  /** @param {string} sentence */
  const isOwn = (sentence) =>
    placesNamedIn(trip, sentence)
      .map((place) => place.id)
      .join() === id;
  return { ...trip, warnings: trip.warnings?.filter((sentence) => !isOwn(sentence)) };
}
