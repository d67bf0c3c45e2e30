"""Legs: their distance and mode, buffers and rounding, and a second mode for far ones."""

import math

import pytest
from support.osrm import Osrm, along, north_of_road, replies
from support.problems import changed, errand, from_matrix, place, trip, visits

FAR = {"minutes": 25, "mode": "drive"}
THIEF = {"problem": "thief", "capacity": 1, "min_speed": 1, "max_speed": 1, "rent": 1}


def line(*minutes, **fields):
    """So many minutes' walk north of the first stop, at 75 m a minute."""
    stops = [{"lat": 45, "lon": 11}, *(place(f"p{n}", away) for n, away in enumerate(minutes))]
    return {"stops": stops} | fields


def in_order(daemon, document):
    plan = {"routes": [list(range(len(document["stops"])))]}
    return daemon.post("/v1/evaluate", document | {"plan": plan})


def legs(daemon, document):
    """The seconds, mode and metres of each."""
    route = visits(in_order(daemon, document).expect(200))
    return [
        (to["arrival"] - at["departure"], to.get("mode"), to.get("distance"))
        for at, to in zip(route, route[1:])
    ]


@pytest.mark.parametrize(
    "document",
    [line(10), line(10, problem="orienteering"), line(10, **THIEF), trip(place("p0", 10))],
    ids=["tsptw", "orienteering", "thief", "trip"],
)
def test_every_family_reports_distance_and_mode(daemon, document):
    route = in_order(daemon, document).expect(200)["routes"][0]
    found = [(visit["distance"], visit.get("mode")) for visit in route["visits"]]
    assert found == [(0, None), (750, "walk"), (750, "walk")] and route["distance"] == 1500


def test_a_plane_has_no_metres(daemon):
    route = daemon.solve(errand())["best"]["routes"][0]
    assert "distance" not in route and not {"distance", "mode"} & set(route["visits"][1])


def test_a_matrix_gives_the_straight_line_and_no_mode(daemon):
    document = line(13, travel={"matrix": [[0, 7], [9, 0]]})
    assert legs(daemon, document) == [(7, None, 750), (9, None, 750)]


def test_a_buffer_is_added_before_legs_round_up(daemon):
    def seconds(**fields):
        document = trip(place("near", 10), place("twin", 10), **fields)
        return [leg[0] for leg in legs(daemon, document)]

    assert seconds(buffer_minutes=2) == [720, 120, 720]
    assert seconds(grid_minutes=5) == [600, 0, 600]
    assert seconds(grid_minutes=5, buffer_minutes=1) == [900, 300, 900]
    assert daemon.solve(trip(buffer_minutes=9))["best"]["travel"] == 0


def test_a_trip_rounds_a_copy_of_its_matrix(daemon):
    matrix = [[0, (0.1 + 0.2) * 2000, None], [None, 0, 600.25], [0, None, 0]]
    assert matrix[0][1] > 600
    document = trip(place("a", 1), place("b", 2), travel={"matrix": matrix}, buffer_minutes=1)
    job = daemon.solve(document)
    assert [visit["travel"] for visit in visits(job["best"])] == [0, 660, 661, 60]
    assert daemon.get(f"/v1/jobs/{job['id']}/instance").json["travel"]["matrix"] == matrix


def test_only_a_leg_over_the_limit_goes_far(daemon):
    """26 minutes' walk is 1,500 m as the crow flies, so 2,100 m by car, at 30 km/h."""
    assert legs(daemon, line(25, travel={"far": FAR}))[0] == (1500, "walk", 1875)
    assert legs(daemon, line(26, travel={"far": FAR}))[0] == (252, "drive", 2100)
    assert legs(daemon, line(26, travel={"far": FAR | {"speed_kmh": 60}}))[0][0] == 126


def test_a_far_mode_never_makes_a_leg_slower(daemon):
    document = line(26, travel={"mode": "drive", "far": {"minutes": 0, "mode": "walk"}})
    assert legs(daemon, document)[0] == (252, "drive", 2100)
    assert "no quicker" in in_order(daemon, document).json["warnings"][0]


