"""Tiny trips with default options, against brute force. TRIP_CASES sets how many."""

import json
import os

import pytest
from support.tiny_trips import SLACK, Draw, Trip

CASES = int(os.environ.get("TRIP_CASES", 300))
BATCH = 100


def check(job, trip):
    optimum, best = trip.optimum(), job["best"]
    if optimum is None:
        assert not (best and best["feasible"])
        return
    assert job["stop_reason"] != "infeasible" and best["feasible"]
    trip.check(best)
    assert best["objective"] >= optimum - SLACK
    assert best["bound"] is None or best["bound"] >= best["objective"] - SLACK
    assert not trip.is_exact or best["objective"] <= optimum + SLACK


@pytest.mark.parametrize("first", range(0, CASES, BATCH))
def test_default_options_find_the_optimum(daemon, first):
    for seed in range(first, min(first + BATCH, CASES)):
        document = Draw(seed).trip()
        try:
            check(daemon.solve(document), Trip(document))
        except AssertionError as failure:
            raise AssertionError(f"Seed {seed}: {json.dumps(document)}") from failure
