// What scenarios do on the page.

import { readFileSync } from "node:fs";

const SUBMISSIONS = /\/v1\/jobs(\/\w+\/revisions)?$/;

/** By work and not by time, so that a slow machine finds the same plans. */
export async function limitSearches(page, query = "max_iterations=2000&time_limit=300") {
  await page.unroute(SUBMISSIONS);
  await page.route(SUBMISSIONS, (route) =>
    route.continue({ url: `${route.request().url()}?${query}` }),
  );
}

export function button(within, name) {
  return within.getByRole("button", { name, exact: true });
}

export function press(within, name) {
  return button(within, name).click();
}

export function field(within, label) {
  return within.getByLabel(label, { exact: true });
}

/** Leaving a field is what commits it. */
export async function enter(control, value) {
  await control.fill(value);
  await control.blur();
}

export function finished(page) {
  return page.locator("#plan-head").getByText("Done.").waitFor({ state: "attached" });
}

/** Does something that makes a new job, and waits for its last plan. */
export async function planned(page, action = () => page.locator("#plan").click()) {
  const before = page.url();
  await action();
  await page.waitForURL(({ href, hash }) => href !== before && hash.startsWith("#trip/"));
  await finished(page);
}

export async function chooseFile(page, label, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, label)]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

export async function dropFile(page, target, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([text, title]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], title));
      return transfer;
    },
    [content, name],
  );
  await page.dispatchEvent(target, "drop", { dataTransfer });
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path(), "utf8");
}

export function exported(page, label) {
  return downloaded(page, () => press(page, label));
}
