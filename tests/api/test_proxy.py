"""Under a path prefix, behind nginx."""

import json
from urllib.parse import urljoin

import pytest
from support.cli import wayfare
from support.contract import SPEC
from support.nginx import LOCATION, PREFIX, behind_nginx
from support.problems import endless, errand


@pytest.fixture(scope="module")
def front(daemon, tmp_path_factory):
    with behind_nginx(daemon, tmp_path_factory.mktemp("nginx")) as seen:
        yield seen


def test_location_keeps_the_prefix(front):
    parent = front.submit(errand())
    for path, body in [("jobs", errand()), ("solve", errand()), (f"jobs/{parent}/revisions", {})]:
        answer = front.post(f"/v1/{path}", body)
        assert answer.headers["Location"] == f"{PREFIX}/v1/jobs/{answer.json['id']}"


def test_so_does_the_specification(front):
    assert urljoin(f"{front.url}/openapi.yaml", SPEC["servers"][0]["url"]) == f"{front.url}/"


def test_events_come_as_they_happen(front):
    job_id = front.submit(endless(40))
    stream = front.events(job_id)
    stream.until("solution")
    front.cancel(job_id)
    *_, done = stream
    assert front.events_after(job_id, done.id).response.status == 204


def test_the_command_line_sends_a_large_body_and_reads_a_compressed_answer(front):
    document = errand()
    document["stops"][1]["meta"] = "x" * 2_000_000
    job_id = wayfare("submit", "-", "--server", front.url, given=document).stdout.strip()
    job = front.result(job_id)
    assert json.loads(wayfare("status", job_id, "--json", "--server", front.url).stdout) == job


def test_prefer_answers_before_the_proxy_gives_up(start, tmp_path):
    impatient = LOCATION.replace("proxy_read_timeout 2h", "proxy_read_timeout 2s")
    with behind_nginx(start("--workers", 0), tmp_path, impatient) as front:
        assert front.send("POST", "/v1/solve", errand())[1].status == 504
        answer = front.post("/v1/solve", errand(), {"Prefer": "wait=0.1"})
    assert answer.headers["Location"] == f"{PREFIX}/v1/jobs/{answer.expect(202)['id']}"


@pytest.mark.parametrize(
    "given, kept",
    [
        (None, ""),
        ("/", ""),
        ("/a/b%20c/", "/a/b%20c"),
        ("/" + "a" * 255, "/" + "a" * 255),
        ("/" + "a" * 256, ""),
        ("a", ""),
        ("//foreign.example", ""),
        ("/\\foreign.example", ""),
        ("https://foreign.example", ""),
        ("/a?b", ""),
    ],
    ids=lambda words: str(words)[:24],
)
def test_location_is_always_a_path(daemon, given, kept):
    answer = daemon.post("/v1/jobs", errand(), {"X-Forwarded-Prefix": given} if given else {})
    assert answer.headers["Location"] == f"{kept}/v1/jobs/{answer.json['id']}"
