// Usage: node scenarios.js DAEMON_URL SCENARIO [ARGUMENT]...

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const [url, name, ...more] = process.argv.slice(2);
const KEY = "red-0123456789abcdef"; // for scenarios whose names end in Key
const HOSTILE = "<img src=x onerror=alert(1)><script>alert(1)</script>";

function press(page, label) {
  return page.getByRole("button", { name: label, exact: true }).click();
}

async function plan(page, label = "Plan") {
  const before = page.url();
  await page.selectOption("#seconds", "1");
  await press(page, label);
  await page.waitForURL((address) => address.href !== before);
  await page.getByText("Done.").waitFor();
}

function upload(page, chooser, name, content) {
  return page.setInputFiles(chooser, {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });
}

function town(count) {
  const rows = Array.from(
    { length: count },
    (_, n) =>
      `P${n},${45 + ((n * 37) % 101) / 4000},${11 + ((n * 59) % 103) / 3000},${1 + (n % 9)},${10 + (n % 7) * 5}`,
  );
  return ["name,lat,lon,score,minutes", ...rows, ""].join("\n");
}

const scenarios = {
  async asksForAKey(page) {
    await page.selectOption("#seconds", "1");
    await press(page, "Plan");
    await page.getByText("needs a key").waitFor();
    await page.locator("#key-dialog input").fill("wrong");
    await press(page, "Continue");
    await page.getByText("That key is not known").waitFor();
    await page.locator("#key-dialog input").fill(KEY);
    await press(page, "Continue");
    await page.getByText("Done.").waitFor();
    await page.reload();
    await page.getByText("Done.").waitFor();
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Calendar")]);
    assert.match(readFileSync(await download.path(), "utf8"), /BEGIN:VEVENT/);
    assert.ok(!page.url().includes(KEY));
  },

  async anotherOriginStreamsWithAKey(page) {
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
  },

  async plansSharesAndExports(page) {
    await plan(page);
    assert.equal(await page.locator(".day").count(), 2);
    const shown = await page.locator("#timeline").innerText();
    assert.match(shown, /Uffizi Gallery[\s\S]*Left out/);
    await page.reload();
    await page.getByText("Done.").waitFor();
    assert.equal(await page.locator("#timeline").innerText(), shown);
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Calendar")]);
    assert.match(readFileSync(await download.path(), "utf8"), /SUMMARY:Uffizi Gallery/);
  },

  async plansBehindNginx(page) {
    await scenarios.plansSharesAndExports(page);
    const other = await page.context().browser().newPage();
    await other.goto(url.slice(0, -1));
    await other.locator("#places li").first().waitFor();
  },

  async anEventSourceStopsAfterTheEnd(page) {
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
  },

  async waitsWhenRefused(page) {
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

  async replansWithAMustSee(page) {
    await plan(page);
    const row = page.locator(".left-out li:has(button)").first();
    const wanted = await row.locator("p").innerText();
    const [request] = await Promise.all([
      page.waitForRequest("**/v1/jobs"),
      row.getByRole("button").click(),
    ]);
    assert.ok(request.postDataJSON().options.start_from.routes.flat().includes("uffizi"));
    await page.locator(".day").getByText(wanted).waitFor();
  },

  async keepsAFilesWarningsAndWindows(page) {
    const rows = "name,lat,lon,window,demand\nMill,45,11,10:00-11:00,4\nInn,45.01,11,,7\n";
    await upload(page, "#places-file", "orders.csv.gz", gzipSync(rows));
    await page.locator("#places").getByText("Start 10:00–11:00").click();
    await page.getByLabel("Must start within").fill("14:10-");
    await page.keyboard.press("Enter");
    await page.locator("#places").getByText("Start from 14:10").waitFor();
    const warning = page.getByText('takes no account of the column "demand"');
    await plan(page);
    await warning.waitFor();
    await page.locator(".day").getByText("14:10").first().waitFor();
    await page.reload();
    await page.getByText("Done.").waitFor();
    await plan(page, "Re-plan");
    await warning.waitFor();
  },

  async improvesLiveAndStops(page) {
    await upload(page, "#places-file", "town.csv", town(300));
    await page.getByText("300 places read").waitFor();
    await press(page, "Add day");
    await page.selectOption("#seconds", "30");
    await press(page, "Plan");
    await page.getByText(/Improving… plan (?!1$)/).waitFor();
    assert.ok((await page.locator("#map .pin").count()) > 10);
    await press(page, "Stop");
    await page.getByText("Stopped.").waitFor();
    assert.equal(await page.locator(".day").count(), 2);
  },

  async addsAPlaceAndExplainsItsMistake(page) {
    await page.locator("#map").click({ position: { x: 200, y: 250 } });
    await page.getByLabel("Name", { exact: true }).fill(HOSTILE);
    await page.getByLabel("Score", { exact: true }).fill("99");
    await page.getByLabel("Opening hours").fill("daily");
    await page.keyboard.press("Enter");
    await page.getByText('At character 1, "daily"').waitFor();
    await page.getByLabel("Opening hours").fill("09:00-18:00");
    await page.keyboard.press("Enter");
    await page.locator("#places").getByText(HOSTILE).waitFor();
    await plan(page);
    await page.locator(".day").getByText(HOSTILE).waitFor();
    assert.equal(await page.locator("main img, main script").count(), 0);
  },

  async worksByKeyboardOnAPhone(page) {
    await page.setViewportSize({ width: 360, height: 740 });
    for (let tabs = 0; !(await page.locator("#plan:focus").count()); tabs++) {
      assert.ok(tabs < 100);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await page.locator(".day").first().waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },

  async solvesADroppedFile(page) {
    await page.getByRole("link", { name: "Workbench" }).click();
    await upload(page, "#job-file", "broken.tw", "3\n0 4 6\n4 0 oops\n");
    await page.getByRole("alert").getByText("Line 3").waitFor();
    const dataTransfer = await page.evaluateHandle(
      (content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], "heist.ttp"));
        return transfer;
      },
      readFileSync(new URL("../../examples/heist.ttp", import.meta.url), "utf8"),
    );
    await page.dispatchEvent("#drop", "drop", { dataTransfer });
    await page.getByText("No better plan exists").waitFor();
    assert.match(await page.locator("#job-title").innerText(), /^heist.ttp: 160/);
    assert.equal(await page.locator("#charts svg").count(), 3);
    await page.locator("#jobs").getByText("thief · done · 160").waitFor();
  },
};

const browser = await chromium.launch({
  executablePath: "/usr/bin/chromium",
  args: ["--no-proxy-server"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "console",
    (message) => /Content.Security/.test(message.text()) && faults.push(message.text()),
  );
  page.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
  await page.goto(url);
  await page.locator("#places li").first().waitFor();
  await scenarios[name](page);
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
