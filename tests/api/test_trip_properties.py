"""Tiny trips with default options, against brute force. TRIP_CASES sets how many of each kind."""

import json
import os

import pytest
from support.tiny_trips import Draw, RuledDraw
from support.trip_oracle import SLACK, Recheck, Trip

CASES = int(os.environ.get("TRIP_CASES", 300))
BATCH = 100


def check(daemon, document):
    trip = Trip(document)
    if trip.is_emptied_by_grid():
        assert "grid_minutes" in daemon.post("/v1/solve", document).error(422)["detail"]
        return
    job = daemon.solve(document)
    (optimum, least_travel), best = trip.optimum(), job["best"]
    if optimum is None:
        assert not (best and best["feasible"])
        return
    assert job["stop_reason"] != "infeasible" and best["feasible"]
    Recheck(trip, best)
    assert best["objective"] >= optimum - SLACK
    assert best["bound"] is None or best["bound"] >= best["objective"] - SLACK
    if trip.is_exact:
        assert best["objective"] <= optimum + SLACK
        assert document.get("balance", True) or best["travel"] <= 1.01 * least_travel


@pytest.mark.parametrize("first", range(0, CASES, BATCH))
@pytest.mark.parametrize("draw", [Draw, RuledDraw])
def test_default_options_find_the_optimum(daemon, draw, first):
    for seed in range(first, min(first + BATCH, CASES)):
        document = draw(seed).trip()
        try:
            check(daemon, document)
        except AssertionError as failure:
            raise AssertionError(f"Seed {seed}: {json.dumps(document)}") from failure
