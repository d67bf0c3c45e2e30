"""The optimum of a tiny trip by brute force, and a check of any plan for it. The rules here are
written from docs/trips.md, and read nothing but the job document."""

import datetime
import functools
import itertools
import math
import zoneinfo
from typing import NamedTuple

DAY, STEP = 86400, 1800
SLACK = 1e-6  # for rounding in the daemon's sums


def seconds_of(text):
    return sum(int(part) * unit for part, unit in zip(text.split(":"), (3600, 60, 1)))


class Clock:
    """A local time is what the clock shows, and a real time what has passed. Both are seconds from
    the first day's midnight."""

    def __init__(self, document):
        self.zone = zoneinfo.ZoneInfo(document.get("timezone", "UTC"))
        self.midnight = datetime.datetime.fromisoformat(document["days"][0]["date"])
        self.origin = self.midnight.replace(tzinfo=self.zone).timestamp()
        self.step = 60 * document["grid_minutes"] if "grid_minutes" in document else 1

    def up(self, seconds):
        return seconds if math.isinf(seconds) else math.ceil(seconds / self.step) * self.step

    def down(self, seconds):
        return math.floor(seconds / self.step) * self.step

    def shown(self, real):
        return datetime.datetime.fromtimestamp(self.origin + real, self.zone).replace(tzinfo=None)

    def real(self, local):
        moment = self.midnight + datetime.timedelta(seconds=local)
        real = int(moment.replace(tzinfo=self.zone).timestamp() - self.origin)
        return real if self.shown(real) == moment else self.real(local - local % 3600 + 3600)

    def midnight_of(self, date):
        return (datetime.datetime.fromisoformat(date) - self.midnight).days * DAY

    def local_span(self, midnight, first, last):
        first, last = seconds_of(first), seconds_of(last)
        return midnight + first, midnight + last + DAY * (last < first)

    def dated(self, fields):
        span = self.local_span(self.midnight_of(fields["date"]), fields["from"], fields["to"])
        return tuple(map(self.real, span))

    def daily(self, first, last):
        spans = (self.local_span(day * DAY, first, last) for day in range(-1, 5))
        return [tuple(map(self.real, span)) for span in spans]


class Place:
    def __init__(self, fields, document, clock):
        self.clock, self.price = clock, fields.get("price", 0)
        self.category, self.is_required = fields.get("category"), fields.get("required", False)
        self.score = fields.get("score", 1) * document.get("interests", {}).get(self.category, 1)
        self.after, self.dates = set(fields.get("after", [])), fields.get("dates")
        self.group = fields.get("group", self)
        minutes = fields.get("minutes", 30)
        pair = minutes if isinstance(minutes, list) else [minutes] * 2
        self.is_free, self.full_length = pair[0] < pair[1], 60 * pair[1]
        self.shortest = clock.up(60 * pair[0])
        self.longest = max(self.shortest, clock.down(60 * pair[1]))
        self.ticket = clock.dated(fields["ticket"]) if "ticket" in fields else (-math.inf, math.inf)
        self.windows = fields.get("windows", [["00:00", None]])
        self.best_times = [
            (*span, entry["factor"])
            for entry in fields.get("best_times", [])
            for span in clock.daily(entry["from"], entry["to"])
        ]
        hours = fields.get("opening_hours", "00:00-24:00").split(",")
        spans = sorted(span for part in hours for span in clock.daily(*part.split("-")))
        self.open = []
        for opens, closes in spans:
            if self.open and opens <= self.open[-1][1]:
                self.open[-1][1] = max(closes, self.open[-1][1])
            else:
                self.open.append([opens, closes])

    def earns(self, start, length):
        factors = [factor for first, last, factor in self.best_times if first <= start < last]
        share = 1
        if self.is_free:
            share = math.expm1(-2 * min(length, self.longest) / self.full_length) / math.expm1(-2)
        return self.score * max(factors, default=1) * share

    @functools.cache
    def starts_on(self, day):
        """The spans in which the dates, the windows and the ticket let a visit start."""
        spans = []
        for first, last in self.windows if self.dates is None or day.date in self.dates else []:
            opens = self.clock.real(self.clock.midnight_of(day.date) + seconds_of(first))
            spans += self.clock.daily(first, last) if last else [(opens, math.inf)]
        spans = [(max(first, self.ticket[0]), min(last, self.ticket[1])) for first, last in spans]
        return [(first, last) for first, last in spans if first <= day.closes and last >= day.opens]

    def ways_to_visit(self, arrival, day, least):
        """Start, length and closing time. Waiting helps only until a factor changes."""
        changes = {self.clock.up(time) for entry in self.best_times for time in entry[:2]}
        lengths = range(self.shortest, self.longest + 1, self.clock.up(STEP))
        for (opens, closes), (first, last) in itertools.product(self.open, self.starts_on(day)):
            earliest = self.clock.up(max(arrival, opens, first))
            for start in {earliest} | {time for time in changes if time > earliest}:
                for length in {max(length, least) for length in lengths}:
                    if start <= last and start + length <= min(closes, day.closes):
                        yield start, length, closes


