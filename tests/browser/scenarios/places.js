// Bringing places, and editing them.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { city } from "../fixtures.js";
import { checkAccessibility, visitTo } from "../readings.js";
import {
  chooseFile,
  dropFile,
  enter,
  exported,
  field,
  finished,
  planned,
  press,
} from "../steps.js";

const MARKUP = "<img src=x onerror=alert(1)><script>alert(1)</script>";

function listed(page) {
  return page.locator("#places .entry > :first-child").allInnerTexts();
}

export default {
  async keepsAFilesWarningsAndWindows(page) {
    const rows = [
      "name,lat,lon,window,demand,price",
      "Mill,45,11,10:00-11:00,4,3",
      "Nowhere,,,,1,3",
      ...[1, 2, 3, 4, 5].map(
        (number) => `Kiosk,45.00${number},11,,7,ask for ${"x".repeat(number)}`,
      ),
      ...[1, 2, 3, 4, 5, 6].map((number) => `Well ${number},45,11.00${number},,7,2`),
    ];
    await press(page, "Places 20");
    await chooseFile(page, "Add a file", "orders.csv.gz", gzipSync(rows.join("\n")));
    await page.getByText('"Nowhere", is left out').waitFor();
    await press(page, "Add 12 places");
    await press(page, "Places 12");
    // The daemon sums these up in one sentence, and they share a name.
    await field(page, "State").selectOption("warned");
    const notes = await page.locator("#places .warning").allInnerTexts();
    assert.deepEqual(
      notes.map((note) => /"ask for (x+)".*counts as free/.exec(note)[1].length),
      [1, 2, 3, 4, 5],
    );
    await page.locator("#places .entry").first().click();
    await field(page, "Price").fill("4");
    await checkAccessibility(page);
    await press(page, "Save");
    await page.getByText("4 places", { exact: true }).waitFor();

    await field(page, "State").selectOption("");
    await page.locator("#places").getByText("start 10:00–11:00").click();
    await field(page, "Must start within").fill("14:10-");
    await page.keyboard.press("Enter");
    await page.locator("#places").getByText("start from 14:10").waitFor();
    await planned(page);
    assert.ok((await visitTo(page, "Mill").locator("time").innerText()) >= "14:10");
    await page.reload();
    await finished(page);
    await planned(page);
    await press(page.locator("#setup"), /^\d+ notes$/);
    await page.getByText('takes no account of the column "demand"').waitFor();
  },

  async searchesAndEditsTwoThousandPlaces(page) {
    await dropFile(page, "#trip", "city.csv", city(2000));
    await press(page, "Add 2,000 places");
    await press(page, "Places 2,000");
    assert.equal((await listed(page)).length, 50);
    await field(page, "Order").selectOption("name");
    await field(page, "Search places").fill("CAFE 199");
    await field(page, "Category").selectOption("kind 3");
    const found = ["Café 199", "Café 1199", "Café 1991", "Café 1995", "Café 1999"];
    assert.deepEqual(await listed(page), found);
    await field(page, "Search places").fill("");
    await field(page, "Select all 500").check();
    await press(page, "Edit");
    await field(page, "Score").fill("42");
    await press(page, "Apply");
    await field(page, "Category").selectOption("kind 0");
    await field(page, "Select all 500").check();
    await press(page, "Remove");
    const { stops } = JSON.parse(await exported(page, "Save file"));
    assert.equal(stops.length, 1500);
    assert.ok(stops.every(({ score, category }) => (score === 42) === (category === "kind 3")));
  },

  async showsMarkupAsText(page) {
    await press(page, "New trip");
    await enter(field(page, "Name of the trip"), MARKUP);
    await press(page, "Paste rows");
    const rows = `name,lat,lon,category,opening_hours,${MARKUP}\n${MARKUP},45,11,${MARKUP},${MARKUP},${MARKUP}\nMill,45.01,11.01,,,\n`;
    await page.getByRole("dialog").getByRole("textbox").fill(rows);
    await press(page, "Read them");
    await page.getByRole("rowheader", { name: MARKUP }).waitFor();
    const checkText = async () =>
      assert.equal(await page.locator("body :is(script, img):not(h1 *)").count(), 0);
    await checkText();
    await press(page, "Add 2 places");

    await press(page, "Choose a hotel");
    await field(page, "Search your places").fill(`Inn ${MARKUP}`);
    await press(page, "Pick on the map");
    await page.locator("#map").click({ position: { x: 100, y: 300 } });
    await page.getByRole("button", { name: `Hotel: Inn ${MARKUP}` }).waitFor();

    await page.locator("#map").click({ position: { x: 400, y: 600 } });
    await field(page, "Name").fill(`Well ${MARKUP}`);
    await field(page, "Opening hours").fill("daily");
    await page.keyboard.press("Enter");
    await page.getByText('At character 1, "daily"').waitFor();
    await field(page, "Opening hours").fill("09:00-18:00");
    await page.keyboard.press("Enter");
    await press(page, "Places 4");
    // Without a plan's marker, a place's name goes into one of Leaflet's tooltips.
    await planned(page);
    await visitTo(page, `Well ${MARKUP}`).waitFor();
    await page.locator(".days button").nth(1).click();
    for (const row of await page.locator("#places li").all()) {
      await row.hover();
      await checkText();
    }
    await press(page, "Likes");
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await press(page, "My trips");
    await page.getByRole("dialog").getByText(MARKUP).waitFor();
    await checkText();
  },
};
