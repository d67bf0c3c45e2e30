"""Orienteering, and what users of routing solvers trip over."""

import math
import random

import pytest
from support.problems import changed, from_matrix, order, visits

N = None


def outing(hours, *stops, **fields):
    """On a line, from and to a hotel at 0."""
    hotel = {"id": "hotel", "x": 0, "windows": [[0, hours]]}
    placed = [{"y": 0} | stop for stop in (hotel, *stops)]
    return {"problem": "orienteering", "stops": placed} | fields


def stop(name, x, score=1, **fields):
    return {"id": name, "x": x, "score": score} | fields


def town(count, seed=1, scale=1):
    rng = random.Random(seed)
    stops = [
        stop(f"s{n}", rng.randint(-900, 900), rng.randint(5, 10) * scale, y=rng.randint(-900, 900))
        for n in range(count)
    ]
    return outing(3000, *stops, tours=2)


def reasons(best):
    return {skipped["id"]: skipped["reason"] for skipped in best["skipped"]}


def test_each_skipped_stop_has_its_own_reason(daemon):
    document = outing(
        100,
        stop("best", 30, 9, price=4, category="museum"),
        stop("shut", 1, windows=[]),
        stop("evening", 1, windows=[[150, 200]]),
        stop("far", 60),
        stop("dear", 2, price=2),
        stop("another", 3, category="museum"),
        stop("opposite", -30),
        budget=5,
        category_limits={"museum": 1},
    )
    best = daemon.solve(document)["best"]
    assert (order(best), best["spent"]) == (["hotel", "best", "hotel"], 4)
    assert reasons(best) == {
        "shut": "closed",
        "evening": "closed",
        "far": "unreachable",
        "dear": "over_budget",
        "another": "category_full",
        "opposite": "crowded_out",
    }


def scored(document, **scores):
    for fields in document["stops"]:
        fields["score"] = scores.get(fields["id"], 0)
    return document | {"problem": "orienteering"}


def test_forbidden_arcs_are_avoided_and_a_cut_off_stop_is_unreachable(daemon):
    matrix = [[0, 1, 1, N], [1, 0, N, N], [1, 1, 0, N], [N, N, N, 0]]
    best = daemon.solve(scored(from_matrix(matrix), B=1, C=1, D=9))["best"]
    assert (order(best), reasons(best)) == (list("ACBA"), {"D": "unreachable"})


@pytest.mark.parametrize("others", [0, 20])
def test_a_stop_without_score_serves_as_a_shortcut(daemon, others):
    size = 3 + others
    matrix = [[0 if a == b else 10000 for b in range(size)] for a in range(size)]
    matrix[0][1] = matrix[1][2] = matrix[2][0] = 100
    for other in range(3, size):
        matrix[0][other] = matrix[other][0] = 290
    document = scored(from_matrix(matrix, {"A": [0, 600], "C": [400, 400]}), C=50)
    for fields in document["stops"][3:]:
        fields["score"] = 1
    assert order(daemon.solve(document, max_iterations=5000)["best"]) == list("ABCA")


def test_a_break_is_due_only_on_a_tour_that_spans_it(daemon):
    lunch = {"name": "Lunch", "window": [720, 840], "service": 45}
    tours = [{"window": [540, 660]}, {"window": [540, 1080]}]
    best = daemon.solve(outing(2000, stop("a", 10), tours=tours, breaks=[lunch]))["best"]
    short, long = (route["breaks"] for route in best["routes"])
    assert best["feasible"] and short == []
    assert [(taken["name"], taken["start"], taken["end"], taken["at"]) for taken in long] == [
        ("Lunch", 720, 765, None)
    ]


def test_a_break_with_a_category_is_taken_at_such_a_stop_while_it_is_open(daemon):
    document = outing(
        200,
        stop("kiosk", 1, 0, category="food", windows=[[0, 110]]),
        stop("inn", 20, 0, category="food"),
        breaks=[{"name": "Lunch", "window": [100, 120], "service": 30, "category": "food"}],
    )
    (route,) = daemon.solve(document)["best"]["routes"]
    assert [(taken["at"], taken["after"]) for taken in route["breaks"]] == [("inn", 1)]


def test_a_break_that_cannot_be_had_is_infeasible(daemon):
    job = daemon.solve(
        outing(200, stop("a", 1), breaks=[{"window": [9, 9], "service": 1, "category": "fod"}])
    )
    assert (job["stop_reason"], job["best"]["feasible"], job["best"]["objective"]) == (
        "infeasible",
        False,
        1,
    )
    assert "breaks" in job["conflict"]["detail"] and '"fod"' in job["warnings"][0]


