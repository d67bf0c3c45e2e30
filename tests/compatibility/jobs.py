"""The jobs in a recorded store, and the daemon's life that leaves them in every state."""

import random

from support.daemon import BLUE, RED, eventually
from support.problems import from_matrix, place, scattered, trip

KEYS = {"nobody": None, "red": RED, "blue": BLUE}

ROUND = {
    "problem": "tsptw",
    "name": 'Tuesday\'s "round" \\ café ☕',
    "meta": {"van": 7, "tags": ["cold", None]},
    "stops": [
        {"id": "depot", "x": 0, "y": 0, "windows": [[0, 480]]},
        {"id": "mill", "x": 30, "y": 40, "windows": [[60, 130]], "service": 10, "meta": [1.5]},
        {"id": "dairy", "name": "Mjölk; & <ost>", "x": 30, "y": 0, "windows": [[0, None]]},
        {"id": "forge", "x": -12, "y": 5, "windows": [[100, 300]], "service": 5},
    ],
    "travel": {"rounding": "nearest", "decimals": 1},
    "uncertainty": {"budget": 8, "delay_ratio": 0.25},
}
HIKE = {
    "problem": "orienteering",
    "stops": [
        {"id": "hut", "x": 0, "y": 0},
        {"id": "falls", "x": 40, "y": 30, "score": 9, "service": 20, "factors": [1, 2]},
        {"id": "meadow", "x": 0, "y": 10, "stay": {"score": 6, "rate": 0.05, "max": 30}},
        {"id": "cave", "x": -30, "y": 0, "score": 5, "price": 8, "category": "guided"},
        {"id": "mine", "x": -30, "y": 9, "score": 4, "price": 8, "windows": [[0, 40], [90, 99]]},
        {"id": "peak", "x": 0, "y": 900, "score": 20},
    ],
    "tours": [{"window": [0, 220]}, {"end": None, "window": [0, 60]}],
    "periods": [[0, 100], [100, 220]],
    "budget": 10,
    "category_limits": {"guided": 1},
    "breaks": [{"name": "Soup", "window": [70, 150], "service": 15}],
}
OUTING = trip(
    place("tower", 10, score=6, minutes=[30, 60], opening_hours="Apr-Oct Tu-Su 10:00-17:00"),
    place("pier", 25, score=4, best_times=[{"from": "15:00", "to": "19:00", "factor": 1.5}]),
    place("crypt", 5, price=9, ticket={"date": "2027-05-04", "from": "11:30", "to": "11:45"}),
    place("market", 8, opening_hours="Sa 07:00-13:00; PH off", category="shop"),
    breaks=[{"name": "Lunch", "from": "12:00", "to": "14:00", "minutes": 45}],
    holidays=["2027-05-06"],
    timezone="Europe/Rome",
    budget=20,
)
KNAPSACK = {"problem": "thief", "capacity": 10, "min_speed": 0.5, "max_speed": 1, "rent": 0.25}
THIEF = KNAPSACK | {
    "stops": [
        {"id": "den", "x": 0, "y": 0},
        {"id": "vault", "x": 6, "y": 8, "windows": [[0, 40]]},
        {"id": "attic", "x": 6, "y": 0},
    ],
    "items": [
        {"stop": "vault", "profit": 50, "weight": 6, "name": "Clock"},
        {"stop": "attic", "profit": 30, "weight": 5},
        {"stop": "attic", "profit": 18, "weight": 4},
    ],
}
ONE_WAY = from_matrix([[0, 12, 9], [12, 0, None], [9, 5, 0]], objective="makespan", end=None)
IMPOSSIBLE = from_matrix([[0, 9, 9], [9, 0, 9], [9, 9, 0]], {"B": [0, 10], "C": [0, 10]})
PLACES_FILE = "name,lat,lon,opening_hours\nWell,45.001,11,24/7\nMaze,45.002,11.001,unknown\n"

# By family: a problem that is proved at once, and a revision of it.
SMALL = {
    "tsptw": (ROUND, {"id": "dairy", "windows": [[150, 260]]}),
    "orienteering": (HIKE, {"id": "mine", "required": True}),
    "trip": (OUTING, {"id": "market", "opening_hours": None}),
    "thief": (THIEF, {"id": "vault", "windows": [[0, 12]]}),
}


