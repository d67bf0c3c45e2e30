"""Usage: use_python.py URL DOCUMENT KEY. Prints "restart" when the daemon should be killed."""

import gzip
import json
import sys

import pytest
import wayfare

client = wayfare.Client(sys.argv[1], patience=60, key=sys.argv[3])
document = json.loads(sys.argv[2])

assert client.solve("2\n0 4\n5 0\n0 99\n0 99\n")["best"]["objective"] == 9
packed = gzip.compress("name,lat,lon\nCafé,45,11\n".encode())  # not text, so any decoding spoils it
assert client.convert(packed)["stops"][0]["name"] == "Café"
large = document | {"meta": "x" * 100_000}  # its answer comes compressed
assert client.convert(large)["meta"] == large["meta"]
with pytest.raises(wayfare.Invalid) as invalid:
    client.submit(document, seed=-1)
assert (invalid.value.status, invalid.value.parameter) == (422, "seed")
with pytest.raises(wayfare.Unreadable) as unreadable:
    client.convert(b"2\n0 4\noops\n")
assert unreadable.value.line == 3
with pytest.raises(wayfare.Denied):
    wayfare.Client(sys.argv[1]).submit(document)
with pytest.raises(wayfare.NotFound):
    list(client.solutions("0123"))

job = client.submit(document, time_limit=4)
with pytest.raises(TimeoutError):
    client.wait(job, timeout=0)
seen = []
for solution in client.solutions(job):
    if not seen:
        print("restart", flush=True)
    seen.append(solution)
best = client.job(job)["best"]
assert client.job(job)["status"] == "done" and seen[-1]["routes"] == best["routes"]
assert client.evaluate(document, best)["objective"] == best["objective"]
assert client.export(job, "csv").startswith(b"tour,")

revision = client.revise(job, {"stops": [{"index": 1, "windows": None}]}, time_limit=3000)
assert next(client.solutions(revision))["objective"] <= best["objective"]
assert client.cancel(revision)["status"] == "cancelled"

sights = "name,lat,lon,minutes\nMill,45,11,400\nWeir,45.01,11,400\n"
day = client.solve(sights, date="2027-05-04", balance=False, alternatives=1)
assert json.loads(client.export(day, "json", alternative=0)) == day["alternatives"][0]
seen_first = day["best"]["routes"][0]["visits"][0]["id"]
changes = wayfare.Revision(
    add=[{"id": "inn", "lat": 45, "lon": 11}],
    progress=wayfare.Progress(at="2027-05-04T16:00", visited=[seen_first]),
)
rest = client.wait(client.revise(day, changes, change_cost=0.1))
assert rest["changes"] == {"added": ["inn"], "dropped": [], "moved": []}
