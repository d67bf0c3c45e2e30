"""Planning the rest of a trip or a tour, from where the traveller is."""

import pytest
from support.daemon import on_both_stores
from support.problems import dates_of, days, from_matrix, order, place, trip, visits

LUNCH = {"name": "Lunch", "from": "12:00", "to": "14:00", "minutes": 45}


def at(clock, date=4, **fields):
    return {"progress": {"at": f"2027-05-{date:02}T{clock}"} | fields}


def spot(minutes_away):
    return {key: place("", minutes_away)[key] for key in ("lat", "lon")}


def leaves(job, route=0):
    return visits(job["best"], route)[0]["ends_at"][11:16]


def warns(job, words):
    return any(words in warning for warning in job["warnings"])


def skipped(job):
    return {stop["id"]: stop["reason"] for stop in job["best"]["skipped"]}


def test_the_rest_of_a_day_starts_here_and_now_with_what_is_left_of_the_budget(daemon):
    sights = place("crypt", 5, price=12), place("dome", 9, price=12), place("park", 20)
    parent = daemon.solve(trip(*sights, budget=20))
    job = daemon.revised(parent, at("15:20", visited=["crypt"], **spot(30)))
    best = job["best"]
    assert (order(best), leaves(job), best["spent"]) == (["here", "park", "hotel"], "15:20", 12)
    assert visits(best)[0].items() >= ({"index": 4, "here": True} | spot(30)).items()
    assert best["travel"] == pytest.approx(1800, abs=2)  # each leg rounds up to a second
    assert (skipped(job), job["warnings"]) == ({"dome": "over_budget"}, [])
    assert "crypt" not in job["changes"]["dropped"]

    document = daemon.instance(job)
    assert len(document["stops"]) == 4
    assert daemon.solve(document)["best"]["routes"] == best["routes"]
    for plan in (best, {"routes": [order(best)]}, {"routes": [["hotel", "crypt", "park"]]}):
        evaluation = daemon.post("/v1/evaluate", document | {"plan": plan}).expect(200)
        assert (evaluation["routes"], evaluation["broken_rules"]) == (best["routes"], [])


@pytest.mark.parametrize("format", ["csv", "svg", "geojson", "gpx", "ics"])
def test_the_rest_can_be_exported(daemon, format):
    document = trip(place("park", 5), days=days(4, 5)) | at("10:00", 5, **spot(9))
    answer = daemon.get(f"/v1/jobs/{daemon.solve(document)['id']}/solution", format=format)
    assert answer.status == 200 and b"park" in answer.body


@pytest.mark.parametrize("travel", [{}, {"matrix": [[0, 600], [600, None]]}])
def test_the_stop_where_one_stands_can_still_be_visited(daemon, travel):
    document = trip(place("zoo", 10), travel=travel, buffer_minutes=5) | at("11:00", stop="zoo")
    best = daemon.solve(document)["best"]
    assert [(visit["index"], visit["travel"]) for visit in visits(best)] == [
        (1, 0),
        (1, 0),
        (0, 900),
    ]
    assert daemon.evaluate(document, order(best))["routes"] == best["routes"]
    assert daemon.convert(document)["travel"].get("matrix") == travel.get("matrix")


def test_without_a_place_the_traveller_is_at_the_last_visit_or_else_the_start(daemon):
    document = trip(place("a", 5), place("b", 9), grid_minutes=15)
    job = daemon.solve(document | at("10:01", visited=["b"]))
    assert (order(job["best"]), leaves(job)) == (["b", "a", "hotel"], "10:15")
    assert order(daemon.solve(document | at("10:01"))["best"])[0] == "hotel"


def test_the_time_is_local_on_the_day_that_the_clocks_change(daemon):
    day = {"date": "2027-03-28", "start": "hotel"}
    document = trip(place("a", 5), days=[day], timezone="Europe/Rome")
    job = daemon.solve(document | {"progress": {"at": "2027-03-28T10:00"}})
    assert (leaves(job), visits(job["best"])[0]["departure"]) == ("10:00", 9 * 3600)


def pinned(key, date, **fields):
    return place(key, 5, dates=[f"2027-05-{date:02}"], **fields)