@pytest.mark.parametrize("count", [3, 30])
def test_a_far_required_stop_is_visited_or_named(daemon, count):
    near = [stop(f"near{n}", -1 - n % 3, 10, service=4) for n in range(count)]
    best = daemon.solve(outing(100, *near, stop("far", 50, 0, required=True)), max_iterations=3000)[
        "best"
    ]
    assert best["feasible"] and order(best) == ["hotel", "far", "hotel"]

    job = daemon.solve(outing(100, *near, stop("far", 51, 0, required=True)), time_limit=3600)
    assert (job["stop_reason"], job["conflict"]["stops"]) == ("infeasible", ["far"])
    assert not job["best"]["feasible"] and job["best"]["objective"] >= 30


def test_required_stops_that_clash_are_the_conflict(daemon):
    stops = [stop(name, x, required=True) for name, x in [("west", -40), ("near", 1), ("east", 40)]]
    assert daemon.solve(outing(100, *stops))["conflict"]["stops"] == ["west", "east"]


def test_each_tour_has_its_own_ends_and_hours(daemon):
    tours = [
        {"start": "hotel", "end": "inn", "window": [0, 100]},
        {"start": "inn", "end": "camp", "window": [1000, 1100]},
        {"start": "camp", "end": "camp", "window": [2000, 2020]},
    ]
    stops = [
        stop("inn", 100, 7),
        stop("camp", 200, 0),
        stop("a", 50),
        stop("b", 150),
        stop("c", 210),
    ]
    best = daemon.solve(outing(9000, *stops, tours=tours))["best"]
    assert [order(best, tour) for tour in range(3)] == [
        ["hotel", "a", "inn"],
        ["inn", "b", "camp"],
        ["camp", "c", "camp"],
    ]
    assert [visits(best, tour)[0]["departure"] for tour in range(3)] == [0, 1000, 2000]
    assert best["objective"] == 3 + 7  # the inn counts once


@pytest.mark.parametrize(
    "ends, route",
    [
        ({"end": None}, ["hotel", "a"]),
        ({"start": None}, ["a", "hotel"]),
        ({"start": None, "end": None}, ["b"]),
    ],
)
def test_open_ends(daemon, ends, route):
    document = outing(10, stop("a", 10), stop("b", 500, 5), tours=[ends | {"window": [0, 10]}])
    assert order(daemon.solve(document)["best"]) == route


def test_the_scale_of_scores_does_not_matter(daemon):
    found = [
        daemon.solve(town(40, scale=scale), max_iterations=20000)["best"]["objective"] / scale
        for scale in (1, 1e-3, 1e9)
    ]
    assert found == pytest.approx([found[0]] * 3, rel=1e-9)


@pytest.mark.parametrize("factors, start", [([1, 0.5], 10), ([0.5, 1], 960)])
def test_it_hurries_or_waits_for_the_better_period(daemon, factors, start):
    document = outing(1440, stop("view", 10, 100, factors=factors), periods=[[0, 960], [960, 1440]])
    best = daemon.solve(document)["best"]
    assert (best["objective"], visits(best)[1]["start"], visits(best)[1]["score"]) == (
        100,
        start,
        100,
    )


def test_stays_share_the_time_at_one_marginal_gain(daemon):
    # 60 to share. The gains' slopes are equal when the first stays ln(2) / 0.1 longer.
    stops = [
        stop(name, 5, 0, stay={"score": score, "rate": 0.1})
        for name, score in [("a", 20), ("b", 10)]
    ]
    best = daemon.solve(outing(70, *stops))["best"]
    lengths = {visit["id"]: visit["departure"] - visit["start"] for visit in visits(best)}
    assert (lengths["a"], lengths["b"]) == pytest.approx(
        (30 + 5 * math.log(2), 30 - 5 * math.log(2))
    )


def test_windows_are_sorted_and_merged(daemon):
    messy = [[50, 60], [10, 20], [10, 20], [20, 30], [55, 70]]
    document = outing(200, stop("a", 40, windows=messy))
    assert daemon.convert(document)["stops"][1]["windows"] == [[10, 30], [50, 70]]
    assert visits(daemon.solve(document)["best"])[1]["start"] == 50


def test_its_own_result_is_a_start_and_is_never_made_worse(daemon):
    document = town(80)
    first = daemon.solve(document, max_iterations=20000)
    options = {"start_from": first["best"], "max_iterations": 1}
    assert (
        daemon.solve(document | {"options": options})["best"]["objective"]
        >= first["best"]["objective"]
    )

    # With one visit shut, the rest of the plan is still there.
    shut = visits(first["best"])[2]
    revision = daemon.revise(
        first["id"], {"stops": [{"id": shut["id"], "windows": [[0, 0]]}]}, max_iterations=1
    )
    best = daemon.result(revision)["best"]
    assert best["feasible"] and best["objective"] >= first["best"]["objective"] - shut["score"]


