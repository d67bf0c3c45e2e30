"""Places from CSV and GeoJSON."""

import pytest
from support.problems import order

CLEAN = """id,name,lat,lon,score,minutes,opening_hours,price,category,note
a,Café Été,45.001,11.002,4.5,30-60,"Mo,We 09:00-17:00",2.5,food,"say ""hi"", twice"
b,Tower,45.003,11.004,7,20,,,view,
"""
CAFE = {"id": "a", "name": "Café Été", "lat": 45.001, "lon": 11.002, "score": 4.5}
CAFE |= {"minutes": [30, 60], "opening_hours": "Mo,We 09:00-17:00", "price": 2.5}
CAFE |= {"category": "food", "meta": {"note": 'say "hi", twice'}}
EUROPEAN = """sep=;
My places;;;

POI_ID;Title;Latitude;LNG;Rating (1-10);visitDuration;Opening Hours;Entry cost;Theme;note
a;Café Été;45,001;11,002;4,5;30 - 60 min;Mo,We 09:00-17:00;2,50;food;"say ""hi"", twice"
b; Tower ;45,003;11,004;7;0:20;;;view;
;;;;;;;;;
"""


@pytest.mark.parametrize(
    "body",
    [
        CLEAN.encode(),
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        EUROPEAN.encode("cp1252"),
        EUROPEAN.replace(";", "\t").replace("\n", "\r").encode("utf-16"),
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(daemon, body):
    document = daemon.convert(body)
    assert (document["problem"], "days" in document) == ("trip", False)
    assert document["stops"] == [CAFE, daemon.convert(CLEAN)["stops"][1]]


@pytest.mark.parametrize("top", ["name\tlat\tlon\n", "Name of my list\nname\tlat\tlon\n"])
def test_a_table_that_begins_like_a_tsplib_file(daemon, top):
    assert daemon.convert(top + "Tower\t1\t2\n")["stops"][0]["name"] == "Tower"


def test_a_stray_byte_does_not_spoil_the_rest(daemon):
    damaged = CLEAN.encode().replace(b"Caf", b"Caf\xe9")
    assert daemon.post("/v1/convert", damaged).error(400)["line"] == 2


def test_defaults_and_unusable_rows_are_named(daemon):
    rows = ["name,lat,lon,opening_hours", "Good,1,2,24/7", "Lost,,2,", "Odd,1,2,varies"]
    document = daemon.convert("\n".join([*rows, "Wide,1,2,24/7,5", "Polar,91,0,", ""]))
    assert [stop["name"] for stop in document["stops"]] == ["Good", "Odd", "Wide"]
    assert document["stops"][1] == {"id": "1", "name": "Odd", "lat": 1, "lon": 2} | {
        "meta": {"opening_hours": "varies"},
        "score": 1,
        "minutes": 30,
    }
    starts = ['These columns are not used, and are kept in meta: "Column 5"']
    starts += ['Line 3, "Lost", is left out', 'Line 6, "Polar", is left out']
    starts += ['Line 4, "Odd", has "varies"', 'Line 5, "Wide"']
    starts += ["3 of 3 places have no score", "3 of 3 places have no minutes"]
    assert all(map(str.startswith, document["warnings"], starts))
    assert len(document["warnings"]) == len(starts)


@pytest.mark.parametrize(
    "days, hours",
    [("MONDAY", "Mo-Su 9:00-17:00"), ("Mon Sat", "Mo 9:00-17:00, Sa 9:00-17:00")],
)
def test_hours_in_columns(daemon, days, hours):
    rows = "".join(f"7,1,2,{day},9:00,17:00\n" for day in days.split())
    (stop,) = daemon.convert("id,lat,lon,day,open_time,close_time\n" + rows)["stops"]
    assert stop["opening_hours"] == hours


@pytest.mark.parametrize("cut, line", [("twice", 2), (",view", 3)])
def test_a_file_that_is_cut_short_names_the_line(daemon, cut, line):
    assert daemon.post("/v1/convert", CLEAN.split(cut)[0]).error(400)["line"] == line


def test_geojson(daemon):
    properties = {key: CAFE[key] for key in CAFE.keys() - {"id", "lat", "lon", "meta"}}
    shapes = [
        ("Point", [11.002, 45.001], properties | CAFE["meta"]),
        ("Polygon", [[[0, 0], [2, 0], [2, 4], [0, 0]]], {"leisure": "park"}),
        ("LineString", [[0, 0], [1, 1]], None),
    ]
    features = [
        {
            "type": "Feature",
            "id": "a",
            "geometry": {"type": kind, "coordinates": at},
            "properties": own,
        }
        for kind, at, own in shapes
    ]
    document = daemon.convert({"type": "FeatureCollection", "features": features})
    cafe, park = document["stops"]
    assert cafe == CAFE
    assert (park["id"], park["lon"], park["lat"], park["category"]) == ("a-2", 1, 2, "park")
    assert any(warning.startswith("Feature 3 is left out") for warning in document["warnings"])


def test_parameters_give_a_file_its_days(daemon):
    assert "give a `date`" in daemon.post("/v1/solve", CLEAN).error(422)["detail"]
    best = daemon.solve(CLEAN, date="2027-05-04", days=2, to="10:00", start="45,11", end="tower")
    assert [order(best["best"], day) for day in (0, 1)] == [["45,11", "b"], ["45,11", "a", "b"]]
    error = daemon.post("/v1/solve", CLEAN, date="2027-05-04", start="Inn").error(422)
    assert error["parameter"] == "start"