def test_a_visit_counts_on_the_day_that_the_parent_had_it_and_stays_visited(daemon):
    sights = pinned("a", 4), pinned("b", 5), pinned("c", 5, score=2), pinned("d", 6)
    parent = daemon.solve(trip(*sights, days=days(4, 5, 6), max_visits=2))
    job = daemon.revised(parent, at("09:30", 5, visited=["a", "d"]))
    assert job["best"]["routes"][0]["visits"] == []
    assert (dates_of(job["best"]), skipped(job)) == ({"c": 5}, {"b": "max_visits"})
    assert job["changes"] == {"added": [], "dropped": ["b"], "moved": []}
    assert daemon.revised(job, {"budget": 9})["best"]["routes"] == job["best"]["routes"]

    later = daemon.revised(job, at("09:00", 6, visited=["c", "a"]))
    assert daemon.instance(later)["progress"]["visited"] == [
        {"stop": stop, "date": f"2027-05-0{date}"} for stop, date in zip("adc", (4, 5, 5))
    ]
    assert dates_of(daemon.revised(later, {"progress": None})["best"]) == dates_of(parent["best"])


def test_what_was_visited_counts_for_after_groups_and_categories(daemon):
    sights = [
        place("seen", 1, group="tower", category="church"),
        place("then", 2, after=["seen"]),
        place("twin", 3, group="tower"),
        place("chapel", 4, category="church"),
    ]
    job = daemon.solve(trip(*sights, category_limits={"church": 1}) | at("10:00", visited=[1]))
    assert dates_of(job["best"]) == {"then": 4}
    assert skipped(job) == {"twin": "group_taken", "chapel": "category_full"}


def test_a_missed_visit_moves_to_a_later_day(daemon):
    parent = daemon.solve(trip(place("a", 5), place("b", 6), days=days(4, 5), max_visits=1))
    (missed,) = [stop for stop, date in dates_of(parent["best"]).items() if date == 4]
    job = daemon.revised(parent, at("20:00") | {"max_visits": None})
    assert job["changes"] == {"added": [], "dropped": [], "moved": [missed]}


def road_trip(**first_day):
    first = {"date": "2027-05-04", "start": "hotel", "end": "inn"} | first_day
    rest = [
        {"date": "2027-05-05", "continues": True, "end": ["lodge", "camp"]},
        {"date": "2027-05-06", "continues": True, "end": "port"},
    ]
    beds = place("inn", 60), place("lodge", 120), place("camp", -90), place("port", 180)
    return trip(*beds, place("falls", 150), days=[first, *rest])


@pytest.mark.parametrize(
    "progress, start",
    [(at("21:00", **spot(55)), "inn"), (at("11:00", 5, **spot(99)), "here")],
)
def test_a_road_trip_goes_on_and_its_past_hotels_are_no_sights(daemon, progress, start):
    job = daemon.solve(road_trip() | progress)
    past, today, last = (order(job["best"], route) for route in range(3))
    assert (past, today[0], today[-1], last[0]) == ([], start, "lodge", "lodge")
    assert (list(dates_of(job["best"])), skipped(job)) == (["falls"], {})
    assert warns(job, "starts where `days` says") == (start == "inn")


def test_after_a_night_that_the_solver_chose_the_place_must_be_given(daemon):
    error = daemon.post("/v1/jobs", road_trip() | at("08:00", 6)).error(422)
    assert error["pointer"] == "/progress" and "give a `stop`" in error["detail"]
    job = daemon.solve(road_trip() | at("08:00", 6, stop="lodge"))
    assert (order(job["best"], 2), skipped(job)) == (["lodge", "falls", "port"], {})


def test_after_an_empty_day_the_next_continues_from_here(daemon):
    onwards = [*days(4, end=None), {"date": "2027-05-05", "continues": True}]
    job = daemon.solve(trip(place("a", 5), days=onwards) | at("17:55", **spot(9)))
    assert [order(job["best"], route) for route in (0, 1)] == [["here"], ["here", "a"]]
    table = daemon.get(f"/v1/jobs/{job['id']}/solution", format="csv").body.decode()
    assert table.count("Here") == 2


def test_a_start_that_is_left_behind_takes_none_of_the_days_visits(daemon):
    day = days(4, end="inn", max_visits=1)
    job = daemon.solve(trip(place("inn", 9), place("a", 5), days=day) | at("10:00", **spot(2)))
    assert order(job["best"]) == ["here", "a", "inn"]


