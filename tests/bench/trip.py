"""Random trips: the time to a first plan, 1 s against a long run, and the second stage."""

import argparse
import math
import random
import statistics
import time

from harness import Client, Daemon, Json, await_event, row, running

HOURS = [
    "Tu-Su 10:00-18:00",
    "Mo-Fr 09:00-17:00; Sa 10:00-14:00",
    "09:00-13:00,15:00-19:00",
    "We-Mo 08:30-14:00",
    "Mo-Sa 11:00-23:00",
    "24/7",
]
CATEGORIES = ["museum", "church", "park", "cafe", "restaurant", "shop"]


def random_place(rng: random.Random) -> Json:
    shortest = rng.choice([10, 15, 20, 30, 45, 60])
    return {
        "lat": rng.gauss(45, 0.01),
        "lon": rng.gauss(11, 0.014),
        "score": rng.randint(1, 10),
        "minutes": [shortest, 2 * shortest] if rng.random() < 0.4 else shortest,
        "opening_hours": rng.choice(HOURS),
    }


def random_trip(seed: int, places: int = 200, days: int = 3) -> Json:
    rng = random.Random(seed)
    return {
        "problem": "trip",
        "days": [{"date": f"2027-05-0{3 + day}"} for day in range(days)],
        "breaks": [{"from": "12:00", "to": "14:00", "minutes": 45}],
        "stops": [{"lat": 45, "lon": 11}, *(random_place(rng) for _ in range(places))],
    }


def with_every_rule(trip: Json, seed: int) -> Json:
    rng = random.Random(seed)
    dates = [day["date"] for day in trip["days"]]
    for index, place in enumerate(trip["stops"][3:], 3):
        place.update(category=rng.choice(CATEGORIES), price=rng.choice([0, 0, 5, 12]))
        if index > 3 and rng.random() < 0.1:
            place["after"] = [rng.randrange(3, index)]
        if rng.random() < 0.1:
            place["dates"] = [rng.choice(dates)]
        if rng.random() < 0.15:
            place["group"] = f"group {rng.randrange(8)}"
    trip["stops"][1:3] = [{"lat": 45.004, "lon": 11.005}, {"lat": 44.995, "lon": 10.996}]
    for day in trip["days"][:-1]:
        day["end"] = [0, 1, 2]
    for day in trip["days"][1:]:
        day["continues"] = True
    trip["days"][-1]["end"] = 0
    trip["breaks"][0].update(category="restaurant", as_visit=True)
    trip["breaks"].append({"from": "15:30", "to": "16:30", "minutes": 10, "en_route": True})
    return trip | {
        "budget": 120,
        "interests": {"museum": 2, "shop": 0.5},
        "no_repeats": ["church", "cafe"],
        "travel_cost": 0.02,
        "grid_minutes": 5,
        "buffer_minutes": 2,
        "max_travel_minutes": 150,
        "max_visits": 12,
        "travel": {"far": {"minutes": 25, "mode": "drive"}},
    }


def first_plan(daemon: Daemon, path: str, body: Json) -> str:
    """From the request for a job to its first solution, on a stream."""
    waits = []
    for _ in range(9):
        client, began = daemon.client(), time.perf_counter()
        job = client.call("POST", path, body, time_limit=0.1)["id"]
        stream = client.send("GET", f"/v1/jobs/{job}/events")
        await_event(stream, "solution")
        waits.append(time.perf_counter() - began)
        stream.read()
    return f"{1000 * statistics.median(waits):.0f} ms"


def time_large_trips(daemon: Daemon, count: int) -> None:
    row("Trip", "First plan", "Of a revision", "Score at 1 s", "At 30 s", "Behind")
    for seed in range(count):
        ruled = with_every_rule(random_trip(seed), seed)
        for name, trip in (("Plain", random_trip(seed)), ("Every rule", ruled)):
            quick, slow = (daemon.client().solve(trip, time_limit=limit) for limit in (1, 30))
            edit = {"add": [{"id": "new", "lat": 45.001, "lon": 11.001, "score": 9}]}
            score, most = quick["best"]["objective"], slow["best"]["objective"]
            row(
                f"{name} {seed}",
                first_plan(daemon, "/v1/jobs", trip),
                first_plan(daemon, f"/v1/jobs/{quick['id']}/revisions", edit),
                f"{score:.1f}",
                f"{most:.1f}",
                f"{1 - score / most:.2%}",
            )


def travel_gaps(client: Client, trip: Json) -> list[float]:
    """Of three seeds at 1 s, over the least travel of any run, if all have one score."""
    runs = [(1, 1), (2, 1), (3, 1), (4, 10)]
    plans = [client.solve(trip, seed=s, time_limit=t, balance="false")["best"] for s, t in runs]
    if len({round(plan["objective"], 6) for plan in plans}) > 1:
        return []
    least = min(plan["travel"] for plan in plans)
    return [plan["travel"] / least - 1 for plan in plans[:-1]]


def measure_travel(client: Client, count: int) -> None:
    row("Places", "Days", "Trips of one score", "Mean excess travel", "Worst", "Widest spread")
    for places, days in ((15, 3), (30, 5), (50, 7), (40, 2)):
        trips = [random_trip(seed, places, days) for seed in range(count)]
        gaps = [found for trip in trips if (found := travel_gaps(client, trip))]
        every = [gap for found in gaps for gap in found] or [math.nan]
        spread = max((max(found) - min(found) for found in gaps), default=math.nan)
        shares = (statistics.mean(every), max(every), spread)
        row(places, days, len(gaps), *(f"{share:.2%}" for share in shares))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trips", type=int, default=3)
    count = parser.parse_args().trips
    with running() as daemon:
        time_large_trips(daemon, count)
        measure_travel(daemon.client(), count)


if __name__ == "__main__":
    main()
