"""Jobs that change an earlier job, and how they are kept."""

import pytest
from support.daemon import eventually, on_both_stores
from support.problems import endless, errand, large, order, visits

pytestmark = [pytest.mark.threaded, on_both_stores]
LATER = {"stops": [{"id": "bakery", "windows": [[90, 150]]}]}


def instance(daemon, job_id):
    return daemon.get(f"/v1/jobs/{job_id}/instance").expect(200)


def test_a_revision_replaces_the_fields_that_it_gives(daemon):
    parent = daemon.solve(errand() | {"options": {"seed": 5, "target": 100}})
    job = daemon.result(daemon.revise(parent["id"], LATER | {"options": {"time_limit": 2}}))
    assert job["parent"] == parent["id"]
    assert (visits(job["best"])[1]["start"], visits(job["best"])[1]["departure"]) == (90, 100)
    assert instance(daemon, job["id"])["options"] == {"seed": 5, "time_limit": 2}
    assert instance(daemon, parent["id"])["stops"] == errand()["stops"]


def test_null_takes_a_field_away(daemon):
    changes = {"stops": [{"index": 1, "windows": None, "service": 0}]}
    job = daemon.result(daemon.revise(daemon.submit(errand()), changes))
    assert visits(job["best"])[-1]["arrival"] == 100


def test_a_chain_waits_for_a_running_parent_and_starts_from_its_best(daemon):
    ids = [daemon.submit(endless(150))]
    for _ in range(4):
        ids.append(daemon.revise(ids[-1], None, max_evaluations=1))
    daemon.events(ids[0]).until("solution")
    assert (
        daemon.solve(errand())["status"] == "done"
    )  # the other worker is free, and passes them by
    assert {daemon.job(job_id)["status"] for job_id in ids[1:]} == {"queued"}
    parent = daemon.cancel(ids[0])["best"]
    last = daemon.result(ids[-1])["best"]
    assert (last["violation"], last["objective"]) <= (parent["violation"], parent["objective"])


def test_deleting_the_parent_does_not_matter(start):
    first = start()
    parent = first.solve(endless(150), max_iterations=20000)
    first.stop()
    second = start("--workers", 0)
    child = second.revise(parent["id"], None, max_evaluations=1)
    assert second.call("DELETE", f"/v1/jobs/{parent['id']}").status == 204
    second.kill()
    assert order(start().result(child)["best"]) == order(parent["best"])


def test_a_parent_without_a_solution_means_from_scratch(start):
    daemon = start("--workers", 1)
    blocker, parent = daemon.submit(endless()), daemon.submit(errand())
    child = daemon.revise(parent, LATER)
    daemon.call("DELETE", f"/v1/jobs/{parent}")
    daemon.cancel(blocker)
    assert daemon.result(child)["stop_reason"] == "optimal"


@pytest.mark.parametrize(
    "changes, pointer, words",
    [
        ({"stops": [{"id": "shop"}]}, "/stops/0/id", '"shop"'),
        ({"stops": [{"index": 2}]}, "/stops/0/index", "0 to 1"),
        ({"stops": [{"id": "bakery", "index": 0}]}, "/stops/0/index", "index 1"),
        ({"stops": [{"service": 1}]}, "/stops/0", "id or index"),
        ({"stops": [{"index": 1, "x": "far"}]}, "/stops/0/x", "a number"),
        ({"stops": [{"index": 1, "window": []}]}, "/stops/0/window", '"windows"'),
        ({"stops": [{"index": 1, "windows": [[9, 1]]}]}, "/stops/0/windows/0", "before"),
        ({"days": []}, "/days", "Unknown"),
        ({"options": {"seed": -1}}, "/options/seed", "from 0"),
    ],
)
def test_an_error_points_into_the_revision(daemon, changes, pointer, words):
    error = daemon.post(f"/v1/jobs/{daemon.submit(errand())}/revisions", changes).error(422)
    assert error["pointer"] == pointer and words in error["detail"]


def test_a_revision_needs_its_parent(daemon):
    assert daemon.post("/v1/jobs/0123/revisions", LATER).status == 404


def test_the_warning_of_an_unused_constraint_stays_with_every_revision(daemon):
    job = daemon.solve(b"name,lat,lon,demand\nMill,45,11,4\nInn,45.01,11,7\n", problem="tsptw")
    (warning,) = [text for text in job["warnings"] if "takes no account" in text]
    assert warning in daemon.get(f"/v1/jobs/{job['id']}").expect(200)["warnings"]
    for _ in range(2):
        job = daemon.result(daemon.revise(job["id"], {}))
        assert job["warnings"] == [warning]


def tours_of(solution):
    routes = enumerate(solution["routes"])
    return {visit["id"]: tour for tour, route in routes for visit in route["visits"][1:-1]}


def test_changes_are_against_the_parent_through_its_deletion_and_a_crash(start):
    first = start()
    parent = first.solve(large("orienteering", 120), max_iterations=20)
    before = tours_of(parent["best"])
    gone, *_ = before
    changes = {"remove": [gone], "options": {"max_iterations": None, "time_limit": 3000}}
    child = first.revise(parent["id"], changes, change_cost=1000)
    eventually(lambda: first.stored(child, "best"))
    assert first.job(child)["changes"]["dropped"] == [gone]
    assert first.call("DELETE", f"/v1/jobs/{parent['id']}").status == 204
    first.kill()

    second = start()
    eventually(lambda: second.stored(child, "attempt") == 2)
    job = second.cancel(child)
    after = tours_of(job["best"])
    assert set(job["changes"]["added"]) == after.keys() - before.keys()
    assert (job["changes"]["dropped"], job["changes"]["moved"]) == ([gone], [])
    assert all(after[stop] == tour for stop, tour in before.items() if stop != gone)
    second.stop()
    assert start().job(child) == job
