"""Maps that follow the streets, and fall back to straight lines."""

import itertools
import json
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import gpxpy
import pytest
from support.daemon import eventually
from support.osrm import Osrm, along, hangs_up, north_of_road, replies


def in_turn(longitudes, **fields):
    """Windows hold the stops to this order."""
    document = along(longitudes, **fields)
    for index, stop in enumerate(document["stops"]):
        stop["windows"] = [[index * 10**5, index * 10**5]]
    return document


def export(daemon, job, name):
    answer = daemon.get(f"/v1/jobs/{job['id']}/solution", format=name)
    assert answer.status == 200
    return answer


def longitudes(collection):
    return [lon for lon, _ in collection["features"][-1]["geometry"]["coordinates"]]


def routes_asked(osrm):
    return [path for path in osrm.requests if path.startswith("/route/")]


def polylines(answer):
    return ElementTree.fromstring(answer.body).findall("{*}polyline")


def test_three_maps_follow_the_streets_for_one_request(start, osrm):
    daemon = start("--osrm-drive", osrm.url)
    document = in_turn([10.5, 13.5, 11.5])
    document["stops"][1]["lat"] = farm = round(north_of_road(100), 6)
    job = daemon.solve(document)
    expected = [10.5, 11, 12, 13, 13.5, 13.5, 13.5, 13, 12, 11.5]
    collection = export(daemon, job, "geojson").json
    line = collection["features"][-1]
    assert longitudes(collection) == expected and "note" not in collection
    assert line["geometry"]["coordinates"][4:7] == [[13.5, 45], [13.5, farm], [13.5, 45]]
    assert line["properties"]["distance"] == job["best"]["routes"][0]["distance"] > 49000
    gpx = gpxpy.parse(export(daemon, job, "gpx").body.decode())
    assert [point.longitude for point in gpx.tracks[0].segments[0].points] == expected
    assert len(gpx.routes[0].points) == 3 and not gpx.description
    [drawn] = polylines(export(daemon, job, "svg"))
    assert len(drawn.get("points").split()) == len(expected)
    [asked] = routes_asked(osrm)
    assert "continue_straight=false" in asked


def test_only_new_legs_are_traced_and_a_long_tour_in_parts(start, osrm):
    daemon = start("--osrm-drive", osrm.url)
    tour = [10.125 + index / 4 for index in range(30)]
    for stops in (tour, [*tour, 19.5]):
        collection = export(daemon, daemon.solve(in_turn(stops)), "geojson").json
        assert longitudes(collection) == sorted([*stops, *range(11, int(stops[-1]) + 1)])
    assert [path.count(";") for path in routes_asked(osrm)] == [24, 5, 1]


def test_each_leg_follows_the_streets_of_its_mode(start, osrm):
    cars = Osrm(seconds_per_degree=100)
    try:
        daemon = start("--osrm-walk", osrm.url, "--osrm-drive", cars.url)
        far = {"far": {"minutes": 25, "mode": "drive"}}
        job = daemon.solve(in_turn([10.5, 11.5, 14.5], travel=far))
        walked, driven = polylines(export(daemon, job, "svg"))
    finally:
        cars.stop()
    assert [len(line.get("points").split()) for line in (walked, driven)] == [3, 5]
    assert driven.get("stroke-dasharray") and not walked.get("stroke-dasharray")
    assert "/foot/10.5" in routes_asked(osrm)[0] and "/car/11.5" in routes_asked(cars)[0]


def with_line(coordinates):
    routes = [{"geometry": {"coordinates": coordinates}}]
    return replies(200, json.dumps({"code": "Ok", "routes": routes}))


@pytest.mark.parametrize(
    "fault",
    [
        hangs_up,
        replies(400, '{"code": "NoRoute"}'),
        with_line([]),
        with_line([[10, 45], [1e99, 45]]),
        lambda handler: handler.reply(200, " " * (9 << 20), {}),
    ],
    ids=["away", "no route", "no line", "off the earth", "too large"],
)
def test_without_an_answer_lines_are_straight_and_say_so(start, osrm, fault):
    daemon = start("--osrm-drive", osrm.url)
    job = daemon.solve(in_turn([10, 13]))
    osrm.faults = itertools.repeat(fault)
    collection = export(daemon, job, "geojson").json
    assert longitudes(collection) == [10, 13] and "1 of 1 legs" in collection["note"]
    gpx = gpxpy.parse(export(daemon, job, "gpx").body.decode())
    assert gpx.description == collection["note"] and not gpx.tracks
    picture = ElementTree.fromstring(export(daemon, job, "svg").body)
    assert collection["note"] in [text.text for text in picture.findall("{*}text")]
    osrm.faults = iter(())
    assert longitudes(export(daemon, job, "geojson").json) == [10, 11, 12, 13]


def test_a_map_has_a_limit_on_its_points(start, osrm):
    daemon = start("--osrm-drive", osrm.url)
    job = daemon.solve(in_turn([10, 13]))
    osrm.faults = iter([with_line([[11, 45]] * 250_001)])
    collection = export(daemon, job, "geojson").json
    assert longitudes(collection) == [10, 13] and "too many points" in collection["note"]


def test_estimated_travel_is_drawn_straight_without_a_note(start, osrm):
    daemon = start("--osrm-drive", osrm.url)
    collection = export(daemon, daemon.solve(in_turn([10, 13]), speed_kmh=90), "geojson").json
    assert longitudes(collection) == [10, 13] and "note" not in collection and not osrm.requests


@pytest.mark.threaded
def test_a_stalled_server_holds_up_no_other_download_and_not_for_long(start, osrm):
    daemon = start("--osrm-drive", osrm.url, "--osrm-seconds", 2)
    job = daemon.solve(in_turn([10, 13]))
    osrm.stall()
    with ThreadPoolExecutor(4) as pool:
        maps = [pool.submit(export, daemon, job, "geojson") for _ in range(4)]
        eventually(lambda: routes_asked(osrm))
        assert b',21000,"drive"' in export(daemon, job, "csv").body
        assert all("note" in each.result().json for each in maps)