def test_travel_so_far_counts_towards_the_days_limit(daemon):
    # 20 minutes out and 10 back leave 20 of the 50: enough for 4 + 14, but not for 6 + 16.
    sights = place("seen", 20), place("near", 14), place("far", 16, score=5)
    document = trip(*sights, max_travel_minutes=50)
    job = daemon.solve(document | at("11:00", visited=["seen"], **spot(10)))
    assert (dates_of(job["best"]), job["warnings"]) == ({"near": 4}, [])
    job = daemon.solve(document | at("11:00", visited=["seen"], **spot(-15)))
    assert not job["best"]["feasible"] and warns(job, "goes over max_travel_minutes")


def test_the_way_so_far_and_from_here_goes_by_the_streets(start, osrm):
    # The stand-in drives a degree east in 1,000 s, so there is time for 3 of them and no more.
    stops = [{"id": str(lon), "lat": 45, "lon": lon} for lon in (10, 11, 13, 14)]
    document = trip(stops=stops, days=days(4, start="10", end=None), max_travel_minutes=55)
    document |= at("12:00", visited=["11"], lat=45, lon=12)
    best = start("--osrm-drive", osrm.url).solve(document, mode="drive")["best"]
    assert (order(best), best["travel"]) == (["here", "13"], 1000)


def test_a_late_way_home_is_not_feasible_but_the_next_day_is_planned(daemon):
    job = daemon.solve(trip(place("a", 5), days=days(4, 5)) | at("17:50", **spot(25)))
    assert dates_of(job["best"]) == {"a": 5} and warns(job, "15 min late")
    assert (job["best"]["feasible"], job["best"]["violation"]) == (False, 900)


def test_a_late_way_home_costs_the_later_days_nothing(daemon):
    places = [place(f"p{number}", number, minutes=10) for number in range(1, 21)]
    document = trip(*places, days=days(4, 5)) | at("17:50", **spot(25))
    job = daemon.solve(document, max_iterations=3000)
    assert list(dates_of(job["best"]).values()) == [5] * 20 and job["best"]["violation"] == 900


def lunches(job):
    routes = job["best"]["routes"]
    return [pause["starts_at"][8:16] for route in routes for pause in route["breaks"]]


@pytest.mark.parametrize(
    "progress, starts, warning",
    [
        (at("13:30"), ["04T13:30", "05T12:00"], None),
        (at("13:30", breaks_taken=[0]), ["05T12:00"], None),
        (at("14:01"), ["05T12:00"], "its time has passed"),
        (at("13:30", **spot(250)), ["05T12:00"], "does not fit"),
        (at("08:00", 5), ["05T12:00"], None),
    ],
)
def test_a_break_is_due_while_it_can_be_taken(daemon, progress, starts, warning):
    job = daemon.solve(trip(days=days(4, 5), breaks=[LUNCH]) | progress)
    assert job["best"]["feasible"] and lunches(job) == starts
    assert warns(job, warning) if warning else job["warnings"] == []


def test_a_break_that_evidently_was_taken_is_not_planned_again(daemon):
    sights = place("a", 5, minutes=170), place("b", 6, windows=[["12:45", "13:00"]])
    parent = daemon.solve(trip(*sights, breaks=[LUNCH]))
    assert lunches(daemon.revised(parent, at("13:30", visited=["a"]))) != []
    job = daemon.revised(parent, at("13:30", visited=["a", "b"]))
    assert lunches(job) == lunches(daemon.revised(job, at("13:40"))) == []
    assert lunches(daemon.revised(job, {"breaks": [LUNCH | {"name": "Nap"}]})) == ["04T13:30"]

    inns = place("inn", 5, category="food"), place("grill", 6, category="food")
    document = trip(*inns, breaks=[LUNCH | {"category": "food"}])
    job = daemon.solve(document | at("13:00", visited=["inn"]))
    assert lunches(job) == [] and warns(job, "counts as taken")
    job = daemon.solve(document | at("13:58"))
    assert job["best"]["feasible"] and warns(job, "does not fit")


@pytest.mark.parametrize("where", [{}, {"stop": "inn"}, spot(6)])
@pytest.mark.parametrize("minutes, now", [(185, "12:10"), (245, "13:10")])
def test_a_break_is_taken_at_the_host_where_one_stands(daemon, where, minutes, now):
    inn = place("inn", 5, category="food", minutes=minutes)
    parent = daemon.solve(trip(inn, breaks=[LUNCH | {"category": "food"}]))
    job = daemon.revised(parent, at(now, visited=["inn"], **where))
    assert (lunches(job), job["warnings"]) == (lunches(parent), [])


