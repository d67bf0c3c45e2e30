"""The traveling thief, from documents and .ttp files."""

import random
from pathlib import Path

import pytest
from support.problems import changed, order, scattered, visits

EXAMPLE = (Path(__file__).parents[2] / "examples/heist.ttp").read_bytes()


def town(count, width, **fields):
    rng = random.Random(count)
    items = [
        {"stop": stop, "profit": rng.randint(1, 99), "weight": rng.randint(1, 20)}
        for stop in range(1, count)
    ]
    thief = {"capacity": 4 * count, "min_speed": 0.1, "max_speed": 1, "rent": 1, "items": items}
    return scattered(count, width) | {"problem": "thief"} | thief | fields


def test_a_case_worked_by_hand(daemon):
    """30 at speed 1, a wait of 10, 40 at 0.8 and 50 at 0.5 make 190. The two items earn 350."""
    job = daemon.solve(EXAMPLE)
    best = job["best"]
    assert (job["stop_reason"], best["objective"], best["profit"]) == ("optimal", 160, 350)
    assert [(v["arrival"], v["start"], v["load"], v["items"]) for v in visits(best)] == [
        (0, 0, 0, []),
        (30, 40, 4, [0]),
        (90, 90, 10, [1]),
        (190, 190, 10, []),
    ]
    assert daemon.get(f"/v1/jobs/{job['id']}/solution", format="ttp").body == b"[1,2,3]\n[1,2]\n"


def test_without_windows_the_heavy_leg_is_the_short_one(daemon):
    """50 at speed 1, 40 at 0.7 and 30 at 0.5."""
    best = daemon.solve(EXAMPLE.split(b"TIME_WINDOW")[0])["best"]
    assert order(best) == ["0", "2", "1", "0"]
    assert best["objective"] == pytest.approx(350 - 50 - 40 / 0.7 - 60)


def test_the_evaluator_names_lateness_and_too_much_weight(daemon):
    found = daemon.evaluate(daemon.convert(EXAMPLE), [0, 2, 1], items=[0, 1, 2])
    assert {rule["rule"] for rule in found["broken_rules"]} == {"late", "over_capacity"}
    assert not found["feasible"]


@pytest.mark.parametrize("count", [5, 30])
def test_a_clash_is_proved_and_the_least_late_plan_returned(daemon, count):
    document = town(count, 2000)
    document["stops"][1] = {"x": 500, "y": 0, "windows": [[0, 600]]}
    document["stops"][2] = {"x": -500, "y": 0, "windows": [[0, 600]]}
    job = daemon.solve(document)
    assert (job["stop_reason"], sorted(job["conflict"]["stops"])) == ("infeasible", ["1", "2"])
    assert not job["best"]["feasible"] and job["best"]["violation"] > 800


def test_the_papers_first_tour_takes_early_stops_by_deadline(daemon):
    """Only that order is on time: 2 at 102, 4 at 122, 1 at 152 and 3 at 172."""
    document = town(5, 2000, items=[])
    document["stops"] = [{"x": 0, "y": 0}] + [
        {"x": 10 * n, "y": 0, "windows": [[100 + n, close]]}
        for n, close in [(1, 160), (2, 105), (3, 900), (4, 130)]
    ]
    best = daemon.solve(document, algorithm="s5", max_evaluations=2)["best"]
    assert order(best) == ["0", "2", "4", "1", "3", "0"]


def test_a_papers_algorithm_proves_nothing(daemon):
    document = changed(daemon.convert(EXAMPLE), "/stops/1/windows", [[0, 1]])
    job = daemon.solve(document, algorithm="dsea1", max_evaluations=500)
    assert (job["stop_reason"], job["best"]["violation"]) == ("max_evaluations", 29)


def test_its_own_result_is_a_start_even_after_a_window_is_tightened(daemon):
    document = town(40, 400)
    first = daemon.solve(document, max_evaluations=3_000_000)
    again = daemon.solve(document | {"options": {"start_from": first["best"]}}, max_iterations=1)
    assert again["best"]["objective"] >= first["best"]["objective"]
    last = visits(first["best"])[-2]
    change = {"stops": [{"index": last["index"], "windows": [[0, last["arrival"] - 20]]}]}
    revised = daemon.revise(first["id"], change, max_evaluations=3_000_000)
    assert daemon.result(revised)["best"]["feasible"]


@pytest.mark.parametrize(
    "document, objective",
    [
        (town(1, 9), 0),
        (town(1, 9, items=[{"stop": 0, "profit": 5, "weight": 1}]), 5),
        (town(2, 9, items=[], stops=[{"x": 0, "y": 0}, {"x": 3, "y": 4}]), -10),
        (town(30, 9, items=[], rent=0), 0),
    ],
)
def test_the_obvious_answer_is_proved(daemon, document, objective):
    job = daemon.solve(document, time_limit=3000)
    assert (job["stop_reason"], job["best"]["objective"]) == ("optimal", objective)


@pytest.mark.parametrize(
    "pointer, value",
    [
        ("/min_speed", 0),
        ("/min_speed", 2),
        ("/rent", -1),
        ("/capacity", "ten"),
        ("/items/1/stop", 7),
        ("/items/0/weight", -2),
        ("/stops/1/windows", [[0, 1], [5, 6]]),
    ],
)
def test_a_wrong_value_is_named(daemon, pointer, value):
    error = daemon.post("/v1/solve", changed(town(3, 9), pointer, value)).expect(422)
    assert error["errors"][0]["pointer"] == pointer


def test_a_file_that_is_cut_short_names_the_line(daemon):
    error = daemon.post("/v1/solve", EXAMPLE.split(b"3 20 5 3")[0]).expect(400)
    assert error["errors"][0]["line"] >= 16
