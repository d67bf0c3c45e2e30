// Dates, times and figures, as the page shows them.

const COLOURS = ["#0f766e", "#c2410c", "#4338ca", "#be185d", "#4d7c0f", "#0369a1", "#a16207"];
export const INK = "#44403c";

/** @param {number} route */
export function colourOf(route) {
  return COLOURS[route % COLOURS.length];
}

/** @param {string | undefined} time such as 2027-05-04T09:30:00 */
export function clock(time) {
  const halfAMinute = 30_000;
  return time ? new Date(Date.parse(`${time}Z`) + halfAMinute).toISOString().slice(11, 16) : "";
}

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${String(minutes % 60).padStart(2, "0")}` : ""}`;
}

/** @param {number} metres */
export function distance(metres) {
  return metres < 1000 ? `${Math.round(metres / 10) * 10} m` : `${figure(metres / 1000, 1)} km`;
}

const DAY_NAMES = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

/** @param {string} date */
export function dayName(date) {
  return DAY_NAMES.format(new Date(date)).replace(",", "");
}

/** @param {string} date @param {number} days */
export function laterDate(date, days) {
  const later = new Date(date);
  later.setUTCDate(later.getUTCDate() + days);
  return later.toISOString().slice(0, 10);
}

/** @param {Date} moment @param {string} [timeZone] by default the browser's @returns {string} such as 2027-05-04T09:30 */
export function localTime(moment, timeZone) {
  return moment.toLocaleString("sv", { timeZone }).replace(" ", "T").slice(0, 16);
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {(string | false | undefined | null)[]} parts */
export function joined(...parts) {
  return parts.filter(Boolean).join(" · ");
}

/** @param {string} category such as place_of_worship */
export function categoryName(category) {
  return category.charAt(0).toUpperCase() + category.slice(1).replaceAll("_", " ");
}

/** For searching, without case or accents. @param {string} text */
export function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {number | null} number */
export function figure(number, maximumFractionDigits = 2) {
  return number?.toLocaleString("en", { maximumFractionDigits }) ?? "none";
}

/** @param {{id: string, name?: string | null}} stop */
export function titleOf(stop) {
  return stop.name || stop.id;
}