class Break(NamedTuple):
    first: float
    last: float
    length: float
    category: str | None = None
    en_route: bool = False
    as_visit: bool = False


NO_BREAK = Break(-math.inf, math.inf, 0)


class Day:
    def __init__(self, fields, document, clock, before):
        self.date, (opens, closes) = fields["date"], clock.dated(fields)
        self.opens, self.closes = clock.up(opens), clock.down(closes)
        self.start, self.continues = fields.get("start"), fields.get("continues", False)
        end = fields["end"] if "end" in fields else before.ends
        self.ends = end if isinstance(end, list) else [end]
        self.max_travel = 60 * (document | fields).get("max_travel_minutes", math.inf)
        self.max_visits = (document | fields).get("max_visits", math.inf)
        self.breaks = {}
        for index, pause in enumerate(document["breaks"]):
            kind = {key: pause[key] for key in Break._fields if key in pause}
            for first, last in clock.daily(pause["from"], pause["to"]):
                due = Break(clock.up(first), clock.down(last), clock.up(60 * pause["minutes"]))
                if self.opens <= due.first and max(due.last, due.first + due.length) <= self.closes:
                    self.breaks[index] = due._replace(**kind)


class State(NamedTuple):
    """On the way through a day, where a visit or a break has just ended."""

    here: int | None
    time: float
    due: frozenset
    today: frozenset = frozenset()
    score: float = 0
    travel: float = 0
    in_vain: int = 0  # visits that earn nothing
    closing: float = -math.inf  # of the place, while it can host a break

    def visiting(self, index, leg, end, earned):
        sums = self.score + earned, self.travel + leg, self.in_vain + (earned == 0)
        return State(index, end, self.due, self.today | {index}, *sums)


class Outcome(NamedTuple):
    """The least is the best."""

    loss: float  # minus the objective
    in_vain: int = 0
    travel: float = 0


