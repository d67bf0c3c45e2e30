"""Orienteering's order, groups, caps and chained tours. The stops lie on a line."""

import pytest
from support.problems import changed
from support.tables import warnings_with


def stop(name, x, **fields):
    return {"id": name, "x": x, "y": 0, "score": 1} | fields


def line(*stops, **fields):
    base = {"id": "base", "x": 0, "y": 0, "windows": [[0, 100]]}
    return {"problem": "orienteering", "stops": [base, *stops]} | fields


def routes(best):
    return [[visit["id"] for visit in route["visits"]] for route in best["routes"]]


def test_after_holds_within_one_tour(daemon):
    document = line(stop("key", 30), stop("door", 10, after=["key"]), tours=2)
    assert ["base", "key", "door", "base"] in routes(daemon.solve(document)["best"])
    (broken,) = daemon.evaluate(document, ["key"], ["door"])["broken_rules"]
    assert (broken["rule"], broken["id"]) == ("after", "door") and "same tour" in broken["detail"]


def test_a_required_member_stands_for_its_group(daemon):
    near, far = stop("near", 10, group="pump", score=0), stop("far", 90, group="pump")
    best = daemon.solve(line(near, far | {"required": True}))["best"]
    assert best["feasible"] and routes(best) == [["base", "near", "base"]]


def test_only_its_own_tours_visit_a_stop(daemon):
    tours = [{"window": [0, 50]}, {"window": [50, 100]}]
    late = stop("late", 5, tours=[0], windows=[[70, 80]])
    best = daemon.solve(line(stop("pinned", 5, tours=[1]), late, tours=tours))["best"]
    assert routes(best) == [["base", "base"], ["base", "pinned", "base"]]
    (skip,) = best["skipped"]
    assert skip["reason"] == "closed" and "only tour 0" in skip["detail"]


@pytest.mark.parametrize(
    "cap, words",
    [
        ({"max_duration": 45}, "tour 0 is 5 over"),
        ({"max_travel": 37}, "tour 0 is 3 over"),
        ({"max_visits": 1}, "tour 0 are 1 too many"),
    ],
)
def test_a_cap_is_kept_and_named(daemon, cap, words):
    near = stop("near", 5, score=3, service=10, windows=[[60, 70]])
    document = line(near, stop("far", 20), tours=[cap])
    (skip,) = daemon.solve(document)["best"]["skipped"]
    (broken,) = daemon.evaluate(document, ["far", "near"])["broken_rules"]
    assert [skip["reason"]] == [broken["rule"]] == list(cap) and words in broken["detail"]


def test_travel_costs_score(daemon):
    best = daemon.solve(line(stop("near", 5, score=3), stop("far", 20), travel_cost=0.1))["best"]
    assert best["objective"] == pytest.approx(2) and best["skipped"][0]["reason"] == "travel_cost"


CHAIN = line(
    stop("west", -40, score=0),
    stop("east", 40, score=0),
    stop("peak", 60),
    tours=[{"end": ["west", "east"], "max_travel": 50}, {"continues": True, "max_travel": 80}],
)


def test_a_tour_continues_from_the_end_that_is_chosen(daemon):
    best = daemon.solve(CHAIN)["best"]
    assert routes(best) == [["base", "east"], ["east", "peak", "base"]]
    assert daemon.evaluate(CHAIN, *routes(best))["feasible"]


def test_a_plan_that_does_not_continue_is_told_so(daemon):
    (broken,) = daemon.evaluate(CHAIN, ["base", "east"], ["west", "base"])["broken_rules"]
    assert broken["rule"] == "continues" and 'ended at "east"' in broken["detail"]


def test_ends_with_different_hours_are_warned_of(daemon):
    job = daemon.solve(changed(CHAIN, "/stops/2/windows", [[0, 30]]))
    assert warnings_with(job, "tour 0", "different hours") and not job["best"]["feasible"]


@pytest.mark.parametrize(
    "windows, missed",
    [
        ([[0, 100], [200, 300]], None),
        ([[0, 100], [45, 300]], "tour 1."),
        ([[0, 20], [200, 300]], "tour 0, tour 1."),
    ],
)
def test_a_break_that_a_tour_misses_is_warned_of(daemon, windows, missed):
    pause = {"name": "Tea", "window": [40, 60], "service": 5}
    document = daemon.convert(line(tours=[{"window": w} for w in windows], breaks=[pause]))
    assert len(document["warnings"]) == bool(missed)
    assert not missed or warnings_with(document, f'"Tea" is not planned on {missed}')


@pytest.mark.parametrize(
    "pointer, value, blamed",
    [
        ("/stops/3/tours", [2], "/0"),
        ("/stops/1/tours", [0], ""),
        ("/stops/3/after", ["base"], "/0"),
        ("/stops/3/dates", ["2027-05-04"], ""),
        ("/tours/0/continues", True, ""),
        ("/tours/1/start", "base", ""),
        ("/tours/0/max_duration", -1, ""),
        ("/tours/0/max_travel", -1, ""),
        ("/tours/0/max_visits", -1, ""),
        ("/tours/0/end/0", None, ""),
        ("/travel_cost", -1, ""),
        ("/no_repeats", ["bar"], ""),
    ],
)
def test_a_wrong_rule_is_named(daemon, pointer, value, blamed):
    error = daemon.post("/v1/solve", changed(CHAIN, pointer, value)).error(422)
    assert error["pointer"] == pointer + blamed
