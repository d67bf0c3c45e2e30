// The places that a plan leaves out, folded away by reason.

import { button, entry, quiet } from "./controls.js";
import { box, element } from "./dom.js";
import { figure, titleOf } from "./format.js";
import { leftOutOf, REASONS } from "./itinerary.js";
import { grouped } from "./likes.js";
import { editPlace } from "./place_form.js";
import { fitIn } from "./plan_edits.js";
import { NO_FILTER, set, state } from "./store.js";
import { placeIn, worthOf } from "./trip.js";
import { dragging } from "./visit_moves.js";

const MOST_LISTED = 8;
const HOPELESS = ["closed", "unreachable"];

/** @typedef {{place: Place, reason: string, detail: string}} Omission */

/** @param {Omission} omission */
function row({ place, reason, detail }) {
  const { id, category, score = 1 } = place;
  const about = [category?.replaceAll("_", " ") ?? [], `score ${figure(score)}`].flat().join(" · ");
  const hover = {
    onmouseenter: () => set({ hovered: id }),
    onmouseleave: () => set({ hovered: "" }),
  };
  const canFit = !HOPELESS.includes(reason) && !place.required;
  const open = () => editPlace(placeIn(state.trip, id) ?? place);
  return element(
    "li",
    { key: id, ...hover, ...dragging(id) },
    entry(titleOf(place), canFit ? about : detail, open),
    canFit && button("Fit in", () => fitIn(id), { ariaLabel: `Fit in ${titleOf(place)}` }),
  );
}

/** @param {Trip} trip @param {string} reason @param {Omission[]} omissions */
function fold(trip, reason, omissions) {
  const best = omissions
    .sort(
      ({ place: one }, { place: other }) =>
        Number(other.required ?? 0) - Number(one.required ?? 0) ||
        worthOf(trip, other) - worthOf(trip, one),
    )
    .slice(0, MOST_LISTED);
  const list = () =>
    set({ tab: "places", screen: "setup", filter: { ...NO_FILTER, status: reason } });
  return element(
    "details",
    { key: reason, className: "fold" },
    box("summary", "", REASONS.get(reason) ?? reason, quiet(figure(omissions.length))),
    box("ul", "rows wrapped", ...best.map(row)),
    omissions.length > best.length &&
      button(`List all ${figure(omissions.length)}`, list, { className: "link" }),
  );
}

export function leftOut() {
  const { plan } = state;
  const omissions = plan ? [...leftOutOf(plan).values()] : [];
  if (!plan || omissions.length === 0) return [];
  const order = [...REASONS.keys()];
  const groups = grouped(omissions, ({ reason }) => reason).sort(
    ([one], [other]) => order.indexOf(one) - order.indexOf(other),
  );
  return [
    box("h2", "", "Left out ", quiet(figure(omissions.length))),
    box("div", "card", ...groups.map(([reason, members]) => fold(plan.trip, reason, members))),
  ];
}
