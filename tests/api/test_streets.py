"""Travel from OSRM: snapping, retries, the cache, and what a slow server may not hold up."""

import itertools
import random
import time
from concurrent.futures import ThreadPoolExecutor, as_completed

import pytest
from support.daemon import eventually, on_both_stores
from support.osrm import along, hangs_up, north_of_road, replies
from support.problems import endless, errand, large, order, place, trip, visits


@pytest.fixture
def serve(start, osrm):
    """Starts daemons that drive by the stand-in."""
    return lambda *flags: start("--osrm-drive", osrm.url, "--workers", 2, *flags)


def eastwards(count, **fields):
    return along(range(10, 10 + count), **fields)


def with_farm(metres, **fields):
    """A degree along the road, and then so far off it."""
    document = eastwards(1, **fields)
    document["stops"].append({"id": "farm", "lat": north_of_road(metres), "lon": 11})
    return document


def as_thief(document):
    del document["end"]
    return document | dict(problem="thief", capacity=1, min_speed=1, max_speed=1, rent=1)


def in_order(daemon, document):
    plan = {"routes": [list(range(len(document["stops"])))]}
    return daemon.post("/v1/evaluate", document | {"plan": plan})


def travel(daemon, document):
    return in_order(daemon, document).expect(200)["travel"]


def test_a_large_table_is_fetched_in_blocks(serve, osrm):
    osrm.table_size = 3
    daemon = serve("--osrm-table-size", 3)
    job = daemon.solve(eastwards(7))
    assert [visit["arrival"] for visit in visits(job["best"])] == list(range(0, 7000, 1000))
    assert daemon.evaluate(eastwards(7), [0, 6, 5, 4, 3, 2, 1])["objective"] == 16000
    assert daemon.solve(as_thief(eastwards(2)))["best"]["objective"] == -21000
    island = place("island", 0, lat=55)
    assert order(daemon.solve(trip(island), mode="drive")["best"]) == ["hotel", "hotel"]
    asked = len(osrm.requests)
    assert b",6000," in daemon.get(f"/v1/jobs/{job['id']}/solution", format="csv").body
    assert daemon.solve(eastwards(2), mode="bike")["status"] == "done"
    assert daemon.solve(eastwards(9), speed_kmh=50)["status"] == "done"
    assert len(osrm.requests) == asked


def test_a_stop_off_the_map_fails_by_name(serve):
    daemon = serve()
    document = with_farm(30000)
    document["stops"][1]["name"] = "x" + "ä" * 99
    job = daemon.solve(document)
    assert (job["status"], job["best"]) == ("failed", None)
    assert f'"farm" (x{"ä" * 19}) is off the street map' in job["error"] and "30 km" in job["error"]
    error = in_order(daemon, document).error(422)
    assert (error["pointer"], error["detail"]) == ("/stops/1", job["error"])


def test_a_city_off_the_map_fails_without_the_whole_table(serve, osrm):
    """OSRM puts all of it on the end of one road, with no travel at all."""
    job = serve("--osrm-table-size", 3).solve(along(range(30, 39)))
    assert 'stop "0" is off' in job["error"] and "9 of the 9 stops" in job["error"]
    assert len(osrm.requests) == 3


def test_the_operator_says_how_far_off_is_too_far(serve):
    daemon = serve("--osrm-snap-metres", 500)
    assert daemon.solve(with_farm(499))["status"] == "done"
    assert "501 m away, and the limit is 500 m" in daemon.solve(with_farm(501))["error"]


def test_the_way_to_the_road_counts_as_travel(serve):
    """At 1.25 m/s, 399.5 m take 320 s, rounded up, and 99.5 m take 80."""
    daemon = serve()
    assert travel(daemon, with_farm(399.5)) == 1000 + 320
    assert daemon.solve(with_farm(399.5, end=0))["best"]["travel"] == 3000 + 2 * 320
    assert daemon.solve(as_thief(with_farm(399.5)))["best"]["travel"] == 21000 + 2 * 400
    near = daemon.solve(with_farm(99.5))
    assert (near["best"]["travel"], near["warnings"]) == (1000 + 80, [])
    twice = with_farm(399.5)
    twice["stops"].append(twice["stops"][1] | {"id": "barn"})
    assert travel(daemon, twice) == 1000 + 320


@on_both_stores
def test_a_warning_stays_with_the_job(serve):
    daemon = serve()
    job = daemon.solve(with_farm(400), threads=3)
    at_submission, off_road = job["warnings"]
    assert "threads" in at_submission and '"farm" is 400 m from the nearest road' in off_road
    assert in_order(daemon, with_farm(400)).json["warnings"] == [off_road]
    assert daemon.result(daemon.revise(job["id"], {}, threads=1))["warnings"] == [off_road]
    daemon.stop()
    assert serve().job(job["id"])["warnings"] == job["warnings"]


