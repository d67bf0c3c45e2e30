"""Keys, foreign web pages, CORS and TLS."""

import json
import signal
import socket
import ssl

import pytest
from support.certificates import certify
from support.cli import wayfare
from support.daemon import BLUE, RED, eventually, on_both_stores, refusal
from support.problems import endless, errand

APP = "https://app.example"


@pytest.mark.parametrize(
    "header", [None, "Bearer", "Bearer red", f"Bearer {RED}x", f"Bearer {RED[:-1]}", f"Basic {RED}"]
)
def test_without_a_known_key_it_is_401(start, keys, header):
    answer = start("--keys", keys).post(
        "/v1/jobs", errand(), {"Authorization": header} if header else {}
    )
    assert "key" in answer.error(401)["detail"]
    assert answer.headers["WWW-Authenticate"].startswith("Bearer")


def test_a_stranger_is_refused_before_the_body(start, keys):
    with socket.create_connection(("127.0.0.1", start("--keys", keys).port), timeout=60) as client:
        client.sendall(b"POST /v1/jobs HTTP/1.1\r\nHost: x\r\nContent-Length: 999999\r\n\r\n")
        assert client.recv(100).startswith(b"HTTP/1.1 401")


def test_what_shows_no_job_needs_no_key(start, keys):
    daemon = start("--keys", keys)
    for path in ("/", "/healthz", "/readyz", "/metrics", "/openapi.yaml"):
        assert daemon.get(path).status == 200


@on_both_stores
@pytest.mark.parametrize("state", ["queued", "running", "done"])
def test_a_key_sees_only_its_own_jobs(start, keys, state):
    daemon = start("--keys", keys, "--workers", int(state != "queued"))
    red, blue = daemon.using(RED), daemon.using(BLUE)
    job_id = red.submit(errand() if state == "done" else endless())
    eventually(lambda: red.job(job_id)["status"] == state)
    path = f"/v1/jobs/{job_id}"
    for tail in ("", "/events", "/instance", "/solution"):
        assert blue.get(path + tail).status == 404
    assert blue.post(f"{path}/cancel").status == blue.post(f"{path}/revisions", {}).status == 404
    assert blue.call("DELETE", path).status == 404
    assert (
        blue.get("/v1/jobs").json["jobs"] == blue.get("/v1/jobs", status=state).json["jobs"] == []
    )
    assert [job["status"] for job in red.get("/v1/jobs").json["jobs"]] == [state]


@on_both_stores
def test_each_key_has_its_own_idempotency_keys(start, keys):
    daemon = start("--keys", keys)
    ids = [
        daemon.using(key).post("/v1/jobs", errand(), {"Idempotency-Key": "a"}).expect(202)["id"]
        for key in (RED, BLUE, RED)
    ]
    assert ids[0] == ids[2] != ids[1]


def test_no_secret_is_logged_stored_or_counted(start, keys):
    daemon = start("--keys", keys, "--log-level", "debug")
    daemon.using(RED).solve(errand())
    assert daemon.using(f"{BLUE}x").get("/v1/jobs").status == 401
    assert daemon.get("/v1/jobs", key=BLUE).status == 401
    metrics = daemon.get("/metrics").body
    daemon.stop()
    assert {line.get("owner") for line in daemon.log_lines()} == {None, "red"}
    for kept in (daemon.log.read_bytes(), daemon.store.read_bytes(), metrics):
        assert b"0123456789abcdef" not in kept


def test_a_key_is_replaced_on_sighup_and_its_name_keeps_the_jobs(start, keys):
    daemon = start("--keys", keys)
    job_id = daemon.using(RED).submit(errand())
    keys.write_text("one two three\n")
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: "line 1" in daemon.log.read_text())
    assert daemon.using(RED).job(job_id)
    keys.write_text("red a-fresh-secret-for-red\n")
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: daemon.using(RED).get("/v1/jobs").status == 401)
    assert daemon.using("a-fresh-secret-for-red").job(job_id)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_of_bare_keys_as_an_editor_saves_it(start, keys, encoding):
    keys.write_bytes(f"{RED}\r\n\r\n# café\r\n\t{BLUE}  # the other".encode(encoding))
    daemon = start("--keys", keys)
    daemon.using(RED).submit(errand())
    assert [len(daemon.using(key).get("/v1/jobs").json["jobs"]) for key in (RED, BLUE)] == [1, 0]


