// What a holidaymaker is likely to think of OpenStreetMap's categories, for a file that does not say.

import { LEVELS } from "./likes.js";
import { metaOf } from "./trip.js";

export const OSM_KEYS = ["tourism", "historic", "amenity", "leisure", "shop", "office"];
/** A place that an encyclopaedia knows is likelier to be worth the walk. */
const WELL_KNOWN_FACTOR = 2;
/** With fewer, the way to lunch would shape the day. */
const ENOUGH_RESTAURANTS = 10;

/** @typedef {{section: string, level: keyof typeof LEVELS, minutes: number, score: number}} Kind */

/** @type {Record<string, Record<string, [Kind["level"], number, number]>>} by section, categories with their level, minutes and score */
const TABLE = {
  Sights: {
    "museum castle palace zoo aquarium theme_park": ["love", 90, 3],
    "attraction cathedral fort ruins archaeological_site monastery": ["love", 45, 3],
    viewpoint: ["love", 20, 2],
    "gallery arts_centre garden nature_reserve beach manor": ["like", 45, 3],
    "park place_of_worship church marketplace tower": ["like", 30, 3],
    "monument library city_gate square": ["like", 20, 2],
    "artwork memorial fountain tomb": ["like", 10, 1],
  },
  "Food and drink": {
    "restaurant pub bar biergarten food_court": ["skip", 60, 1],
    "cafe fast_food ice_cream": ["skip", 30, 1],
  },
  "Evenings out": { "theatre cinema nightclub": ["skip", 120, 1] },
  "Places to stay": {
    "hotel hostel guest_house motel apartment camp_site chalet": ["skip", 30, 1],
  },
  "Shops and services": { "information shop office bank pharmacy supermarket": ["skip", 30, 1] },
};

export const SECTIONS = Object.keys(TABLE);

const KINDS = new Map(
  SECTIONS.flatMap((section) =>
    Object.entries(TABLE[section]).flatMap(([names, [level, minutes, score]]) =>
      names.split(" ").map((name) => [name, { section, level, minutes, score }]),
    ),
  ),
);

/** @param {Place} place @returns {Kind | undefined} */
export function kindOf(place) {
  const key = OSM_KEYS.find((each) => metaOf(place)[each]);
  const like = key === "tourism" || key === "historic" ? "monument" : key && "shop";
  return (
    KINDS.get(place.category ?? "") ?? KINDS.get(place.category === "other" ? "shop" : (like ?? ""))
  );
}

/** @param {JobDocument} read from a file */
export function hasOsmKeys({ columns = {} }) {
  return OSM_KEYS.some((key) => columns[key] === "category");
}

/**
 * Fills in only what the file has no column for.
 * @param {Place[]} places @param {JobDocument} read @returns {Place[]}
 */
export function withUsualValues(places, read) {
  const fields = Object.values(read.columns ?? {});
  return places.map((given) => {
    const place = hasOsmKeys(read) ? { category: "other", ...given } : given;
    const kind = kindOf(place);
    if (!kind || !read.columns) return place;
    const isKnown = metaOf(place).wikidata || metaOf(place).wikipedia;
    return {
      ...place,
      ...(!fields.includes("minutes") && { minutes: kind.minutes }),
      ...(!fields.includes("score") && { score: kind.score * (isKnown ? WELL_KNOWN_FACTOR : 1) }),
    };
  });
}

/** For the categories that are new to the trip. @param {Trip} trip @param {Place[]} places */
export function usualInterests(trip, places) {
  const settled = new Set([
    ...trip.stops.map((place) => place.category),
    ...Object.keys(trip.interests ?? {}),
  ]);
  const entries = places.flatMap((place) => {
    const kind = !settled.has(place.category) && kindOf(place);
    return kind && place.category
      ? [/** @type {const} */ ([place.category, LEVELS[kind.level]])]
      : [];
  });
  return Object.fromEntries(entries);
}

/** @param {Place[]} places */
export function hasRestaurants(places) {
  return places.filter((place) => place.category === "restaurant").length >= ENOUGH_RESTAURANTS;
}
