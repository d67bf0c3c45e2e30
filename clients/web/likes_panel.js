// The tab "Likes": each category, what it is worth to the traveller, and how long a visit takes.

import { button, input, quiet, segmented } from "./controls.js";
import { box, element } from "./dom.js";
import { categoryName, counted, figure } from "./format.js";
import { categoriesOf, grouped, LEVELS, usualLength, withUsualLength } from "./likes.js";
import { kindOf, SECTIONS } from "./osm_kinds.js";
import { edit, NO_FILTER, set, state } from "./store.js";
import { hotelsOf, interestIn } from "./trip.js";

/** @import {Category} from "./likes.js" */

const CHOICES = Object.keys(LEVELS).map((level) => [level, categoryName(level)]);
/** Fewer need no sections. */
const MANY = 15;

/** @param {Category[]} categories @param {string} title @param {number} interest */
function setInterest(categories, title, interest) {
  const names = categories.map(({ name }) => name);
  const interests = {
    ...state.trip.interests,
    ...Object.fromEntries(names.map((name) => [name, interest])),
  };
  const assumed = state.assumed.filter((name) => !names.includes(name));
  edit(`Change the liking for ${title}`, { ...state.trip, interests }, { assumed });
}

/** @param {Category[]} categories @param {string} title */
function levels(categories, title) {
  const [level = ""] =
    Object.entries(LEVELS).find(([, interest]) =>
      categories.every(({ name }) => interestIn(state.trip, name) === interest),
    ) ?? [];
  return segmented(title, CHOICES, level, (chosen) =>
    setInterest(categories, title, LEVELS[/** @type {keyof LEVELS} */ (chosen)]),
  );
}

/** @param {Category} category */
function row(category) {
  const title = categoryName(category.name);
  const interest = interestIn(state.trip, category.name);
  const usual = usualLength(category);
  const list = () => set({ tab: "places", filter: { ...NO_FILTER, category: category.name } });
  /** @param {string} value */
  const setLength = (value) =>
    value &&
    edit(`Change the length of ${title}`, withUsualLength(state.trip, category, Number(value)));
  const length = input("number", Array.isArray(usual) ? "" : usual, setLength, {
    min: "0",
    max: "1440",
    placeholder: Array.isArray(usual) ? usual.join("–") : "varies",
    ariaLabel: `Usual minutes: ${title}`,
  });
  return element(
    "li",
    { key: category.name, className: "like-row" },
    box(
      "div",
      "name",
      button([title, quiet(` ${figure(category.places.length)}`)], list, {
        className: "link",
        title: "List these places",
      }),
      state.assumed.includes(category.name) && box("span", "badge", "assumed"),
      !Object.values(LEVELS).includes(interest) && box("span", "badge", `× ${interest}`),
    ),
    levels([category], title),
    box("label", "minutes quiet", length, "min"),
  );
}

/** @param {string} title @param {Category[]} categories @param {number} index */
function section(title, categories, index) {
  const count = categories.reduce((total, { places }) => total + places.length, 0);
  const isSkipped = categories.every(({ name }) => interestIn(state.trip, name) === 0);
  return element(
    "details",
    { key: title, className: "fold", open: index === 0 },
    box(
      "summary",
      "",
      box("strong", "", title),
      quiet(`${counted(count, "place")}${isSkipped ? ", skipped" : ""}`),
    ),
    box("div", "like-row all", quiet("All of these"), levels(categories, title)),
    box("ul", "rows", ...categories.map(row)),
  );
}

/** @param {Category[]} categories */
function sections(categories) {
  const groups = new Map(
    grouped(categories, ({ places }) => kindOf(places[0])?.section ?? "Others"),
  );
  const titles = [...SECTIONS, "Others"].filter((title) => groups.has(title));
  if (
    categories.length < MANY ||
    titles.length < 2 ||
    (groups.get("Others")?.length ?? 0) > categories.length / 2
  )
    return [box("ul", "rows", ...categories.map(row))];
  return titles.map((title, index) => section(title, groups.get(title) ?? [], index));
}

export function likesPanel() {
  const { stops } = state.trip;
  const categories = categoriesOf(stops);
  const without = stops.filter(
    (place) => !place.category && !hotelsOf(state.trip).has(place.id),
  ).length;
  const assumption =
    "Wayfare assumed that you came for the sights, and not for shops and offices. Change what is not so.";
  if (categories.length === 0)
    return [
      box(
        "p",
        "callout hint",
        "Once your places have categories, such as museum or park, you can say here which you love and which to skip.",
      ),
    ];
  return [
    state.assumed.length > 0
      ? box("p", "callout hint", assumption)
      : quiet(`A place that you love counts ${LEVELS.love} times as much as one that you like.`),
    box("div", "", ...sections(categories)),
    without > 0 &&
      quiet(`Without a category, and so counted as liked: ${counted(without, "place")}.`),
  ];
}