def test_many_warnings_are_counted(serve):
    document = along(10 + index / 10 for index in range(25))
    for stop in document["stops"]:
        stop["lat"] = north_of_road(300)
    warnings = in_order(serve(), document).json["warnings"]
    assert len(warnings) == 21 and "25 stops are over 150 m" in warnings[-1]


@pytest.mark.threaded
def test_a_resumed_job_asks_for_nothing_and_warns_once(serve, osrm):
    daemon = serve()
    stops = with_farm(400)["stops"] + along(12 + index / 10 for index in range(38))["stops"]
    hard_to_prove = large("thief", 40) | {"stops": stops, "travel": {"mode": "drive"}}
    job_id = daemon.submit(hard_to_prove, time_limit=3000)
    eventually(lambda: daemon.stored(job_id, "best"))
    # As when its lease runs out.
    assert daemon.sql("UPDATE jobs SET status = 'queued' WHERE status = 'running' RETURNING id")
    eventually(lambda: daemon.stored(job_id, "attempt") == 2)
    daemon.cancel(job_id)
    job = daemon.result(job_id)
    assert (job["status"], len(job["warnings"]), len(osrm.requests)) == ("cancelled", 1, 1)


def test_only_new_legs_are_asked_for(serve, osrm):
    daemon = serve()
    job = daemon.solve(eastwards(8))
    assert daemon.result(daemon.revise(job["id"], {"name": "again"}))["best"]["travel"] == 7000
    assert travel(daemon, along([15, 11, 12])) == 8000 + 1000
    assert osrm.legs == 8 * 8
    assert travel(daemon, along([*range(10, 18), 12.5])) == 7000 + 9000
    assert osrm.legs == 8 * 8 + 2 * 8


@pytest.mark.threaded
def test_overlapping_problems_get_the_right_legs(serve, osrm):
    osrm.table_size = 4
    daemon = serve("--osrm-table-size", 4)
    rng = random.Random(1)
    tours = [[10 + rng.randrange(24) / 4 for _ in range(rng.randint(2, 12))] for _ in range(40)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda tour: travel(daemon, along(tour)), tours))
    assert found == [
        sum(1000 * max(to - at, 2 * (at - to)) for at, to in zip(tour, tour[1:])) for tour in tours
    ]


def test_the_cache_drops_what_was_used_longest_ago(serve, osrm):
    """100 places take 0.17 MB, so five sets of them fit."""
    daemon = serve("--osrm-cache-mb", 1)

    def asks(town):
        before = len(osrm.requests)
        assert travel(daemon, along(10 + town + index / 100 for index in range(100))) == 990
        return len(osrm.requests) > before

    assert [asks(town) for town in (0, 1, 2, 3, 4, 0, 5, 6)] == [True] * 5 + [False, True, True]
    assert 0.9 * 2**20 < daemon.metrics()["wayfare_osrm_cache_bytes"] <= 2**20
    assert not asks(0) and asks(1)


@pytest.mark.parametrize("flags", [("--osrm-cache-mb", 0), ("--osrm-cache-seconds", 1)])
def test_legs_are_not_kept_for_ever(serve, osrm, flags):
    daemon = serve(*flags)
    eventually(lambda: travel(daemon, eastwards(3)) == 2000 and len(osrm.requests) > 1)


@pytest.mark.parametrize(
    "fault",
    [
        replies(500, '{"code": "InternalError", "message": "Internal Server Error"}'),
        replies(502, "Bad Gateway"),
        replies(429),
        hangs_up,
        replies(200, '{"code": "Ok", "dura', Content_Length=999),
        replies(200, '{"code": "Ok", "dura', Content_Length=None),
    ],
    ids=["500", "502", "429", "dropped", "cut short", "cut short without a length"],
)
def test_a_passing_fault_is_retried(serve, osrm, fault):
    daemon = serve()
    osrm.faults = iter([fault, fault, None, fault])
    assert daemon.solve(eastwards(3))["best"]["travel"] == 2000
    assert travel(daemon, along([15, 16])) == 1000
    counted = daemon.metrics()
    assert [counted[f"wayfare_osrm_requests_total {end} car"] for end in ("ok", "failed")] == [2, 3]


def test_retry_after_is_honoured(serve, osrm):
    daemon = serve()
    osrm.faults = iter([replies(429, Retry_After=1)])
    began = time.monotonic()
    assert daemon.solve(eastwards(3))["status"] == "done"
    assert time.monotonic() - began >= 1 and len(osrm.requests) == 2


