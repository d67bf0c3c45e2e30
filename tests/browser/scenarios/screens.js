// Without a mouse: on a phone, and by keyboard.

import assert from "node:assert/strict";
import { checkAccessibility, jobShown, visitsShown, visitTo } from "../readings.js";
import { button, downloaded, field, finished, planned, press } from "../steps.js";

const MOST_TABS = 150;

/** Presses Tab, or Shift+Tab if it lies behind, until the control has the focus. */
async function tabTo(page, control) {
  const target = await control.elementHandle();
  for (let tabs = 0; tabs < MOST_TABS; tabs++) {
    const key = await target.evaluate((element) => {
      const relation = document.activeElement.compareDocumentPosition(element);
      return relation && (relation & Node.DOCUMENT_POSITION_PRECEDING ? "Shift+Tab" : "Tab");
    });
    if (!key) return;
    await page.keyboard.press(key);
  }
  assert.fail(`The keyboard does not reach ${control}.`);
}

async function activate(page, control) {
  await tabTo(page, control);
  await page.keyboard.press("Enter");
}

async function checkScreen(page) {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const bar = await page.locator("#screens").boundingBox();
  assert.equal(Math.round(bar.y + bar.height), 740);
  await checkAccessibility(page);
}

/** From the next load on, the page has map tiles, and none of them comes. */
async function loseTheInternet(page, url) {
  const json = { tiles: `${url}/tiles/{z}/{x}/{y}.png`, tiles_credit: "Tiles" };
  await page.route("**/web/settings.json", (route) => route.fulfill({ json }));
  await page.route("**/tiles/**", (route) => route.abort("internetdisconnected"));
}

export default {
  async followsTheDayOnAPhone(page, { url }) {
    await page.getByText("is an example").waitFor();
    await planned(page, () => activate(page, button(page, "Plan")));
    await loseTheInternet(page, url);
    await page.clock.setFixedTime("2027-05-05T14:10:00+02:00");
    await page.reload();
    await finished(page);
    assert.match(await page.locator(".day").innerText(), /^Wed 5 May/);
    assert.ok((await page.locator(".visit").first().boundingBox()).y < 740 / 2);
    const [today] = await visitsShown(page);
    const links = page.getByRole("link", { name: /^Directions/ });
    assert.equal(await links.count(), today.length + 1);
    assert.match(
      await links.first().getAttribute("href"),
      /origin=43.7712%2C11.249&destination=43.*walking/,
    );
    await checkScreen(page);
    for (const screen of ["Map", "Trip", "Places", "Days"]) {
      await button(page.locator("#screens"), screen).tap();
      if (screen !== "Days") await checkScreen(page);
    }

    assert.ok((await page.locator("#map .leaflet-tile").count()) > 0);
    assert.equal(await page.locator("#map .marker").count(), today.length + 1);

    await press(page, "I am here now");
    assert.equal(await field(page, "Time").inputValue(), "14:10");
    const dialog = page.getByRole("dialog");
    assert.ok(await dialog.getByRole("checkbox", { name: today[0] }).isChecked());
    await dialog.getByRole("checkbox", { name: today.at(-1) }).check();
    await planned(page, () => press(page, "Plan the rest"));
    const seen = await page.locator(".seen").allInnerTexts();
    const [rest] = await visitsShown(page);
    for (const name of [today[0], today.at(-1)])
      assert.ok(seen.some((row) => row.includes(name)) && !rest.includes(name));
    const { routes } = (await jobShown(page)).best;
    assert.deepEqual(routes[0].visits, []);
    assert.equal(routes[1].visits[0].ends_at, "2027-05-05T14:10:00");

    // No revision can take out a place that was seen.
    await press(page.locator("#screens"), "Places");
    await field(page, `Select ${today[0]}`).check();
    await press(page, "Remove");
    await planned(page, () => button(page, "Re-plan").tap());
    assert.equal(await page.locator(".seen").count(), seen.length - 1);

    const kept = await visitsShown(page);
    await page.context().setOffline(true);
    await press(page, "Calendar");
    await page.getByRole("alert").getByText("cannot be reached").waitFor();
    assert.deepEqual(await visitsShown(page), kept);
  },

  async worksByKeyboard(page) {
    await activate(page, button(page, "New trip"));
    await activate(page, button(page, "Paste rows"));
    await page.keyboard.insertText(
      "name,lat,lon\nInn,45,11\nMill,45.01,11\nWell,45,11.01\nPier,45.01,11.01",
    );
    await activate(page, button(page, "Read them"));
    await activate(page, button(page, "Add 4 places"));
    await activate(page, button(page, "Choose a hotel"));
    await page.keyboard.type("inn\n");
    await planned(page, () => activate(page, button(page, "Plan")));
    const before = await visitsShown(page);
    const [[name]] = before;
    await activate(page, visitTo(page, name).getByRole("button"));
    await planned(page, () => activate(page, button(page, /^Move to/)));
    assert.ok((await visitsShown(page))[1].includes(name));
    assert.equal(await visitTo(page, name).locator(":focus").count(), 1);
    await page.keyboard.press("Control+z");
    assert.deepEqual(await visitsShown(page), before);
    assert.match(
      await downloaded(page, () => activate(page, button(page, "Calendar"))),
      /SUMMARY:Mill/,
    );
  },
};
