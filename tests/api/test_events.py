"""Server-sent events."""

import socket

import pytest
from support.daemon import eventually, on_both_stores
from support.problems import endless, errand

pytestmark = [pytest.mark.threaded, on_both_stores]


def test_solutions_only_improve_and_the_last_is_the_best(daemon):
    events = list(daemon.stream("POST", "/v1/solve", endless(300), time_limit=1.5))
    assert (events[0].name, events[-1].name) == ("status", "done")
    assert [event.id for event in events] == sorted({event.id for event in events})
    solutions = [event.data for event in events if event.name == "solution"]
    ranks = [(solution["violation"], solution["objective"]) for solution in solutions]
    assert 2 <= len(ranks) <= 1.5 * 20 + 2
    assert ranks == sorted(set(ranks), reverse=True)
    assert solutions[-1]["routes"] == events[-1].data["best"]["routes"]
    assert events[-1].data["stop_reason"] == "time_limit"


def test_a_late_reader_gets_the_best_and_the_end(daemon):
    job = daemon.solve(errand())
    assert [(event.name, event.data) for event in daemon.events(job["id"])] == [
        ("status", {"id": job["id"], "status": "done"}),
        ("solution", job["best"]),
        ("done", job),
    ]


def test_a_stream_follows_a_job_from_the_queue(start):
    daemon = start("--workers", 1)
    blocker, waiting = daemon.submit(endless()), daemon.submit(endless())
    stream = daemon.events(waiting)
    assert stream.until("status")["status"] == "queued"
    daemon.cancel(blocker)
    assert stream.until("status")["status"] == "running"
    daemon.cancel(waiting)
    assert stream.until("done")["status"] == "cancelled"


def test_every_reader_gets_the_end(daemon):
    job_id = daemon.submit(endless(40))
    streams = [daemon.events(job_id) for _ in range(40)]
    job = daemon.cancel(job_id)
    assert all(stream.until("done") == job for stream in streams)


def test_a_reader_that_does_not_read_skips_ahead_and_holds_nobody_up(daemon):
    document = endless(300, seconds=2)
    document["stops"][1]["meta"] = "x" * 7_000_000  # one solution fills the socket's buffers
    job_id = daemon.submit(document)
    stalled = daemon.events(job_id)
    prompt = [event for event in daemon.events(job_id) if event.name == "solution"]
    late = [event for event in stalled if event.name == "solution"]
    assert len(late) <= 3
    assert late[-1].data["objective"] == prompt[-1].data["objective"]


def test_clients_that_leave_give_their_connections_back_and_their_jobs_go_on(start):
    daemon = start("--workers", 0)
    job_id = daemon.submit(errand())

    def sockets():
        return daemon.metrics()["wayfare_connections"]

    eventually(lambda: sockets() == 1)
    clients = [socket.create_connection(("127.0.0.1", daemon.port)) for _ in range(10)]
    for client, path in zip(clients, ["/events", "?wait=3000"] * 5):
        client.sendall(f"GET /v1/jobs/{job_id}{path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
    eventually(lambda: sockets() == 11)
    for client in clients:
        client.close()
    eventually(lambda: sockets() == 1)
    assert daemon.job(job_id)["status"] == "queued"


def test_a_quiet_stream_gets_heartbeats_and_is_not_idle(start):
    daemon = start("--workers", 0, "--idle-seconds", 1)
    stream = daemon.events(daemon.submit(errand()))
    stream.until("status")
    assert stream.response.readline().startswith(b":")


def names_after(daemon, job_id, last_id):
    """None for a 204."""
    stream = daemon.events_after(job_id, last_id)
    names = [event.name for event in stream]
    return names if stream.response.status == 200 else None


def test_a_reader_gets_what_follows_its_last_event_also_after_a_restart(start):
    daemon = start()
    job_id = daemon.solve(errand())["id"]
    ids = [event.id for event in daemon.events(job_id)]
    expected = [["solution", "done"], ["done"], None]
    assert [names_after(daemon, job_id, last) for last in ids] == expected
    daemon.stop()
    daemon = start()
    assert [names_after(daemon, job_id, last) for last in ids] == expected


@pytest.mark.parametrize("last", ["", "x", "-1", "0", "{}x", "9" * 30])
def test_an_id_that_was_never_given_loses_nothing(daemon, last):
    job_id = daemon.solve(errand())["id"]
    *_, done = daemon.events(job_id)
    assert names_after(daemon, job_id, last.format(done.id)) == ["status", "solution", "done"]


def test_the_end_of_one_job_does_not_pass_for_that_of_another(daemon):
    *_, done = daemon.stream("POST", "/v1/solve", errand())
    for other in (daemon.revise(done.data["id"], {}), daemon.submit(errand())):
        daemon.result(other)
        assert names_after(daemon, other, done.id) == ["status", "solution", "done"]


def test_a_reader_of_a_waiting_job_is_told_only_the_changes(start):
    daemon = start("--workers", 0)
    job_id = daemon.submit(errand())
    stream = daemon.events_after(job_id, next(daemon.events(job_id)).id)
    daemon.cancel(job_id)
    (done,) = stream
    assert done.name == "done" and names_after(daemon, job_id, done.id) is None


def test_ids_grow_through_a_crash_and_the_reader_ends_with_the_best(start):
    first = start("--workers", 1)
    job_id = first.submit(endless(300))
    seen = next(event for event in first.events(job_id) if event.name == "solution")
    first.kill()
    second = start("--workers", 0)
    job = eventually(lambda: (job := second.cancel(job_id))["status"] == "cancelled" and job)
    events = list(second.events_after(job_id, seen.id))
    assert seen.id < events[0].id and events[-1].data == job
    *_, last = [event.data for event in [seen, *events] if event.name == "solution"]
    assert job["best"] in (None, last)


def test_every_replica_knows_the_ids_of_the_others(start, store_kind):
    if store_kind != "postgres":
        pytest.skip("replicas need PostgreSQL")
    searching, other = start("--workers", 1), start("--workers", 0)
    *_, solution, done = searching.stream("POST", "/v1/solve", endless(seconds=0.3))
    assert names_after(other, done.data["id"], done.id) is None
    assert names_after(other, done.data["id"], solution.id) in (["done"], ["status", "done"])
