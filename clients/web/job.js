// What both views do with a job: watch it, say how it stands, stop it, export it and share it.

import { follow, post, send } from "./api.js";
import { button, byId, element, fill, guarded, notify } from "./dom.js";

const ENDINGS = new Map([
  ["optimal", "Done. No better plan exists."],
  ["infeasible", "No plan can keep every rule."],
  ["cancelled", "Stopped. This is the best plan so far."],
]);

/** @param {string} id @param {string} format */
async function download(id, format) {
  const response = await send(`v1/jobs/${id}/solution?format=${format}`);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: `wayfare-${id}.${format}` }).click();
  URL.revokeObjectURL(href);
}

async function share() {
  // Browsers offer the clipboard to secure pages only.
  await navigator.clipboard?.writeText(location.href).catch(() => {});
  notify([`This link opens the plan: ${location.href}`]);
}

/** @param {JobDocument} document */
function formatsOf(document) {
  const hasPlaces = document.stops.every((stop) => stop.lat !== undefined);
  return [
    ...(document.problem === "trip" ? [["ics", "Calendar"]] : []),
    ...(hasPlaces
      ? [
          ["gpx", "GPX"],
          ["geojson", "GeoJSON"],
        ]
      : []),
    ["csv", "CSV"],
    ["svg", "Picture"],
  ];
}

export class JobWatch {
  id = "";
  #watching = new AbortController();

  /** @param {string} statusId @param {string} stopId @param {string} exportsId */
  constructor(statusId, stopId, exportsId) {
    this.status = byId(statusId);
    this.stopButton = byId(stopId);
    this.exports = byId(exportsId);
    this.stopButton.onclick = guarded(() => this.stop());
  }

  async stop() {
    if (!this.stopButton.disabled) await post(`v1/jobs/${this.id}/cancel`);
  }

  forget() {
    this.#watching.abort();
    this.id = "";
    this.stopButton.disabled = true;
    fill(this.exports);
    fill(this.status);
  }

  /** @param {string} id @param {JobDocument} document @param {(solution: Solution) => void} show */
  async watch(id, document, show) {
    this.forget();
    this.id = id;
    this.#watching = new AbortController();
    this.stopButton.disabled = false;
    fill(this.status, "Waiting for a first plan…");
    let count = 0;
    /** @param {Solution} solution */
    const onSolution = (solution) => {
      if (++count === 1)
        fill(
          this.exports,
          ...formatsOf(document).map(([format, label]) =>
            button(label, () => download(id, format)),
          ),
          button("Share", share),
        );
      fill(this.status, `Improving… plan ${count}`);
      show(solution);
    };
    const job = await follow(id, onSolution, this.#watching.signal);
    if (!job) return;
    this.stopButton.disabled = true;
    fill(
      this.status,
      job.error
        ? "The job failed."
        : (ENDINGS.get(job.stop_reason ?? "") ?? "Done. This is the best plan found."),
    );
    const trouble = job.error ?? job.conflict?.detail;
    if (trouble || job.warnings.length > 0)
      notify([...(trouble ? [trouble] : []), ...job.warnings], Boolean(trouble));
    if (job.best) show(job.best);
  }
}
