"""A trip's rules in the exports: legs, waits, kinds of break, chosen ends and past days."""

import csv
import datetime
import io
import json
from xml.etree import ElementTree

import gpxpy
import icalendar
import pytest
from support.contract import ROOT
from support.problems import place, trip, visits

# Two hours' drive to lunch at an inn, with coffee halfway, and on to a lodge. Then an abbey.
ROAD_TRIP = json.loads((ROOT / "tests/support/road_trip.json").read_text())
COFFEE, LUNCH = "Coffee on the way to Inn", "Lunch at Inn"


def download(daemon, job, name, **query):
    answer = daemon.get(f"/v1/jobs/{job['id']}/solution", format=name, **query)
    assert answer.status == 200, answer.body
    return answer.body.decode()


def table(daemon, job, *columns, **query):
    rows = csv.DictReader(io.StringIO(download(daemon, job, "csv", **query)))
    return [tuple(row[column] for column in columns) for row in rows]


def events(daemon, job):
    return icalendar.Calendar.from_ical(download(daemon, job, "ics")).walk("VEVENT")


@pytest.fixture(scope="module")
def road_trip(daemon):
    return daemon.solve(ROAD_TRIP, max_iterations=200)


def test_the_table_has_whole_legs_and_each_break_once(daemon, road_trip):
    assert download(daemon, road_trip, "csv").split()[0].endswith("late,lat,lon,distance,mode")
    assert table(daemon, road_trip, "kind", "name", "travel", "distance", "mode") == [
        ("start", "Home", "0", "0", ""),
        ("break", COFFEE, "0", "", ""),
        ("visit", LUNCH, "7200", "120000", "drive"),
        ("end", "Lodge", "1800", "30000", "drive"),
        ("start", "Lodge", "0", "0", ""),
        ("visit", "Abbey", "600", "10000", "drive"),
    ]


def test_the_calendar_says_when_to_leave_and_where_to_sleep(daemon, road_trip):
    coffee, lunch, lodge, _ = found = events(daemon, road_trip)
    assert [event["SUMMARY"] for event in found] == [COFFEE, LUNCH, "Lodge", "Abbey"]
    assert lunch["DESCRIPTION"] == "Leave at 09:00: 2 h 0 min by car, 120 km."
    assert (lunch["LOCATION"], "LOCATION" in coffee) == ("Inn", False)
    assert lodge.decoded("DTSTART") == datetime.datetime(2027, 5, 4, 10, 45, tzinfo=datetime.UTC)
    assert len({event["UID"] for event in found}) == 4


def test_the_maps_put_a_break_part_way_along_its_leg(daemon, road_trip):
    halfway = pytest.approx((45 + ROAD_TRIP["stops"][1]["lat"]) / 2)
    features = json.loads(download(daemon, road_trip, "geojson"))["features"]
    _, coffee, lunch, lodge, *_, first_day, _ = features
    assert coffee["geometry"]["coordinates"] == [11, halfway]
    found = [lunch["properties"][key] for key in ("name", "distance", "mode")]
    assert found == [LUNCH, 120000, "drive"]
    assert lodge["properties"]["chosen"] and first_day["properties"]["distance"] == 150000
    gpx = gpxpy.parse(download(daemon, road_trip, "gpx"))
    assert [point.name for point in gpx.waypoints] == [COFFEE, LUNCH, "Lodge", "Abbey"]
    assert gpx.waypoints[0].latitude == halfway
    assert gpx.routes[0].description == "2 h 30 min by car, 150 km"
    picture = ElementTree.fromstring(download(daemon, road_trip, "svg"))
    assert {COFFEE, LUNCH, "Lodge", gpx.routes[0].description} < set(picture.itertext())


def test_a_day_may_start_late_at_the_last_visit_of_the_day_before(daemon):
    days = [
        {"date": "2027-05-04", "start": "hotel", "end": None},
        {"date": "2027-05-05", "continues": True, "end": None},
    ]
    mill = place("mill", 10, dates=["2027-05-04"])
    cave = place("cave", 40, dates=["2027-05-05"], opening_hours="15:00-17:00")
    job = daemon.solve(trip(mill, cave, days=days, grid_minutes=5), max_iterations=200)
    rows = table(daemon, job, "kind", "id", "wait")
    assert rows[1:] == [("visit", "mill", "0"), ("start", "mill", "0"), ("visit", "cave", "0")]
    first, second = events(daemon, job)
    assert first["SUMMARY"] == "mill" and second["DESCRIPTION"].startswith("Leave at 14:")


def test_a_wait_for_a_break_is_shown(daemon):
    tea = {"name": "Tea", "from": "11:00", "to": "11:00", "minutes": 10}
    mill = place("mill", 10, windows=[["09:10", "09:10"]])
    day = {"date": "2027-05-04", "start": "hotel", "end": None}
    job = daemon.solve(trip(mill, days=[day], breaks=[tea]))
    assert table(daemon, job, "name", "wait")[-1] == ("Tea", "4800")
    assert events(daemon, job)[1]["DESCRIPTION"] == "Wait 1 h 20 min."


def test_a_day_that_is_over_and_a_position_of_ones_own(daemon):
    progress = {"at": "2027-05-05T16:00", "lat": 46, "lon": 11, "visited": ["inn"]}
    job = daemon.solve(ROAD_TRIP | {"progress": progress}, max_iterations=200)
    assert visits(job["best"]) == []
    assert table(daemon, job, "kind", "name") == [("start", "Here"), ("visit", "Abbey")]
    line = json.loads(download(daemon, job, "geojson"))["features"][-1]
    assert line["geometry"]["coordinates"][0] == [11, 46]
    gpx = gpxpy.parse(download(daemon, job, "gpx"))
    assert [len(route.points) for route in gpx.routes] == [0, 2]
    assert "Nothing is planned" in download(daemon, job, "svg") and len(events(daemon, job)) == 1


def test_an_alternative_is_exported_like_the_best(daemon):
    places = place("mill", 10, score=2), place("cave", 20)
    job = daemon.solve(trip(*places, max_visits=1), alternatives=1, max_iterations=500)
    assert table(daemon, job, "id", alternative=0)[1] == ("cave",)
    assert json.loads(download(daemon, job, "json", alternative=0)) == job["alternatives"][0]
    path = f"/v1/jobs/{job['id']}/solution"
    assert daemon.get(path, alternative=1, format="csv").status == 409
    assert daemon.get(path, alternative=0.5).error(422)["parameter"] == "alternative"


def test_a_solution_in_local_time_and_without_legs_still_exports(start):
    """As the first release stored it. The clocks go forward before the second day."""
    days = [{"date": date, "start": "hotel"} for date in ("2027-03-27", "2027-03-28")]
    document = trip(place("mill", 10, dates=["2027-03-28"]), days=days, timezone="Europe/Rome")
    daemon = start()
    job = daemon.solve(document)
    for day, route in enumerate(job["best"]["routes"]):
        del route["distance"]
        for visit in route["visits"]:
            visit |= {key: visit[key] + 3600 * day for key in ("arrival", "start", "departure")}
            for key in ("distance", "mode", "role"):
                visit.pop(key, None)
    daemon.stop()
    daemon.sql("UPDATE jobs SET best = ?", json.dumps(job["best"], separators=",:"))
    daemon = start()
    *_, visit, _ = table(daemon, job, "start", "distance", "mode")
    assert visit == ("2027-03-28T09:10:00", "", "walk")
    [mill] = events(daemon, job)
    assert mill.decoded("DTSTART") == datetime.datetime(2027, 3, 28, 7, 10, tzinfo=datetime.UTC)