@pytest.mark.parametrize(
    "fault, said",
    [
        (None, "TooBig: Too many table coordinates"),
        (replies(404, "Not Found"), "HTTP 404"),
        (replies(200, '{"code": "Ok", "durations": [[0]]}'), "lacks a duration"),
        (replies(503, Retry_After=6), "a wait of 6 s"),
        (replies(503, Retry_After="Fri, 01 Jan 2100 00:00:00 GMT"), "which is too long"),
    ],
    ids=["too big", "404", "small table", "past the time limit", "a date"],
)
def test_a_lasting_fault_fails_the_job_at_once(serve, osrm, fault, said):
    osrm.table_size, osrm.faults = 3, iter([fault])
    job = serve().solve(eastwards(4), time_limit=5)
    assert job["status"] == "failed" and said in job["error"] and "127.0.0.1" not in job["error"]
    assert len(osrm.requests) == 1


def test_retries_back_off_and_end(serve, osrm):
    """Pauses of at least 50, 100, 200, 400 and 800 ms use up the second."""
    daemon = serve("--osrm-seconds", 1)
    osrm.faults = itertools.repeat(replies(502))
    error = daemon.solve(eastwards(2), time_limit=3000)["error"]
    assert "HTTP 502" in error and f"tried {len(osrm.requests)} times" in error
    assert len(osrm.requests) <= 6
    osrm.stop()
    assert "gave no answer" in in_order(daemon, eastwards(2)).error(503)["detail"]


@pytest.mark.parametrize("is_pausing", [False, True])
@pytest.mark.threaded
def test_a_job_that_waits_for_its_table_can_be_cancelled(serve, osrm, is_pausing):
    daemon = serve("--osrm-seconds", 3000)
    if is_pausing:
        osrm.faults = iter([replies(503, Retry_After=2000)])
    else:
        osrm.stall()
    job_id = daemon.submit(eastwards(2), time_limit=3000)
    eventually(lambda: osrm.requests)
    daemon.cancel(job_id)
    assert daemon.result(job_id)["status"] == "cancelled"


@pytest.mark.threaded
def test_waiting_evaluations_hold_up_nothing_else(serve, osrm):
    """Of 65 small ones, four ask and 60 wait. Of three large ones, one asks and one waits."""
    daemon = serve("--osrm-seconds", 3000)
    assert travel(daemon, eastwards(3)) == 2000
    osrm.stall()
    padding = {"meta": "x" * 300_000}
    documents = [along([15, 16])] * 65 + [along([15, 16], **padding)] * 3
    with ThreadPoolExecutor(len(documents)) as pool:
        answers = as_completed([pool.submit(in_order, daemon, each) for each in documents])
        for refused in itertools.islice(answers, 2):
            assert "Too many evaluations" in refused.result().error(503)["detail"]
        for more in ({}, padding):
            assert travel(daemon, eastwards(3, **more)) == 2000
            assert travel(daemon, errand() | more) == 100
            assert daemon.solve(errand() | more)["status"] == "done"
        osrm.resume()
        assert [answer.result().expect(200)["travel"] for answer in answers] == [1000] * 66


@pytest.mark.threaded
def test_waiting_jobs_hold_no_worker_and_then_go_first(serve, osrm):
    daemon = serve("--osrm-seconds", 3000, "--workers", 1)
    osrm.stall()
    waiting, cancelled = daemon.submit(eastwards(2)), daemon.submit(eastwards(3))
    assert daemon.solve(errand())["status"] == "done"
    long, later = daemon.submit(endless()), daemon.submit(endless())
    eventually(lambda: daemon.job(long)["best"])
    osrm.resume()
    eventually(lambda: daemon.metrics().get("wayfare_osrm_requests_total ok car") == 2)
    daemon.cancel(cancelled)
    assert daemon.result(cancelled)["status"] == "cancelled"
    assert daemon.job(waiting, wait=0.1)["best"] is None
    daemon.cancel(long)
    assert daemon.result(waiting)["best"]["travel"] == 1000
    daemon.cancel(later)
    held = ("wayfare_workers_busy", "wayfare_solver_memory_bytes")
    eventually(lambda: not any(map(daemon.metrics().get, held)))


@pytest.mark.threaded
def test_shutdown_does_not_wait_for_osrm(serve, osrm):
    daemon = serve("--osrm-seconds", 3000)
    osrm.stall()
    job_id = daemon.submit(eastwards(2))
    with ThreadPoolExecutor() as pool:
        evaluation = pool.submit(in_order, daemon, eastwards(2))
        eventually(lambda: len(osrm.requests) == 2)
        daemon.stop()
        assert "shutting down" in evaluation.result().error(503)["detail"]
    osrm.resume()
    assert serve().result(job_id)["best"]["travel"] == 1000
