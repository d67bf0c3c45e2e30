"""Matrices in CSV, and the data of OR-Tools' guides."""

import pytest
from support.problems import order

ONE_WAY = [[0, 4, 6.5], [5, 0, 3], [7, 2, 0]]
BOTH_WAYS = [[0, 4, 6], [4, 0, 3], [6, 3, 0]]
LABELLED = ",Pier,Fort,Mill\nPier,0,4,6.5\nFort,5,0,3\nMill,7,2,0\n"
BARE = "0,4,6.5\n5,0,3\n7,2,0\n"
NAMES = ["Pier", "Fort", "Mill"]
INDEXES = ["0", "1", "2"]


def warnings(document):
    return " ".join(document.get("warnings", []))


@pytest.mark.parametrize(
    "file, ids",
    [
        (LABELLED, NAMES),
        ("From/to" + LABELLED, NAMES),
        (LABELLED[1:], NAMES),
        (LABELLED.replace("\n", ",\n") + ",,,,\n", NAMES),
        ("sep=;\n" + LABELLED.replace(",", ";").replace(".", ","), NAMES),
        (LABELLED.replace("6.5", '"6,5"'), NAMES),
        (LABELLED.replace(",", "\t"), NAMES),
        (LABELLED.replace(",", " | "), NAMES),
        (LABELLED.replace(",", "   "), NAMES),
        (LABELLED.replace(",0", ","), NAMES),
        (LABELLED.replace(",0", ",–"), NAMES),
        (",Mill,Pier,Fort\nPier,6.5,0,4\nFort,3,5,0\nMill,0,7,2\n", NAMES),
        (",MILL,pier,Fört\nPier,6.5,0,4\nFort,3,5,0\nMill,0,7,2\n", NAMES),
        ("Pier,Fort,Mill\n" + BARE, NAMES),
        (LABELLED.split("\n", 1)[1], NAMES),
        (",10,20,35\n10,0,4,6.5\n20,5,0,3\n35,7,2,0\n", ["10", "20", "35"]),
        ("0,1,2\n" + BARE, INDEXES),
        (BARE, INDEXES),
        (BARE.replace(",", " "), INDEXES),
        (BARE.replace("0", ""), INDEXES),
        (BARE.replace("0", "inf"), INDEXES),
    ],
)
def test_layouts(daemon, file, ids):
    document = daemon.convert(file)
    assert document["travel"]["matrix"] == ONE_WAY
    assert [stop["id"] for stop in document["stops"]] == ids
    assert not warnings(document)


def test_a_matrix_is_solved_and_posts_back(daemon):
    best = daemon.solve(LABELLED)["best"]
    assert (best["objective"], order(best)) == (13.5, ["Pier", "Mill", "Fort", "Pier"])
    assert daemon.convert(daemon.convert(LABELLED)) == daemon.convert(LABELLED)


@pytest.mark.parametrize(
    "file, words",
    [
        (",4,6\n4,,3\n6,3,\n", ""),
        ("0\n4,0\n6,3,0\n", "lower triangle"),
        (",A,B,C\nA\nB,4\nC,6,3\n", "lower triangle"),
        (",A,B,C\nA,-,4,6\nB,,-,3\nC,,,-\n", "upper triangle"),
        ("0,4,6\n0,0,3\n0,0,0\n", "upper triangle"),
        (",A,B,C\nA,99,4,6\nB,4,99,3\nC,6,3,99\n", "diagonal is not used"),
        (",A,B,C\nAsh,0,4,6\nBay,4,0,3\nCove,6,3,0\n", 'taken for the row "Ash"'),
        ("Minutes by van\n,A,B,C\nA,0,4,6\nB,4,0,3\nC,6,3,0\n", "as a title"),
        (",1,2,3\n1,,4,6\n2,4,,3\n3,6,3,\n", "taken for labels"),
    ],
)
def test_what_is_assumed_is_said(daemon, file, words):
    document = daemon.convert(file)
    assert document["travel"]["matrix"] == BOTH_WAYS
    assert words in warnings(document) if words else not warnings(document)


@pytest.mark.parametrize("gap", ["", "inf", "N/A"])
def test_a_gap_forbids_its_arc(daemon, gap):
    document = daemon.convert(LABELLED.replace(",2,", f",{gap},"))
    assert document["travel"]["matrix"][2] == [7, None, 0]
    assert "forbid 1 arc. The first is on line 4" in warnings(document)


