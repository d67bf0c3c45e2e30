// The map of a trip: what it has in view, and what pointing at it does.

import { button } from "./controls.js";
import { box, byId, element } from "./dom.js";
import { titleOf } from "./format.js";
import { daysOfVisits, positionOf } from "./itinerary.js";
import { dots, lines, pinsShown, placed, positionsShown } from "./map_layers.js";
import { addPlace, editPlace } from "./place_form.js";
import { dayTabs } from "./plan_panel.js";
import { set, state, watch } from "./store.js";
import { placeIn } from "./trip.js";

/** @type {[L.LatLngTuple, number]} a centre and a zoom */
const WORLD = [[25, 10], 2];

const map = L.map("map", { zoomSnap: 0.25, maxZoom: 19, zoomControl: false }).setView(...WORLD);
const canvas = L.canvas({ tolerance: 4 });
// Above the dots, and letting the pointer through to them.
const paths = L.svg({ pane: "shadowPane" });
const dotLayer = L.featureGroup().addTo(map);
const planLayer = L.layerGroup().addTo(map);
const pointer = L.tooltip({ direction: "top", offset: [0, -4] });

/** @type {ReturnType<typeof placed>} */
let markers = [];
let isFitDue = false;

/** @param {L.LatLng} position @returns {Position} */
function rounded(position) {
  const { lat, lng } = position.wrap();
  return { lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) };
}

export function mapCentre() {
  return rounded(map.getCenter());
}

/** @param {string} url @param {string} credit */
export function showTiles(url, credit) {
  L.tileLayer(url, { maxZoom: 19, attribution: element("span", {}, credit).outerHTML }).addTo(map);
}

/** @param {string} prompt @param {(picked: Place | Position) => void} use */
export function pickOnMap(prompt, use) {
  const { screen } = state;
  /** @param {Place | Position} picked */
  const take = (picked) => {
    set({ picking: undefined, screen });
    use(picked);
  };
  set({ picking: { prompt, take }, screen: "map" });
  requestAnimationFrame(() => byId("map").focus());
}

export function mapPrompt() {
  const { picking, plan } = state;
  if (!picking) return [plan && dayTabs(plan)];
  const ways = [
    button("Use the centre", () => picking.take(mapCentre())),
    button("Cancel", () => set({ picking: undefined })),
  ];
  return [
    box(
      "div",
      "card actions picking",
      box("p", "", box("strong", "", picking.prompt), " Click the map."),
      ...ways,
    ),
  ];
}

/** @param {string} id */
function choose(id) {
  const place = placeIn(state.trip, id);
  if (!place) return;
  if (state.picking) state.picking.take(place);
  else if (
    markers.some((each) => each.id === id) &&
    state.plan &&
    daysOfVisits(state.plan.solution).has(id)
  )
    set({ chosen: id });
  else editPlace(place);
}

/** @param {L.LeafletMouseEvent} event */
function onClick({ latlng }) {
  if (state.picking) state.picking.take(rounded(latlng));
  else if (state.chosen) set({ chosen: "" });
  else addPlace(rounded(latlng));
}

function highlight() {
  for (const { id, html, marker } of markers) {
    const isMarked = id === state.hovered || id === state.chosen;
    html.classList.toggle("marked", isMarked);
    marker.setZIndexOffset(isMarked ? 1000 : 0);
  }
  const place =
    !markers.some(({ id }) => id === state.hovered) && placeIn(state.trip, state.hovered);
  const position = place && positionOf(state.trip, place);
  if (position)
    pointer
      .setContent(box("span", "", titleOf(place)))
      .setLatLng(position)
      .addTo(map);
  else pointer.remove();
}

function drawPlan() {
  byId("map").classList.toggle("planned", Boolean(state.plan));
  planLayer.clearLayers();
  markers = placed(map, paths, pinsShown());
  for (const line of [...lines(paths), ...markers.flatMap(({ leader }) => leader)])
    line.addTo(planLayer);
  for (const { id, marker } of markers)
    marker
      .on({
        click: () => choose(id),
        mouseover: () => set({ hovered: id }),
        mouseout: () => set({ hovered: "" }),
      })
      .addTo(planLayer);
  highlight();
}

function drawDots() {
  dotLayer.clearLayers();
  for (const dot of dots(canvas)) dot.addTo(dotLayer);
}

/** A map that is hidden has no size to fit, so that waits. */
function refresh() {
  if (byId("map").clientWidth === 0) return;
  map.invalidateSize({ animate: false });
  const positions = isFitDue ? positionsShown() : [];
  if (isFitDue && positions.length === 0) map.setView(...WORLD, { animate: false });
  isFitDue = false;
  const padding = /** @type {L.FitBoundsOptions} */ ({
    paddingTopLeft: [45, 75],
    paddingBottomRight: [45, 45],
  });
  if (positions.length > 0) map.fitBounds(positions, { ...padding, maxZoom: 17, animate: false });
  drawPlan();
}

function watchWhatIsShown() {
  let shown = "";
  watch(["trip", "plan", "day"], () => {
    const { key, trip, plan, day } = state;
    // Not at each improvement, which would make the map jump.
    const now = [
      key,
      day,
      plan ? [plan.job, !plan.outcome, !plan.lines] : trip.stops.length,
    ].join();
    isFitDue ||= now !== shown;
    shown = now;
    refresh();
  });
}

export function startMap() {
  L.control.zoom({ position: "bottomright" }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  map.on({ click: onClick, zoomend: drawPlan });
  dotLayer.on({
    click: (event) => choose(event.propagatedFrom.place.id),
    mouseover: (event) => set({ hovered: event.propagatedFrom.place.id }),
    mouseout: () => set({ hovered: "" }),
  });
  new ResizeObserver(refresh).observe(byId("map"));
  watch(["trip"], drawDots);
  watch(["hovered", "chosen"], highlight);
  watchWhatIsShown();
}
