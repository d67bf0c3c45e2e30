// Other plans for the same trip, side by side with the present one.

import { get, post } from "./api.js";
import { button, quiet } from "./controls.js";
import { stepsOf } from "./day_steps.js";
import { fault, openDialog } from "./dialog.js";
import { box, element, tinted } from "./dom.js";
import { colourOf, counted, dayName, duration, figure, joined } from "./format.js";
import { daysOfVisits } from "./itinerary.js";
import { messageOf } from "./notice.js";
import { adopt, revise } from "./planning.js";
import { routesIn } from "./revision.js";
import { positionsOn, sketch } from "./sketch.js";
import { checkpoint } from "./store.js";

const COUNT = 2;

/** @param {Plan} plan @param {Plan} present */
function dayLists({ trip, solution }, present) {
  return solution.routes.map((route, day) => {
    const rows = stepsOf(trip, route).flatMap((step) => {
      if (step.kind !== "call" || step.number === 0) return [];
      const isPresent = daysOfVisits(present.solution).has(step.visit.id);
      return box("li", "", isPresent ? step.title : box("mark", "", step.title));
    });
    return (
      rows.length > 0 &&
      tinted(
        box("div", "", box("h4", "", dayName(route.date ?? "")), box("ol", "", ...rows)),
        colourOf(day),
      )
    );
  });
}

/** @param {Plan[]} plans the present one first @param {(plan: Plan) => unknown} choose */
function columns(plans, choose) {
  const [present] = plans;
  const days = present.solution.routes.map((_, day) => day);
  const frame = plans.flatMap((plan) => positionsOn(plan, days));
  return plans.map((plan, index) => {
    const { objective, travel } = plan.solution;
    const ids = [...daysOfVisits(plan.solution).keys()];
    const others = ids.filter((id) => !daysOfVisits(present.solution).has(id)).length;
    const title = index ? `Alternative ${index}` : "Your plan";
    return box(
      "section",
      "card stack",
      box(
        "div",
        "heading",
        box("h3", "", title),
        button(index ? "Use this" : "Keep", () => choose(plan), {
          className: index ? "primary" : "",
          ariaLabel: index ? `Use this: ${title}` : null,
        }),
      ),
      sketch(plan, days, [280, 170], frame),
      box(
        "p",
        "stack tight",
        box("strong", "", joined(counted(ids.length, "visit"), index > 0 && `${others} different`)),
        quiet(`Score ${figure(objective, 1)} · ${duration(travel)} travel`),
      ),
      ...dayLists(plan, present),
    );
  });
}

/** @param {Plan} plan @param {Promise<unknown>} closed @returns {Promise<Solution[]>} */
async function search(plan, closed) {
  /** @type {Job} */
  let job = await revise(plan, plan.trip, { alternatives: COUNT });
  closed.then(() => job.finished_at || post(`v1/jobs/${job.id}/cancel`)).catch(() => {});
  while (!job.finished_at) job = await get(`v1/jobs/${job.id}?wait=30`);
  if (job.error) throw new Error(job.error);
  // They differ from that job's best, which may not be the plan on screen.
  const own = daysOfVisits(plan.solution);
  return [job.best ?? [], job.alternatives ?? []]
    .flat()
    .filter((solution) => {
      const ids = [...daysOfVisits(solution).keys()];
      return (
        solution.feasible && ids.filter((id) => !own.has(id)).length >= Math.max(1, ids.length / 5)
      );
    })
    .slice(0, COUNT);
}

/** @param {Plan} plan */
export async function showAlternatives(plan) {
  const dialog = openDialog("Alternatives", "widest");
  /** @param {Plan} chosen */
  const choose = (chosen) => {
    dialog.close();
    if (chosen === plan) return undefined;
    checkpoint("Use an alternative");
    return adopt(plan.trip, routesIn(chosen.solution, plan.trip));
  };
  dialog.show(
    element(
      "p",
      { className: "callout hint busy", role: "status" },
      "Looking for plans that really differ…",
    ),
  );
  try {
    const others = (await search(plan, dialog.closed)).map((solution) => ({
      job: "",
      trip: plan.trip,
      solution,
    }));
    const words =
      others.length > 0
        ? "Marked places are not in your plan."
        : "No other plan differs enough. That takes more places than fit into the days.";
    dialog.show(
      element("p", { className: "quiet", role: "status" }, words),
      others.length > 0 && box("div", "side-by-side", ...columns([plan, ...others], choose)),
    );
  } catch (error) {
    dialog.show(fault(messageOf(error)));
  }
}
