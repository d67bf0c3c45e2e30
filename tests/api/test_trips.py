"""Trips: days, opening hours, tickets, best times and breaks."""

import json
import math

import pytest
from support.contract import ROOT
from support.problems import changed, order, place, trip, visits

FLORENCE = json.loads((ROOT / "examples/florence.json").read_text())
LUNCH = {"name": "Lunch", "from": "12:00", "to": "14:00", "minutes": 45}


def visit_to(best, name):
    return next(v for route in best["routes"] for v in route["visits"] if v["id"] == name)


def test_the_answer_is_in_local_time_with_travel_and_waiting(daemon):
    zoo = place("zoo", 20, minutes=60, score=4, opening_hours="Tu 10:00-11:00")
    pond = place("pond", 20, opening_hours="Tu 11:30-12:00")
    best = daemon.solve(trip(zoo, pond))["best"]
    assert (best["objective"], best["routes"][0]["date"]) == (5, "2027-05-04")
    assert [(v["starts_at"], v["ends_at"], v["travel"], v["wait"]) for v in visits(best)] == [
        ("2027-05-04T09:40:00", "2027-05-04T09:40:00", 0, 0),
        ("2027-05-04T10:00:00", "2027-05-04T11:00:00", 1200, 0),
        ("2027-05-04T11:30:00", "2027-05-04T12:00:00", 0, 1800),
        ("2027-05-04T12:20:00", "2027-05-04T12:20:00", 1200, 0),
    ]


@pytest.mark.parametrize("minutes", [30, [30, 90]])
@pytest.mark.parametrize("away, count", [(90, 3), (110, 2)])
def test_a_visit_ends_by_closing_time(daemon, minutes, away, count):
    zoo = place("zoo", away, minutes=minutes, opening_hours="08:00-11:00")
    assert len(visits(daemon.solve(trip(zoo))["best"])) == count


@pytest.mark.parametrize("ends, count", [("11:00", 0), ("13:00", 0), ("15:00", 1)])
def test_a_break_is_due_only_on_a_day_that_contains_it(daemon, ends, count):
    best = daemon.solve(trip(place("zoo", 5), hours=("09:00", ends), breaks=[LUNCH]))["best"]
    assert best["feasible"] and len(best["routes"][0]["breaks"]) == count


def test_lunch_is_taken_at_a_place_of_its_category(daemon):
    inn = place("inn", 30, score=0, minutes=0, category="food", opening_hours="12:30-15:00")
    best = daemon.solve(trip(inn, breaks=[LUNCH | {"category": "food"}]))["best"]
    (lunch,) = best["routes"][0]["breaks"]
    assert (lunch["at"], lunch["starts_at"]) == ("inn", "2027-05-04T12:30:00")
    assert visits(best)[-1]["travel"] == 1800


def test_a_far_must_see_is_visited_or_named(daemon):
    near = [place(f"near{n}", n, score=9, minutes=60) for n in range(1, 5)]
    assert "far" in order(daemon.solve(trip(*near, place("far", 240, required=True)))["best"])
    job = daemon.solve(trip(*near, place("far", 280, required=True)))
    assert (job["stop_reason"], job["conflict"]["stops"]) == ("infeasible", ["far"])


def test_each_day_has_its_own_ends_hours_and_breaks(daemon):
    days = [
        {"date": "2027-05-03", "from": "14:00", "to": "17:00", "start": "hotel"},
        {"date": "2027-05-04", "from": "08:00", "to": "20:00", "start": "hotel", "end": "inn"},
        {"date": "2027-05-06", "from": "22:00", "to": "02:00", "start": "inn", "end": None},
    ]
    stops = [
        place("inn", 300),
        place("monday", 10, opening_hours="Mo 09:00-18:00"),
        place("midway", 150, opening_hours="09:00-18:00; PH off"),
        place("club", 310, opening_hours="Th 20:00-03:00; Th 20:00-23:50 off", minutes=60),
    ]
    best = daemon.solve(trip(*stops, days=days, breaks=[LUNCH]))["best"]
    assert [order(best, day) for day in range(3)] == [
        ["hotel", "monday", "hotel"],
        ["hotel", "midway", "inn"],
        ["inn", "club"],
    ]
    assert visit_to(best, "club")["ends_at"] == "2027-05-07T00:50:00"
    assert [[pause["index"] for pause in r["breaks"]] for r in best["routes"]] == [[], [0], []]
    on_holiday = daemon.solve(trip(*stops, days=days, holidays=["2027-05-04"]))["best"]
    assert [skipped["id"] for skipped in on_holiday["skipped"]] == ["midway"]


