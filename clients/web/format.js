// Dates, times and figures, as the page shows them.

const COLOURS = ["#0f766e", "#c2410c", "#4338ca", "#be185d", "#4d7c0f", "#0369a1", "#a16207"];
export const INK = "#44403c";

/** @param {number} route */
export function colourOf(route) {
  return COLOURS[route % COLOURS.length];
}

/** @param {string | undefined} localTime such as 2027-05-04T09:30:00 */
export function clock(localTime) {
  const halfAMinute = 30_000;
  return localTime
    ? new Date(Date.parse(`${localTime}Z`) + halfAMinute).toISOString().slice(11, 16)
    : "";
}

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60}` : ""}`;
}

/** @param {number} metres */
export function distance(metres) {
  return metres < 1000 ? `${metres} m` : `${figure(metres / 1000, 1)} km`;
}

/** @param {string} date */
export function dayName(date) {
  return new Date(date).toLocaleDateString("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    timeZone: "UTC",
  });
}

/** @param {string} date @param {number} days */
export function laterDate(date, days) {
  const later = new Date(date);
  later.setUTCDate(later.getUTCDate() + days);
  return later.toISOString().slice(0, 10);
}

/** @param {number | null} number */
export function figure(number, maximumFractionDigits = 2) {
  return number?.toLocaleString("en", { maximumFractionDigits }) ?? "none";
}

/** @param {{id: string, name?: string | null}} stop */
export function titleOf(stop) {
  return stop.name || stop.id;
}