@pytest.mark.parametrize(
    "file, arcs, words",
    [
        ("0;1.250\n2,5;0\n", [1250, 2.5], ""),
        ('0,"1,250.5"\n2,0\n', [1250.5, 2], ""),
        ('0,"1,250"\n2,0\n', [1250, 2], "thousands"),
        ("0;1,250\n2;0\n", [1.25, 2], "decimals"),
    ],
)
def test_thousands(daemon, file, arcs, words):
    document = daemon.convert(file)
    assert document["travel"]["matrix"] == [[0, arcs[0]], [arcs[1], 0]]
    assert words in warnings(document) if words else not warnings(document)


def test_a_matrix_that_begins_like_a_toptw_file(daemon):
    rows = [[0, 2, 3, 4, 5], [2, 0, 3, 4, 5], [3, 3, 0, 4, 5], [1, 4, 4, 0, 5], [5, 5, 5, 5, 0]]
    file = "\n".join("\t".join(map(str, row)) for row in rows)
    assert daemon.convert(file)["travel"]["matrix"] == rows


def test_repeated_labels_become_names(daemon):
    stops = daemon.convert(LABELLED.replace("Mill", "Fort"))["stops"]
    assert [stop["name"] for stop in stops] == ["Pier", "Fort", "Fort"]


@pytest.mark.parametrize(
    "file, line, words",
    [
        (LABELLED.replace("5,0,3", "5,0"), 3, "has 2 entries"),
        (LABELLED.replace("5,0,3", "5,0,3,1"), 3, "has 4 entries"),
        (LABELLED[: LABELLED.rindex("Mill")], 3, "2 rows of 3"),
        (LABELLED + "Weir,1,2,3\n", 5, "4 rows of 3"),
        (BARE + "1,2,3\n", 4, "4 rows of 3"),
        (LABELLED.replace(",3", ",3 km"), 3, '"3 km"'),
        (LABELLED.replace(",3", ",-3"), 3, '"-3"'),
        (LABELLED.replace(",Pier,Fort,Mill", ",Fort,Pier,Weir"), 1, '"Weir"'),
        (LABELLED.replace(",Pier,Fort,Mill", ",Pier,Fort,Fort"), 1, '"Fort"'),
    ],
)
def test_a_faulty_matrix_gives_its_line(daemon, file, line, words):
    error = daemon.post("/v1/convert", file).error(422)
    assert error["line"] == line and words in error["detail"]


@pytest.mark.parametrize("file", ["name,lat,lon\nA,0,32.5\nB,51.4,0\n", "lat,lon\n0,32.5\n51.4,0"])
def test_places_with_zeros_on_the_diagonal_stay_places(daemon, file):
    assert [stop["lat"] for stop in daemon.convert(file)["stops"]] == [0, 51.4]


DATA = {"time_matrix": ONE_WAY, "num_vehicles": 1, "depot": 0}


@pytest.mark.parametrize(
    "changes, cost, stops",
    [
        ({}, 13.5, "0210"),
        ({"depot": 1}, 13.5, "1021"),
        ({"starts": [1], "ends": [2]}, 11.5, "102"),
        ({"time_windows": [[0, 40], [0, 5], [0, 30]]}, 14, "0120"),
        ({"time_windows": [[0, 2], [0, 5], [20, 30]]}, 14, "0120"),
        ({"distance_matrix": [[0, 1, 9], [9, 0, 1], [1, 9, 0]]}, 3, "0120"),
    ],
)
def test_ortools_data(daemon, changes, cost, stops):
    best = daemon.solve(DATA | changes)["best"]
    assert (best["feasible"], best["objective"], order(best)) == (True, cost, list(stops))


@pytest.mark.parametrize("close, kept, words", [(40, 40, "back by 40"), (2, None, "no deadline")])
def test_the_reading_of_the_depots_window_is_said(daemon, close, kept, words):
    document = daemon.convert(DATA | {"time_windows": [[0, close], [0, 5], [20, 30]]})
    assert document["stops"][0]["windows"] == [[0, kept]] and words in warnings(document)


@pytest.mark.parametrize(
    "changes, pointer",
    [
        ({"num_vehicles": 4}, "/num_vehicles"),
        ({"demands": [0, 1, 1]}, "/demands"),
        ({"pickups_deliveries": [[1, 2]]}, "/pickups_deliveries"),
        ({"starts": [0, 1]}, "/starts"),
        ({"depot": 3}, "/depot"),
        ({"time_windows": [[0, 9]]}, "/time_windows"),
        ({"time_matrix": [[0, 1], [1]]}, "/time_matrix/1"),
    ],
)
def test_ortools_data_that_cannot_be_honoured(daemon, changes, pointer):
    assert daemon.post("/v1/convert", DATA | changes).error(422)["pointer"] == pointer
