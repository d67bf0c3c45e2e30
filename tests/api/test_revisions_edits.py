"""What a revision can change, and what must survive it."""

import random

import pytest
from support.problems import dates_of, days, errand, from_matrix, order, place, trip

NO_CHANGES = {"added": [], "dropped": [], "moved": []}
QUICK = {"options": {"max_iterations": 300}}


def line(count, **fields):
    """Stops without ids, ten apart."""
    return {"stops": [{"x": 10 * index, "y": 0} for index in range(count)]} | fields


def town(count, *dates, **fields):
    rng = random.Random(count)
    sights = [
        place(f"p{n}", rng.uniform(-12, 12), lon=11 + rng.uniform(-0.01, 0.01), minutes=70)
        for n in range(count)
    ]
    return trip(*sights, days=days(*dates)) | QUICK | fields


def test_stops_are_added_removed_and_moved(daemon):
    parent = daemon.solve(line(4))
    changes = {"add": [{"x": 0, "y": 5}], "remove": [2], "stops": [{"id": "3", "x": 0, "y": 9}]}
    job = daemon.revised(parent, changes)
    assert [stop["id"] for stop in daemon.instance(job)["stops"]] == ["0", "1", "3", "4"]
    assert job["best"]["objective"] == pytest.approx(10 + 181**0.5 + 9)
    assert job["changes"] == {"added": ["4"], "dropped": ["2"], "moved": []}
    assert "changes" not in parent
    # Its index would be 4 too.
    assert daemon.revised(job, {"add": [{"x": 1, "y": 1}]})["changes"]["added"] == ["5"]


def test_a_field_is_replaced_and_null_removes_it_or_opens_an_end(daemon):
    parent = daemon.solve(line(3, name="Round", objective="duration"))
    job = daemon.revised(parent, {"name": None, "objective": None, "end": None})
    assert "name" not in job and daemon.instance(job)["objective"] == "cost"
    assert (order(job["best"]), job["changes"]) == (["0", "1", "2"], NO_CHANGES)


def test_indices_follow_their_stops_through_a_removal(daemon):
    document = line(6, problem="orienteering", tours=[{"start": 2, "end": [3, "4"]}])
    document["stops"][5] |= {"score": 1, "after": [1]}
    changes = {"remove": [0], "add": [{"x": 5, "y": 0, "after": [5]}]}
    revised = daemon.instance(daemon.revised(daemon.solve(document), changes))
    assert revised["tours"] == [{"start": 1, "end": [2, "4"]}]
    assert [stop.get("after") for stop in revised["stops"][-2:]] == [[0], [4]]


def test_a_plan_to_start_from_counts_the_parents_stops(daemon):
    changes = {"remove": [1], "options": {"start_from": {"routes": [[3, 2]]}}}
    job = daemon.revised(daemon.solve(line(4)), changes)
    assert daemon.instance(job)["options"]["start_from"] == {"routes": [[2, 1]]}


def thief():
    items = [{"stop": stop, "profit": 90, "weight": 1} for stop in (1, 3)]
    speeds = {"min_speed": 1, "max_speed": 2}
    return line(4, problem="thief", items=items, capacity=5, rent=1, **speeds)


def test_a_thiefs_items_stay_at_their_stops(daemon):
    job = daemon.revised(daemon.solve(thief() | QUICK), {"remove": [2]})
    assert [item["stop"] for item in daemon.instance(job)["items"]] == [1, 2]
    assert job["best"]["items"] == [0, 1]
    fewer = {"remove": ["1"], "items": [{"stop": "3", "profit": 90, "weight": 1}]}
    assert daemon.revised(job, fewer)["best"]["items"] == [0]


