// A trip's categories, and what the traveller thinks of each.

import { changePlaces, memoised } from "./trip.js";

/** As `interests`. */
export const LEVELS = { skip: 0, like: 1, love: 3 };
/** If this share of a category has opening hours, and not just one place, the rest probably close too. */
const SHARE_WITH_HOURS = 1 / 3;

/** @typedef {{name: string, places: Place[]}} Category */

/** @template Item, Key @param {Item[]} items @param {(item: Item) => Key} keyOf @returns {[Key, Item[]][]} largest first */
export function grouped(items, keyOf) {
  /** @type {Map<Key, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups].sort(([, one], [, other]) => other.length - one.length);
}

/** Largest first. */
export const categoriesOf = memoised((/** @type {Place[]} */ stops) =>
  grouped(stops, (place) => place.category).flatMap(([name, places]) =>
    name ? { name, places } : [],
  ),
);

const categoriesWithHours = memoised((/** @type {Place[]} */ stops) =>
  categoriesOf(stops).flatMap(({ name, places }) => {
    const count = places.filter((place) => place.opening_hours).length;
    return count > 1 && count >= SHARE_WITH_HOURS * places.length ? name : [];
  }),
);

/** Whether it is planned as always open, though its kind is not. @param {Trip} trip @param {Place} place */
export function lacksHours({ stops }, { category = "", opening_hours, windows, ticket }) {
  return !(opening_hours || windows || ticket) && categoriesWithHours(stops).includes(category);
}

/** The places with the length that most of the category has, if there is one. @param {Category} category */
function usualPlaces({ places }) {
  const [[, commonest]] = grouped(places, (place) => String(place.minutes ?? 30));
  return commonest.length > places.length / 2 ? commonest : undefined;
}

/** @param {Category} category @returns {Place["minutes"]} nothing if they vary */
export function usualLength(category) {
  const usual = usualPlaces(category);
  return usual && (usual[0].minutes ?? 30);
}

/** Exceptions to a usual length keep their own. @param {Trip} trip @param {Category} category @param {number} minutes */
export function withUsualLength(trip, category, minutes) {
  const ids = (usualPlaces(category) ?? category.places).map((place) => place.id);
  return changePlaces(trip, ids, () => ({ minutes }));
}
