"""A real daemon on a loopback port, and a client that holds it to openapi.yaml."""

import copy
import http.client
import json
import os
import signal
import sqlite3
import subprocess
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest
from prometheus_client.parser import text_string_to_metric_families
from support import contract, postgres

BUILD = contract.ROOT / os.environ.get("WAYFARE_BUILD", "build")
WAYFARED = BUILD / "daemon/wayfared"
PATIENCE = 60  # seconds: only so that a hang fails rather than blocks
SANITIZERS = {"UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"}
RED, BLUE = "red-0123456789abcdef", "blue-0123456789abcdef"  # see the fixture `keys`

on_both_stores = pytest.mark.parametrize("store_kind", ["sqlite", "postgres"], indirect=True)


def environment(**more):
    clean = {key: value for key, value in os.environ.items() if not key.startswith("WAYFARE_")}
    return clean | SANITIZERS | {"no_proxy": "127.0.0.1"} | more


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


def refusal(store, *flags, **popen):
    """What a daemon says when it cannot start."""
    command = [WAYFARED, "--listen", "127.0.0.1:0", "--store", store, *flags]
    ended = subprocess.run(
        command, capture_output=True, text=True, env=environment(), timeout=PATIENCE, **popen
    )
    assert ended.returncode == 1, ended.stderr
    return ended.stderr


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    def expect(self, status):
        assert self.status == status, self.body
        return self.json

    def error(self, status):
        return self.expect(status)["errors"][0]


@dataclass
class Event:
    id: int
    name: str
    data: dict


class Stream:
    def __init__(self, connection, response):
        self.connection, self.response, self.headers = connection, response, response.headers

    def __iter__(self):
        return self

    def __next__(self):
        fields = {}
        while line := self.response.readline():
            key, _, value = line.decode().rstrip("\n").partition(": ")
            if key:
                fields[key] = value
            elif fields:
                event = Event(int(fields["id"]), fields["event"], json.loads(fields["data"]))
                contract.check_event(event.name, event.data)
                return event
        self.close()
        raise StopIteration

    def until(self, name):
        return next(event for event in self if event.name == name).data

    def close(self):
        self.response.close()
        self.connection.close()


class Daemon:
    def __init__(self, folder, store, *flags, env=None, **popen):
        self.store, self.credentials, self.tls = store, {}, None
        env = {"WAYFARE_LEASE_SECONDS": "3"} | (env or {})
        self.log = folder / f"log-{time.monotonic_ns()}"
        command = [WAYFARED, "--listen", "127.0.0.1:0", "--store", self.store, *map(str, flags)]
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=log, env=environment(**env), **popen
            )
        with self.process.stdout:
            greeting = self.process.stdout.readline().decode()
        assert "listening" in greeting, self.log.read_text()
        self.url = greeting.split()[-1]
        self.port = urlsplit(self.url).port

    def stop(self):
        """A sanitizer's finding shows as an exit status that is not 0."""
        if self.process.returncode is None:
            self.process.send_signal(signal.SIGTERM)
            try:
                assert self.process.wait(PATIENCE) == 0, self.log.read_text()[-6000:]
            finally:
                self.process.kill()
        else:
            assert self.process.returncode in (0, -signal.SIGKILL), self.log.read_text()[-6000:]

    def kill(self):
        self.process.kill()
        self.process.wait()
        assert "Sanitizer" not in self.log.read_text(), self.log.read_text()[-6000:]

    def using(self, key):
        client = copy.copy(self)
        client.credentials = {"Authorization": f"Bearer {key}"}
        return client

    def sql(self, statement, *values):
        if not isinstance(self.store, Path):
            return postgres.query(self.store, statement, *values)
        with closing(sqlite3.connect(self.store)) as database, database:
            return database.execute(statement, values).fetchall()

    def stored(self, job_id, column):
        return self.sql(f"SELECT {column} FROM jobs WHERE id = ?", job_id)[0][0]

    def log_lines(self):
        return [json.loads(line) for line in self.log.read_text().split("\n")[:-1]]

    def megabytes(self, kind):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split(f"{kind}:")[1].split()[0]) / 1024

    def metrics(self):
        """By name and then the labels' values, with spaces between."""
        families = text_string_to_metric_families(self.get("/metrics").body.decode())
        samples = [sample for family in families for sample in family.samples]
        return {" ".join([s.name, *s.labels.values()]): s.value for s in samples}

    def connect(self):
        if self.tls:
            return http.client.HTTPSConnection(
                "127.0.0.1", self.port, timeout=PATIENCE, context=self.tls
            )
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def send(self, method, path, body=None, headers=None, **query):
        if isinstance(body, (dict, list)):
            body = json.dumps(body)
        connection = self.connect()
        target = f"{path}?{urlencode(query)}" if query else path
        connection.request(
            method,
            target,
            body.encode() if isinstance(body, str) else body,
            self.credentials | (headers or {}),
        )
        return connection, connection.getresponse()

    def call(self, method, path, body=None, headers=None, **query):
        connection, response = self.send(method, path, body, headers, **query)
        answer = Answer(response.status, response.headers, response.read())
        connection.close()
        contract.check_response(method, path, answer.status, answer.headers, answer.body)
        return answer

    def stream(self, method, path, body=None, **query):
        connection, response = self.send(
            method, path, body, {"Accept": "text/event-stream"}, **query
        )
        assert response.status == 200, response.read()
        contract.check_response(method, path, response.status, response.headers, None)
        return Stream(connection, response)

    def get(self, path, **query):
        return self.call("GET", path, **query)

    def post(self, path, body=None, headers=None, **query):
        return self.call("POST", path, body, headers, **query)

    def submit(self, body, **query):
        return self.post("/v1/jobs", body, **query).expect(202)["id"]

    def solve(self, body, **query):
        return self.post("/v1/solve", body, **query).expect(200)

    def convert(self, body, **query):
        return self.post("/v1/convert", body, **query).expect(200)

    def evaluate(self, document, *routes, **plan):
        body = document | {"plan": {"routes": list(routes)} | plan}
        return self.post("/v1/evaluate", body).expect(200)

    def job(self, job_id, **query):
        return self.get(f"/v1/jobs/{job_id}", **query).expect(200)

    def result(self, job_id):
        return self.job(job_id, wait=PATIENCE)

    def events(self, job_id):
        return self.stream("GET", f"/v1/jobs/{job_id}/events")

    def events_after(self, job_id, last_id):
        path = f"/v1/jobs/{job_id}/events"
        connection, response = self.send("GET", path, headers={"Last-Event-ID": str(last_id)})
        contract.check_response("GET", path, response.status, response.headers, None)
        return Stream(connection, response)

    def cancel(self, job_id):
        return self.post(f"/v1/jobs/{job_id}/cancel").expect(200)

    def revise(self, job_id, body, **query):
        return self.post(f"/v1/jobs/{job_id}/revisions", body, **query).expect(202)["id"]

    def revised(self, job, body, **query):
        return self.result(self.revise(job["id"], body, **query))

    def refusal_to_revise(self, job, body, **query):
        return self.post(f"/v1/jobs/{job['id']}/revisions", body, **query).error(422)

    def instance(self, job):
        return self.get(f"/v1/jobs/{job['id']}/instance").expect(200)