@pytest.mark.parametrize(
    "document, stop, words",
    [
        (line(3), 0, "first stop"),
        (line(3, end=2), "2", "/end"),
        (line(3, problem="orienteering", tours=[{"start": 1}]), 0, "first stop"),
        (line(3, problem="orienteering", tours=[{"end": [1, 2]}]), 2, "/tours/0/end/1"),
        (thief(), 3, "/items/1/stop"),
        (thief(), 0, "first stop"),
        (trip(place("a", 1)), "hotel", "/days/0/start"),
        (trip(place("a", 1), place("b", 2, after=["a"])), "a", '"b" has it in `after`'),
        (line(3, progress={"at": 5, "visited": [1]}), 1, "visited"),
    ],
)
def test_a_stop_that_is_needed_cannot_be_removed(daemon, document, stop, words):
    error = daemon.refusal_to_revise(daemon.solve(document | QUICK), {"remove": [stop]})
    assert error["pointer"] == "/remove/0" and words in error["detail"]


TIMES = [[0, 1, 2], [3, None, 4], [5, 6, 0]]


def test_a_removal_cuts_every_matrix(daemon):
    document = from_matrix(TIMES, uncertainty={"budget": 1, "delays": [[0, 7, 8]] * 3})
    document["travel"]["costs"] = [[0, 10, 20], [30, 0, 40], [50, 60, 0]]
    job = daemon.revised(daemon.solve(document), {"remove": ["B"]})
    revised = daemon.instance(job)
    assert revised["travel"] == {"matrix": [[0, 2], [5, 0]], "costs": [[0, 20], [50, 0]]}
    assert (revised["uncertainty"]["delays"], job["best"]["objective"]) == ([[0, 8]] * 2, 70)


def test_with_a_matrix_a_new_stop_needs_the_new_travel(daemon):
    parent = daemon.solve(from_matrix(TIMES))
    changes = {"add": [{"id": "D"}], "remove": ["B"]}
    assert daemon.refusal_to_revise(parent, changes)["pointer"] == "/add"
    moved = {"stops": [{"id": "B", "x": 1}]}
    assert "new `travel`" in daemon.refusal_to_revise(parent, moved)["detail"]
    left = [[0, 2, 9], [5, 0, 1], [1, 9, 0]]
    with_removed = [[0, 7, 2, 9], [7, 0, 7, 7], [5, 7, 0, 1], [1, 7, 9, 0]]
    for matrix in (left, with_removed):
        job = daemon.revised(parent, changes | {"travel": {"matrix": matrix}})
        assert daemon.instance(job)["travel"] == {"matrix": left}
        assert order(job["best"]) == ["A", "C", "D", "A"]


@pytest.mark.parametrize(
    "changes, pointer, words",
    [
        ({"problem": "thief"}, "/problem", "new job"),
        ({"delete": []}, "/delete", "remove"),
        ({"add": {}}, "/add", "a list"),
        ({"add": [{"id": "bakery"}]}, "/add/0/id", "already"),
        ({"add": [{"x": 1, "y": 1}, {"x": 1}], "remove": [1]}, "/add/1/y", "x and y"),
        ({"remove": [1, "mill"]}, "/remove/1", '"mill"'),
        ({"remove": [0, 1]}, "/remove", "at least one"),
        ({"remove": [1], "stops": [{"id": "bakery"}]}, "/stops/0", "`remove` too"),
        ({"travel": {"matrix": [[0]]}}, "/travel/matrix", "2 stops"),
        ({"travel": {"mode": "bike"}}, None, 'parent\'s /lat of the stop "depot"'),
        ({"options": {"change_cost": 1}}, "/options/change_cost", "orienteering"),
    ],
)
def test_an_error_points_into_what_was_written(daemon, changes, pointer, words):
    error = daemon.refusal_to_revise(daemon.solve(errand()), changes)
    assert error.get("pointer") == pointer and words in error["detail"]


def test_change_cost_needs_a_parent(daemon):
    error = daemon.post("/v1/jobs", trip(place("a", 1)), change_cost=1).error(422)
    assert error["parameter"] == "change_cost" and "no revision" in error["detail"]


def test_change_cost_keeps_a_stop_that_a_better_one_would_replace(daemon):
    parent = daemon.solve(trip(place("a", 5, minutes=400, score=5)))
    better = {"add": [place("b", 5, minutes=400, score=6)]}
    swapped = {"added": ["b"], "dropped": ["a"], "moved": []}
    assert daemon.revised(parent, better, change_cost=0.5)["changes"] == swapped
    job = daemon.revised(parent, better, change_cost=2)
    assert (job["changes"], job["best"]["objective"]) == (NO_CHANGES, 5)
    assert not job["best"]["optimal"]


