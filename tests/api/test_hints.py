"""Numbers that were probably meant as "no road", as "no limit" or as hours get a hint."""

import json

import pytest
from support.problems import changed, errand, from_matrix, place, trip

MATRIX = [[0, 600, 900], [700, 0, 800], [900, 500, 0]]
THIEF = {"problem": "thief", "capacity": 1, "min_speed": 1, "max_speed": 2, "rent": 1}
FAMILIES = {"tsptw": {}, "orienteering": {"problem": "orienteering"}, "thief": THIEF}
BY_MATRIX = {name: from_matrix(MATRIX) | fields for name, fields in FAMILIES.items()}
BY_MATRIX["trip"] = trip({}, {}, travel={"matrix": MATRIX})
IN_TOWN = {"stops": [place("yard", 0), place("shop", 20, windows=[[36000, 39600]])]}
ROUTE = errand() | {"problem": "orienteering", "tours": [{}], "periods": [[0, 1]]}
ROUTE |= {"breaks": [{"window": [0, 1], "service": 1}]}


def warnings(daemon, document):
    return " ".join(daemon.convert(document)["warnings"])


def refusal(daemon, document, pointer, literal):
    body = json.dumps(changed(document, pointer, "?")).replace('"?"', literal)
    return daemon.post("/v1/convert", body).json["errors"][0]


@pytest.mark.parametrize("family", BY_MATRIX)
@pytest.mark.parametrize("literal", [str(2**64 - 1), "1.8e308", "1e16", "-1", "Infinity", '"inf"'])
def test_a_refused_arc_points_to_null(daemon, family, literal):
    error = refusal(daemon, BY_MATRIX[family], "/travel/matrix/1/2", literal)
    assert error["pointer"] == "/travel/matrix/1/2"
    assert "forbid an arc, write null" in error["detail"]


def test_a_refused_cost_points_to_null(daemon):
    document = changed(BY_MATRIX["tsptw"], "/travel/costs", json.loads(json.dumps(MATRIX)))
    error = refusal(daemon, document, "/travel/costs/2/0", "1e30")
    assert error["pointer"] == "/travel/costs/2/0" and "write null" in error["detail"]


@pytest.mark.parametrize("family", BY_MATRIX)
@pytest.mark.parametrize(
    "arc, value, warns",
    [("1/2", 999999, True), ("1/2", 1e15, True), ("1/2", 90000, False), ("1/1", 1e15, False)],
)
def test_an_arc_far_above_all_others_is_warned_of(daemon, family, arc, value, warns):
    found = warnings(daemon, changed(BY_MATRIX[family], f"/travel/matrix/{arc}", value))
    assert "write null" in found if warns else not found


@pytest.mark.parametrize("window", ["/stops/1/windows/0", "/tours/0/window", "/breaks/0/window"])
@pytest.mark.parametrize("literal", [str(2**63 - 1), str(2**64), "1e999", "Infinity", "-1"])
def test_a_refused_deadline_points_to_null(daemon, window, literal):
    error = refusal(daemon, changed(ROUTE, window, [5, 9]), f"{window}/1", literal)
    assert "For no deadline" in error["detail"] and "null" in error["detail"]
    assert "line" in error or error["pointer"].startswith(window)


@pytest.mark.parametrize("family", ["orienteering", "trip"])
def test_a_huge_budget_can_be_left_out(daemon, family):
    error = refusal(daemon, BY_MATRIX[family], "/budget", "1e18")
    assert error["pointer"] == "/budget" and "leave it out" in error["detail"]


@pytest.mark.parametrize(
    "family, pointer, value",
    [(family, "/stops/1/windows", [[9, 11.5]]) for family in FAMILIES]
    + [
        ("tsptw", "/stops/1/windows", [[14, None]]),
        ("orienteering", "/tours", [{"window": [8, 17]}]),
        ("orienteering", "/periods", [[8, 12]]),
        ("orienteering", "/breaks", [{"window": [12, 14], "service": 1}]),
    ],
)
def test_hours_in_place_of_seconds_are_warned_of(daemon, family, pointer, value):
    document = IN_TOWN | FAMILIES[family]
    assert not warnings(daemon, document)
    found = warnings(daemon, changed(document, pointer, value))
    assert "seconds" in found and '"10:00"' in found


def test_a_matrix_has_the_users_unit_until_there_is_a_clock_time(daemon):
    document = from_matrix([[0, 2], [2, 0]], {"B": [9, 11]})
    assert not warnings(daemon, document)
    found = warnings(daemon, changed(document, "/stops/0/windows", [["08:00", "17:00"]]))
    assert "looks like an hour" in found and "travel.matrix is in seconds" in found


@pytest.mark.parametrize(
    "window, hints", [([9, 11], True), ([540, 660], True), (["00:09", "00:11"], False)]
)
def test_a_conflict_says_that_numbers_are_seconds(daemon, window, hints):
    job = daemon.solve(changed(IN_TOWN, "/stops/1/windows", [window]))
    assert ("Numbers are seconds" in job["conflict"]["detail"]) == hints
