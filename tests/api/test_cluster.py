"""Replicas on one PostgreSQL database."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.daemon import eventually, refusal
from support.freezing import frozen
from support.postgres import PASSWORD, query
from support.problems import endless, errand, rank, scattered

pytestmark = [
    pytest.mark.threaded,
    pytest.mark.parametrize("store_kind", ["postgres"], indirect=True),
]

AUDIT = """
CREATE TABLE audit (number SERIAL, id TEXT, status TEXT, summary TEXT, attempt BIGINT);
CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  INSERT INTO audit VALUES (DEFAULT, new.id, new.status, new.summary, new.attempt); RETURN NULL;
END $$;
CREATE TRIGGER note AFTER UPDATE ON jobs FOR EACH ROW EXECUTE FUNCTION note();
"""


def only_improve(solutions):
    ranks = [rank(solution) for solution in solutions]
    return ranks == sorted(ranks, reverse=True)


def cut_the_listeners(daemon):
    listeners = "FROM pg_stat_activity WHERE query LIKE 'LISTEN%' AND datname = current_database()"
    eventually(lambda: len(daemon.sql(f"SELECT pid {listeners}")) == 2)
    daemon.sql(f"SELECT pg_terminate_backend(pid, 9000) {listeners}")


def test_any_replica_answers_streams_and_cancels(start):
    """The solutions are far larger than a notification may be."""
    front, back = start("--workers", 0), start("--workers", 1)
    job_id = front.submit(endless(400))
    streams = [replica.events(job_id) for replica in (front, back)]
    firsts = [stream.until("solution") for stream in streams]
    assert len(json.dumps(firsts[0])) > 8000
    job = front.cancel(job_id)
    assert job["status"] == "cancelled" and job == back.result(job_id)
    for first, stream in zip(firsts, streams):
        *events, done = stream
        solutions = [first, *(event.data for event in events if event.name == "solution")]
        assert only_improve(solutions) and solutions[-1]["routes"] == done.data["best"]["routes"]


def test_a_deletion_elsewhere_ends_a_stream(start):
    one, other = start("--workers", 0), start("--workers", 0)
    by_api, by_hand = one.submit(errand()), one.submit(errand())
    streams = [one.events(by_api), one.events(by_hand)]
    other.call("DELETE", f"/v1/jobs/{by_api}")
    other.sql("DELETE FROM jobs")
    assert [stream.until("done")["status"] for stream in streams] == ["cancelled"] * 2


def test_notifications_that_were_missed_are_made_up_for(start):
    front, back = start("--workers", 0), start("--workers", 1)
    job_id = front.submit(endless())
    stream = front.events(job_id)
    stream.until("solution")
    cut_the_listeners(front)
    back.cancel(job_id)
    assert stream.until("done")["status"] == "cancelled"

    cut_the_listeners(front)
    job_id = front.submit(endless())
    back.events(job_id).until("solution")
    cut_the_listeners(front)
    front.cancel(job_id)
    assert front.result(job_id)["status"] == "cancelled"


def test_a_frozen_replica_loses_its_job_and_cannot_write_to_it(start):
    sleeper = start("--workers", 1, start_new_session=True)
    job_id = sleeper.submit(endless(300))
    stream = sleeper.events(job_id)
    seen = [stream.until("solution")]
    with frozen(sleeper.process.pid):
        other = start("--workers", 1)
        eventually(lambda: other.stored(job_id, "attempt") == 2)
        sleeper.process.send_signal(signal.SIGHUP)  # as a stopped process gets when its shell ends
    eventually(lambda: "given up" in sleeper.log.read_text() or sleeper.process.poll() is not None)
    assert sleeper.process.returncode is None
    job = other.cancel(job_id)
    seen += [event.data for event in stream if event.name == "solution"]
    assert only_improve([*seen, job["best"]]) and sleeper.result(job_id) == job
    assert sleeper.solve(errand())["status"] == "done"


def test_a_replica_that_stops_hands_its_job_on(start):
    first = start("--workers", 1, "--lease-seconds", 3600)
    job_id = first.submit(endless())
    first.events(job_id).until("solution")
    second = start("--workers", 1)
    first.stop()
    eventually(lambda: second.stored(job_id, "attempt") == 2)
    assert second.stored(job_id, "crashes") == 0


def test_an_outage_of_the_database_is_a_503_and_costs_no_job(start, postgres):
    daemon = start("--workers", 2)
    long, short = daemon.submit(endless()), daemon.submit(endless(seconds=1))
    daemon.events(short).until("solution")
    postgres.stop()
    try:
        detail = daemon.post("/v1/jobs", errand()).error(503)["detail"]
        assert "store" in detail and "127.0.0.1" not in detail
        assert [daemon.get(path).status for path in ("/healthz", "/readyz")] == [200, 503]
        assert daemon.metrics()["wayfare_store_up"] == 0
        eventually(
            lambda: any(
                line["level"] == "error" and line.get("job") == long for line in daemon.log_lines()
            )
        )
    finally:
        postgres.start()
    assert daemon.get("/readyz").status == 200
    assert daemon.result(short)["status"] == "done"
    assert daemon.cancel(long)["status"] == "cancelled" and daemon.stored(long, "attempt") == 1


def test_through_a_kill_a_freeze_and_a_restart_every_job_ends_once(start, postgres):
    replicas = [start("--workers", 2, start_new_session=True) for _ in range(3)]
    killed, sleeper, spared = replicas
    spared.sql(AUDIT)
    ids = [replicas[n % 3].submit(scattered(200, 1500, seed=n), time_limit=2) for n in range(14)]
    for replica in replicas:
        eventually(lambda: replica.metrics()["wayfare_workers_busy"] == 2)
    eventually(lambda: spared.sql("SELECT count(best) FROM jobs")[0][0] >= 6)
    killed.kill()
    with frozen(sleeper.process.pid):
        eventually(lambda: spared.sql("SELECT sum(crashes) FROM jobs")[0][0] >= 3)
    postgres.stop("immediate")
    postgres.start()

    for job_id in ids:
        job = sleeper.result(job_id)
        assert job["status"] == "done" and job == spared.result(job_id)
        rows = spared.sql(
            "SELECT status, summary, attempt FROM audit WHERE id = ? ORDER BY number", job_id
        )
        statuses, summaries, attempts = zip(*rows)
        assert statuses.count("done") == 1 and statuses[-1] == "done"
        assert only_improve(json.loads(summary) for summary in summaries if summary)
        assert list(attempts) == sorted(attempts)


def test_replicas_that_race_run_each_job_once(start):
    with ThreadPoolExecutor(6) as pool:
        replicas = list(pool.map(lambda _: start("--workers", 2, "--lease-seconds", 600), range(3)))

        def submit(number):
            replica = replicas[number % 3]
            headers = {"Idempotency-Key": str(number // 3)}
            job_id = replica.post("/v1/jobs", errand(), headers).expect(202)["id"]
            return replica.result(replica.revise(job_id, {}))["parent"]

        assert len(set(pool.map(submit, range(90)))) == 30
    assert replicas[0].sql("SELECT status, attempt, count(*) FROM jobs GROUP BY 1, 2") == [
        ("done", 1, 120)
    ]


def test_a_database_that_cannot_be_used_is_explained_without_its_password(start, postgres):
    daemon = start()
    daemon.stop()
    query(daemon.store, "UPDATE schema_version SET version = 99")
    for url, words in [
        (daemon.store, "version 99"),
        (postgres.url("missing"), "does not exist"),
        (daemon.store.replace("@", "x@"), "authentication failed"),
        (daemon.store.replace("@", "@["), "URL"),
        (daemon.store.replace("postgres:", "mysql:"), "postgres://"),
    ]:
        message = refusal(url)
        assert words in message and PASSWORD not in message