def test_days_are_matched_by_date(daemon):
    parent = daemon.solve(town(9, 4, 5, 6))
    before = dates_of(parent["best"])
    job = daemon.revised(parent, {"days": days(3, 5, 6)})
    assert set(job["changes"]["moved"]) == {stop for stop in before if before[stop] == 4}
    after = dates_of(job["best"])
    assert all(after[stop] == date for stop, date in before.items() if date != 4)

    job = daemon.revised(parent, {"days": days(6, to="23:00")})
    assert set(job["changes"]["moved"]) == {stop for stop in before if before[stop] != 6}


def test_a_visit_that_the_next_day_starts_from_has_not_moved(daemon):
    sights = place("a", 5, required=True, dates=["2027-05-04"]), place("b", 9, dates=["2027-05-05"])
    onwards = [*days(4, end=None), {"date": "2027-05-05", "continues": True}]
    job = daemon.revised(daemon.solve(trip(*sights, days=onwards)), {})
    assert (order(job["best"], 1), job["changes"]) == (["a", "b"], NO_CHANGES)
    job = daemon.revised(job, {"progress": {"at": "2027-05-05T10:00", "visited": ["a"]}})
    assert daemon.instance(job)["progress"]["visited"] == [{"stop": "a", "date": "2027-05-04"}]


def test_a_trip_that_is_put_off_keeps_its_days(daemon):
    parent = daemon.solve(town(9, 4, 5, 6))
    job = daemon.revised(parent, {"days": days(11, 12, 13)})
    assert dates_of(job["best"]) == {stop: at + 7 for stop, at in dates_of(parent["best"]).items()}


@pytest.mark.parametrize("remove", [[], ["hotel"]])
def test_a_new_hotel_changes_no_day_and_the_old_one_is_no_sight(daemon, remove):
    parent = daemon.solve(town(9, 4, 5, 6))
    changes = {"add": [place("inn", 9)], "remove": remove, "days": days(4, 5, 6, start="inn")}
    job = daemon.revised(parent, changes)
    assert (job["changes"], dates_of(job["best"])) == (NO_CHANGES, dates_of(parent["best"]))
    assert any('"hotel" any more' in warning for warning in job["warnings"]) == (not remove)


def test_a_new_stop_can_take_a_removed_ones_id_and_place(daemon):
    parent = daemon.solve(trip(place("a", 5)))
    job = daemon.revised(parent, {"remove": ["hotel"], "add": [place("hotel", 5)]})
    assert (job["best"]["travel"], job["changes"]) == (0, NO_CHANGES)


@pytest.mark.parametrize(
    "edit",
    [
        {"stops": [{"id": "p3", "minutes": 200}]},
        {"stops": [{"id": "p5", "dates": ["2027-05-07"]}]},
        {"add": [place("new", 3, minutes=120)]},
        {"remove": ["p8"]},
    ],
)
def test_one_edit_moves_at_most_two_other_places(daemon, edit):
    parent = daemon.solve(town(16, 4, 5, 6, 7))
    job = daemon.revised(parent, edit)
    before, after = dates_of(parent["best"]), dates_of(job["best"])
    moved = {stop for stop in before.keys() & after.keys() if before[stop] != after[stop]}
    assert set(job["changes"]["moved"]) == moved and job["best"]["skipped"] == []
    assert len(moved - {entry["id"] for entry in edit.get("stops", [])}) <= 2


def test_a_ticket_that_drops_out_is_a_warning_of_the_job_and_the_evaluation(daemon):
    ticket = {"date": "2027-05-04", "from": "10:00", "to": "10:00"}
    document = trip(place("opera", 5, ticket=ticket))
    job = daemon.revised(daemon.solve(document), {"days": days(5)})
    assert job["changes"]["dropped"] == ["opera"]
    for answer in (job, daemon.evaluate(document, [])):
        assert any('"opera" is left out' in warning for warning in answer["warnings"])
    assert daemon.get("/v1/jobs", limit=1).expect(200)["jobs"][0]["warnings"] == job["warnings"]
