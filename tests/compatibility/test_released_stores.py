"""The stores that releases wrote open whole, and their unfinished jobs go on."""

import json
import sqlite3
from contextlib import closing

import pytest
from compatibility import stores
from compatibility.jobs import KEYS
from compatibility.recorded import FIRST, of_each_release
from support.daemon import Daemon

of_each_kind = pytest.mark.parametrize("kind", stores.FILES)


class Restored:
    def __init__(self, release, kind, folder, postgres):
        self.jobs = json.loads((release / f"{kind}-jobs.json").read_text())
        self.answers = json.loads((release / f"{kind}-answers.json").read_text())
        self.store = stores.restore(release / stores.FILES[kind], folder, postgres)
        self.folder, self.started = folder, []

    def start(self, *flags):
        self.started.append(Daemon(self.folder, self.store, *flags, env=stores.KEEP_FOR_EVER))
        return self.started[-1]

    def answer(self, job):
        return self.answers[f"/v1/jobs/{job}"]["body"]

    def differences(self, keys):
        today = stores.all_answers(self.start, keys, self.jobs)
        return list(stores.differences(self.answers, today))


@pytest.fixture
def restored(request, release, kind, tmp_path):
    postgres = request.getfixturevalue("postgres") if kind == "postgres" else None
    store = Restored(release, kind, tmp_path, postgres)
    yield store
    for daemon in store.started:
        daemon.stop()


def check_resumed(job, before, details):
    assert (job["status"], job["created_at"]) == ("done", before["created_at"])
    best = job["best"]
    assert best["feasible"]
    if "optimum" in details:
        assert best["optimal"] and best["objective"] == pytest.approx(details["optimum"])
    if details["state"] == "running":
        assert job["started_at"] == before["started_at"]
        assert_no_worse(job, before)


def assert_no_worse(job, other):
    gain = job["best"]["objective"] - other["best"]["objective"]
    assert (-gain if job["problem"] == "tsptw" else gain) >= -1e-9


def check_evaluation(client, job):
    document = client.get(f"/v1/jobs/{job['id']}/instance").expect(200)
    today = client.post("/v1/evaluate", document | {"plan": job["best"]}).expect(200)
    for figure in ("objective", "feasible", "violation", "travel"):
        assert today[figure] == pytest.approx(job["best"][figure]), job["id"]


@of_each_release
@of_each_kind
def test_a_store_gives_the_same_answers_and_then_resumes(restored, keys):
    states = {(details["problem"], details["state"]) for details in restored.jobs.values()}
    assert len(states) >= 4 * 5, "each family in each state"
    assert restored.differences(keys) == []

    daemon = restored.start("--keys", keys, "--workers", 4)
    ended = stores.resumed(daemon, restored.jobs)
    for key, job in ended.items():
        check_resumed(job, restored.answer(key), restored.jobs[key])
        if job.get("parent") in ended:
            assert_no_worse(job, ended[job["parent"]])
    for key, details in restored.jobs.items():
        if KEYS[details["owner"]] and restored.answer(key)["best"]:
            check_evaluation(daemon.using(KEYS[details["owner"]]), restored.answer(key))


@pytest.mark.parametrize("release, kind", [(FIRST, "sqlite")], ids=["sqlite"])
def test_damage_to_a_store_is_noticed(restored, keys):
    keyed = [job for job, details in restored.jobs.items() if "submission" in details]
    lost, unwarned, changed, forgotten = keyed[:4]
    restored.jobs = {job: restored.jobs[job] for job in keyed[:4]}
    with closing(sqlite3.connect(restored.store)) as database, database:
        for statement, job in [
            ("DELETE FROM jobs", lost),
            ("UPDATE jobs SET warnings = '[]'", unwarned),
            ("UPDATE jobs SET best = json_remove(best, '$.routes[0].visits[1].name')", changed),
            ("UPDATE jobs SET idempotency_key = NULL", forgotten),
        ]:
            database.execute(f"{statement} WHERE id = ?", [job])
    found = "\n".join(restored.differences(keys))
    assert f"{lost} status was 200 and is 404" in found
    assert f"{unwarned} body warnings was" in found
    assert f"{changed} body best routes 0 visits 1 name is gone" in found
    assert f"{forgotten} submitted again body id was" in found


@pytest.mark.parametrize(
    "new, count",
    [
        ({"stops": [{"late": 1, "wait": 0}], "changes": None}, 0),
        ({"stops": [{"late": 1.001}]}, 1),
        ({"stops": [{"late": True}]}, 1),
        ({"stops": [{}]}, 1),
        ({"stops": [{"late": 1}, {"late": 1}]}, 1),
    ],
)
def test_only_added_fields_are_allowed(new, count):
    assert len(list(stores.differences({"stops": [{"late": 1}]}, new))) == count