def test_an_earlier_place_of_its_category_does_not_stand_for_a_planned_break(daemon):
    bar = place("bar", 5, category="food", minutes=240, windows=[["09:00", "09:10"]])
    lunch = LUNCH | {"category": "food", "as_visit": True}
    parent = daemon.solve(trip(bar, place("inn", 9, category="food"), breaks=[lunch]))
    job = daemon.revised(parent, at("13:05", visited=["bar"]))
    assert (lunches(job), job["warnings"]) == (["04T13:09"], [])


@pytest.mark.parametrize("hours, where", [("09:00-12:30", {}), ("24/7", spot(15))])
def test_but_not_at_one_that_closes_or_that_one_has_left(daemon, hours, where):
    inn = place("inn", 5, category="food", opening_hours=hours)
    document = trip(inn, breaks=[LUNCH | {"category": "food"}])
    job = daemon.solve(document | at("12:10", visited=["inn"], **where))
    assert lunches(job) == [] and warns(job, "does not fit")


@pytest.mark.parametrize("lunch", [LUNCH, {"from": "12:00", "to": "14:00", "minutes": 45}])
@pytest.mark.parametrize("later", [{}, at("13:10")])
def test_a_break_stays_taken_when_another_is_listed_before_it(daemon, lunch, later):
    parent = daemon.solve(trip(breaks=[lunch]) | at("13:00", breaks_taken=[0]))
    tea = {"name": "Tea", "from": "16:00", "to": "16:30", "minutes": 15}
    assert lunches(daemon.revised(parent, {"breaks": [tea, lunch]} | later)) == ["04T16:00"]


def test_a_day_goes_on_past_midnight(daemon):
    nights = days(4, 5, **{"from": "20:00", "to": "03:00", "max_visits": 1})
    supper = {"name": "Supper", "from": "22:00", "to": "01:00", "minutes": 30}
    document = trip(place("bar", 5), place("club", 9), days=nights, breaks=[supper])
    job = daemon.solve(document | at("23:30", breaks_taken=[0]))
    job = daemon.revised(job, at("00:15", 5, visited=["bar"]))
    assert lunches(job) == ["05T22:00"]
    assert dates_of(daemon.revised(job, at("20:00", 5))["best"]) == {"club": 5}


def test_a_budget_that_is_overspent_already_is_a_warning(daemon):
    job = daemon.solve(trip(place("spa", 5, price=30), budget=20) | at("11:00", visited=["spa"]))
    assert warns(job, "cost 30, which is over the budget of 20")


@on_both_stores
@pytest.mark.parametrize("has_plan_at_first", [False, True])
def test_a_retry_is_the_same_job_whatever_became_of_the_parents_plan(daemon, has_plan_at_first):
    first = place("a", 5, dates=["2027-05-04"])
    second = place("b", 6, dates=["2027-05-05"], windows=[["14:10", "14:20"]])
    parent = daemon.solve(trip(first, second, days=days(4, 5), breaks=[LUNCH]))["id"]
    plan = daemon.stored(parent, "best")
    path, key = f"/v1/jobs/{parent}/revisions", {"Idempotency-Key": parent}
    answers = []
    for has_plan in (has_plan_at_first, not has_plan_at_first):
        daemon.sql("UPDATE jobs SET best = ? WHERE id = ?", plan if has_plan else None, parent)
        answers.append(daemon.post(path, at("15:00", 5, visited=["a", "b"]), key).expect(202))
    assert answers[0]["id"] == answers[1]["id"]
    for other in (at("15:01", 5, visited=["a", "b"]), at("15:00", 5, visited=["b"])):
        assert "different" in daemon.post(path, other, key).error(422)["detail"]


def test_before_the_trip_all_is_planned_and_after_it_nothing(daemon):
    document = trip(place("a", 5), days=days(4, 5), breaks=[LUNCH])
    whole = daemon.solve(document)["best"]["routes"]
    assert daemon.solve(document | at("12:00", 1))["best"]["routes"] == whole
    job = daemon.solve(document | at("18:00", 5, visited=["a"]))
    assert [route["visits"] for route in job["best"]["routes"]] == [[], []]
    assert job["best"]["feasible"] and warns(job, "nothing left to plan")


