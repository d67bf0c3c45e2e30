"""Problems made for the tests."""

import copy
import math
import random


def errand():
    """The bakery is 50 away. The only tour costs 100, waits 10 and is back at 120."""
    return {
        "problem": "tsptw",
        "stops": [
            {"id": "depot", "x": 0, "y": 0, "windows": [[0, 480]]},
            {"id": "bakery", "x": 30, "y": 40, "windows": [[60, 120]], "service": 10},
        ],
    }


def scattered(count, width, seed=1):
    """Windows of up to `width` on each side of a random tour's arrivals, so a tour exists."""
    rng = random.Random(seed)
    points = [(rng.randint(0, 50), rng.randint(0, 50)) for _ in range(count)]
    stops, now = [{"x": points[0][0], "y": points[0][1]}], 0
    for before, (x, y) in zip(points, points[1:]):
        now += math.floor(math.dist(before, (x, y)))
        window = [max(0, now - rng.randint(0, width)), now + rng.randint(0, width)]
        stops.append({"x": x, "y": y, "windows": [window]})
    stops[1:] = rng.sample(stops[1:], count - 1)
    return {"problem": "tsptw", "stops": stops, "travel": {"rounding": "down"}}


def endless(count=80, seconds=3000):
    """Too open to be proved, so it runs until it is stopped."""
    return scattered(count, 1500) | {"options": {"time_limit": seconds}}


def from_matrix(matrix, windows=None, **fields):
    """The stops are called A, B, C and so on."""
    stops = [{"id": chr(ord("A") + index)} for index in range(len(matrix))]
    for stop in stops:
        if stop["id"] in (windows or {}):
            stop["windows"] = [windows[stop["id"]]]
    return {"problem": "tsptw", "stops": stops, "travel": {"matrix": matrix}} | fields


def changed(document, pointer, value):
    """A copy with the value at a JSON pointer."""
    result = node = copy.deepcopy(document)
    *path, last = pointer.split("/")[1:]
    for key in path:
        node = node[int(key)] if isinstance(node, list) else node.setdefault(key, {})
    node[int(last) if isinstance(node, list) else last] = value
    return result


def visits(solution, route=0):
    return solution["routes"][route]["visits"]


def order(solution, route=0):
    return [visit["id"] for visit in visits(solution, route)]


def place(key, minutes_away, **fields):
    """North of the hotel, by so many minutes on foot: 4.5 km/h, with a detour of 1.3."""
    metres = (minutes_away * 60 - 0.01) * 1.25 / 1.3
    return {"id": key, "lat": 45 + math.degrees(metres / 6371008.8), "lon": 11} | fields


def trip(*places, hours=("09:00", "18:00"), **fields):
    """On Tuesday 4 May 2027, from and to a hotel."""
    day = {"date": "2027-05-04", "from": hours[0], "to": hours[1], "start": "hotel"}
    hotel = {"id": "hotel", "lat": 45, "lon": 11}
    return {"problem": "trip", "days": [day], "stops": [hotel, *places]} | fields


def rank(solution):
    """The lower the better, for a TSPTW."""
    return solution["violation"], solution["objective"]


def large(problem, count):
    """Of any family, and hard to prove unless it is tiny."""
    document = scattered(count, 4000) | {"problem": problem}
    if problem == "orienteering":
        document["stops"] = [
            {"x": stop["x"], "y": stop["y"], "score": 1, "service": 9} for stop in document["stops"]
        ]
        document["tours"] = [{"start": 0, "end": 0, "window": [0, 140]}] * 8
    if problem == "thief":
        document["items"] = [
            {"stop": 1 + n % (count - 1), "profit": 1 + n * 7 % 90, "weight": 1 + n * 11 % 80}
            for n in range(10 * count)
        ]
        document |= {"capacity": 50 * count, "min_speed": 0.5, "max_speed": 1, "rent": 1}
    return document


def days(*dates, **fields):
    """Of May 2027, from and to the hotel."""
    return [{"date": f"2027-05-{date:02}", "start": "hotel"} | fields for date in dates]


def dates_of(solution):
    """The day of the month on which each place of a trip is visited."""
    return {
        visit["id"]: int(route["date"][-2:])
        for route in solution["routes"]
        for visit in route["visits"]
        if visit.get("score")
    }