class Trip:
    def __init__(self, document):
        self.document, self.clock, self.days = document, Clock(document), []
        for fields in document["days"]:
            self.days.append(Day(fields, document, self.clock, (self.days or [None])[-1]))
        ends = {end for day in self.days for end in (day.start, *day.ends)}
        self.places = {
            index: Place(stop, document, self.clock)
            for index, stop in enumerate(document["stops"])
            if index not in ends
        }
        self.cost = document.get("travel_cost", 0) / 60
        self.is_exact = not any(place.is_free for place in self.places.values())

    def is_emptied_by_grid(self):
        entries = self.document["days"] + self.document["breaks"]
        spans = (self.clock.local_span(0, entry["from"], entry["to"]) for entry in entries)
        return any(self.clock.up(first) > last for first, last in spans)

    def leg(self, origin, target):
        if origin is None or target is None or origin == target:
            return 0
        time = self.document["travel"]["matrix"][origin][target]
        buffer = 60 * self.document.get("buffer_minutes", 0)
        return math.inf if time is None else self.clock.up(time + buffer)

    def may_visit(self, index, day, earlier, today, here):
        """After the visits of `earlier` days and those of `today`, of which `here` is the last."""
        place, visited = self.places[index], earlier | today
        alike = sum(self.places[other].category == place.category for other in today)
        repeats = today and self.places[here].category == place.category
        spent = sum(self.places[other].price for other in visited)
        return (
            all(self.places[other].group != place.group for other in visited)
            and place.after <= visited
            and len(today) < day.max_visits
            and alike < self.document.get("category_limits", {}).get(place.category, math.inf)
            and not (repeats and place.category in self.document.get("no_repeats", []))
            and spent + place.price <= self.document.get("budget", math.inf)
        )

    def has_required(self, visited):
        groups = {self.places[index].group for index in visited}
        return all(place.group in groups for place in self.places.values() if place.is_required)

    def arrivals(self, day, time, leg, due):
        """When a leg can end, and the breaks that are still due then."""
        yield time + leg, due
        for index in due:
            pause = day.breaks[index]
            start = max(time, pause.first)
            if pause.en_route and start <= pause.last:
                rest = max(0, leg - (start - time))
                yield from self.arrivals(day, start + pause.length, rest, due - {index})

    def breaks_after(self, day, state):
        for index in state.due:
            pause = day.breaks[index]
            start = max(state.time, pause.first)
            end = start + pause.length
            is_hosted = end <= state.closing and self.places[state.here].category == pause.category
            if start <= pause.last and not pause.as_visit and (is_hosted or not pause.category):
                yield state._replace(time=end, due=state.due - {index}, closing=-math.inf)

    def visits_after(self, day, state, index):
        place, leg = self.places[index], self.leg(state.here, index)
        for arrival, due in self.arrivals(day, state.time, leg, state.due):
            meals = {n: day.breaks[n] for n in due if day.breaks[n].as_visit}
            for meal, pause in [(None, NO_BREAK), *meals.items()]:
                ways = place.ways_to_visit(max(arrival, pause.first), day, pause.length)
                for start, length, closes in ways:
                    if start <= pause.last and pause.category in (None, place.category):
                        earned = place.earns(start, length)
                        made = state.visiting(index, leg, start + length, earned)
                        yield made._replace(due=due - {meal}, closing=closes)

    def states_of_day(self, day, start, earlier):
        waiting, seen = [State(start, day.opens, frozenset(day.breaks))], set()
        while waiting:
            state = waiting.pop()
            if state not in seen:
                seen.add(state)
                waiting += self.breaks_after(day, state)
                for index in self.places:
                    if self.may_visit(index, day, earlier, state.today, state.here):
                        waiting += self.visits_after(day, state, index)
        return seen

    @functools.cache
    def best_from(self, number, night, earlier):
        """The best outcome of the days from this one on."""
        if number == len(self.days):
            return Outcome(0 if self.has_required(earlier) else math.inf)
        day, best = self.days[number], Outcome(math.inf)
        for state in self.states_of_day(day, night if day.continues else day.start, earlier):
            for end in day.ends:
                leg = self.leg(state.here, end)
                travel = state.travel + leg
                arrivals = self.arrivals(day, state.time, leg, state.due)
                if travel <= day.max_travel and any(t <= day.closes and not d for t, d in arrivals):
                    stays_at = state.here if end is None else end
                    rest = self.best_from(number + 1, stays_at, earlier | state.today)
                    loss = round(rest.loss + self.cost * travel - state.score, 9)
                    outcome = Outcome(loss, state.in_vain + rest.in_vain, travel + rest.travel)
                    best = min(best, outcome)
        return best

    def optimum(self):
        """The objective (None if no plan is feasible), and the least travel for it with the fewest
        visits that earn nothing. Free lengths are tried in steps, so then a plan may do better."""
        best = self.best_from(0, None, frozenset())
        return -best.loss if best.loss < math.inf else None, best.travel


