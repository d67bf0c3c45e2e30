// Keeping a trip: in the browser, in a file, and as a link.

import assert from "node:assert/strict";
import { RICH_TRIP } from "../fixtures.js";
import { jobShown, visitsShown, visitTo } from "../readings.js";
import { button, chooseFile, enter, exported, field, finished, planned, press } from "../steps.js";

/** Every value of `given` is in `kept`, which may have defaults too. */
function checkKept(kept, given, path = "") {
  if (given === null || typeof given !== "object") assert.equal(kept, given, path);
  else for (const key of Object.keys(given)) checkKept(kept?.[key], given[key], `${path}/${key}`);
}

async function openFile(page, content) {
  await press(page, "My trips");
  await chooseFile(page, "Open file", "trip.json", content);
}

export default {
  async keepsEveryFieldThroughReloadsAndFiles(page, { visit }) {
    const expected = { ...structuredClone(RICH_TRIP), budget: 50 };
    expected.stops[3].price = 3;
    await openFile(page, JSON.stringify(RICH_TRIP));
    await page.getByText("Also in force").getByText("Tea").waitFor();
    await planned(page);
    await visitTo(page, "Crypt").click();
    await press(page, "Edit");
    await field(page, "Price").fill("3");
    await press(page, "Save");
    await page.getByText("The trip has changed").waitFor();
    await enter(field(page, "Budget"), "50");
    await page.reload();
    await page.getByText("The trip has changed").waitFor();
    await planned(page);
    checkKept(await jobShown(page, "/instance"), expected);
    const days = await visitsShown(page);
    const file = await exported(page, "Save file");
    checkKept(JSON.parse(file), expected);

    const elsewhere = await visit();
    await planned(elsewhere, () => openFile(elsewhere, file));
    assert.deepEqual(await visitsShown(elsewhere), days);
    checkKept(await jobShown(elsewhere, "/instance"), expected);
    await elsewhere.close();

    await page.evaluate(() =>
      fetch(location.hash.replace("#trip", "v1/jobs"), { method: "DELETE" }),
    );
    await press(page, "New trip");
    await press(page, "My trips");
    await press(page, /^By the lake/);
    assert.deepEqual(await visitsShown(page), days);
    assert.match(await exported(page, "Calendar"), /SUMMARY:Crypt/);
  },

  async opensALinkAndSaysWhenStorageIsFull(page) {
    // Other programs name stops by index, and may give them no id.
    const trip = {
      problem: "trip",
      days: [{ date: "2027-05-04", start: 1 }],
      stops: [
        { name: "Mill", lat: 45.01, lon: 11 },
        { name: "Inn", lat: 45, lon: 11 },
        { name: "Well", lat: 45, lon: 11.01, after: [0] },
      ],
    };
    await page.evaluate(async (body) => {
      location.hash = `#trip/${(await (await fetch("v1/solve", { method: "POST", body })).json()).id}`;
    }, JSON.stringify(trip));
    await finished(page);
    assert.deepEqual(await visitsShown(page), [["Mill", "Well"]]);
    await button(page, "Hotel: Inn").waitFor();

    await page.evaluate(() => {
      for (let size = 2 ** 22; size >= 1; size /= 2)
        try {
          localStorage.setItem(`other ${size}`, "x".repeat(size));
        } catch {}
    });
    await enter(field(page, "Name of the trip"), "A name for which there is no room left at all");
    await page.getByText("could not keep your latest edits").waitFor();
    assert.match(await exported(page, "Save to a file"), /no room left/);
  },
};
