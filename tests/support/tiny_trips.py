"""Random tiny trips whose times fall on one another, and their optimum by brute force. The rules
here are written from docs/trips.md, and read nothing but the job document."""

import datetime
import functools
import itertools
import math
import random

DAY, STEP = 86400, 1800
FIRST_DATE = datetime.date(2027, 5, 3)
SLACK = 1e-6  # for rounding in the daemon's sums


def clock(seconds):
    return f"{seconds % DAY // 3600:02}:{seconds % 3600 // 60:02}:{seconds % 60:02}"


def date_of(seconds):
    return str(FIRST_DATE + datetime.timedelta(seconds // DAY))


class Draw:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.morning = self.rng.choice([9, 9, 0, 22]) * 3600
        self.day_count = self.rng.choice([1, 1, 2])

    def some(self, chance, **fields):
        return fields if self.rng.random() < chance else {}

    def times(self, may_meet=True, odd=(0,)):
        """Two, on a grid that reaches just past the days' hours."""
        draw = self.rng.choices if may_meet else self.rng.sample
        steps = draw(range(-1, 8), k=2)
        return sorted(self.morning + step * STEP + self.rng.choice(odd) for step in steps)

    def span(self, **how):
        return dict(zip(("from", "to"), map(clock, self.times(**how))))

    def hours(self):
        spans = [self.times(may_meet=False) for _ in range(self.rng.randint(1, 2))]
        return ",".join(f"{clock(opens)[:5]}-{clock(closes)[:5]}" for opens, closes in spans)

    def ticket(self):
        first, last = (time + DAY * (self.day_count - 1) for time in self.times())
        return {"date": date_of(first), "from": clock(first), "to": clock(last)}

    def windows(self):
        """Those that follow midnight are written either way, as 01:00 or as 25:00."""
        pairs = []
        for _ in range(self.rng.choice([1, 1, 2, 3])):
            first, last = self.times()
            shift = DAY * (first < 0) - DAY * (first >= DAY and self.rng.random() < 0.5)
            opens, closes = (f"{t // 3600:02}{clock(t)[2:]}" for t in (first + shift, last + shift))
            pairs.append([opens, closes if self.rng.random() < 0.8 else None])
        return pairs

    def place(self, has_stays):
        rng = self.rng
        lengths = [0, 0, 30, 30, 60, 90] + [[0, 60], [30, 30], [30, 90]] * has_stays
        best_times = [
            self.span(odd=(0,) * 8 + (1, -1)) | {"factor": rng.choice([0, 0.25, 0.5, 1, 2, 3])}
            for _ in range(rng.randint(1, 3))
        ]
        return (
            {"score": rng.choice([0, 1, 4, 4, 9]), "minutes": rng.choice(lengths)}
            | self.some(0.6, opening_hours=self.hours())
            | self.some(0.6, best_times=best_times)
            | self.some(0.3, windows=self.windows())
            | self.some(0.15, ticket=self.ticket())
            | self.some(0.1, required=True)
            | self.some(0.4, price=rng.choice([0, 2, 3]))
            | self.some(0.5, category="food")
        )

    def day(self, index, ends):
        opens = self.morning + self.rng.choice([0, 0, STEP])
        closes = opens + self.rng.choice([0, 2, 3, 4, 4, 6, 6]) * STEP
        hours = {"date": date_of(index * DAY), "from": clock(opens), "to": clock(closes)}
        return hours | {"start": self.rng.choice(ends), "end": self.rng.choice(ends)}

    def pause(self):
        minutes = self.rng.choice([0, 30, 60])
        return self.span() | {"minutes": minutes} | self.some(0.3, category="food")

    def trip(self):
        rng = self.rng
        hotels, has_stays = rng.choice([1, 1, 2]), rng.random() < 0.25
        stops = [{}] * hotels + [self.place(has_stays) for _ in range(rng.randint(1, 4))]
        odd_legs = rng.choice([[], [], [None], [STEP - 1, 1], [STEP - 0.5], [1e12]])
        legs = [0, 0, STEP, STEP, *odd_legs]
        return (
            {
                "problem": "trip",
                "stops": stops,
                "travel": {"matrix": [rng.choices(legs, k=len(stops)) for _ in stops]},
                "days": [self.day(n, [*range(hotels), 0, None]) for n in range(self.day_count)],
                "breaks": [self.pause() for _ in range(rng.choice([0, 0, 1, 1, 2]))],
            }
            | self.some(0.25, budget=rng.choice([0, 3, 5]))
            | self.some(0.2, category_limits={"food": rng.choice([0, 1, 1])})
        )


def seconds_of(text):
    return sum(int(part) * unit for part, unit in zip(text.split(":"), (3600, 60, 1)))


def span_on(midnight, first, last):
    first, last = seconds_of(first), seconds_of(last)
    return midnight + first, midnight + last + DAY * (last < first)


def dated(fields):
    midnight = (datetime.date.fromisoformat(fields["date"]) - FIRST_DATE).days * DAY
    return span_on(midnight, fields["from"], fields["to"])


def daily(first, last):
    return [span_on(day * DAY, first, last) for day in range(-1, 4)]


class Place:
    def __init__(self, fields):
        self.score, self.price = fields.get("score", 1), fields.get("price", 0)
        self.category, self.is_required = fields.get("category"), fields.get("required", False)
        minutes = fields.get("minutes", 30)
        pair = minutes if isinstance(minutes, list) else [minutes] * 2
        self.shortest, self.longest = (60 * length for length in pair)
        self.ticket = dated(fields["ticket"]) if "ticket" in fields else (-math.inf, math.inf)
        self.windows = fields.get("windows", [["00:00", None]])
        self.best_times = [
            (*span, entry["factor"])
            for entry in fields.get("best_times", [])
            for span in daily(entry["from"], entry["to"])
        ]
        hours = fields.get("opening_hours", "00:00-24:00").split(",")
        self.open = []
        for opens, closes in sorted(span for part in hours for span in daily(*part.split("-"))):
            if self.open and opens <= self.open[-1][1]:
                self.open[-1][1] = max(closes, self.open[-1][1])
            else:
                self.open.append([opens, closes])

    def earns(self, start, length):
        factors = [factor for first, last, factor in self.best_times if first <= start < last]
        share = 1
        if self.longest > self.shortest:
            share = math.expm1(-2 * length / self.longest) / math.expm1(-2)
        return self.score * max(factors, default=1) * share

    def starts_on(self, day):
        """The spans in which the windows and the ticket let a visit start."""
        for first, last in self.windows:
            endless = [(day.opens // DAY * DAY + seconds_of(first), math.inf)]
            for opens, closes in daily(first, last) if last else endless:
                yield max(opens, self.ticket[0]), min(closes, self.ticket[1])

    def ways_to_visit(self, arrival, day):
        """Start, length and closing time. Waiting helps only until a factor changes."""
        changes = {time for entry in self.best_times for time in entry[:2]}
        for (opens, closes), (first, last) in itertools.product(self.open, self.starts_on(day)):
            earliest = max(arrival, opens, first)
            for start in {earliest} | {time for time in changes if time > earliest}:
                for length in range(self.shortest, self.longest + 1, STEP):
                    if start <= last and start + length <= min(closes, day.closes):
                        yield start, length, closes


class Day:
    def __init__(self, fields, breaks):
        self.opens, self.closes = dated(fields)
        self.start, self.end = fields["start"], fields["end"]
        self.breaks = {
            index: (first, last, 60 * pause["minutes"], pause.get("category"))
            for index, pause in enumerate(breaks)
            for first, last in daily(pause["from"], pause["to"])
            if self.opens <= first and max(last, first + 60 * pause["minutes"]) <= self.closes
        }


class Trip:
    def __init__(self, document):
        self.matrix = document["travel"]["matrix"]
        self.days = [Day(day, document["breaks"]) for day in document["days"]]
        ends = {end for day in self.days for end in (day.start, day.end)}
        stops = enumerate(document["stops"])
        self.places = {index: Place(stop) for index, stop in stops if index not in ends}
        self.budget = document.get("budget", math.inf)
        self.limits = document.get("category_limits", {})
        self.is_exact = all(place.shortest == place.longest for place in self.places.values())

    def leg(self, origin, target):
        if origin is None or target is None or origin == target:
            return 0
        return math.inf if self.matrix[origin][target] is None else self.matrix[origin][target]

    def within_limits(self, visited):
        categories = [self.places[index].category for index in visited]
        return all(categories.count(name) <= most for name, most in self.limits.items())

    def is_whole(self, visited):
        required = {index for index, place in self.places.items() if place.is_required}
        return required <= visited and sum(self.places[n].price for n in visited) <= self.budget

    def scores_of_day(self, day):
        """The best score of each set of places that the day can visit."""
        scores = {}

        @functools.cache
        def go_on(here, time, visited, due, score, closing):
            if not due and time + self.leg(here, day.end) <= day.closes:
                scores[visited] = max(score, scores.get(visited, 0))
            for index in due:
                first, last, length, category = day.breaks[index]
                start = max(time, first)
                is_hosted = start + length <= closing and self.places[here].category == category
                if start <= last and (is_hosted or not category):
                    go_on(here, start + length, visited, due - {index}, score, -math.inf)
            for index, place in self.places.items():
                if index not in visited and self.within_limits(visited | {index}):
                    arrival = time + self.leg(here, index)
                    for start, length, closes in place.ways_to_visit(arrival, day):
                        earned = score + place.earns(start, length)
                        go_on(index, start + length, visited | {index}, due, earned, closes)

        go_on(day.start, day.opens, frozenset(), frozenset(day.breaks), 0, -math.inf)
        return scores

    def optimum(self):
        """None if no plan is feasible. Free lengths are tried on the grid only, so then a plan may
        do better."""
        plans = [(frozenset(), 0)]
        for day in self.days:
            scores = self.scores_of_day(day).items()
            plans = [(a | b, one + other) for a, one in plans for b, other in scores if not a & b]
        return max((score for visited, score in plans if self.is_whole(visited)), default=None)

    def check_route(self, day, route):
        """Returns the visits, without the day's ends."""
        visits = route["visits"]
        visits = visits[day.start is not None : len(visits) - (day.end is not None)]
        assert sorted(pause["index"] for pause in route["breaks"]) == sorted(day.breaks)
        here, time = day.start, day.opens
        for position, visit in enumerate([None, *visits], start=-(day.start is None)):
            closing = -math.inf
            if visit:
                place, start, end = self.places[visit["index"]], visit["start"], visit["departure"]
                assert start >= time + self.leg(here, visit["index"]) - SLACK
                assert place.shortest - SLACK <= end - start <= place.longest + SLACK
                assert any(a - SLACK <= start <= b + SLACK for a, b in place.starts_on(day))
                closing = max(closes for opens, closes in place.open if opens <= start + SLACK)
                assert end <= closing + SLACK
                assert math.isclose(
                    visit["score"], place.earns(start + SLACK, end - start), abs_tol=SLACK
                )
                here, time = visit["index"], end
            for pause in (pause for pause in route["breaks"] if pause["after"] == position):
                first, last, length, category = day.breaks[pause["index"]]
                assert max(time, first) - SLACK <= pause["start"] <= last + SLACK
                time = pause["start"] + length
                assert not category or (time <= closing + SLACK and place.category == category)
                closing = -math.inf
        assert time + self.leg(here, day.end) <= day.closes + SLACK
        assert self.within_limits(visit["index"] for visit in visits)
        return visits

    def check(self, solution):
        """That a plan which is called feasible keeps every rule, and earns what it says."""
        routes = zip(self.days, solution["routes"], strict=True)
        visits = [visit for day, route in routes for visit in self.check_route(day, route)]
        visited = {visit["index"] for visit in visits}
        assert len(visited) == len(visits) and self.is_whole(visited)
        earned = sum(visit["score"] for visit in visits)
        assert math.isclose(solution["objective"], earned, abs_tol=SLACK)
