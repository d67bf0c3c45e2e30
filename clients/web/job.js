// What both views do with a job: say how it ended, export it and share it.

import { send } from "./api.js";
import { saveFile } from "./files.js";
import { notify } from "./notice.js";

const ENDINGS = new Map([
  ["optimal", "Done. No better plan exists."],
  ["infeasible", "No plan can keep every rule."],
  ["cancelled", "Stopped. This is the best plan so far."],
]);

/** @param {Job} job */
export function endingOf(job) {
  if (job.error) return "The job failed.";
  return ENDINGS.get(job.stop_reason ?? "") ?? "Done. This is the best plan found.";
}

/** @param {string} id @param {string} format @param {string} title */
export async function download(id, format, title) {
  const response = await send(`v1/jobs/${id}/solution?format=${format}`);
  saveFile(await response.blob(), title, format);
}

export async function share() {
  // Browsers offer the clipboard to secure pages only.
  await navigator.clipboard?.writeText(location.href).catch(() => {});
  notify(`This link opens the plan: ${location.href}`);
}

/** Formats and their labels. @param {JobDocument} document */
export function formatsOf(document) {
  const hasPositions = document.stops.every((stop) => stop.lat !== undefined);
  return [
    document.problem === "trip" && ["ics", "Calendar"],
    hasPositions && ["gpx", "GPX"],
    hasPositions && ["geojson", "GeoJSON"],
    ["csv", "CSV"],
    ["svg", "Picture"],
  ].filter((format) => format !== false);
}
