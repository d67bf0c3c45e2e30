// Made-up places.

import { readFileSync } from "node:fs";

export function example(name) {
  return readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
}

function position(number) {
  return `${45 + ((number * 37) % 101) / 9000},${11 + ((number * 59) % 103) / 6000}`;
}

/** In OpenStreetMap's terms. No cafe has readable hours, and no one could guess what "Obolus" is. */
export function oldTown() {
  const kinds = [
    ["Optician", 8, ",,,optician,"],
    ["Hotel", 2, "hotel,,,,"],
    ["Museum", 5, "museum,,,,Mo-Su 10:00-18:00"],
    ["Crypt", 1, "museum,,,,"],
    ["Viewpoint", 4, "viewpoint,,,,"],
    ["Park", 4, ",,park,,"],
    ["Restaurant", 10, ",restaurant,,,Mo-Su 11:00-22:00"],
    ["Cafe", 5, ",cafe,,,when the owner is in"],
  ];
  const rows = kinds
    .flatMap(([name, count, tags]) =>
      Array.from({ length: count }, (_, number) => `${name} ${number + 1},${tags}`),
    )
    .map((row, number) => `${row},${position(number)},${row.startsWith("Museum") ? 7 : 0}`);
  return ["name,tourism,amenity,leisure,shop,opening_hours,lat,lon,Obolus", ...rows, ""].join("\n");
}

export function city(count) {
  const rows = Array.from({ length: count }, (_, number) =>
    [
      `Café ${number}`,
      position(number),
      1 + (number % 9),
      10 + (number % 7) * 5,
      `kind ${number % 4}`,
    ].join(),
  );
  return ["name,lat,lon,score,minutes,category", ...rows, ""].join("\n");
}

/** Too large to prove, and with no cap on visits, so that its search goes on. */
export function longSearch() {
  const stops = Array.from({ length: 600 }, (_, number) => {
    const [lat, lon] = position(number).split(",").map(Number);
    return { lat, lon, score: 1 + (number % 9), minutes: 10 + (number % 7) * 5 };
  });
  const days = [{ date: "2027-05-04" }, { date: "2027-05-05" }];
  return JSON.stringify({ problem: "trip", name: "Long search", days, stops });
}

/** With many fields for which the page has no control. */
export const RICH_TRIP = {
  problem: "trip",
  name: "By the lake",
  meta: { booking: ["A-17", null] },
  timezone: "Europe/Rome",
  holidays: ["2027-05-05"],
  no_repeats: ["church"],
  category_limits: { church: 2 },
  travel_cost: 0.01,
  balance: false,
  travel: { mode: "bike", speed_kmh: 12 },
  breaks: [{ name: "Tea", from: "15:00", to: "16:00", minutes: 15, en_route: true }],
  days: [
    { date: "2027-05-04", start: "inn", end: ["inn", "farm"], max_visits: 2 },
    { date: "2027-05-05", continues: true, end: "inn" },
  ],
  stops: [
    { id: "inn", name: "Inn", lat: 45, lon: 11 },
    { id: "farm", name: "Farm", lat: 45.02, lon: 11.02 },
    { id: "abbey", name: "Abbey", lat: 45.01, lon: 11, score: 9, category: "church" },
    {
      id: "crypt",
      name: "Crypt",
      lat: 45.011,
      lon: 11.001,
      score: 5,
      minutes: [20, 40],
      after: ["abbey"],
      group: "below",
      meta: { guide: "ring twice" },
      best_times: [
        { from: "09:00", to: "10:00", factor: 2 },
        { from: "16:00", to: "17:00", factor: 3 },
      ],
    },
    { id: "pier", name: "Pier", lat: 45.02, lon: 11.01, score: 4, dates: ["2027-05-05"] },
  ],
  options: { seed: 7 },
};