def test_a_place_that_is_out_of_reach_by_now_is_named(daemon):
    ticket = {"date": "2027-05-04", "from": "10:00", "to": "10:30"}
    job = daemon.solve(trip(place("opera", 5, ticket=ticket)) | at("10:28"))
    assert warns(job, '"opera" is left out')
    job = daemon.solve(trip(pinned("fair", 4), days=days(4, 5)) | at("08:00", 5))
    assert skipped(job) == {"fair": "closed"} and warns(job, "too late for it")
    job = daemon.solve(trip(place("opera", 5, ticket=ticket, required=True)) | at("10:28"))
    assert (job["stop_reason"], job["conflict"]["stops"]) == ("infeasible", ["opera"])


def street(**fields):
    """Five houses, ten apart."""
    stops = [{"id": key, "x": 10 * index, "y": 0} for index, key in enumerate("ABCDE")]
    return {"stops": stops} | fields


def passages(solution):
    return [(visit["index"], visit["id"], visit["arrival"]) for visit in visits(solution)]


def test_a_tour_goes_on_without_what_was_visited_and_keeps_its_indices(daemon):
    parent = daemon.solve(street(end="E"))
    job = daemon.revised(parent, {"progress": {"at": 50, "x": 25, "y": 0, "visited": ["C", 1]}})
    assert passages(job["best"]) == [(5, "here", 50), (3, "D", 55), (4, "E", 65)]
    assert job["changes"] == {"added": [], "dropped": [], "moved": []}
    (missing,) = daemon.evaluate(daemon.instance(job), ["A", "B"])["broken_rules"]
    assert (missing["index"], missing["id"]) == (3, "D")

    last = daemon.revised(job, {"progress": {"at": 70, "visited": ["D"]}, "end": None})
    assert passages(last["best"]) == [(3, "D", 70), (4, "E", 80)]


def test_a_tour_by_matrix_goes_on_from_a_stop(daemon):
    times = [[0, 1, 9, 9], [9, 0, 2, 9], [9, 9, None, 3], [4, 9, 9, 0]]
    document = from_matrix(times, progress={"at": 20, "stop": "C", "visited": ["B"]})
    document["travel"]["costs"] = [[10 * (time or 0) for time in row] for row in times]
    job = daemon.solve(document)
    assert passages(job["best"]) == [(2, "C", 20), (2, "C", 20), (3, "D", 23), (0, "A", 27)]
    assert job["best"]["objective"] == 70 and daemon.instance(job)["travel"] == document["travel"]


def test_a_tour_under_way_cannot_leave_later_and_names_a_window_that_has_passed(daemon):
    document = street(objective="duration", progress={"at": 30, "visited": ["B", "C", "D"]})
    document["stops"][4]["windows"] = [[100, 120]]
    assert daemon.solve(document)["best"]["objective"] == 110
    document["progress"]["at"] = 115
    assert daemon.solve(document)["conflict"]["stops"] == ["E"]


@pytest.mark.parametrize(
    "document, changes, pointer, words",
    [
        (street(problem="orienteering"), {"progress": {"at": 1}}, "", "trip or a tsptw"),
        (street(), {"progress": {}}, "/at", "missing"),
        (street(), {"progress": []}, "", "an object"),
        (street(), {"progress": {"at": 1, "lat": 1, "lon": 1}}, "/x", "missing"),
        (street(start=None), {"progress": {"at": 1}}, "", "give a `stop`"),
        (from_matrix([[0]]), {"progress": {"at": 1, "x": 1, "y": 1}}, "", "matrix"),
        (trip(), {"progress": {"at": 50000}}, "/at", "2027-05-04T14:10"),
        (trip(), at("10:00Z"), "/at", "no zone"),
        (trip(), at("10:00", 32), "/at", "date and time"),
        (trip(), at("10:00", lat=45), "/lon", "missing"),
        (trip(), at("10:00", stop=0, **spot(1)), "/stop", "not both"),
        (trip(), at("10:00", visited=["hotel", "moon"]), "/visited/1", '"moon"'),
        (trip(), at("10:00", visited=[{"stop": 0, "date": "May"}]), "/visited/0/date", "date"),
        (
            trip(),
            at("10:00", visited=[{"stop": 0, "date": "2027-05-05"}]),
            "/visited/0/date",
            "later than `at`",
        ),
        (trip(breaks=[LUNCH]), at("10:00", breaks_taken=[1]), "/breaks_taken/0", "0 to 0"),
    ],
)
def test_bad_progress_is_refused_in_a_job_and_a_revision(daemon, document, changes, pointer, words):
    error = daemon.post("/v1/jobs", document | changes).error(422)
    assert error["pointer"] == "/progress" + pointer and words in error["detail"]
    assert daemon.refusal_to_revise(daemon.solve(document), changes) == error