def test_a_trip_walks_to_its_neighbours_though_driving_to_and_fro_is_quicker(daemon):
    """The hotel and three places make two pairs, each ten minutes on foot. No drive is as long."""
    places = [place(f"p{away}", away) for away in (10, 40, 50)]
    document = trip(*places, travel={"far": FAR | {"minutes": 15}})
    document["days"][0]["end"] = None

    def modes(**query):
        return [leg["mode"] for leg in visits(daemon.solve(document, **query)["best"])[1:]]

    assert modes(max_iterations=500) == ["walk", "drive", "walk"]
    assert modes(max_iterations=500, balance="false") == ["drive"] * 3


@pytest.mark.parametrize(
    "document, pointer",
    [
        (changed(from_matrix([[0, 1], [1, 0]]), "/travel/far", FAR), ""),
        (errand() | {"travel": {"far": FAR}}, ""),
        (line(9, travel={"far": FAR}, **THIEF), ""),
        (line(9, travel={"far": 25}), ""),
        (line(9, travel={"far": {"mode": "bike"}}), "/minutes"),
        (line(9, travel={"far": FAR | {"minutes": -1}}), "/minutes"),
        (line(9, travel={"far": FAR | {"mode": "walk"}}), "/mode"),
        (line(9, travel={"far": FAR | {"mode": "tram"}}), "/mode"),
        (line(9, travel={"far": FAR | {"speed_kmh": 0}}), "/speed_kmh"),
    ],
)
def test_a_far_mode_without_meaning_is_refused(daemon, document, pointer):
    assert daemon.post("/v1/solve", document).error(422)["pointer"] == "/travel/far" + pointer


@pytest.fixture
def cars():
    server = Osrm(seconds_per_degree=100)
    yield server
    server.stop()


def walk(*longitudes, **far):
    return along(longitudes, travel={"far": FAR | far})


def test_streets_give_distances_through_the_cache(start, osrm):
    daemon = start("--osrm-drive", osrm.url)
    document = along([10, 12, 11, 11])
    document["stops"].append({"lat": north_of_road(99.5), "lon": 12})
    expected = [(2000, 14000), (2000, 14000), (0, 0), (1080, 7100)]
    for _ in range(2):
        assert legs(daemon, document) == [(time, "drive", metres) for time, metres in expected]
    assert len(osrm.requests) == 1
    padded = trip(place("east", 0, lon=12), travel={"mode": "drive"}, buffer_minutes=1)
    assert legs(daemon, padded) == [(1060, "drive", 7000), (2060, "drive", 14000)]
    osrm.faults = iter([replies(200, '{"code": "Ok", "durations": [[0, 5], [5, 0]]}')])
    [(seconds, _, metres)] = legs(daemon, along([15, 15.01]))
    assert seconds == 5 and metres == pytest.approx(1.4 * 1112 * math.cos(math.pi / 4), abs=2)


def test_far_legs_take_the_streets_of_their_own_mode(start, osrm, cars):
    daemon = start("--osrm-walk", osrm.url, "--osrm-drive", cars.url)
    assert legs(daemon, walk(10, 10.5)) == [(500, "walk", 3500)] and not cars.requests
    for _ in range(2):
        found = legs(daemon, walk(10, 11, 14, 13))
        assert found == [(1000, "walk", 7000), (300, "drive", 21000), (200, "drive", 14000)]
    assert len(cars.requests) == 1 and "/table/v1/car/" in cars.requests[0]
    cars.seconds_per_degree = 1001
    assert legs(daemon, walk(15, 17)) == [(2000, "walk", 14000)]


def test_either_mode_may_be_estimated(start, osrm, cars):
    """Here a degree of longitude is 78.6 km."""
    on_foot = start("--osrm-walk", osrm.url)
    near, far = legs(on_foot, walk(10, 11, 13, speed_kmh=3600))
    assert (near, far[:2]) == ((1000, "walk", 7000), (221, "drive")) and 220000 < far[2] < 221000
    on_foot.stop()
    by_car = start("--osrm-drive", cars.url)
    assert legs(by_car, walk(10, 10.01, 11.01)) == [(818, "walk", 1023), (100, "drive", 7000)]


def test_a_stop_off_the_far_map_is_warned_of(start, cars):
    document = walk(10, 11)
    document["stops"][1] |= {"id": "hut", "lat": north_of_road(3000)}
    answer = in_order(start("--osrm-drive", cars.url), document).expect(200)
    assert answer["travel"] == pytest.approx(100 + 3000 / 1.25, abs=1)
    assert 'misses 1 of the 2 stops. Its nearest road to "hut"' in answer["warnings"][0]
