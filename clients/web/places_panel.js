// The tab "Places": the list, to search, filter, sort and edit in bulk.

import { editPlaces } from "./bulk_form.js";
import { button, checkbox, entry, iconButton, quiet, searchField, select } from "./controls.js";
import { box, element, tinted } from "./dom.js";
import { chooseFile } from "./files.js";
import { categoryName, colourOf, counted, dayName, figure, joined, titleOf } from "./format.js";
import { icon } from "./icons.js";
import { bringFile, bringPlaces, showPasting } from "./import_dialog.js";
import { daysOfVisits, leftOutOf, REASONS, seenIn } from "./itinerary.js";
import { categoriesOf } from "./likes.js";
import { mapCentre } from "./map.js";
import { addPlace, editPlace } from "./place_form.js";
import { edit, NO_FILTER, set, state } from "./store.js";
import {
  changePlaces,
  DROPPED,
  hotelsOf,
  isDropped,
  mustSee,
  removePlaces,
  search,
  worthOf,
} from "./trip.js";
import { warningsOf } from "./warnings.js";
import { warningBeside } from "./warnings_dialog.js";

const COLLATOR = new Intl.Collator(undefined, { numeric: true });
const STATUSES = [
  ["", "Any state"],
  ["planned", "In the plan"],
  ["left", "Left out"],
  ["required", "Must-sees"],
  ["dropped", "Dropped"],
  ["warned", "With a note"],
];

/** @type {Record<string, [string, (one: Place, other: Place) => number]>} */
const ORDERS = {
  best: ["Best first", (one, other) => worthOf(state.trip, other) - worthOf(state.trip, one)],
  name: ["By name", (one, other) => COLLATOR.compare(titleOf(one), titleOf(other))],
  category: [
    "By category",
    (one, other) => COLLATOR.compare(one.category ?? "", other.category ?? ""),
  ],
  length: ["Longest first", (one, other) => lengthsOf(other)[0] - lengthsOf(one)[0]],
  file: ["As added", () => 0],
};

/** @param {Place} place */
function lengthsOf({ minutes = 30 }) {
  return [minutes].flat();
}

/** @param {Place} place */
function dayOf(place) {
  return state.plan && daysOfVisits(state.plan.solution).get(place.id);
}

/** Any other status is a reason for being left out. @param {Place} place @param {Map<string, string[]>} warnings */
function hasStatus(place, warnings) {
  const { status } = state.filter;
  if (!status) return true;
  if (status === "planned") return dayOf(place) !== undefined;
  if (status === "required") return place.required;
  if (status === "dropped") return isDropped(place);
  if (status === "warned") return warnings.has(place.id);
  const reason = state.plan && leftOutOf(state.plan).get(place.id)?.reason;
  return status === "left" ? reason : reason === status;
}

/** @param {Place} place */
function describe(place) {
  const isHotel = hotelsOf(state.trip).has(place.id);
  if (isHotel) return "Where you stay";
  return joined(
    isDropped(place) && "Dropped",
    seenIn(state.trip).has(place.id) && "Seen",
    place.category && categoryName(place.category),
    worthOf(state.trip, place) > 0 ? `score ${figure(place.score ?? 1)}` : "skipped",
    `${lengthsOf(place).join("–")} min`,
    place.dates?.length ? `only ${place.dates.map(dayName).join(", ")}` : "",
    place.windows
      ?.map(([from, to]) => (to ? `start ${from}–${to}` : `start from ${from}`))
      .join(" or "),
    place.opening_hours,
  );
}

/** @param {Place[]} places @param {boolean} isTicked */
function tick(places, isTicked) {
  const ticked = new Set(state.ticked);
  for (const { id } of places) ticked[isTicked ? "add" : "delete"](id);
  set({ ticked });
}

/** @param {Place} place */
function star(place) {
  const change = place.required ? () => ({ required: undefined }) : mustSee;
  const toggle = () =>
    edit(`Must-see: ${titleOf(place)}`, changePlaces(state.trip, [place.id], change));
  return button(icon("star"), toggle, {
    className: "bare star",
    title: "Must-see",
    ariaLabel: `Must-see: ${titleOf(place)}`,
    ariaPressed: String(Boolean(place.required)),
  });
}

