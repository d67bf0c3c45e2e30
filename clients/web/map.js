// The map of a trip. Leaflet treats a string as HTML, so it is only ever given elements.

import { element, tinted } from "./dom.js";
import { colourOf, INK, titleOf } from "./format.js";
import { isEnd, isVisit } from "./places.js";

// Without tiles, names are all there is to go by. Past this many they would hide each other.
const MOST_NAMED = 30;

/** @param {string} label @param {string} colour */
export function pin(label, colour) {
  return tinted(element("span", { className: "pin" }, label), colour);
}

/** @param {{lat?: number, lon?: number}} place @returns {[number, number][]} none if it has no position */
function positionsOf(place) {
  return place.lat === undefined || place.lon === undefined ? [] : [[place.lat, place.lon]];
}

export class TripMap {
  #map = L.map("map", { zoomSnap: 0.25, maxZoom: 19 }).setView([0, 0], 2);
  #drawn = L.layerGroup().addTo(this.#map);

  /** @param {(position: {lat: number, lon: number}) => void} add @param {(place: Place) => void} edit */
  constructor(add, edit) {
    this.edit = edit;
    this.#map.on("click", (event) => {
      const { lat, lng } = event.latlng.wrap();
      add({ lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) });
    });
    L.control.scale({ imperial: false }).addTo(this.#map);
  }

  /** @param {string} url @param {string} credit */
  showTiles(url, credit) {
    L.tileLayer(url, { maxZoom: 19, attribution: element("span", {}, credit).outerHTML }).addTo(
      this.#map,
    );
  }

  get centre() {
    const { lat, lng } = this.#map.getCenter().wrap();
    return { lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) };
  }

  /** @param {Place[]} places */
  fit(places) {
    const positions = places.flatMap(positionsOf);
    this.#map.invalidateSize();
    if (positions.length > 0)
      this.#map.fitBounds(positions, { padding: [40, 40], maxZoom: 17, animate: false });
  }

  /** @param {Trip} trip @param {Solution | undefined} plan */
  draw(trip, plan) {
    const places = new Map(trip.stops.map((place) => [place.id, place]));
    const pins = new Map(
      trip.stops.filter((place) => isEnd(trip, place.id)).map((place) => [place.id, pin("⌂", INK)]),
    );
    this.#drawn.clearLayers();
    plan?.routes.forEach((route, day) => {
      // Where the traveller stands is no place of the trip, and has a position of its own.
      const line = route.visits.flatMap((visit) => positionsOf(places.get(visit.id) ?? visit));
      L.polyline(line, {
        color: colourOf(day),
        weight: 3.5,
        opacity: 0.85,
        interactive: false,
      }).addTo(this.#drawn);
      route.visits
        .filter((visit) => isVisit(trip, visit))
        .forEach((visit, order) => {
          pins.set(visit.id, pin(String(order + 1), colourOf(day)));
        });
    });
    for (const place of trip.stops)
      this.#mark(
        place,
        pins.get(place.id),
        (plan ? pins.size : places.size) <= MOST_NAMED && (!plan || pins.has(place.id)),
      );
  }

  /** @param {Place} place @param {HTMLElement | undefined} html @param {boolean} isNamed */
  #mark(place, html, isNamed) {
    for (const position of positionsOf(place)) {
      const marker = html
        ? L.marker(position, {
            icon: L.divIcon({ html, className: "", iconSize: [24, 24] }),
            keyboard: false,
          })
        : L.circleMarker(position, {
            radius: 6,
            color: "#fff",
            weight: 2,
            fillColor: "#8a837c",
            fillOpacity: 1,
            bubblingMouseEvents: false,
          });
      marker.bindTooltip(element("span", {}, titleOf(place)), {
        permanent: isNamed && !this.#isCrowded(position),
        direction: "right",
        offset: [8, 0],
        className: "name",
      });
      marker.on("click", () => this.edit(place)).addTo(this.#drawn);
    }
  }

  /** Whether a name that is already shown lies in the way. @param {[number, number]} position */
  #isCrowded(position) {
    const here = this.#map.latLngToLayerPoint(position);
    return this.#drawn.getLayers().some((layer) => {
      const other = layer.getTooltip()?.options.permanent && layer.getTooltip()?.getLatLng();
      const apart = other && this.#map.latLngToLayerPoint(other).subtract(here);
      return apart && Math.abs(apart.x) < 130 && Math.abs(apart.y) < 16;
    });
  }
}
