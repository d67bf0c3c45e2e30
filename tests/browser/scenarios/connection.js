// The page and the daemon: keys, proxies, refusals, streams, streets, and the workbench.

import assert from "node:assert/strict";
import { example } from "../fixtures.js";
import { checkAccessibility } from "../readings.js";
import { chooseFile, dropFile, exported, field, finished, planned, press } from "../steps.js";

const KEY = "red-0123456789abcdef"; // for scenarios whose names end in Key

async function checkStreamingFromAnotherOrigin(page, url) {
  const other = await page.context().browser().newPage();
  await other.goto(`${url.replace("127.0.0.1", "localhost")}/healthz`);
  const [location, events] = await other.evaluate(
    async ([target, key]) => {
      const response = await fetch(`${target}/v1/solve`, {
        method: "POST",
        headers: {
          Authorization: `Bearer ${key}`,
          Accept: "text/event-stream",
          "Idempotency-Key": "1",
        },
        body: JSON.stringify({ stops: [{ x: 0, y: 0 }] }),
      });
      return [response.headers.get("Location"), await response.text()];
    },
    [url, KEY],
  );
  assert.match(location, /^\/v1\/jobs\//);
  assert.match(events, /event: done/);
}

async function checkEventSourceStops(page) {
  const names = await page.evaluate(async () => {
    const body = JSON.stringify({ stops: [{ x: 0, y: 0 }] });
    const job = await (await fetch("v1/solve", { method: "POST", body })).json();
    const source = new EventSource(`v1/jobs/${job.id}/events`);
    const seen = [];
    for (const name of ["status", "solution", "done"])
      source.addEventListener(name, () => seen.push(name));
    await new Promise((resolve) => {
      source.onerror = () =>
        (source.readyState === EventSource.CLOSED || seen.length > 3) && resolve();
    });
    return seen;
  });
  assert.deepEqual(names, ["status", "solution", "done"]);
}

export default {
  async asksForAKey(page, { url }) {
    await press(page, "Plan");
    await page.getByText("needs a key").waitFor();
    await field(page, "API key").fill("wrong");
    await press(page, "Continue");
    await field(page.getByRole("dialog", { name: "That key is not known" }), "API key").fill(KEY);
    await press(page, "Continue");
    await finished(page);
    await page.reload();
    await finished(page);
    assert.match(await exported(page, "Calendar"), /BEGIN:VEVENT/);
    assert.ok(!page.url().includes(KEY));
    await checkStreamingFromAnotherOrigin(page, url);
  },

  async plansSharesAndExportsBehindNginx(page, { url, visit }) {
    await planned(page);
    const shown = await page.locator("#plan-body").innerText();
    assert.match(shown, /Uffizi Gallery[\s\S]*Left out/);
    assert.match(await exported(page, "Calendar"), /SUMMARY:Uffizi Gallery/);
    const friend = await visit(page.url().replace(url, url.slice(0, -1)));
    await finished(friend);
    assert.equal(await friend.locator("#plan-body").innerText(), shown);
  },

  async waitsWhenRefused(page, { more }) {
    const status = await page.evaluate(async ([id, count]) => {
      const { follow, post } = await import("./web/api.js");
      const body = JSON.stringify({ stops: [{ x: 0, y: 0 }] });
      const made = Array.from({ length: count }, (_, name) => post(`v1/jobs?name=${name}`, body));
      const [job] = await Promise.all([
        follow(id, () => {}, new AbortController().signal),
        ...made,
      ]);
      return job.status;
    }, more);
    assert.equal(status, "done");
  },

  async followsTheStreets(page) {
    // The straight line to the farm has two points. The way by the road turns a corner.
    const trip = {
      problem: "trip",
      travel: { mode: "drive" },
      days: [{ date: "2027-05-04", start: "home", end: null }],
      stops: [
        { id: "home", lat: 45, lon: 10.5 },
        { id: "farm", lat: 45.002, lon: 10.51 },
      ],
    };
    await dropFile(page, "#trip", "farm.json", JSON.stringify(trip));
    await page.locator("#map").getByText("farm").waitFor({ state: "attached" });
    await planned(page);
    await page.waitForFunction(() =>
      [...document.querySelectorAll("#map path")].some((line) =>
        /L.*L/.test(line.getAttribute("d")),
      ),
    );
  },

  async solvesADroppedFile(page) {
    await page.getByRole("link", { name: "Workbench" }).click();
    await chooseFile(page, /^Drop a file here/, "broken.tw", "3\n0 4 6\n4 0 oops\n");
    await page.getByRole("alert").getByText("Line 3").waitFor();
    await dropFile(page, "#drop", "heist.ttp", example("heist.ttp"));
    await page.getByText("No better plan exists").waitFor();
    assert.match(await page.locator("#job-title").innerText(), /^heist.ttp: 160/);
    assert.equal(await page.locator("#charts svg").count(), 3);
    await page.locator("#jobs").getByText("thief · done · 160").waitFor();
    await checkAccessibility(page);
    await checkEventSourceStops(page);
  },
};
