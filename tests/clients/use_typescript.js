// Usage: node use_typescript.js URL DOCUMENT KEY
// Prints "restart" when the daemon should be killed.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { Client, Denied, Invalid, NotFound } from "wayfare-client";

const client = new Client(process.argv[2], { patience: 60, key: process.argv[4] });
const document = JSON.parse(process.argv[3]);

assert.equal((await client.solve(Buffer.from("2\n0 4\n5 0\n0 99\n0 99\n"))).best.objective, 9);
const packed = gzipSync("name,lat,lon\nCafé,45,11\n"); // not text, so any decoding spoils it
for (const file of [packed, new Blob([packed]), new Uint8Array(packed).buffer])
  assert.equal((await client.convert(file)).stops[0].name, "Café");
await assert.rejects(
  client.submit(document, { seed: -1 }),
  (error) => error instanceof Invalid && error.parameter === "seed",
);
await assert.rejects(client.convert("2\n0 4\noops\n"), { name: "Unreadable", line: 3 });
await assert.rejects(new Client(client.url).submit(document), Denied);
await assert.rejects(client.solutions("0123").next(), NotFound);

const job = await client.submit(document, { time_limit: 4 });
await assert.rejects(client.wait(job, AbortSignal.abort()), { name: "AbortError" });
const seen = [];
for await (const solution of client.solutions(job))
  if (seen.push(solution) === 1) console.log("restart");
const { status, best } = await client.job(job);
assert.deepEqual([status, seen.at(-1).routes], ["done", best.routes]);
assert.equal((await client.evaluate(document, best)).objective, best.objective);
assert.match(await client.export(job, "csv"), /^tour,/);

const revision = await client.revise(
  job,
  { stops: [{ index: 1, windows: null }] },
  { time_limit: 3000 },
);
for await (const solution of client.solutions(revision)) {
  assert.ok(solution.objective <= best.objective);
  break;
}
assert.equal((await client.cancel(revision)).status, "cancelled");

const sights = "name,lat,lon,minutes\nMill,45,11,400\nWeir,45.01,11,400\n";
const day = await client.solve(sights, { date: "2027-05-04", balance: false, alternatives: 1 });
assert.deepEqual(JSON.parse(await client.export(day, "json", 0)), day.alternatives[0]);
const changes = {
  add: [{ id: "inn", lat: 45, lon: 11 }],
  progress: { at: "2027-05-04T16:00", visited: [day.best.routes[0].visits[0].id] },
};
const rest = await client.wait(await client.revise(day, changes, { change_cost: 0.1 }));
assert.deepEqual(rest.changes, { added: ["inn"], dropped: [], moved: [] });
