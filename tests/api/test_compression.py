"""gzip for large answers."""

import gzip
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.daemon import eventually
from support.problems import errand

pytestmark = pytest.mark.threaded

GZIP = {"Accept-Encoding": "gzip"}


def job_of_size(daemon, size):
    """Its text packs to about half."""
    document = errand()
    document["stops"][1]["meta"] = random.Random(1).randbytes(size // 2).hex()
    return f"/v1/jobs/{daemon.solve(document)['id']}"


def fetch(daemon, path, headers=None, method="GET"):
    connection, response = daemon.send(method, path, headers=headers)
    body = response.read()
    connection.close()
    assert response.status == 200
    return dict(response.headers), body


def check_packed(daemon, path):
    plain_headers, plain = fetch(daemon, path)
    headers, packed = fetch(daemon, path, GZIP)
    assert gzip.decompress(packed) == plain and len(packed) < 0.7 * len(plain)
    assert plain_headers["Vary"] == "Accept-Encoding"
    changes = {"Content-Encoding": "gzip", "Content-Length": str(len(packed))}
    assert headers == plain_headers | changes | {"Date": headers["Date"]}


@pytest.mark.parametrize("size", [10_000, 1_000_000], ids=["on the loop", "in the pool"])
@pytest.mark.parametrize("tail", ["", "/instance", "/solution"])
def test_a_large_answer_is_the_same_but_smaller(daemon, size, tail):
    check_packed(daemon, job_of_size(daemon, size) + tail)


def test_built_in_files_and_exports_keep_their_headers(daemon):
    check_packed(daemon, "/openapi.yaml")
    check_packed(daemon, "/web/leaflet.min.js")
    stops = [{"x": index, "y": index % 7} for index in range(300)]
    job = daemon.solve({"stops": stops}, time_limit=0.05)
    check_packed(daemon, f"/v1/jobs/{job['id']}/solution?format=svg")


@pytest.mark.parametrize(
    "accepted, is_packed",
    [
        ("deflate, GZIP, br", True),
        ("br;q=1.0, gzip ; Q=0.001", True),
        ("*", True),
        ("gzip;q=0.5, identity;q=0.5", True),
        ("gzip, *;q=0", True),
        ("", False),
        ("br, gzipped", False),
        ("gzip;q=0", False),
        ("*, gzip;q=0.000", False),
        ("gzip;q=0.5, identity", False),
        ("gzip;q=0.5, *", False),
        ("gzip;q=much", False),
    ],
)
def test_the_client_decides(daemon, accepted, is_packed):
    headers, body = fetch(daemon, "/openapi.yaml", {"Accept-Encoding": accepted})
    assert ("Content-Encoding" in headers) == body.startswith(b"\x1f\x8b") == is_packed


def test_small_answers_and_streams_are_left_alone(daemon):
    for path in (job_of_size(daemon, 100), job_of_size(daemon, 100_000) + "/events"):
        assert not {"Content-Encoding", "Vary"} & fetch(daemon, path, GZIP)[0].keys()


def test_head_and_cors(start):
    daemon = start("--cors", "https://app.example")
    asked = GZIP | {"Origin": "https://app.example"}
    headers, body = fetch(daemon, "/openapi.yaml", asked, "HEAD")
    assert not body and int(headers["Content-Length"]) == len(
        fetch(daemon, "/openapi.yaml", asked)[1]
    )
    assert headers["Vary"] == "Origin, Accept-Encoding"
    assert headers["Access-Control-Allow-Origin"] == asked["Origin"]


def test_many_at_once_and_clients_that_leave_hold_no_memory_afterwards(daemon):
    path = job_of_size(daemon, 300_000)
    plain = fetch(daemon, path)[1]
    for _ in range(5):
        leaving = daemon.connect()
        leaving.request("GET", path, headers=GZIP)
        leaving.close()
    with ThreadPoolExecutor(8) as pool:
        bodies = pool.map(lambda _: gzip.decompress(fetch(daemon, path, GZIP)[1]), range(16))
        assert set(bodies) == {plain}
    eventually(lambda: daemon.metrics()["wayfare_body_bytes"] == 0)


def test_without_room_for_a_copy_the_answer_goes_out_plain(start):
    daemon = start("--max-body-mb", 1)
    path = job_of_size(daemon, 500_000)
    uploads = [daemon.connect() for _ in range(4)]
    for upload in uploads:
        upload.request("POST", "/v1/jobs", b" " * 1_040_000, {"Content-Length": "1040001"})
    eventually(lambda: daemon.metrics()["wayfare_body_bytes"] == 4 * 1_040_000)
    assert fetch(daemon, path, GZIP)[1] == fetch(daemon, path)[1]
    for upload in uploads:
        upload.close()