class Recheck:
    """Follows a plan that is called feasible: it must keep every rule, and earn what it says."""

    def __init__(self, trip, solution):
        self.trip, self.here, self.visited, self.score = trip, None, frozenset(), 0
        routes = zip(trip.days, solution["routes"], strict=True)
        travel = sum(self.follow(day, route) for day, route in routes)
        assert trip.has_required(self.visited) and solution["travel"] == travel
        assert math.isclose(solution["objective"], self.score - trip.cost * travel, abs_tol=SLACK)

    def check_clock(self, entry, start, end):
        clock = self.trip.clock
        assert start % clock.step == end % clock.step == 0
        assert [entry["starts_at"], entry["ends_at"]] == [
            clock.shown(time).isoformat() for time in (start, end)
        ]

    def take_break(self, pause, rule):
        assert rule.first <= pause["start"] <= rule.last
        self.check_clock(pause, pause["start"], pause["end"])
        if not rule.as_visit:
            moved = pause.get("travelled", 0) - self.travelled
            assert moved >= 0 and (rule.en_route or not pause.get("travelled"))
            assert pause["start"] >= self.time + moved
            assert self.is_idle or pause["start"] == self.time + moved + pause["wait"]
            assert pause["end"] == pause["start"] + rule.length
            assert not rule.category or pause["end"] <= self.closing
            self.time, self.travelled = pause["end"], self.travelled + moved
            self.closing = -math.inf
        assert not rule.category or self.trip.places[self.here].category == rule.category
        self.is_idle = False

    def arrive(self, visit):
        leg = self.trip.leg(self.here, visit["index"])
        assert visit["travel"] == leg >= self.travelled
        assert visit["start"] == visit["arrival"] + visit["wait"] >= visit["arrival"]
        assert visit["arrival"] >= self.time + leg - self.travelled
        assert self.is_idle or visit["arrival"] == self.time + leg - self.travelled
        self.check_clock(visit, visit["start"], visit["departure"])
        self.here, self.time, self.travelled = visit["index"], visit["departure"], 0
        self.is_idle = False

    def make_visit(self, day, visit, meals):
        place, start, end = self.trip.places[visit["index"]], visit["start"], visit["departure"]
        assert self.trip.may_visit(visit["index"], day, self.visited, self.today, self.here)
        self.arrive(visit)
        assert all((meal["start"], meal["end"]) == (start, end) for meal in meals)
        least = max((day.breaks[meal["index"]].length for meal in meals), default=0)
        assert max(least, place.shortest) <= end - start <= max(least, place.longest)
        assert any(first <= start <= last for first, last in place.starts_on(day))
        self.closing = max(closes for opens, closes in place.open if opens <= start)
        assert end <= self.closing
        assert math.isclose(visit["score"], place.earns(start, end - start), abs_tol=SLACK)
        self.today |= {visit["index"]}
        self.score += visit["score"]

    def follow(self, day, route):
        """Returns the day's travel. Only before a day without a start is idle time not reported."""
        visits, breaks = route["visits"], route["breaks"]
        assert sorted(pause["index"] for pause in breaks) == sorted(day.breaks)
        self.here = self.here if day.continues else day.start
        self.time, self.closing, self.travelled = day.opens, -math.inf, 0
        self.today, self.is_idle = frozenset(), True
        first, last = int(self.here is not None), len(visits) - (day.ends != [None])
        if first:
            assert visits[0]["index"] == self.here
            self.arrive(visits[0])
        assert all(first - 1 <= pause["after"] < last for pause in breaks)
        for position in range(first - 1, last):
            pauses = [pause for pause in breaks if pause["after"] == position]
            if position >= first:
                meals = [pause for pause in pauses if day.breaks[pause["index"]].as_visit]
                self.make_visit(day, visits[position], meals)
            for pause in pauses:
                self.take_break(pause, day.breaks[pause["index"]])
        for end in visits[last:]:
            assert end["index"] in day.ends
            self.arrive(end)
        travel = sum(visit["travel"] for visit in visits)
        assert self.time <= day.closes and travel <= day.max_travel and self.travelled == 0
        self.visited |= self.today
        return travel
