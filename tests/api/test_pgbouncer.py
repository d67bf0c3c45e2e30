"""Replicas that reach PostgreSQL through PgBouncer."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from support.daemon import eventually, refusal
from support.postgres import PgBouncer, query
from support.problems import endless, errand

pytestmark = [
    pytest.mark.threaded,
    pytest.mark.parametrize("store_kind", ["postgres"], indirect=True),
]

TRACES = """
SELECT (SELECT count(*) FROM pg_prepared_statements),
  (SELECT count(*) FROM pg_listening_channels()),
  current_setting('enable_seqscan'), current_setting('statement_timeout')
"""


@pytest.fixture
def pooled(request, postgres, store_kind):
    """The URL of a new database. Ask for it before `start`, so that it outlasts the daemons."""
    pooler = PgBouncer(postgres, getattr(request, "param", "transaction"))
    yield pooler.url(postgres.new_database())
    pooler.stop()


def errors_of(daemon):
    return [line for line in daemon.log_lines() if line["level"] == "error"]


@pytest.mark.parametrize("pooled", ["transaction", "session"], indirect=True)
def test_any_replica_answers_streams_cancels_and_deletes(pooled, start):
    front, back = (start("--store", pooled, "--workers", workers) for workers in (0, 1))
    running, waiting = front.submit(endless()), front.submit(errand())
    streams = [front.events(job_id) for job_id in (running, waiting)]
    streams[0].until("solution")
    assert front.get("/v1/jobs/%ff:%20x").status == 404
    query(pooled, "DELETE FROM wayfare.jobs WHERE id = ?", waiting)
    assert streams[1].until("done")["status"] == "cancelled"
    job = front.cancel(running)
    assert job["status"] == "cancelled" and job == streams[0].until("done") == back.job(running)
    assert errors_of(front) == errors_of(back) == []


def test_many_kinds_of_statement_share_three_sessions_and_leave_no_trace(pooled, start):
    """Were they prepared, a session would run one client's statement in place of another's."""
    replicas = [start("--store", pooled, "--workers", 2, "--lease-seconds", 600) for _ in range(2)]

    def use(number):
        replica = replicas[number % 2]
        headers = {"Idempotency-Key": str(number // 2)}
        job_id = replica.post("/v1/jobs", errand(), headers).expect(202)["id"]
        for path in ("/v1/jobs", "/readyz", f"/v1/jobs/{job_id}/instance"):
            replica.get(path).expect(200)
        return replica.result(replica.revise(job_id, {}))["parent"]

    with ThreadPoolExecutor(6) as pool:
        assert len(set(pool.map(use, range(24)))) == 12
    counts = query(pooled, "SELECT status, attempt, count(*) FROM wayfare.jobs GROUP BY 1, 2")
    assert counts == [("done", 1, 36)]
    assert {query(pooled, TRACES)[0] for _ in range(6)} == {(0, 0, "on", "0")}
    assert [errors_of(replica) for replica in replicas] == [[], []]


def test_a_document_larger_than_the_sockets_hold_goes_there_and_back(pooled, start):
    daemon = start("--store", pooled, "--workers", 0)
    meta = "".join(map(str, range(1_500_000)))
    job_id = daemon.submit(errand() | {"meta": meta})
    assert daemon.get(f"/v1/jobs/{job_id}/instance").expect(200)["meta"] == meta


def test_a_frozen_server_behind_it_is_a_503_until_it_thaws(pooled, start, postgres):
    daemon = start("--store", pooled, "--store-seconds", 2)
    with postgres.frozen():
        assert daemon.post("/v1/jobs", errand()).status == daemon.get("/readyz").status == 503
    eventually(lambda: daemon.get("/readyz").status == 200)
    assert daemon.solve(errand())["status"] == "done"


@pytest.mark.parametrize("pooled", ["statement"], indirect=True)
def test_pooling_by_statement_is_refused_with_the_reason(pooled):
    assert "statement pooling" in refusal(pooled)
