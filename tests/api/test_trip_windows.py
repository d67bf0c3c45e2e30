"""The `windows` of a trip's stops. test_trip_properties.py checks them against brute force."""

import pytest
from support.problems import order, place, trip, visits

TWO_DAYS = [{"date": date, "start": "hotel"} for date in ("2027-05-04", "2027-05-05")]


@pytest.mark.parametrize(
    "hours, windows, starts_at",
    [
        (("09:00", "18:00"), [["14:00", "15:00"]], "2027-05-04T14:00:00"),
        (("09:00", "18:00"), [["16:00", None], ["08:00", "09:05"]], "2027-05-04T16:00:00"),
        (("22:00", "03:00"), [["01:00", "02:00"]], "2027-05-05T01:00:00"),
        (("22:00", "03:00"), [["25:00", None]], "2027-05-05T01:00:00"),
        (("00:00", "03:00"), [["23:00", "25:00"]], "2027-05-04T00:10:00"),
    ],
)
def test_a_visit_starts_within_a_window(daemon, hours, windows, starts_at):
    best = daemon.solve(trip(place("shop", 10, windows=windows), hours=hours))["best"]
    assert visits(best)[1]["starts_at"] == starts_at


def test_a_free_length_runs_on_past_the_window(daemon):
    zoo = place("zoo", 10, minutes=[30, 180], windows=[["10:00", "10:15"]])
    visit = visits(daemon.solve(trip(zoo))["best"])[1]
    assert (visit["starts_at"][11:], visit["ends_at"][11:]) == ("10:00:00", "13:00:00")


def test_free_lengths_run_on_past_the_window_on_every_day(daemon):
    zoos = [place(key, 10, minutes=[30, 180], windows=[["10:00", "10:15"]]) for key in "abc"]
    best = daemon.solve(trip(*zoos, days=TWO_DAYS))["best"]
    assert [visits(best, day)[1]["ends_at"][11:] for day in (0, 1)] == ["13:00:00"] * 2
    assert len(best["skipped"]) == 1


def test_windows_hold_on_every_day(daemon):
    shops = [place(key, 10, windows=[["10:00", "10:15"]]) for key in "abc"]
    best = daemon.solve(trip(*shops, days=TWO_DAYS))["best"]
    assert [len(visits(best, day)) for day in (0, 1)] == [3, 3]
    assert best["skipped"][0]["detail"].endswith("It must start from 10:00 to 10:15.")


def test_a_window_outside_the_days_is_the_reason(daemon):
    (skipped,) = daemon.solve(trip(place("bar", 5, windows=[["19:00", None]])))["best"]["skipped"]
    assert (skipped["reason"], skipped["detail"]) == (
        "closed",
        "Its windows lie outside the hours of every day. It must start from 19:00 on.",
    )


@pytest.mark.parametrize("windows", [[[600, 660]], [["10:00", 660]], ["10:00", "11:00"]])
def test_anything_but_pairs_of_clock_times_gets_a_hint(daemon, windows):
    error = daemon.post("/v1/solve", trip(place("shop", 5, windows=windows))).error(422)
    assert error["pointer"] == "/stops/1/windows" and "clock times" in error["detail"]


def test_windows_are_evaluated_and_revised(daemon):
    document = trip(place("shop", 30, windows=[["09:00", "09:20"]]))
    (broken,) = daemon.evaluate(document, ["shop"])["broken_rules"]
    assert broken["rule"] == "late"
    job = daemon.solve(document)
    assert "shop" not in order(job["best"])
    revised = daemon.revise(job["id"], {"stops": [{"id": "shop", "windows": [["11:00", None]]}]})
    assert visits(daemon.result(revised)["best"])[1]["starts_at"].endswith("T11:00:00")


def test_the_windows_of_a_days_end_get_a_warning(daemon):
    document = trip(place("shop", 5))
    document["stops"][0]["windows"] = [["12:00", "13:00"]]
    assert "its windows are not used" in daemon.solve(document)["warnings"][0]