@pytest.mark.parametrize(
    "span, factor, start, score",
    [
        (("16:00", "24:00"), 0.5, "09:10", 100),
        (("00:00", "16:00"), 0.5, "16:00", 100),
        (("17:00", "20:00"), 1.5, "17:00", 150),
    ],
)
def test_it_hurries_or_waits_for_the_best_time(daemon, span, factor, start, score):
    times = [{"from": span[0], "to": span[1], "factor": factor}]
    best = daemon.solve(trip(place("view", 10, score=100, best_times=times)))["best"]
    assert (visit_to(best, "view")["starts_at"][11:16], best["objective"]) == (start, score)


def timed(*spans):
    return [{"from": first, "to": last, "factor": factor} for first, last, factor in spans]


@pytest.mark.parametrize("minutes", [0, 30, [30, 60]])
@pytest.mark.parametrize(
    "spans, factor",
    [
        ([("13:00", "15:00", 0.25)], 0.25),
        ([("13:00", "15:00", 0)], 0),
        ([("13:00", "15:00", 2)], 2),
        ([("11:00", "13:00", 0.25)], 1),
        ([("11:00", "13:00", 2)], 1),
        ([("11:00", "13:00", 3), ("13:00", "15:00", 2)], 2),
        ([("11:00", "13:00", 3), ("10:00", "15:00", 0.5)], 0.5),
        ([("13:00", "14:00", 0.25), ("10:00", "15:00", 0.5)], 0.5),
        ([("13:00", "13:00:01", 2)], 2),
        ([("13:00:01", "15:00", 0.25)], 1),
        ([("22:00", "13:00", 2)], 1),
    ],
)
def test_a_best_time_holds_at_its_from_and_not_at_its_to(daemon, spans, factor, minutes):
    ticket = {"date": "2027-05-04", "from": "13:00", "to": "13:00"}
    view = place("view", 10, score=8, minutes=minutes, ticket=ticket, best_times=timed(*spans))
    best = daemon.solve(trip(view | {"required": True}))["best"]
    assert best["objective"] == pytest.approx(8 * factor)


@pytest.mark.parametrize("leg, score", [(3599, 8), (3598.5, 8), (3599.5, 2), (3600, 2)])
def test_a_start_just_before_a_worse_time_keeps_its_score(daemon, leg, score):
    view = {"score": 8, "best_times": timed(("10:00", "18:00", 0.25))}
    document = trip(view, travel={"matrix": [[0, leg], [0, 0]]})
    assert daemon.solve(document)["best"]["objective"] == score


def test_a_best_time_of_no_length_is_warned_of(daemon):
    view = place("view", 1, best_times=timed(("09:00", "09:00", 2)))
    (warning,) = daemon.convert(trip(view))["warnings"]
    assert '"view"' in warning and "never holds" in warning


@pytest.mark.parametrize("minutes, score", [(0, 1), ([0, 30], 0), (1, None)])
@pytest.mark.parametrize(
    "day, hours",
    [
        (("09:00", "12:00"), "12:00-14:00"),
        (("09:00", "12:00"), "07:00-09:00"),
        (("20:00", "24:00"), "We 00:00-02:00"),
        (("00:00", "04:00"), "Mo 20:00-24:00"),
        (("09:00", "09:00"), "24/7"),
    ],
)
def test_a_visit_of_no_length_fits_where_the_hours_touch(daemon, day, hours, minutes, score):
    gate = place("gate", 0, minutes=minutes, opening_hours=hours, required=True)
    best = daemon.solve(trip(gate, hours=day, travel={"matrix": [[0, 0], [0, 0]]}))["best"]
    assert (best["objective"] if best["feasible"] else None) == score


