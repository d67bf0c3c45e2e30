"""With no options, which is how most people call, a small problem gets its best answer."""

import random

import pytest


def small_trip(seed):
    """Free lengths and best times make the first attempts at a proof give up."""
    rng = random.Random(seed)
    places = []
    for _ in range(9):
        shortest, hour = rng.choice([15, 30, 45]), rng.randint(10, 17)
        places.append(
            {
                "lat": rng.gauss(45, 0.006),
                "lon": rng.gauss(11, 0.008),
                "score": rng.randint(1, 10),
                "minutes": [shortest, 4 * shortest],
                "best_times": [{"from": f"{hour}:00", "to": f"{hour + 1}:00", "factor": 2}],
            }
        )
    stops = [{"lat": 45, "lon": 11}, *places]
    return {"problem": "trip", "days": [{"date": "2027-05-03", "to": "16:00"}], "stops": stops}


@pytest.mark.parametrize("seed", range(2))
def test_a_failed_proof_does_not_use_up_the_patience(daemon, seed):
    trip = small_trip(seed)
    searched = daemon.solve(trip, max_iterations=5000)
    assert searched["evaluations"] > 8_000_000, "the first attempt at a proof must fail"
    assert daemon.solve(trip)["best"]["objective"] >= searched["best"]["objective"] - 1e-9
