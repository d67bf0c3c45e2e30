// The address says what is shown: #trip or #workbench, and then perhaps /ID of a job.

import { byId } from "./dom.js";
import { guarded } from "./notice.js";
import { showPlanner, startPlanner } from "./planner.js";
import { showWorkbench, startWorkbench } from "./workbench.js";

function route() {
  const [, name, id = ""] = /^#(trip|workbench)(?:\/(\w+))?/.exec(location.hash) ?? ["", "trip"];
  for (const view of ["trip", "workbench"]) {
    byId(view).hidden = view !== name;
    byId(`${view}-tab`).ariaCurrent = String(view === name);
  }
  byId("toolbar").hidden = name !== "trip";
  return name === "trip" ? showPlanner(id) : showWorkbench(id);
}

addEventListener("hashchange", guarded(route));
startWorkbench();
guarded(startPlanner)();
guarded(route)();
