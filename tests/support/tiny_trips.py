"""Random tiny trips whose times fall on one another. trip_oracle.py finds their optimum."""

import datetime
import random

DAY, STEP = 86400, 1800
FIRST_DATE = datetime.date(2027, 5, 3)
CLOCK_CHANGES = [datetime.date(2027, 3, 28), datetime.date(2027, 10, 31)]  # in Berlin


def clock(seconds):
    return f"{seconds % DAY // 3600:02}:{seconds % 3600 // 60:02}:{seconds % 60:02}"


class Draw:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.morning = self.rng.choice([9, 9, 0, 22]) * 3600
        self.day_count = self.rng.choice([1, 1, 2])
        self.first_date, self.strictness = FIRST_DATE, 1

    def date_of(self, seconds):
        return str(self.first_date + datetime.timedelta(seconds // DAY))

    def some(self, chance, **fields):
        return fields if self.rng.random() < chance * self.strictness else {}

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
        return {"date": self.date_of(first), "from": clock(first), "to": clock(last)}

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
        hours = {"date": self.date_of(index * DAY), "from": clock(opens), "to": clock(closes)}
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


class RuledDraw(Draw):
    """Roomier trips with one of the rules, or a mix. Each add_ method adds one to `document`."""

    RULES = (
        "timezone ends continues after group dates max_travel max_visits travel_cost interests "
        "no_repeats grid buffer en_route as_visit"
    ).split()

    def __init__(self, seed):
        super().__init__(seed)
        rng = self.rng
        self.rules = rng.sample(self.RULES, rng.choice([1, 1, 2, 4, 7, len(self.RULES)]))
        self.strictness = rng.choice([0.2, 0.5])
        self.day_count = rng.choice([2, 2, 3] if "continues" in self.rules else [1, 1, 2, 2, 3])
        self.hotels = rng.choice([2, 3] if "ends" in self.rules else [1, 1, 2])
        if "timezone" in self.rules:
            self.morning = rng.choice([0, 1, 23]) * 3600
            self.first_date = rng.choice(CLOCK_CHANGES) - datetime.timedelta(rng.choice([0, 1, 1]))

    def few(self, entries):
        return self.rng.sample(entries, self.rng.randint(1, len(entries)))

    def add_timezone(self):
        self.document["timezone"] = "Europe/Berlin"

    def add_ends(self):
        for day in self.few(self.days):
            day["end"] = self.few(range(self.hotels))

    def add_continues(self):
        for day in self.few(self.days[1:]):
            del day["start"]
            day["continues"] = True
            if self.rng.random() < 0.2:
                del day["end"]

    def add_after(self):
        order = self.rng.sample(range(len(self.places)), len(self.places))
        for position in self.few(range(1, len(order))):
            earlier = self.few(order[:position])[:2]
            self.places[order[position]]["after"] = [self.hotels + index for index in earlier]

    def add_group(self):
        for place in self.few(self.places) + self.few(self.places):
            place["group"] = self.rng.choice("aab")

    def add_dates(self):
        dates = [self.date_of(day * DAY) for day in range(self.day_count + 1)]
        for place in self.few(self.places):
            place["dates"] = self.few(dates)

    def add_cap(self, key, values):
        for fields in self.few([self.document, *self.days]):
            fields[key] = self.rng.choice(values)

    def add_max_travel(self):
        self.add_cap("max_travel_minutes", [0, 20, 30, 45, 60])

    def add_max_visits(self):
        self.add_cap("max_visits", [0, 1, 1, 2, 3])

    def add_travel_cost(self):
        self.document["travel_cost"] = self.rng.choice([0.01, 0.1, 0.25])

    def add_interests(self):
        self.document["interests"] = {"food": self.rng.choice([0, 0.5, 3])}

    def add_no_repeats(self):
        self.document["no_repeats"] = self.few(["food", "art"])

    def add_grid(self):
        self.document["grid_minutes"] = self.rng.choice([5, 12, 20, 30])

    def add_buffer(self):
        self.document["buffer_minutes"] = self.rng.choice([0.01, 5, 10])

    def add_break(self, **fields):
        pause = self.span() | {"minutes": self.rng.choice([0, 30, 30, 60])}
        self.document["breaks"].append(pause | fields)

    def add_en_route(self):
        self.add_break(en_route=True)

    def add_as_visit(self):
        self.add_break(as_visit=True, category="food")

    def trip(self):
        rng = self.rng
        has_stays = rng.random() < 0.15
        self.places = [
            self.place(has_stays) | {"category": rng.choice(["food", "food", "art", None])}
            for _ in range(rng.randint(2, 5))
        ]
        stops = [{"score": 0}] * self.hotels + self.places
        ends = [*range(self.hotels), 0, None]
        self.days = [self.day(index, ends) for index in range(self.day_count)]
        legs = [0, 300, 600, 600, 900, 1500, STEP, *rng.choice([[], [], [None], [2700, 3600]])]
        self.document = {
            "problem": "trip",
            "stops": stops,
            "travel": {"matrix": [rng.choices(legs, k=len(stops)) for _ in stops]},
            "days": self.days,
            "breaks": [self.pause() for _ in range(rng.choice([0, 0, 0, 1]))],
            "balance": rng.random() < 0.4,
        }
        self.document |= self.some(0.3, budget=3) | self.some(0.3, category_limits={"food": 1})
        for rule in self.RULES:
            if rule in self.rules:
                getattr(self, f"add_{rule}")()
        return self.document