/** @param {Place} place @param {string[] | undefined} warnings */
function row(place, warnings) {
  const day = dayOf(place);
  return element(
    "li",
    {
      key: place.id,
      onmouseenter: () => set({ hovered: place.id }),
      onmouseleave: () => set({ hovered: "" }),
    },
    checkbox(state.ticked.has(place.id), (isTicked) => tick([place], isTicked), {
      ariaLabel: `Select ${titleOf(place)}`,
    }),
    entry(titleOf(place), describe(place), () => editPlace(place)),
    day !== undefined && tinted(box("span", "badge solid", `Day ${day + 1}`), colourOf(day)),
    !hotelsOf(state.trip).has(place.id) && star(place),
    warningBeside(warnings),
  );
}

/** @param {Partial<Filter>} changes */
function refine(changes) {
  // Otherwise an edit would reach places that are not on screen.
  set({ filter: { ...state.filter, most: NO_FILTER.most, ...changes }, ticked: new Set() });
}

function filters() {
  const { text, category, status, order } = state.filter;
  const categories = categoriesOf(state.trip.stops)
    .map(({ name, places }) => [name, `${categoryName(name)} (${places.length})`])
    .sort(([one], [other]) => COLLATOR.compare(one, other));
  const isListed = STATUSES.some(([key]) => key === status);
  const statuses = isListed ? STATUSES : [...STATUSES, [status, REASONS.get(status) ?? status]];
  const orders = Object.entries(ORDERS).map(([key, [label]]) => [key, label]);
  return box(
    "div",
    "filters",
    searchField("Search places", text, (typed) => refine({ text: typed })),
    select([["", "Any kind"], ...categories], category, (name) => refine({ category: name }), {
      ariaLabel: "Category",
    }),
    select(statuses, status, (key) => refine({ status: key }), { ariaLabel: "State" }),
    select(orders, order, (key) => refine({ order: key }), { ariaLabel: "Order" }),
  );
}

/** @param {Place[]} found */
function bulkBar(found) {
  const ids = found.map(({ id }) => id).filter((id) => state.ticked.has(id));
  const some = counted(ids.length, "place");
  const isAll = ids.length > 0 && ids.length === found.length;
  const all = checkbox(isAll, (isTicked) => tick(found, isTicked), {
    indeterminate: ids.length > 0 && !isAll,
    ariaLabel: `Select all ${figure(found.length)}`,
  });
  const remove = () =>
    edit(`Remove ${some}`, removePlaces(state.trip, new Set(ids)), { ticked: new Set() });
  const actions = [
    button("Edit", () => editPlaces(ids)),
    button(
      "Drop",
      () =>
        edit(
          `Drop ${some}`,
          changePlaces(state.trip, ids, () => DROPPED),
        ),
      { title: "Keep them in the list, and out of the plan" },
    ),
    button("Remove", remove),
  ];
  const count = ids.length > 0 ? `${figure(ids.length)} selected` : counted(found.length, "place");
  return box(
    "div",
    "bulk actions",
    box("label", "check", all, count),
    ...(ids.length > 0 ? actions : []),
  );
}

export function placesPanel() {
  const { trip, filter } = state;
  if (trip.stops.length === 0) return bringPlaces();
  const { ofPlaces } = warningsOf(trip, state.plan);
  const found = search(trip.stops, filter.text)
    .filter(
      (place) =>
        (!filter.category || place.category === filter.category) && hasStatus(place, ofPlaces),
    )
    .sort(ORDERS[filter.order][1]);
  const showMore = () => set({ filter: { ...filter, most: 2 * filter.most } });
  return [
    box(
      "div",
      "actions even",
      iconButton("upload", "Add a file", () => chooseFile(bringFile)),
      button("Paste rows", showPasting),
      iconButton("add", "Place", () => addPlace(mapCentre()), { ariaLabel: "Add a place" }),
    ),
    filters(),
    box(
      "div",
      "",
      bulkBar(found),
      element(
        "ul",
        { id: "places", className: "rows" },
        ...found.slice(0, filter.most).map((place) => row(place, ofPlaces.get(place.id))),
      ),
    ),
    found.length === 0 && button("Nothing matches. Show all places", () => refine(NO_FILTER)),
    found.length > filter.most &&
      button(["Show more ", quiet(`of ${figure(found.length)}`)], showMore),
  ];
}
