"""What a search with no options gives, against the same search with `time_limit=1`."""

import argparse
import random
import statistics
import time
from collections.abc import Callable
from functools import partial

from harness import Json, row, running
from trip import random_place


def point(rng: random.Random) -> Json:
    return {"x": rng.uniform(0, 100), "y": rng.uniform(0, 100)}


def robust_tour(rng: random.Random) -> Json:
    stops = [point(rng) for _ in range(rng.randint(11, 15))]
    for stop in stops[1:]:
        opening = rng.uniform(0, 400)
        stop["windows"] = [[opening, opening + rng.uniform(150, 500)]]
    return {"stops": stops, "uncertainty": {"budget": rng.uniform(20, 150), "delay_ratio": 0.5}}


def thief(rng: random.Random) -> Json:
    stops = [point(rng) for _ in range(rng.randint(9, 15))]
    for stop in stops[1:] if rng.random() < 0.5 else []:
        opening = rng.uniform(0, 600)
        stop["windows"] = [[opening, opening + rng.uniform(300, 900)]]
    items = [
        {"stop": index, "profit": rng.randint(1, 200), "weight": rng.randint(1, 100)}
        for index in list(range(1, len(stops))) * rng.randint(1, 5)
    ]
    limits = {"capacity": len(items) * rng.randint(5, 40), "min_speed": 0.1, "max_speed": 1}
    rent = rng.uniform(0.2, 3)
    return {"problem": "thief", "stops": stops, "items": items, "rent": rent} | limits


def trip(fewest: int, most: int, rng: random.Random) -> Json:
    places = [random_place(rng) for _ in range(rng.randint(fewest, most) - 1)]
    for place in places:
        shortest, hour = rng.choice([15, 30, 45, 60]), rng.randint(10, 17)
        place["minutes"] = [shortest, 4 * shortest] if rng.random() < 0.6 else 2 * shortest
        if rng.random() < 0.4:
            place["best_times"] = [{"from": f"{hour}:00", "to": f"{hour + 1}:00", "factor": 2}]
    days = [{"date": f"2027-05-0{3 + day}"} for day in range(rng.randint(1, 1 + most // 15))]
    lunch = [{"from": "12:00", "to": "14:00", "minutes": 45}] * rng.randint(0, 1)
    hotel = {"lat": 45, "lon": 11}
    return {"problem": "trip", "days": days, "breaks": lunch, "stops": [hotel, *places]}


KINDS: dict[str, Callable[[random.Random], Json]] = {
    "Robust TSPTW, 11 to 15 stops": robust_tour,
    "Thief, 9 to 15 stops": thief,
    "Trips, 9 to 15 stops": partial(trip, 9, 15),
    "Trips, 16 to 60 stops": partial(trip, 16, 60),
}


def shortfall(default: Json, timed: Json, maximises: bool) -> float:
    if default["feasible"] != timed["feasible"]:
        return float(timed["feasible"])
    behind: float = (timed["objective"] - default["objective"]) * (1 if maximises else -1)
    return max(0.0, behind / max(1.0, abs(float(timed["objective"])))) if timed["feasible"] else 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=30)
    parser.add_argument("--first-seed", type=int, default=0)
    given = parser.parse_args()
    row("Problems", "Behind", "Mean shortfall", "Median time")
    with running() as daemon:
        client = daemon.client()
        for name, draw in KINDS.items():
            shortfalls, seconds = [], []
            for seed in range(given.first_seed, given.first_seed + given.problems):
                problem, began = draw(random.Random(seed)), time.perf_counter()
                default = client.solve(problem)["best"]
                seconds.append(time.perf_counter() - began)
                timed = client.solve(problem, time_limit=1)["best"]
                shortfalls.append(shortfall(default, timed, "problem" in problem))
            behind = f"{sum(share > 1e-9 for share in shortfalls)} of {len(shortfalls)}"
            mean, median = statistics.mean(shortfalls), statistics.median(seconds)
            row(name, behind, f"{mean:.3%}", f"{median:.2f} s")


if __name__ == "__main__":
    main()
