"""The option `gap`, which ends a search near its bound."""

import json
import math
import random

import pytest
from support.cli import wayfare
from support.problems import errand, from_matrix, large, place, scattered, trip

CROWDED_DAY = trip(*(place(f"p{n}", 1 + n % 7, minutes=45, score=1 + n % 5) for n in range(30)))
# Each gap is one that the search reaches long before it could prove anything.
CASES = {
    "tsptw": (large("tsptw", 80), 0.5),
    "orienteering": (large("orienteering", 150), 0.4),
    "trip": (CROWDED_DAY, 0.3),
    "thief": (large("thief", 40), 0.25),
}


def share_left(best):
    return abs(best["objective"] - best["bound"]) / abs(best["bound"])


@pytest.mark.parametrize("threads", [1, pytest.param(2, marks=pytest.mark.threaded)])
@pytest.mark.parametrize("family", CASES)
def test_a_search_ends_within_the_gap(daemon, family, threads):
    document, gap = CASES[family]
    job = daemon.solve(document, gap=gap, threads=threads, time_limit=3000)
    assert (job["status"], job["stop_reason"]) == ("done", "gap")
    assert job["best"]["feasible"] and not job["best"]["optimal"]
    assert 0 < share_left(job["best"]) <= gap


def tour(shape):
    rng = random.Random(1)
    points = [(rng.uniform(0, 999), rng.uniform(0, 999)) for _ in range(70)]
    stops = [{"x": x, "y": y} for x, y in points]
    roads = [[math.dist(a, b) * rng.uniform(1, 1.3) for b in points] for a in points]
    return {
        "open ends": {"stops": stops, "start": None, "end": None},
        "service": {"stops": [stop | {"service": rng.uniform(0, 300)} for stop in stops]},
        "shared addresses": {"stops": stops[:12] * 9},
        "one-way roads": from_matrix(roads) | {"stops": [{}] * len(roads)},
        "wide windows": scattered(80, 80),
    }[shape] | {"problem": "tsptw"}


@pytest.mark.parametrize(
    "shape", ["open ends", "service", "shared addresses", "one-way roads", "wide windows"]
)
def test_the_bound_of_a_tour_comes_near(daemon, shape):
    job = daemon.solve(tour(shape), gap=0.04, max_evaluations=20_000_000)
    assert job["stop_reason"] in ("gap", "optimal") and share_left(job["best"]) <= 0.04


@pytest.mark.parametrize("gap", [0, 1e-6])
def test_a_gap_that_is_not_reached_changes_nothing(daemon, gap):
    document = CASES["orienteering"][0]
    without, job = (daemon.solve(document, max_iterations=300, **q) for q in ({}, {"gap": gap}))
    assert job["stop_reason"] == "max_iterations"
    assert job["best"]["routes"] == without["best"]["routes"]


@pytest.mark.parametrize("document", [errand(), large("orienteering", 20)])
def test_a_plan_that_meets_the_bound_is_optimal(daemon, document):
    job = daemon.solve(document, gap=1e-6)
    assert job["stop_reason"] == "optimal" and job["best"]["optimal"]


def test_a_late_plan_ends_nothing(daemon):
    document = large("tsptw", 6)
    document["stops"][1:3] = [{"x": x, "y": 0, "windows": [[0, 1000]]} for x in (-900, 900)]
    assert daemon.solve(document, gap=1)["stop_reason"] == "infeasible"


def test_the_document_and_a_revision_keep_it(daemon):
    document, gap = CASES["tsptw"]
    job = daemon.solve(document | {"options": {"gap": gap, "time_limit": 3000}})
    assert daemon.instance(job)["options"]["gap"] == gap
    assert job["stop_reason"] == daemon.revised(job, {"remove": [5]})["stop_reason"] == "gap"


def test_the_command_line_takes_it():
    document, gap = CASES["tsptw"]
    ended = wayfare("solve", "-", "--json", "--gap", gap, given=document)
    assert json.loads(ended.stdout)["stop_reason"] == "gap"


@pytest.mark.parametrize("gap", [-0.1, 5, "5%"])
def test_it_is_a_share(daemon, gap):
    error = daemon.post("/v1/jobs", errand() | {"options": {"gap": gap}}).error(422)
    assert error["pointer"] == "/options/gap"
    assert daemon.post("/v1/jobs", errand(), gap=gap).error(422)["parameter"] == "gap"


def test_an_algorithm_without_a_bound_refuses_it(daemon):
    error = daemon.post("/v1/jobs", errand(), gap=0.1, algorithm="vns").error(422)
    assert error["parameter"] == "gap" and "vns finds no bound" in error["detail"]
