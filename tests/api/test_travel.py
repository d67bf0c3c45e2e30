"""Travel between lat and lon, without street routing."""

import pytest
from support.problems import changed, errand, from_matrix, place, trip, visits


@pytest.mark.parametrize(
    "travel, seconds",
    [
        ({}, 115643),
        ({"mode": "bike"}, 37171),
        ({"mode": "drive"}, 18681),
        ({"speed_kmh": 9}, 57822),
    ],
)
def test_a_degree_of_latitude_at_each_speed(daemon, travel, seconds):
    """It is 111,195 m: times the detour, over the speed, and rounded up."""
    stops = [{"lat": 10, "lon": 179.9}, {"lat": 11, "lon": 179.9}]
    best = daemon.solve({"stops": stops, "travel": travel, "end": None})["best"]
    assert best["objective"] == seconds


def test_clock_times_in_a_tsptw(daemon):
    home = {"id": "home", "lat": 45, "lon": 11, "windows": [["08:00", "18:00"]]}
    bank = place("bank", 10, windows=[["9:30", "10:00"]], service="00:15")
    visit = visits(daemon.solve({"stops": [home, bank]})["best"])[1]
    assert (visit["start"], visit["starts_at"], visit["ends_at"]) == (34200, "09:30:00", "09:45:00")
    by_matrix = from_matrix([[0, 60], [60, 0]], {"B": ["00:05", "25:00"]})
    assert visits(daemon.solve(by_matrix)["best"])[1]["wait"] == 240
    flat = changed(errand(), "/stops/1/windows", [["09:00", "10:00"]])
    assert "Clock times need" in daemon.post("/v1/solve", flat).error(422)["detail"]


def test_a_trip_takes_the_clients_matrix(daemon):
    document = trip({"id": "zoo"}, travel={"matrix": [[0, 77], [88, 0]]})
    assert [visit["travel"] for visit in visits(daemon.solve(document)["best"])] == [0, 77, 88]