@pytest.mark.parametrize("time", ["09:00", "18:00"])
def test_a_break_of_no_length_is_taken_at_either_end_of_the_day(daemon, time):
    bar = place("bar", 0, minutes=0, category="bar", opening_hours="07:00-09:00,18:00-23:00")
    toast = {"from": time, "to": time, "minutes": 0, "category": "bar"}
    best = daemon.solve(trip(bar, breaks=[toast], travel={"matrix": [[0, 0], [0, 0]]}))["best"]
    assert best["feasible"] and best["routes"][0]["breaks"][0]["ends_at"][11:16] == time


def test_lunch_at_a_booked_table_may_outlast_the_booking(daemon):
    booking = {"date": "2027-05-04", "from": "12:30", "to": "12:45"}
    inn = place("inn", 30, minutes=0, category="food", ticket=booking)
    best = daemon.solve(trip(inn, breaks=[LUNCH | {"category": "food"}]))["best"]
    assert best["feasible"] and best["routes"][0]["breaks"][0]["ends_at"][11:] == "13:15:00"


@pytest.mark.parametrize(
    "ends, share", [("18:00", 1), ("10:20", (1 - 1 / math.e) / (1 - math.e**-2))]
)
def test_the_longest_stay_earns_the_whole_score(daemon, ends, share):
    best = daemon.solve(trip(place("zoo", 10, score=8, minutes=[30, 120]), hours=("09:00", ends)))
    assert best["best"]["objective"] == pytest.approx(8 * share)


def test_a_ticket_fixes_the_start_and_not_the_end(daemon):
    ticket = {"date": "2027-05-04", "from": "10:30", "to": "10:45"}
    dome = place("dome", 10, minutes=[30, 120], ticket=ticket)
    visit = visit_to(daemon.solve(trip(dome))["best"], "dome")
    assert (visit["starts_at"][11:], visit["ends_at"][11:]) == ("10:30:00", "12:30:00")
    (missed,) = daemon.solve(trip(dome, hours=("10:40", "18:00")))["best"]["skipped"]
    assert missed["reason"] == "unreachable"


def test_the_example_keeps_its_limits_and_can_be_evaluated_and_revised(daemon):
    job = daemon.solve(FLORENCE, max_iterations=3000)
    best = job["best"]
    kinds = {stop["id"]: stop.get("category") for stop in FLORENCE["stops"]}
    assert best["feasible"] and best["spent"] <= 100
    assert all([kinds[id] for id in order(best, day)].count("museum") <= 2 for day in (0, 1))
    again = daemon.post("/v1/evaluate", FLORENCE | {"plan": best}).expect(200)
    assert again["routes"] == best["routes"]
    wanted = best["skipped"][0]["id"]
    revised = daemon.revise(job["id"], {"stops": [{"id": wanted, "required": True}]})
    assert visit_to(daemon.result(revised)["best"], wanted)


@pytest.mark.parametrize(
    "pointer, value",
    [
        ("/days", []),
        ("/days/0/date", "2027-02-30"),
        ("/days/0/date", "4.5.2027"),
        ("/days/0/from", "9am"),
        ("/days/1/date", "2027-05-03"),
        ("/days/0/start", "hostel"),
        ("/timezone", "Europe/Florence"),
        ("/timezone", "/etc/localtime"),
        ("/stops/1/lat", 91),
        ("/stops/1/lon", None),
        ("/stops/1/minutes", [60, 30]),
        ("/stops/1/score", -1),
        ("/stops/1/windows", [[0, 1]]),
        ("/stops/10/best_times/0/factor", -1),
        ("/breaks/0/minutes", -5),
        ("/travel/mode", "fly"),
    ],
)
def test_a_wrong_value_is_named(daemon, pointer, value):
    error = daemon.post("/v1/solve", changed(FLORENCE, pointer, value)).error(422)
    assert error["pointer"] == pointer


def test_many_best_times_fit(daemon):
    """Where one place's factor falls as another's rises, the core needs two periods."""

    def halves(factor):
        return timed(*[(f"{n}:00", f"{n}:30", factor) for n in range(24)])

    days = [{"date": f"2027-05-{n:02}", "from": "00:00", "to": "24:00"} for n in range(1, 21)]
    places = place("a", 1, best_times=halves(2)), place("b", 2, best_times=halves(0.5))
    assert daemon.solve(trip(*places, days=days))["best"]["objective"] == 3
