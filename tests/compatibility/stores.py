"""Saving and restoring a store as the manual says, and everything that a daemon tells of one."""

import csv
import io
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

from compatibility.jobs import KEYS
from support.daemon import eventually
from support.postgres import query

FILES = {"sqlite": "sqlite.db", "postgres": "postgres.sql"}
FORMATS = "json csv svg geojson gpx ics tsplib ttp".split()
KEEP_FOR_EVER = {"WAYFARE_KEEP_SECONDS": str(2**31 - 1)}


def save(store, file, postgres):
    file.unlink(missing_ok=True)
    if isinstance(store, Path):
        with closing(sqlite3.connect(store)) as source, closing(sqlite3.connect(file)) as copy:
            source.backup(copy)
        return
    command = [postgres.programs / "pg_dump", "--schema", "wayfare", "--no-owner", store]
    lines = subprocess.check_output(command).splitlines(keepends=True)
    # Only the newest versions of psql know these commands.
    guards = (b"\\restrict ", b"\\unrestrict ")
    file.write_bytes(b"".join(line for line in lines if not line.startswith(guards)))


def restore(file, folder, postgres):
    """Returns what --store takes."""
    if file.name == FILES["sqlite"]:
        return Path(shutil.copy(file, folder / "restored.db"))
    url = postgres.new_database()
    command = [postgres.programs / "psql", "-Xq1", "-v", "ON_ERROR_STOP=1", "-f", file, url]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    # The leases have run out, even if this machine's clock is behind the one that wrote them.
    query(url, "UPDATE jobs SET lease_until = 0 WHERE status = 'running'")
    return url


def as_tree(element):
    return element.attrib | {
        "tag": element.tag,
        "text": (element.text or "").strip(),
        "children": [as_tree(child) for child in element],
    }


def as_components(calendar):
    components = []
    for line in calendar.replace("\r\n ", "").splitlines():
        name, _, value = line.partition(":")
        if name == "BEGIN":
            components.append({})
        if name not in ("DTSTAMP", "PRODID", "END"):
            components[-1][name] = value
    return components


def content(answer):
    """As JSON, so that a new column or property is an added field. Errors may be reworded."""
    kind = answer.headers["Content-Type"].split(";")[0]
    text = answer.body.decode()
    readers = {
        "application/json": lambda: answer.json,
        "application/geo+json": lambda: answer.json,
        "application/problem+json": lambda: None,
        "application/gpx+xml": lambda: as_tree(ElementTree.fromstring(text)),
        "image/svg+xml": lambda: ElementTree.fromstring(text).tag,
        "text/calendar": lambda: as_components(text),
        "text/csv": lambda: list(csv.DictReader(io.StringIO(text))),
        "text/plain": lambda: text,
    }
    return {"status": answer.status, "type": kind, "body": readers[kind]()}


def answers_on_job(client, job, details):
    path = f"/v1/jobs/{job}"
    yield path, content(client.get(path))
    yield f"{path}/instance", content(client.get(f"{path}/instance"))
    if "submission" in details:
        yield f"{path} submitted again", content(client.post(**details["submission"]))
    if details["state"] == "done":
        yield f"{path}/events", [{event.name: event.data} for event in client.events(job)]
        for name in FORMATS:
            answer = client.get(f"{path}/solution", format=name)
            if answer.status == 200:
                yield f"{path}/solution?format={name}", content(answer)


def answers_to(client, owner, jobs):
    page = {"limit": 10}
    for number in range(len(jobs)):
        answer = client.get("/v1/jobs", **page)
        yield f"/v1/jobs of {owner}, page {number}", content(answer)
        if not (cursor := answer.json["next_cursor"]):
            break
        page["cursor"] = cursor
    for job, details in jobs.items():
        if details["owner"] != owner:
            assert client.get(f"/v1/jobs/{job}").status == 404
        elif (answer := client.get(f"/v1/jobs/{job}")).status != 200:
            yield f"/v1/jobs/{job}", content(answer)
        else:
            yield from answers_on_job(client, job, details)


def all_answers(start, keys, jobs):
    """By request. No daemon has a worker, so the jobs that were running wait again."""
    daemon = start("--workers", 0)
    eventually(lambda: not daemon.sql("SELECT id FROM jobs WHERE status = 'running'"))
    answers = dict(answers_to(daemon, "nobody", jobs))
    daemon.stop()
    daemon = start("--workers", 0, "--keys", keys)
    for owner in ("red", "blue"):
        answers.update(answers_to(daemon.using(KEYS[owner]), owner, jobs))
    daemon.stop()
    return answers


def resumed(daemon, jobs):
    """The jobs that had not ended, once they have."""
    return {
        job: daemon.using(KEYS[details["owner"]]).result(job)
        for job, details in jobs.items()
        if details["state"] in ("queued", "running")
    }


def differences(old, new, place=""):
    """Where `new` is not `old` with fields added."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from differences(value, new[key], f"{place} {key}")
            else:
                yield f"{place} {key} is gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new)):
            yield from differences(*pair, f"{place} {index}")
    elif old != new or isinstance(old, bool) != isinstance(new, bool):
        yield f"{place} was {old!r:.200} and is {new!r:.200}"
