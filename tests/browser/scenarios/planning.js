// Making a plan, reading it and changing it.

import assert from "node:assert/strict";
import { longSearch, oldTown } from "../fixtures.js";
import { checkAccessibility, day, jobShown, visitsShown, visitTo } from "../readings.js";
import {
  button,
  dropFile,
  enter,
  exported,
  field,
  limitSearches,
  planned,
  press,
} from "../steps.js";

async function checkMarkers(page, count) {
  const frame = await page.locator("#map").boundingBox();
  const centres = await page
    .locator("#map .marker")
    .evaluateAll((markers) =>
      markers.map((marker) => marker.getBoundingClientRect()).map(({ x, y }) => [x + 12, y + 12]),
    );
  assert.equal(centres.length, count);
  centres.forEach(([x, y], index) => {
    assert.ok(
      x > frame.x && x < frame.x + frame.width && y > frame.y && y < frame.y + frame.height,
    );
    for (const other of centres.slice(0, index))
      assert.ok(Math.hypot(x - other[0], y - other[1]) >= 22);
  });
}

async function checkHovering(page, name, otherName) {
  await visitTo(page, name).hover();
  await page.locator(".marker.marked", { hasText: name }).waitFor();
  await page.locator(".marker", { hasText: otherName }).hover();
  await visitTo(page, otherName).and(page.locator(".hovered")).waitFor();
}

