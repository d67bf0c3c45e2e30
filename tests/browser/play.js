// Usage: node play.js DAEMON_URL SCENARIO [ARGUMENT]...

import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import connection from "./scenarios/connection.js";
import keeping from "./scenarios/keeping.js";
import places from "./scenarios/places.js";
import planning from "./scenarios/planning.js";
import screens from "./scenarios/screens.js";
import { limitSearches } from "./steps.js";

const [url, name, ...more] = process.argv.slice(2);
const scenarios = { ...connection, ...keeping, ...places, ...planning, ...screens };
const DEVICE = name.endsWith("OnAPhone")
  ? { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true }
  : { viewport: { width: 1400, height: 850 } };

// This list replaces Playwright's, so it has those of Playwright's that input and reloads rely on.
// The rest only cost time: the address bar's pop-ups are pages, which each window loads.
const FEATURES_OFF = [
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "PaintHolding",
  "MediaRouter",
  "OptimizationHints",
  "SpareRendererForSitePerProcess",
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
];

const faults = [];
const browser = await chromium.launch({
  executablePath: "/usr/bin/chromium",
  args: [
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--disable-gpu",
    "--in-process-gpu",
    "--enable-features=NetworkServiceInProcess2",
    `--disable-features=${FEATURES_OFF}`,
  ],
});

/** As a browser that has never been there. Its faults, and requests to other sites, fail the test. */
async function visit(address = url) {
  const page = await browser.newPage({
    ...DEVICE,
    locale: "en-GB",
    timezoneId: "Europe/Vienna",
    reducedMotion: "reduce",
  });
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "console",
    (message) => /Content.Security/.test(message.text()) && faults.push(message.text()),
  );
  const { origin } = new URL(url);
  page.on("request", (request) => request.url().includes(origin) || faults.push(request.url()));
  await limitSearches(page);
  await page.goto(address);
  await page.locator("#plan").waitFor({ state: "attached" });
  return page;
}

try {
  await scenarios[name](await visit(), { url, more, visit });
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
