"""How the time of an iteration, and memory, grow from 200 to 2,000 stops."""

import math
import random
from collections.abc import Callable

from harness import Json, generate, row, running

SECONDS = 2


def scattered(count: int) -> list[Json]:
    """Equally dense, whatever the count."""
    chance = random.Random(count)
    side = 10 * math.sqrt(count)
    return [{"x": chance.uniform(0, side), "y": chance.uniform(0, side)} for _ in range(count)]


def orienteering(count: int) -> Json:
    """Four tours, which can visit about a third of the stops."""
    stops = [
        stop | {"score": 1 + index % 9, "service": 5} for index, stop in enumerate(scattered(count))
    ]
    stops[0]["windows"] = [[0, count]]
    return {"problem": "orienteering", "stops": stops, "tours": 4}


def thief(count: int) -> Json:
    chance = random.Random(count)
    items = [
        {
            "stop": 1 + n % (count - 1),
            "profit": chance.randint(1, 1000),
            "weight": chance.randint(1, 1000),
        }
        for n in range(3 * count)
    ]
    speeds = {"min_speed": 0.1, "max_speed": 1, "rent": 30}
    return {
        "problem": "thief",
        "stops": scattered(count),
        "items": items,
        "capacity": 500 * count,
    } | speeds


KINDS: dict[str, Callable[[int], Json]] = {
    "TSPTW": lambda count: generate("dumas", stops=count - 1, width=400),
    "Orienteering": orienteering,
    "Thief": thief,
}


def measure(document: Json) -> str:
    with running() as daemon:
        idle = daemon.megabytes("VmRSS")
        job = daemon.client().solve(document, time_limit=SECONDS)
        assert job["stop_reason"] == "time_limit"
        return (
            f"{1e6 * SECONDS / job['iterations']:.1f} µs, {daemon.megabytes('VmHWM') - idle:.0f} MB"
        )


if __name__ == "__main__":
    for name, make in KINDS.items():
        row(name, *(measure(make(count)) for count in (200, 600, 2000)))