export default {
  async goesFromNothingToACalendar(page) {
    await press(page, "New trip");
    await enter(field(page, "First day"), "2027-06-08");
    await enter(field(page, "Number of days"), "3");
    await press(page, "Relaxed");
    await dropFile(page, "#trip", "town.csv", oldTown());
    await page
      .getByRole("row", { name: /^Obolus/ })
      .getByRole("cell", { name: "0" })
      .first()
      .waitFor();
    assert.equal(await field(page, "Column Obolus").inputValue(), "meta");
    await checkAccessibility(page);
    await field(page, "Column Obolus").selectOption("price");
    await press(page, "Add 39 places");
    await press(page, "Choose a hotel");
    await field(page, "Search your places").fill("hotel 2");
    await page.keyboard.press("Enter");

    await press(page, "Likes");
    await page.getByText("Wayfare assumed").waitFor();
    await press(page.getByRole("group", { name: "Park" }), "Skip");
    await enter(field(page, "Usual minutes: Museum"), "75");
    await planned(page);
    const trip = await jobShown(page, "/instance");
    assert.equal(trip.timezone, "Europe/Vienna");
    assert.deepEqual([trip.max_visits, trip.buffer_minutes], [5, 10]);
    assert.deepEqual(
      [trip.interests.museum, trip.interests.optician, trip.interests.park],
      [3, 0, 0],
    );
    const days = await visitsShown(page);
    assert.equal(days.length, 3);
    for (const [index, names] of days.entries()) {
      assert.equal(names.filter((name) => name.startsWith("Lunch at Restaurant")).length, 1);
      assert.ok(
        names.every((name) => /^(Museum|Crypt|Viewpoint|Lunch)/.test(name)),
        names,
      );
      assert.match(
        await day(page, index).innerText(),
        /visits.*distance.*travel.*free.*Hotel 2.*Hotel 2/s,
      );
    }
    assert.match(await visitTo(page, "Museum 1").innerText(), /1 h 15/);
    assert.deepEqual(
      await page.locator(".visit", { hasText: "hours unknown" }).locator(".name").allInnerTexts(),
      ["Crypt 1"],
    );
    await page.getByText("Prices come to 35").waitFor();
    await checkMarkers(page, days.flat().length + 1);
    await checkHovering(page, "Museum 1", "Museum 2");

    const museum = [...days[0], ...days[2]].find((name) => name.startsWith("Museum"));
    await page.locator(".marker", { hasText: museum }).click();
    await planned(page, () => press(visitTo(page, museum), "Move to Wed 9 Jun"));
    await press(page.locator("#plan-head"), "Wed 9");
    const [second, ...others] = await visitsShown(page);
    assert.ok(second.includes(museum) && others.length === 0);
    await checkMarkers(page, second.length + 1);
    await checkAccessibility(page);
    const events = (await exported(page, "Calendar")).split("BEGIN:VEVENT");
    assert.match(
      events.find((event) => event.includes(`SUMMARY:${museum}`)),
      /DTSTART:20270609T/,
    );

    const paper = (await page.pdf({ format: "A4" })).toString("latin1");
    assert.equal(paper.match(/\/Type \/Page\b/g).length, 3);
    assert.match(
      await page.locator(".sheet").nth(1).textContent(),
      new RegExp(`Wed 9 Jun.*${museum}`),
    );

    await press(page, "Trip");
    await enter(field(page, "First day"), "2027-06-15");
    await planned(page);
    assert.match(
      await day(page, 0).innerText(),
      new RegExp(`Wed 16 Jun.*${museum}[^\\n]*\\s*.*pinned`, "s"),
    );
  },

  async changesThePlan(page) {
    // That leaves out enough places for alternatives to exist.
    await press(page, "Relaxed");
    await planned(page);
    const first = await jobShown(page);
    const before = await visitsShown(page);
    const [name] = before[0];
    await planned(page, () =>
      visitTo(page, name).dragTo(button(page.locator("#plan-head"), "Wed 5")),
    );
    assert.equal((await jobShown(page)).parent, first.id);
    const after = await visitsShown(page);
    assert.ok(after[1].includes(name));
    assert.match(await visitTo(page, name).innerText(), /pinned\s*moved/);

    await press(page.locator("#changes"), "Undo");
    assert.deepEqual(await visitsShown(page), before);
    await press(page, "Redo");
    assert.deepEqual(await visitsShown(page), after);

    await planned(page, () => press(visitTo(page, name), "Drop"));
    assert.equal(await visitTo(page, name).count(), 0);
    assert.ok((await page.locator("#changes").innerText()).includes(name));
    await page.locator("summary", { hasText: "Dropped by you" }).waitFor();

    await page.locator("#left-out summary").first().click();
    const row = page.locator("#left-out li").first();
    const wanted = await row.locator(".entry span").first().innerText();
    await planned(page, () => press(row, `Fit in ${wanted}`));
    assert.match(await visitTo(page, wanted).innerText(), /must-see\s*new/);

    const own = await visitsShown(page);
    await press(page, "Alternatives");
    const column = page.locator(".side-by-side section", { hasText: "Alternative 1" });
    await column.locator("mark").first().waitFor();
    const offered = await column.locator("li").allInnerTexts();
    await checkAccessibility(page);
    await planned(page, () => press(column, "Use this: Alternative 1"));
    assert.deepEqual((await visitsShown(page)).flat(), offered);
    await page.keyboard.press("Control+z");
    assert.deepEqual(await visitsShown(page), own);
  },

  async improvesLiveAndStops(page) {
    await limitSearches(page, "time_limit=300");
    await dropFile(page, "#trip", "long.json", longSearch());
    await button(page, "Places 600").waitFor();
    const plansShown = await page.evaluateHandle(() => {
      const texts = new Set();
      const timeline = document.querySelector("#timeline");
      const note = () => timeline.querySelector(".day") && texts.add(timeline.textContent);
      new MutationObserver(note).observe(timeline, {
        subtree: true,
        childList: true,
        characterData: true,
      });
      return texts;
    });
    await press(page, "Plan");
    await page.waitForFunction((texts) => texts.size > 1, plansShown);
    await page.getByText("Improving the plan…").waitFor();
    await page.locator("#map .marker").nth(10).waitFor();
    await page.locator("#plan", { hasText: "Stop" }).click();
    await page.getByText("Stopped.").waitFor();
    assert.equal(await page.locator(".day").count(), 2);
  },
};