@pytest.mark.parametrize(
    "content, words",
    [("# none\n", "no key"), (f"a {RED}\nb {RED}\n", "line 2"), (f"\na b {RED}\n", "line 2")],
)
def test_a_wrong_file_of_keys_is_explained_without_quoting_it(tmp_path, keys, content, words):
    keys.write_text(content)
    message = refusal(tmp_path / "jobs.db", "--keys", keys)
    assert words in message and RED not in message


@pytest.mark.parametrize("address", ["0.0.0.0:0", "[::]:0"])
def test_it_does_not_listen_beyond_loopback_without_keys(tmp_path, address):
    assert "--allow-no-keys" in refusal(tmp_path / "jobs.db", "--listen", address)


@pytest.mark.parametrize("flags", [["--allow-no-keys"], ["--keys", "keys"]])
def test_keys_or_the_flag_let_it_try(daemon, tmp_path, keys, flags):
    """The port is taken, so that the test itself never listens beyond loopback."""
    listen = ["--listen", f"0.0.0.0:{daemon.port}"]
    assert "in use" in refusal(tmp_path / "jobs.db", *listen, *flags, cwd=keys.parent)


@pytest.mark.parametrize(
    "headers, status",
    [
        ({"Host": "localhost:1"}, 200),
        ({"Host": "[::1]:1"}, 200),
        ({"Host": "Planner.Example"}, 200),
        ({"Host": "localhost:1", "Origin": "http://localhost:1"}, 200),
        ({"Origin": APP}, 200),
        ({"Host": "foreign.example:1", "Origin": "http://foreign.example:1"}, 403),
        ({"Host": "localhost.foreign.example"}, 403),
        ({"Host": "127.0.0.1.foreign.example"}, 403),
        ({"Host": "localhost:1", "Origin": "http://localhost:2"}, 403),
        ({"Origin": f"{APP}.foreign.example"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_without_keys_a_foreign_page_is_refused(start, headers, status):
    daemon = start("--hosts", "planner.example", "--cors", f"http://other.example, {APP}/")
    assert daemon.post("/v1/solve", errand(), headers).status == status
    assert len(daemon.get("/v1/jobs").json["jobs"]) == (status == 200)
    assert daemon.call("GET", "/readyz", headers=headers).status == 200


def test_cors_is_for_listed_origins_only(start, keys):
    daemon = start("--keys", keys, "--cors", APP)
    for origin, allowed in [(APP, APP), ("https://foreign.example", None)]:
        _, preflight = daemon.send("OPTIONS", "/v1/jobs/1", headers={"Origin": origin})
        assert preflight.status == 204
        assert ("DELETE" in preflight.headers.get("Access-Control-Allow-Methods", "")) == bool(
            allowed
        )
        for client in (daemon, daemon.using(RED)):
            headers = client.post("/v1/jobs", errand(), {"Origin": origin}).headers
            assert (headers["Access-Control-Allow-Origin"], headers["Vary"]) == (allowed, "Origin")


def test_tls(start, keys, tmp_path):
    certificate, key = certify(tmp_path, "own")
    daemon = start("--keys", keys, "--tls-cert", certificate, "--tls-key", key, "--max-body-mb", 1)
    daemon.tls = ssl.create_default_context(cafile=certificate)
    red = daemon.using(RED)
    assert red.stream("POST", "/v1/solve", endless(seconds=0.3)).until("done")["best"]
    for body in (b" " * (9 << 20), (b" " * (1 << 20) for _ in range(9))):
        assert "1 MB" in red.post("/v1/jobs", body).error(413)["detail"]
    words = ["solve", "-", "--json", "--server", daemon.url]
    trust = {"SSL_CERT_FILE": str(certificate)}
    job = json.loads(wayfare(*words, given=errand(), WAYFARE_KEY=RED, **trust).stdout)
    assert wayfare("status", job["id"], "--server", daemon.url, "--key", RED, **trust).stdout
    assert "WAYFARE_KEY" in wayfare(*words, given=errand(), status=1, **trust).stderr
    assert "certificate" in wayfare(*words, given=errand(), status=1, WAYFARE_KEY=RED).stderr


def test_a_certificate_with_another_key_is_explained(tmp_path):
    flags = ["--tls-cert", certify(tmp_path, "one")[0], "--tls-key", certify(tmp_path, "two")[1]]
    assert "two.key" in refusal(tmp_path / "jobs.db", *flags)
