"""A trip's times: whole seconds, the grid, and nights on which the clocks change."""

import pytest
from support.problems import place, trip, visits
from support.tables import warnings_with

LUNCH = {"name": "Lunch", "from": "12:02", "to": "13:58", "minutes": 37}
SPRING, AUTUMN = "2027-03-13", "2027-11-06"  # the eves of the changes in New York


def times_in(best):
    for route in best["routes"]:
        for visit in route["visits"]:
            yield from (visit[key] for key in ("arrival", "start", "departure", "travel", "wait"))
        for pause in route["breaks"]:
            yield from (pause[key] for key in ("start", "end", "wait"))


def ticket(first, last, date="2027-05-04"):
    return {"date": date, "from": first, "to": last}


@pytest.mark.parametrize("grid", [None, 5, 15, 2.5, 45])
def test_every_time_is_on_the_grid(daemon, grid):
    sunny = [{"from": "10:07", "to": "11:03", "factor": 2}]
    document = trip(
        place("mill", 7.3, minutes=[20.01, 170], required=True, opening_hours="09:41-16:22"),
        place("weir", 12.9, minutes=[31, 200], required=True, best_times=sunny),
        place("barn", 3.1, minutes=13.337, required=True, windows=[["14:01", "15:59"]]),
        hours=("09:04", "17:03"),
        breaks=[LUNCH],
        buffer_minutes=1.01,
        grid_minutes=grid,
    )
    best = daemon.solve(document)["best"]
    assert len(visits(best)) == 5 and best["feasible"]
    assert [time for time in times_in(best) if time % (60 * grid if grid else 1)] == []


def test_rounding_is_to_the_safe_side(daemon):
    mill = place("mill", 1, minutes=[21, 600], opening_hours="10:01-11:29")
    _, visit, _ = visits(daemon.solve(trip(mill, grid_minutes=10))["best"])
    assert (visit["starts_at"][11:], visit["ends_at"][11:]) == ("10:10:00", "11:20:00")
    assert visit["travel"] == 600


@pytest.mark.parametrize(
    "fields, words, is_visited",
    [
        ({"ticket": ticket("11:06", "11:09")}, "cannot be visited", False),
        ({"opening_hours": "11:01-11:34"}, "cannot be visited", False),
        ({"windows": [["11:06", "11:09"], ["15:00", "16:00"]]}, "11:06:00", True),
        ({"minutes": [31, 34]}, "takes 35", True),
        ({"best_times": [{"from": "11:06", "to": "11:09", "factor": 2}]}, "never holds", True),
    ],
)
def test_what_the_grid_empties_is_named(daemon, fields, words, is_visited):
    document = trip(place("mill", 5, **fields))
    assert not daemon.convert(document)["warnings"]
    job = daemon.solve(document | {"grid_minutes": 5})
    assert warnings_with(job, "mill", "grid_minutes", words)
    assert job["best"]["objective"] == is_visited


@pytest.mark.parametrize(
    "fields, pointer",
    [
        ({"hours": ("09:01", "09:04")}, "/days/0/to"),
        ({"breaks": [LUNCH | {"to": "12:04"}]}, "/breaks/0/to"),
    ],
)
def test_a_day_or_a_break_that_the_grid_empties_is_refused(daemon, fields, pointer):
    error = daemon.post("/v1/solve", trip(grid_minutes=5, **fields)).error(422)
    assert error["pointer"] == pointer and "grid_minutes" in error["detail"]


def in_new_york(days, *places, **fields):
    return trip(*places, days=days, timezone="America/New_York", **fields)


@pytest.mark.parametrize("date, hours", [(SPRING, 5), (AUTUMN, 7), ("2027-05-04", 6)])
def test_a_night_has_its_real_length(daemon, date, hours):
    night = {"date": date, "from": "22:00", "to": "04:00"}
    party = place("party", 30, minutes=[60, 600], opening_hours="21:00-05:00")
    job = daemon.solve(in_new_york([night], party))
    assert bool(warnings_with(job, "clocks change", f"lasts {hours} h")) == (hours != 6)
    _, visit, home = visits(job["best"])
    assert visit["departure"] - visit["start"] == (hours - 1) * 3600
    assert (visit["ends_at"][11:], home["starts_at"][11:]) == ("03:30:00", "04:00:00")


@pytest.mark.parametrize(
    "eve, later, real_hours",
    [(SPRING, "2027-03-15", 47), (AUTUMN, "2027-11-08", 49), (SPRING, "2027-11-08", 240 * 24)],
)
def test_days_after_a_change_go_by_the_new_clock(daemon, eve, later, real_hours):
    dusk = [{"from": "17:00", "to": "17:10", "factor": 3}]
    document = in_new_york(
        [{"date": eve, "to": "09:00"}, {"date": later}],
        place("booked", 1, ticket=ticket("10:00", "10:00", later)),
        place("shop", 1, opening_hours="11:00-11:30"),
        place("talk", 1, windows=[["15:00", "15:00"]]),
        place("view", 1, best_times=dusk),
        breaks=[LUNCH | {"from": "13:00", "to": "13:00"}],
    )
    best = daemon.solve(document)["best"]
    day = best["routes"][1]
    starts = [entry["starts_at"] for entry in day["visits"][1:-1] + day["breaks"]]
    assert starts == [f"{later}T{hour}:00:00" for hour in (10, 11, 15, 17, 13)]
    assert day["visits"][1]["start"] == (real_hours + 10) * 3600 and best["objective"] == 6


@pytest.mark.parametrize(
    "eve, date, asked, shown, hours",
    [(SPRING, "2027-03-14", "02:30", "03:00", 26), (AUTUMN, "2027-11-07", "01:30", "01:30", 25.5)],
)
def test_a_skipped_time_is_the_jump_and_a_repeated_one_the_first(
    daemon, eve, date, asked, shown, hours
):
    night = {"date": eve, "from": "22:00", "to": "06:00"}
    show = place("show", 5, ticket=ticket(asked, asked, date))
    visit = visits(daemon.solve(in_new_york([night], show))["best"])[1]
    assert (visit["starts_at"], visit["start"]) == (f"{date}T{shown}:00", hours * 3600)


def test_a_grid_that_a_change_would_break_is_refused(daemon):
    error = daemon.post("/v1/solve", in_new_york([{"date": SPRING}], grid_minutes=45)).error(422)
    assert error["pointer"] == "/grid_minutes" and "timezone" in error["detail"]
