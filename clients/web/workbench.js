// The workbench: any file as a job, with its charts, and the recent jobs.

import { get, post } from "./api.js";
import { progressChart, scheduleChart, tourChart } from "./charts.js";
import { acceptFiles, button, byId, element, fill, notify, quiet } from "./dom.js";
import { figure } from "./format.js";
import { JobWatch } from "./job.js";

const job = new JobWatch("job-status", "job-stop", "job-exports");

async function showRecent() {
  /** @type {JobPage} */
  const { jobs } = await get("v1/jobs?limit=20");
  const rows = jobs.map(({ id, name, problem, status, best, created_at }) => {
    const entry = button(
      "",
      () => location.assign(`#${problem === "trip" ? "trip" : "workbench"}/${id}`),
      { className: "bare entry" },
    );
    const details = [
      problem,
      status,
      best && figure(best.objective),
      new Date(created_at).toLocaleTimeString(),
    ];
    fill(entry, element("span", {}, name ?? id), quiet(details.filter(Boolean).join(" · ")));
    return element("li", {}, entry);
  });
  fill(
    byId("jobs"),
    ...rows,
    rows.length === 0 && element("li", { className: "quiet" }, "None yet."),
  );
}

/** @param {File} file */
async function submit(file) {
  notify([]);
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
  const details = [
    `${document.problem}, ${document.stops.length} stops`,
    !best.feasible && "not feasible",
    best.bound !== null && `bound ${figure(best.bound)}`,
  ];
  fill(
    byId("job-title"),
    `${document.name ?? "Job"}: ${figure(best.objective)} `,
    quiet(details.filter(Boolean).join(" · ")),
  );
  fill(
    byId("charts"),
    tourChart(document, best),
    progressChart(history),
    scheduleChart(document, best),
  );
}

/** @param {string} id of a job, or empty */
export async function showWorkbench(id) {
  await showRecent();
  if (!id || id === job.id) return;
  /** @type {JobDocument} */
  const document = await get(`v1/jobs/${id}/instance`);
  /** @type {Solution[]} */
  const history = [];
  fill(byId("job-title"), document.name ?? "Job");
  fill(byId("charts"));
  await job.watch(id, document, (solution) => {
    history.push(solution);
    showSolution(document, history, solution);
  });
  await showRecent();
}

export function startWorkbench() {
  acceptFiles("job-file", byId("workbench"), submit);
}
