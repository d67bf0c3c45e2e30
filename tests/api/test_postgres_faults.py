"""A PostgreSQL server that freezes, restarts, or gives way to its standby."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import psycopg2
import pytest
from support.daemon import eventually, refusal
from support.freezing import frozen
from support.postgres import Postgres, query
from support.problems import endless, errand

pytestmark = [
    pytest.mark.threaded,
    pytest.mark.parametrize("store_kind", ["postgres"], indirect=True),
]

IMPATIENT = ("--store-seconds", 2)
HERE = "FROM pg_stat_activity WHERE datname = current_database()"

HOLD_COMMITS = """
CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  PERFORM pg_advisory_xact_lock_shared(1); RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER hold AFTER INSERT ON jobs INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION hold();
"""


def listeners(url):
    return [pid for (pid,) in query(url, f"SELECT pid {HERE} AND query LIKE 'LISTEN%'")]


def await_ready(*daemons):
    eventually(lambda: all(daemon.get("/readyz").status == 200 for daemon in daemons))


def check_notifications_arrive(front, back):
    """Only its listening connection tells `front` what `back` does."""
    job_id = front.submit(endless())
    stream = front.events(job_id)
    stream.until("solution")
    back.cancel(job_id)
    assert stream.until("done")["status"] == "cancelled"


@pytest.fixture
def pair(store_kind):
    """A primary and its standby. Ask for it before `start`, so that it outlasts the daemons."""
    with ExitStack() as servers:
        primary = Postgres()
        servers.callback(primary.remove)
        standby = Postgres(primary)
        servers.callback(standby.remove)
        yield primary, standby


def url_of(*servers):
    addresses = ",".join(f"127.0.0.1:{server.port}" for server in servers)
    return servers[0].url("postgres").replace(f"127.0.0.1:{servers[0].port}", addresses)


def await_copy(standby, job_id):
    url = standby.url("postgres")
    eventually(lambda: query(url, "SELECT to_regclass('jobs')")[0][0])
    eventually(lambda: query(url, "SELECT best FROM jobs WHERE id = ? AND best > ''", job_id))


def test_it_keeps_to_the_writable_server_through_a_restart_and_a_promotion(pair, start):
    primary, standby = pair
    front = start("--store", url_of(primary, standby), "--workers", 0)
    back = start("--store", url_of(standby, primary), "--workers", 2)
    running = front.submit(endless())
    await_copy(standby, running)

    primary.stop()
    for replica in (front, back):
        assert "cannot be reached" in replica.post("/v1/jobs", errand()).error(503)["detail"]
        assert replica.get("/readyz").status == 503
    primary.start()
    check_notifications_arrive(front, back)

    primary.stop()
    standby.promote()
    check_notifications_arrive(front, back)
    assert front.cancel(running)["status"] == "cancelled"
    assert query(url_of(standby), "SELECT attempt FROM jobs WHERE id = ?", running) == [(1,)]


def test_it_finds_the_promoted_standby_behind_a_frozen_primary(pair, start):
    primary, standby = pair
    front, back = (
        start("--store", url_of(primary, standby), "--workers", workers, *IMPATIENT)
        for workers in (0, 2)
    )
    running = front.submit(endless())
    await_copy(standby, running)
    with primary.frozen():
        standby.promote()
        eventually(lambda: len(listeners(url_of(standby))) == 2)
        await_ready(front, back)
        check_notifications_arrive(front, back)
        # These need further connections, none of which may wait at the primary again.
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda _: front.solve(errand()), range(16)))
        assert front.cancel(running)["status"] == "cancelled"


def test_it_leaves_a_server_that_turns_read_only(pair, start):
    primary, standby = pair
    daemon = start("--store", url_of(primary, standby))
    await_copy(standby, daemon.solve(errand())["id"])
    standby.promote()
    with closing(psycopg2.connect(url_of(primary))) as connection:
        connection.autocommit = True
        connection.cursor().execute("ALTER SYSTEM SET default_transaction_read_only = on")
        connection.cursor().execute("SELECT pg_reload_conf()")
    eventually(lambda: listeners(url_of(standby)))
    await_copy(standby, daemon.solve(errand())["id"])


def test_a_frozen_server_is_a_503_for_all_who_wait_and_costs_no_job(start, postgres):
    daemon = start("--workers", 2, *IMPATIENT)
    running = daemon.submit(endless())
    daemon.events(running).until("solution")
    with postgres.frozen(), ThreadPoolExecutor(150) as pool:
        # Three at a time and each with its own deadline, these would outlast the client's patience.
        answers = list(pool.map(lambda _: daemon.post("/v1/jobs", errand()), range(150)))
        assert {answer.error(503)["detail"] for answer in answers} == {"The store does not answer."}
        assert [daemon.get(path).status for path in ("/healthz", "/readyz")] == [200, 503]
        assert daemon.metrics()["wayfare_store_up"] == 0
    await_ready(daemon)
    assert daemon.solve(errand())["status"] == "done"
    assert daemon.cancel(running)["status"] == "cancelled"
    assert daemon.sql("SELECT attempt, crashes FROM jobs") == [(1, 0)] * 2


def test_sigterm_does_not_wait_for_a_frozen_server(start, postgres):
    """Calls are under way on old connections and new ones, with deadlines of an hour."""
    daemon = start("--workers", 2, "--store-seconds", 3600)
    running = daemon.submit(endless())
    daemon.events(running).until("solution")
    with postgres.frozen(), ExitStack() as stack:
        waiting = [stack.enter_context(closing(daemon.connect())) for _ in range(6)]
        for connection, (method, path) in zip(
            waiting,
            [("GET", "/readyz"), ("DELETE", "/v1/jobs/0"), ("GET", "/v1/jobs/0/instance")] * 2,
        ):
            connection.request(method, path)
        assert daemon.get("/healthz").status == 200
        daemon.stop()
        assert [connection.getresponse().status for connection in waiting] == [503] * 6
    assert "left unsaved" in daemon.log.read_text()
    assert daemon.stored(running, "status") == "running"


def test_a_server_that_is_frozen_at_the_start_is_explained(store_kind, postgres):
    with postgres.frozen():
        message = refusal(postgres.url("postgres"), "--store-seconds", "1")
    assert "timeout expired" in message and "does not answer" in message


def test_a_frozen_listening_connection_is_replaced(start):
    front = start("--workers", 0, *IMPATIENT)
    (listener,) = eventually(lambda: listeners(front.store))
    with frozen(listener):
        eventually(lambda: len(listeners(front.store)) == 2)
        check_notifications_arrive(front, start("--workers", 1))


def test_a_stall_that_outlasts_the_leases_but_fails_no_call_costs_no_job(start):
    """The idle replica is the first to get through, and finds a lease that has run out."""
    idle = start("--workers", 0, "--store-seconds", 60)
    orphan = idle.submit(errand())
    idle.sql("UPDATE jobs SET status = 'running'")
    eventually(lambda: idle.stored(orphan, "crashes") == 1)  # so it has begun to recover jobs
    idle.sql("DELETE FROM jobs")
    busy = start("--workers", 1, "--store-seconds", 60, start_new_session=True)
    running = busy.submit(endless())
    busy.events(running).until("solution")
    with frozen(busy.process.pid), closing(psycopg2.connect(idle.store)) as stall:
        cursor = stall.cursor()
        cursor.execute("LOCK wayfare.jobs")
        cursor.execute("SELECT pg_sleep(3.2)")
        stall.commit()
        idle.sql("SELECT pg_sleep(0.3)")
    busy.cancel(running)
    assert busy.sql("SELECT attempt, crashes FROM jobs") == [(1, 0)]


@pytest.mark.parametrize("is_committed", [True, False])
def test_a_commit_in_doubt_names_its_job_and_is_safe_to_repeat(start, is_committed):
    daemon = start(*IMPATIENT)
    daemon.sql(HOLD_COMMITS)
    key = {"Idempotency-Key": "once"}
    with closing(psycopg2.connect(daemon.store)) as holder:
        holder.cursor().execute("SELECT pg_advisory_lock(1)")
        detail = daemon.post("/v1/jobs", errand(), key).error(503)["detail"]
        ((committing,),) = daemon.sql(f"SELECT pid {HERE} AND wait_event = 'advisory'")
        if not is_committed:
            daemon.sql("SELECT pg_terminate_backend(?, 9000)", committing)
    assert "may or may not" in detail and "same Idempotency-Key" in detail
    (named,) = re.findall(r"/v1/jobs/(\w+)", detail)
    await_ready(daemon)
    job_id = daemon.post("/v1/jobs", errand(), key).expect(202)["id"]
    assert (job_id == named) == is_committed
    assert daemon.result(job_id)["status"] == "done"
    assert daemon.sql("SELECT id FROM jobs") == [(job_id,)]
