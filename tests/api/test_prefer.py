"""`Prefer: wait`, which bounds the wait of /v1/solve."""

import json
import time

import pytest
from support.daemon import eventually
from support.problems import endless, errand

pytestmark = pytest.mark.threaded


def test_a_job_that_outlasts_the_wait_is_a_202_and_goes_on(daemon):
    began = time.monotonic()
    answer = daemon.post("/v1/solve", endless(), {"Prefer": "wait=1"})
    assert time.monotonic() - began > 0.9
    job = answer.expect(202)
    assert job["status"] == "running" and job["best"]["routes"]
    assert daemon.get(answer.headers["Location"]).json["status"] == "running"
    daemon.cancel(job["id"])


@pytest.mark.parametrize(
    "prefer, applied",
    [
        ("wait=0", "wait=0"),
        ("respond-async", "respond-async"),
        ("respond-async, wait=0.1", "wait=0.1"),
        ('return=minimal; a="b,wait=999\\"", WAIT = "0" ; c, wait=999', "wait=0"),
    ],
)
def test_ways_to_say_it(daemon, prefer, applied):
    answer = daemon.post("/v1/solve", endless(), {"Prefer": prefer})
    daemon.cancel(answer.expect(202)["id"])
    assert answer.headers["Preference-Applied"] == applied


@pytest.mark.parametrize(
    "prefer",
    ["wait=60", "wait=" + "9" * 400, "wait", "wait=-1", "wait=0x0", "wait=0s", 'await=0,"'],
    ids=lambda prefer: prefer[:12],
)
def test_a_long_wait_or_one_that_is_not_understood_gives_the_result(daemon, prefer):
    job = daemon.post("/v1/solve", endless(seconds=0.05), {"Prefer": prefer}).expect(200)
    assert job["status"] == "done"


def test_a_stream_is_not_cut_short(daemon):
    headers = {"Prefer": "wait=0", "Accept": "text/event-stream"}
    assert b"event: done" in daemon.post("/v1/solve", endless(seconds=0.05), headers).body


def test_a_shutdown_ends_the_wait_with_a_202(start):
    daemon = start("--workers", 0)
    solving = daemon.connect()
    solving.request("POST", "/v1/solve", json.dumps(errand()), {"Prefer": "wait=3000"})
    (queued,) = eventually(lambda: daemon.get("/v1/jobs").json["jobs"])
    daemon.stop()
    answer = solving.getresponse()
    assert (answer.status, json.load(answer)["id"]) == (202, queued["id"])


def test_a_page_from_another_origin_may_send_it(start):
    origin = {"Origin": "https://app.example"}
    _, preflight = start("--cors", origin["Origin"]).send("OPTIONS", "/v1/solve", headers=origin)
    assert "Prefer" in preflight.headers["Access-Control-Allow-Headers"].split(", ")
