// What each column of a file was taken for, and what it gave a few of the places.

import { select } from "./controls.js";
import { box, element } from "./dom.js";
import { OSM_KEYS } from "./osm_kinds.js";
import { metaOf } from "./trip.js";

/** What the parameter `columns` takes. */
const FIELDS = [
  ["meta", "Not used"],
  ["name", "Name"],
  ["lat", "Latitude"],
  ["lon", "Longitude"],
  ["position", "Position"],
  ["category", "Category"],
  ["score", "Score"],
  ["minutes", "Visit length"],
  ["hours", "Length in hours"],
  ["seconds", "Length in seconds"],
  ["opening_hours", "Opening hours"],
  ["opens", "Opens at"],
  ["closes", "Closes at"],
  ["weekday", "Weekday"],
  ["closed_days", "Closed on"],
  ["windows", "Start within"],
  ["window_start", "Earliest start"],
  ["window_end", "Latest start"],
  ["price", "Price"],
  ["required", "Must-see"],
  ["id", "Id"],
];
/** Several columns may make up each of these. */
const SHARED = ["meta", "opening_hours", "opens", "closes", "windows"];
const LONGEST_CELL = 60;
const ROWS_SHOWN = 3;

/** What a column gave a place, as text. @param {Stop} place @param {string} name @param {string} field */
function cellOf(place, name, field) {
  if (Object.hasOwn(metaOf(place), name)) return String(metaOf(place)[name]);
  if (field === "meta" || OSM_KEYS.includes(name)) return "";
  if (field === "position") return `${place.lat}, ${place.lon}`;
  if (field === "windows") return (place.windows ?? []).map((span) => span.join("–")).join(", ");
  return [Object(place)[field] ?? []].flat().join("–");
}

/** Each fills the most columns that those before it leave empty. @param {Stop[]} places @param {Record<string, string>} columns */
function sampleOf(places, columns) {
  let empty = Object.keys(columns);
  /** @param {Stop} place */
  const filledBy = (place) => empty.filter((name) => cellOf(place, name, columns[name]));
  const rest = new Set(places);
  return places.slice(0, ROWS_SHOWN).map(() => {
    const best = [...rest].reduce((one, other) =>
      filledBy(other).length > filledBy(one).length ? other : one,
    );
    const filled = filledBy(best);
    empty = empty.filter((name) => !filled.includes(name));
    rest.delete(best);
    return best;
  });
}

/** @param {string} parameter @param {string[]} names @returns {Map<string, string>} */
function choicesIn(parameter, names) {
  const text = `,${parameter},`;
  return new Map(
    names.flatMap((name) => {
      const [field] = FIELDS.find(([key]) => text.includes(`,${name}:${key},`)) ?? [];
      return field ? [[name, field]] : [];
    }),
  );
}

/**
 * @param {JobDocument} read @param {string} parameter the corrections so far
 * @param {(parameter: string) => unknown} correct
 */
export function columnTable({ columns = {}, stops }, parameter, correct) {
  const rows = sampleOf(stops, columns);
  const names = Object.keys(columns);
  const chosen = choicesIn(parameter, names);
  /** @param {string} name */
  const fieldOf = (name) => chosen.get(name) ?? columns[name];
  /** @param {string} name @param {string} field */
  const choose = (name, field) => {
    const next = new Map(
      [...chosen].filter(([, other]) => other !== field || SHARED.includes(other)),
    );
    correct([...next.set(name, field)].map((pair) => pair.join(":")).join());
  };
  /** @param {string} name */
  const line = (name) => {
    const cells = rows.map((row) => cellOf(row, name, columns[name]));
    const choice = select(FIELDS, fieldOf(name), (field) => choose(name, field), {
      ariaLabel: `Column ${name}`,
    });
    return element(
      "tr",
      { className: fieldOf(name) === "meta" ? "unused" : "" },
      element("th", { scope: "row" }, name),
      box("td", "", choice),
      ...cells.map((cell) => box("td", "", cell.slice(0, LONGEST_CELL))),
    );
  };
  const titles = [
    element("th", {}, "Column"),
    element("th", {}, "Read as"),
    element("th", { colSpan: rows.length || 1 }, "For example"),
  ];
  const table = box(
    "table",
    "",
    box("thead", "", box("tr", "", ...titles)),
    box("tbody", "", ...names.map(line)),
  );
  return box("div", "columns", table);
}
