// What scenarios read from the page.

import assert from "node:assert/strict";
import axe from "axe-core";

/** The job of the plan on screen, or a part of it. */
export async function jobShown(page, part = "") {
  const address = page.url().replace("#trip", "v1/jobs");
  return page.evaluate(async (path) => (await fetch(path)).json(), address + part);
}

/** The names of each day's visits. */
export function visitsShown(page) {
  return page
    .locator(".day")
    .evaluateAll((days) =>
      days.map((day) => [...day.querySelectorAll(".visit .name")].map((name) => name.textContent)),
    );
}

export function visitTo(page, name) {
  return page.locator(".visit", { has: page.getByText(name, { exact: true }) });
}

export function day(page, index) {
  return page.locator(".day").nth(index);
}

/** Of the dialog, if one is open. */
export async function checkAccessibility(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run(document.querySelector("dialog[open]") ?? document, {
      resultTypes: ["violations"],
      preload: false,
    }),
  );
  const serious = violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  assert.deepEqual(serious, []);
}
