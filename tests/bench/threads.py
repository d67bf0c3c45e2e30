"""How soon two threads reach what one has after so many seconds. The suite is as for race.py.

An instance is hard if one thread was still improving after a tenth of its time. A run that keeps a
result to its end was lucky to find it so soon, so one thread and two also race to it on a new seed.
"""

import argparse
import csv
import math
import statistics
from pathlib import Path
from urllib.parse import parse_qsl

from harness import Client, Json, row, running


def time_to(client: Client, body: bytes, query: Json) -> float:
    job = client.solve(body, **query)
    return math.inf if job["stop_reason"] == "time_limit" else float(job["best"]["found_after"])


def median_ratio(pairs: list[tuple[float, float]]) -> str:
    """A race that neither finished says nothing."""
    return f"{statistics.median(a / b for a, b in pairs if min(a, b) < math.inf):.0%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", type=Path)
    parser.add_argument("--root", type=Path, required=True, help="where the suite's files are")
    parser.add_argument("--seconds", type=float, default=1)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth instance")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    same_seed, new_seed = [], []
    with running("--workers=2") as daemon:
        client = daemon.client()
        for entry in list(csv.DictReader(given.suite.read_text().splitlines()))[:: given.every]:
            body = (given.root / entry["file"]).read_bytes()
            query: Json = {
                **dict(parse_qsl(entry["query"])),
                "time_limit": given.seconds,
                "seed": given.seed,
            }
            query["target"] = client.solve(body, **query)["best"]["objective"]
            # Later solutions of the same objective only have less travel.
            alone = min(time_to(client, body, query), given.seconds)
            if alone < given.seconds / 10:
                continue
            same_seed.append((time_to(client, body, query | {"threads": 2}), alone))
            query |= {"seed": given.seed + 1, "time_limit": 2 * given.seconds}
            new_seed.append(
                (time_to(client, body, query | {"threads": 2}), time_to(client, body, query))
            )
    row("Suite", "Hard", "Of the limit", "Of the time to find it", "On a new seed")
    of_limit = [(together, given.seconds) for together, _ in same_seed]
    row(given.suite.stem, len(same_seed), *map(median_ratio, (of_limit, same_seed, new_seed)))


if __name__ == "__main__":
    main()