def hard(family):
    """As small as it can be while `auto` stays at work on it."""
    rng = random.Random(family)
    if family == "tsptw":
        return scattered(45, 1500)
    if family == "trip":
        sights = [
            place(str(n), rng.randint(1, 40), score=rng.randint(1, 9), lon=11 + n / 999)
            for n in range(18)
        ]
        return trip(*sights)
    stops = [{"x": rng.randint(0, 50), "y": rng.randint(0, 50)} for _ in range(19)]
    if family == "thief":
        items = [{"stop": n, "profit": 9 + n * 7 % 40, "weight": 1 + n % 4} for n in range(1, 19)]
        return KNAPSACK | {"stops": stops, "items": items}
    stops = [stop | {"score": rng.randint(1, 9)} for stop in stops]
    return {"problem": family, "stops": stops, "tours": [{"window": [0, 130]}]}


class History:
    """`start` gives a daemon on the store. `jobs` describes each job by its id."""

    def __init__(self, start, keys):
        self.start, self.keys, self.jobs = start, keys, {}

    def begin(self, workers):
        self.daemon = self.start("--keys", self.keys, "--workers", workers)

    def client(self, owner):
        return self.daemon.using(KEYS[owner]) if KEYS[owner] else self.daemon

    def add(self, state, owner, body, path="/v1/jobs", key=None, **query):
        headers = {"Idempotency-Key": key} if key else {}
        submission = {"path": path, "body": body, "headers": headers} | query
        job = self.client(owner).post(**submission).expect(202)
        self.jobs[job["id"]] = {"state": state, "owner": owner, "problem": job["problem"]}
        if key:
            self.jobs[job["id"]]["submission"] = submission
        if state == "done":
            assert self.client(owner).result(job["id"])["status"] == "done"
        return job["id"]

    def revise(self, state, parent, changes, **more):
        owner = self.jobs[parent]["owner"]
        return self.add(state, owner, changes, f"/v1/jobs/{parent}/revisions", **more)

    def await_saved(self, ids, attempt=1):
        def is_saved(job):
            state = self.daemon.stored(job, "status"), self.daemon.stored(job, "attempt")
            return state == ("running", attempt) and self.daemon.stored(job, "best")

        eventually(lambda: all(map(is_saved, ids)))

    def finish_some_without_keys(self):
        self.daemon = self.start("--workers", 1)
        self.add("done", "nobody", ONE_WAY, key="first")
        self.add("done", "nobody", IMPOSSIBLE)
        self.add("done", "nobody", PLACES_FILE, key="file", date="2027-05-04", start="Well")
        self.daemon.stop()

    def finish_and_revise(self):
        self.begin(workers=1)
        parents = {}
        for family, (problem, change) in SMALL.items():
            parents[family] = self.add("done", "red", problem, key=family)
            self.revise("done", parents[family], {"stops": [change]}, key=f"{family} again")
        self.daemon.stop()
        return parents

    def cancel_and_crash(self):
        self.begin(workers=2 * len(SMALL))
        doomed, unwanted = [], []
        for family in SMALL:
            slow = hard(family) | {"options": {"time_limit": 3000}}
            doomed.append(self.add("failed", "blue", slow, key=family))
            unwanted.append(self.add("cancelled", "blue", slow))
        self.await_saved(doomed + unwanted)
        for job in unwanted:
            self.client("blue").cancel(job)
        for attempt in (1, 2, 3):
            self.await_saved(doomed, attempt)
            self.daemon.kill()
            self.begin(workers=len(SMALL))
        for job in doomed:
            assert self.client("blue").result(job)["status"] == "failed"

    def crash_at_work(self, parents):
        """One key's jobs start in order, so the first take every worker and the rest wait."""
        self.daemon.stop()
        self.begin(workers=0)
        limit = {"options": {"time_limit": 2}}
        running = [self.add("running", "red", hard(family) | limit) for family in SMALL]
        for job, (family, (problem, change)) in zip(running, SMALL.items()):
            self.add("queued", "red", problem, key=f"{family} later")
            self.revise("queued", parents[family], {"stops": [change]})
            self.revise("queued", job, {"options": {"max_iterations": 20}})
        self.client("blue").cancel(self.add("cancelled", "blue", ONE_WAY))
        self.daemon.stop()
        self.begin(workers=len(running))
        self.await_saved(running)
        self.daemon.kill()

    def play(self):
        self.finish_some_without_keys()
        parents = self.finish_and_revise()
        self.cancel_and_crash()
        self.crash_at_work(parents)
        for job, details in self.jobs.items():
            assert self.daemon.stored(job, "status") == details["state"], details
        return self.jobs
