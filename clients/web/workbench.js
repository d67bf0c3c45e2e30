// The workbench: any file as a job, with its charts, and the recent jobs.

import { follow, get, post } from "./api.js";
import { progressChart, scheduleChart, tourChart } from "./charts.js";
import { button, entry, quiet } from "./controls.js";
import { box, byId, fill } from "./dom.js";
import { acceptDrops, chooseFile } from "./files.js";
import { figure, joined } from "./format.js";
import { download, endingOf, formatsOf, share } from "./job.js";
import { guarded, notify } from "./notice.js";

let shownId = "";
let watching = new AbortController();

async function showRecent() {
  /** @type {JobPage} */
  const { jobs } = await get("v1/jobs?limit=20");
  const rows = jobs.map(({ id, name, problem, status, best, created_at }) => {
    const when = new Date(created_at).toLocaleTimeString();
    const details = joined(problem, status, best && figure(best.objective), when);
    const open = () => location.assign(`#${problem === "trip" ? "trip" : "workbench"}/${id}`);
    return box("li", "", entry(name ?? id, details, open));
  });
  fill(byId("jobs"), ...rows, rows.length === 0 && box("li", "quiet", "None yet."));
}

/** @param {File} file */
async function submit(file) {
  notify();
  const query = new URLSearchParams(byId("job-query").value);
  for (const [key, value] of [
    ["name", file.name],
    ["time_limit", byId("job-seconds").value],
  ])
    if (!query.has(key)) query.set(key, value);
  const { id } = await post(`v1/jobs?${query}`, file);
  location.assign(`#workbench/${id}`);
}

/** @param {JobDocument} document @param {Solution[]} history @param {Solution} best */
function showSolution(document, history, best) {
  const details = joined(
    `${document.problem}, ${document.stops.length} stops`,
    !best.feasible && "not feasible",
    best.bound !== null && `bound ${figure(best.bound)}`,
  );
  fill(byId("job-title"), `${document.name ?? "Job"}: ${figure(best.objective)} `, quiet(details));
  fill(
    byId("charts"),
    tourChart(document, best),
    progressChart(history),
    scheduleChart(document, best),
  );
}

/** @param {string} id @param {JobDocument} document */
function showExports(id, document) {
  const exports = formatsOf(document).map(([format, label]) =>
    button(label, () => download(id, format, `wayfare-${id}`)),
  );
  fill(byId("job-exports"), ...exports, button("Share", share));
}

/** @param {Job} job */
function showEnding(job) {
  const remarks = [job.error ?? job.conflict?.detail ?? [], job.warnings].flat();
  byId("job-stop").disabled = true;
  fill(byId("job-status"), endingOf(job));
  fill(byId("job-warnings"), ...remarks.map((remark) => box("li", "callout", remark)));
}

/** @param {string} id @param {JobDocument} document */
async function watch(id, document) {
  watching.abort();
  watching = new AbortController();
  shownId = id;
  byId("job-stop").disabled = false;
  for (const part of ["charts", "job-exports", "job-warnings"]) fill(byId(part));
  fill(byId("job-title"), document.name ?? "Job");
  fill(byId("job-status"), "Waiting for a first plan…");
  /** @type {Solution[]} */
  const history = [];
  /** @param {Solution} solution */
  const show = (solution) => {
    if (history.push(solution) === 1) showExports(id, document);
    fill(byId("job-status"), `Improving… plan ${history.length}`);
    showSolution(document, history, solution);
  };
  const job = await follow(id, show, watching.signal);
  if (job?.best) show(job.best);
  if (job) showEnding(job);
}

/** @param {string} id of a job, or empty */
export async function showWorkbench(id) {
  await showRecent();
  if (!id || id === shownId) return;
  await watch(id, await get(`v1/jobs/${id}/instance`));
  await showRecent();
}

export function startWorkbench() {
  acceptDrops(byId("workbench"), submit);
  byId("drop").onclick = () => chooseFile(submit);
  byId("job-stop").onclick = guarded(() => post(`v1/jobs/${shownId}/cancel`));
}