def test_a_revision_can_require_a_stop(daemon):
    first = daemon.solve(town(60), max_iterations=3000)
    wanted = next(
        name for name, reason in reasons(first["best"]).items() if reason == "crowded_out"
    )
    best = daemon.result(daemon.revise(first["id"], {"stops": [{"id": wanted, "required": True}]}))[
        "best"
    ]
    assert best["feasible"] and wanted in order(best, 0) + order(best, 1)


@pytest.mark.parametrize(
    "document, objective",
    [
        (outing(10), 0),
        (outing(10, stop("a", 1, 3)), 3),
        (outing(10, *[stop(f"s{n}", 1, 0) for n in range(30)]), 0),
        (outing(10, stop("a", 1), stop("b", -1), tours=5), 2),
        (outing(None, *[stop(f"s{n}", n) for n in range(40)]), 40),
    ],
)
def test_obvious_problems_end_at_once(daemon, document, objective):
    job = daemon.solve(document, time_limit=3600)
    assert (job["stop_reason"], job["best"]["objective"], job["best"]["bound"]) == (
        "optimal",
        objective,
        objective,
    )


def test_eight_stops_are_proved(daemon):
    job = daemon.solve(town(8) | {"tours": 1}, time_limit=3600)
    assert job["best"]["optimal"] and job["best"]["skipped"]


def test_evaluate_lists_every_broken_rule(daemon):
    stops = [
        stop("a", 10, price=9, category="x", windows=[[0, 5]]),
        stop("b", 10, category="x", windows=[]),
        stop("c", 1, required=True),
    ]
    document = outing(
        99,
        *stops,
        budget=1,
        category_limits={"x": 1},
        breaks=[{"window": [1, 2], "service": 1, "category": "y"}],
    )
    rules = {rule["rule"] for rule in daemon.evaluate(document, ["a", "b", "a"])["broken_rules"]}
    assert rules == {
        "late",
        "closed",
        "category_full",
        "repeated",
        "break",
        "over_budget",
        "required",
    }


@pytest.mark.parametrize(
    "pointer, value, place, words",
    [
        ("/stops/1/score", -1, "", "from 0"),
        ("/stops/1/factors", [1], "", "0 periods"),
        ("/stops/1/stay", {"score": 1}, "/rate", "missing"),
        ("/stops/1/stay", {"score": 1, "rate": 1, "max": -1}, "/max", "shorter"),
        ("/stops/1/required", "yes", "", "true or false"),
        ("/tours", 0, "", "from 1"),
        ("/tours", [{"start": "inn"}], "/0/start", '"inn"'),
        ("/breaks", [{"window": [1, 2], "service": 1, "tour": 1}], "/0/tour", "0 to 0"),
        ("/category_limits", {"x": 1.5}, "/x", "whole"),
        ("/objective", "cost", "", "Unknown"),
    ],
)
def test_a_wrong_value_is_pointed_at(daemon, pointer, value, place, words):
    error = daemon.post("/v1/jobs", changed(outing(9, stop("a", 1)), pointer, value)).error(422)
    assert error["pointer"] == pointer + place and words in error["detail"]


@pytest.mark.parametrize("algorithm", ["habc", "habc-fast", "sa", "halns", "halns-mcs"])
def test_a_papers_algorithm_plans_what_its_model_has(daemon, algorithm):
    job = daemon.solve(town(10), algorithm=algorithm, max_evaluations=20000)
    assert job["best"]["objective"] >= 0.8 * daemon.solve(town(10))["best"]["objective"]
    assert (
        "a budget"
        in daemon.post("/v1/jobs", town(10) | {"budget": 5}, algorithm=algorithm).error(422)[
            "detail"
        ]
    )


def test_a_stop_past_the_budget_and_of_a_barred_category_is_over_budget(daemon):
    stops = [{"x": 0, "y": 0}, {"x": 1, "y": 0, "score": 5, "price": 4}]
    stops += [{"x": 0, "y": 1, "score": 9, "price": price, "category": "bar"} for price in (3, 1)]
    limits = {"budget": 5, "category_limits": {"bar": 0}}
    best = daemon.solve({"problem": "orienteering", "stops": stops} | limits)["best"]
    assert [skip["reason"] for skip in best["skipped"]] == ["over_budget", "category_full"]


@pytest.mark.parametrize("rate", [1e-9, 3e-4, 0.7])
@pytest.mark.parametrize("spare", [0, 0.001])
def test_a_stay_never_passes_a_deadline_by_rounding(daemon, rate, spare):
    here = {"x": 0, "y": 0}
    places = [here | {"required": True, "stay": {"score": n, "rate": rate}} for n in (3, 4.7, 11)]
    stops = [here | {"windows": [[0, spare]]}, *places]
    job = daemon.solve({"problem": "orienteering", "stops": stops}, max_iterations=100)
    assert job["best"]["feasible"]
    assert 0.99 * spare <= job["best"]["routes"][0]["visits"][-1]["arrival"] <= spare * (1 + 1e-14)
