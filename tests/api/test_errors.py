"""Wrong input gets an error that names the cause and the place."""

import json
import random

import pytest
from support.problems import changed, errand, from_matrix

SQUARE = from_matrix([[0, 1], [1, 0]])


@pytest.mark.parametrize("given", ["window", "time_windows", "Windows", "timeWindows"])
def test_an_unknown_field_suggests_the_nearest(daemon, given):
    error = daemon.post("/v1/jobs", changed(errand(), f"/stops/1/{given}", [[0, 9]])).error(422)
    assert error["pointer"] == f"/stops/1/{given}"
    assert 'Did you mean "windows"?' in error["detail"]


@pytest.mark.parametrize(
    "document, pointer, value, place, words",
    [
        (errand(), "/problem", "tsp", "", '"tsptw"'),
        (errand(), "/objective", "makspan", "", '"makespan"'),
        (errand(), "/stops", [], "", "at least one"),
        (errand(), "/stops", {}, "", "a list"),
        (errand(), "/stops", None, "", "missing"),
        (errand(), "/stops/1", 7, "", "an object"),
        (errand(), "/stops/1/id", "depot", "", "Stops 0 and 1"),
        (errand(), "/stops/1/id", 1, "", "a string"),
        (errand(), "/stops/1/x", "30", "", "a number"),
        (errand(), "/stops/1/x", 1e300, "", "within"),
        (errand(), "/stops/1/y", None, "", "x and y"),
        (errand(), "/stops/1/service", -1, "", "from 0"),
        (errand(), "/stops/1/windows", [60, 120], "", "[[60, 120]]"),
        (errand(), "/stops/1/windows", [[120, 60]], "/0", "before it opens"),
        (errand(), "/stops/1/windows", [[1, 2, 3]], "/0", "a pair"),
        (errand(), "/stops/1/windows", [[1, 2], [5, 6]], "", "has 2"),
        (errand(), "/stops/1/windows", [], "", "closed"),
        (errand(), "/start", "home", "", '"home"'),
        (errand(), "/end", 2, "", "0 to 1"),
        (errand(), "/travel/rounding", "floor", "", "down"),
        (errand(), "/travel/decimals", 2, "", "rounding"),
        (errand(), "/plan", {"routes": []}, "", "start_from"),
        (errand(), "/options", 5, "", "an object"),
        (errand(), "/options/timelimit", 1, "", '"time_limit"'),
        (errand(), "/options/time_limit", 0, "", "above 0"),
        (errand(), "/options/time_limit", 3601, "", "3600"),
        (errand(), "/options/seed", 1.5, "", "whole"),
        (errand(), "/options/max_iterations", 0, "", "from 1"),
        (errand(), "/options/start_from", {"routes": [["shop"]]}, "/routes/0/0", '"shop"'),
        (errand(), "/options/start_from", {"routes": [[1], [1]]}, "/routes", "2 routes"),
        (errand(), "/options/start_from", {"routes": [1]}, "/routes/0", "a list"),
        (SQUARE, "/travel/matrix/1/0", -1, "", "from 0"),
        (SQUARE, "/travel/matrix/1/0", "1", "", "a number or null"),
        (SQUARE, "/travel/matrix/1", [1], "", "1 entries"),
        (SQUARE, "/travel/matrix", [[0]], "", "2 stops"),
        (SQUARE, "/travel/matrix", [[0, 1]], "", "square"),
        (SQUARE, "/travel/matrix", [[0], [1]], "", "square"),
        (SQUARE, "/travel/matrix", [0, 1, 1, 0], "/0", "a row"),
        (SQUARE, "/travel/matrix", [], "", "empty"),
        (SQUARE, "/travel/matrix", "none", "", "list of rows"),
        (SQUARE, "/travel/costs", [[0]], "", "2 stops"),
        (SQUARE, "/travel/rounding", "up", "", "coordinates"),
    ],
)
def test_a_wrong_value_is_pointed_at(daemon, document, pointer, value, place, words):
    error = daemon.post("/v1/jobs", changed(document, pointer, value)).error(422)
    assert error["pointer"] == pointer + place
    assert words in error["detail"]


def test_a_pointer_escapes_the_users_key(daemon):
    assert daemon.post("/v1/jobs", errand() | {"a/b~": 1}).error(422)["pointer"] == "/a~1b~0"


@pytest.mark.parametrize(
    "name, value, words",
    [
        ("timelimit", "1", '"time_limit"'),
        ("time_limit", "1s", "a number"),
        ("time_limit", "nan", "a number"),
        ("time_limit", "-1", "above 0"),
        ("seed", "", "a number"),
        ("objective", "speed", "makespan"),
        ("objective", b"\xff\xfe", "\ufffd"),
        ("start_from", '{"routes": [[9]]}', "index 9"),
    ],
)
def test_a_wrong_parameter_is_named(daemon, name, value, words):
    error = daemon.post("/v1/jobs", errand(), **{name: value}).error(422)
    assert error["parameter"] == name and words in error["detail"]


@pytest.mark.parametrize(
    "query", [{"status": "finished"}, {"limit": 0}, {"cursor": 1.5}, {"page": 2}]
)
def test_a_wrong_listing_parameter_is_named(daemon, query):
    assert daemon.get("/v1/jobs", **query).error(422)["parameter"] in query


@pytest.mark.parametrize(
    "body, line, words",
    [
        (b"", 1, "nothing"),
        (b"@rounds.json", 1, "--data-binary"),
        (b"\n\nhello there", 3, '"hello"'),
        (b'{"stops":\n[,]}', 2, "JSON"),
        (b'{"stops": [],\n"stops": []}', 2, "duplicate"),
        (b'{"travel": {"matrix": [[0,\n1],\n[1, 0]]},\n"stops": x}', 4, "JSON"),
        (b'{"travel": {"matrix": [[0, 1],\n[1 0]]}}', 2, "comma"),
        (b'{"travel": {"matrix": [[0, 1],\n[1,', 2, "ends inside"),
        (b"PK\x03\x04\x14\x00\x00\x00\x08", 1, "cut short"),
    ],
)
def test_unreadable_input_gives_its_line(daemon, body, line, words):
    error = daemon.post("/v1/jobs", body).error(400)
    assert error["line"] == line and words in error["detail"]


def test_unknown_routes_and_methods(daemon):
    assert "/openapi.yaml" in daemon.get("/v2/jobs").error(404)["detail"]
    assert daemon.get("/v1/jobs/" + "f" * 500).status == 404
    answer = daemon.call("PUT", "/v1/jobs")
    assert (answer.status, answer.headers["Allow"]) == (405, "GET, POST")


def test_damaged_documents_never_break_the_daemon(daemon):
    rng = random.Random(5)
    document = SQUARE | {"start": None, "options": {"start_from": {"routes": [["B", 0]]}}}
    clean = json.dumps(changed(document, "/stops/1/windows", [[1, 20]])).encode()
    statuses = set()
    for _ in range(300):
        damaged = bytearray(clean)
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(damaged))
            damaged[at : at + rng.randint(0, 3)] = rng.choices(b'0129-e.[]{}",:\\\xff ', k=1)
        statuses.add(daemon.post("/v1/solve", bytes(damaged)).status)
    assert statuses == {200, 400, 422}
