"""Other plans beside the best."""

import json

import pytest
from support.daemon import on_both_stores
from support.problems import dates_of, errand, place, trip

QUICK = {"max_iterations": 600}


def too_much():
    """A day has room for four of these. Their names look like what a store keeps beside them."""
    name = '\t,"alternatives":[]}'
    return trip(*[place(f"p{n}", n, score=20 - n, minutes=110, name=name) for n in range(1, 13)])


@on_both_stores
def test_alternatives_differ_are_kept_and_can_be_used(start):
    first = start()
    job = first.solve(too_much(), alternatives=3, **QUICK)
    plans = [job["best"], *job["alternatives"]]
    assert len(plans) == 4 and job["warnings"] == []
    for index, plan in enumerate(plans):
        assert plan["feasible"] and plan["objective"] <= plans[max(0, index - 1)]["objective"]
        for earlier in plans[:index]:
            assert 4 * len(dates_of(plan).keys() - dates_of(earlier).keys()) >= len(dates_of(plan))
    first.kill()

    second = start()
    assert second.job(job["id"]) == second.events(job["id"]).until("done") == job
    assert "alternatives" not in second.get("/v1/jobs").expect(200)["jobs"][0]
    path = f"/v1/jobs/{job['id']}/solution"
    assert second.get(path).expect(200) == job["best"]
    assert second.get(path, alternative=2).expect(200) == plans[3]
    assert second.get(path, alternative=3).status == 409
    # A replica of the release serves this column as the solution.
    assert json.loads(second.stored(job["id"], "best")).items() >= job["best"].items()

    others = [stop["id"] for stop in plans[3]["skipped"]]
    revision = second.revised(job, {"remove": others}, alternatives=0)
    assert dates_of(revision["best"]) == dates_of(plans[3]) and "alternatives" not in revision
    again = second.solve(too_much() | {"options": {"start_from": plans[3]}}, max_evaluations=1)
    assert again["best"]["objective"] >= plans[3]["objective"]


def test_a_ticket_that_an_alternative_gives_up_is_a_warning(daemon):
    ticket = {"date": "2027-05-04", "from": "10:00", "to": "10:15"}
    sights = place("opera", 5, score=2, ticket=ticket), place("park", 9)
    job = daemon.solve(trip(*sights, max_visits=1), alternatives=1)
    (warning,) = job["warnings"]
    assert 'first alternative leaves out "opera"' in warning


def test_too_few_alternatives_are_a_warning(daemon):
    job = daemon.solve(trip(place("a", 5), place("b", 9)), alternatives=2)
    (warning,) = job["warnings"]
    assert job["alternatives"] == [] and "0 of 2" in warning and "leaves nothing out" in warning


@pytest.mark.parametrize("document, count", [(errand(), 1), (trip(), 6), (trip(), 1.5)])
def test_alternatives_are_few_and_for_orienteering(daemon, document, count):
    error = daemon.post("/v1/jobs", document, alternatives=count).error(422)
    assert error["parameter"] == "alternatives"
