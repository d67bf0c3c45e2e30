"""The rules that a traveller can set, and how a trip tells of them."""

import pytest
from support.problems import changed, place, trip
from support.tables import warnings_with

TUESDAY, WEDNESDAY, THURSDAY = "2027-05-04", "2027-05-05", "2027-05-06"
TWO_DAYS = [{"date": TUESDAY}, {"date": WEDNESDAY}]
LUNCH = {"name": "Lunch", "from": "12:00", "to": "13:30", "minutes": 50}


def by_day(best):
    return [[visit["id"] for visit in route["visits"]] for route in best["routes"]]


def skips(best):
    return {skip["id"]: (skip["reason"], skip["detail"]) for skip in best["skipped"]}


def assert_skipped(best, name, reason, words):
    assert list(skips(best)) == [name]
    assert skips(best)[name][0] == reason and words in skips(best)[name][1]


def test_dates_pin_a_place_and_after_may_cross_a_night(daemon):
    fort, moat = place("fort", 9, dates=[WEDNESDAY]), place("moat", 8, after=["fort"])
    gate = place("gate", 7, dates=[TUESDAY])
    best = daemon.solve(trip(fort | {"after": ["gate"]}, moat, gate, days=TWO_DAYS))["best"]
    assert by_day(best) == [["hotel", "gate", "hotel"], ["hotel", "fort", "moat", "hotel"]]


def test_a_date_outside_the_trip_is_only_warned_of(daemon):
    job = daemon.solve(trip(place("fort", 9, dates=[THURSDAY, TUESDAY])))
    assert job["best"]["objective"] == 1 and warnings_with(job, "fort", THURSDAY)


@pytest.mark.parametrize(
    "fort, fields, reason, words",
    [
        ({"dates": [THURSDAY]}, {}, "closed", "None of its dates"),
        ({"dates": [TUESDAY], "opening_hours": "We"}, {"days": TWO_DAYS}, "closed", TUESDAY),
        ({"group": "sights"}, {}, "group_taken", '"moat"'),
        ({}, {"max_visits": 1}, "max_visits", "Each day"),
        ({}, {"max_travel_minutes": 59}, "max_travel", "a day"),
        ({"category": "ruin"}, {"no_repeats": ["ruin"]}, "no_repeats", '"ruin"'),
        ({}, {"travel_cost": 0.05}, "travel_cost", "costs more"),
        ({"category": "shop"}, {"interests": {"shop": 0}}, "crowded_out", 'in "shop" is 0'),
    ],
)
def test_each_rule_says_why_it_leaves_a_place_out(daemon, fort, fields, reason, words):
    moat = place("moat", 5, score=9, group="sights", category="ruin")
    best = daemon.solve(trip(place("fort", 30, **fort), moat, **fields))["best"]
    assert_skipped(best, "fort", reason, words)


def test_a_place_is_left_out_with_the_one_that_it_comes_after(daemon):
    document = trip(place("fort", 9, opening_hours="Su"), place("moat", 8, after=["fort"]))
    reason, detail = skips(daemon.solve(document)["best"])["moat"]
    assert reason == "after_skipped" and '"fort"' in detail


def test_a_days_own_caps_win(daemon):
    days = [{"date": TUESDAY, "max_visits": 3, "max_travel_minutes": 60}, {"date": WEDNESDAY}]
    places = [place(f"far{n}", 30) for n in range(4)] + [place(f"near{n}", 5) for n in range(2)]
    document = trip(*places, days=days, max_visits=1, max_travel_minutes=10)
    assert [len(day) - 2 for day in by_day(daemon.solve(document)["best"])] == [3, 1]


def test_interests_and_the_cost_of_travel_make_the_objective(daemon):
    fort = place("fort", 20, score=4, category="ruin", minutes=[30, 60])
    job = daemon.solve(trip(fort, interests={"ruin": 2.5, "riun": 3}, travel_cost=0.1))
    assert job["best"]["objective"] == pytest.approx(4 * 2.5 - 40 * 0.1)
    assert job["warnings"] == ['No stop has the category "riun".']


def test_places_of_one_kind_are_kept_apart(daemon):
    bars = [place(f"bar{n}", 5, category="bar") for n in range(2)]
    (day,) = by_day(daemon.solve(trip(*bars, place("fort", 30), no_repeats=["bar"]))["best"])
    assert len(day) == 5 and day[2] == "fort"


@pytest.mark.parametrize(
    "fort, fields, rule, words",
    [
        ({"after": ["moat"]}, {}, "after", 'after "moat"'),
        ({"group": "sights"}, {}, "group", '"sights"'),
        ({"dates": [WEDNESDAY]}, {}, "tours", f"on {TUESDAY}, which is not among its dates"),
        ({}, {"max_visits": 1}, "max_visits", f"on {TUESDAY} are 1 too many"),
        ({}, {"max_travel_minutes": 45}, "max_travel", f"on {TUESDAY} is 15 min over"),
        ({"category": "ruin"}, {"no_repeats": ["ruin"]}, "no_repeats", '"ruin"'),
        ({"category": "ruin"}, {"category_limits": {"ruin": 1}}, "category_full", TUESDAY),
    ],
)
def test_a_broken_rule_is_told_in_days_and_minutes(daemon, fort, fields, rule, words):
    moat = place("moat", 30, group="sights", category="ruin")
    document = trip(place("fort", 30, **fort), moat, days=TWO_DAYS, **fields)
    result = daemon.evaluate(document, ["fort", "moat"], [])
    (broken,) = result["broken_rules"]
    assert not result["feasible"] and broken["rule"] == rule and words in broken["detail"]


def road_trip(*days):
    """The lake is out of reach of the hotel and of the inn, but not of the lodge."""
    stops = place("inn", 60), place("lodge", 400), place("lake", 600, score=9)
    return trip(*stops, days=[day | {"date": d} for day, d in zip(days, (TUESDAY, WEDNESDAY))])


def test_the_solver_chooses_the_nights_hotel(daemon):
    trip = road_trip({"end": ["inn", "lodge"]}, {"continues": True})
    job = daemon.solve(trip, max_travel_minutes=540)
    assert by_day(job["best"]) == [["hotel", "lodge"], ["lodge", "lake", "lodge"]]
    assert (job["best"]["objective"], job["warnings"]) == (9, [])


@pytest.mark.parametrize(
    "stop, key, value",
    [
        (2, "price", 90),
        (2, "score", 4),
        (2, "opening_hours", "08:00-12:00"),
        (0, "price", 90),
        (0, "ticket", {"date": TUESDAY, "from": "10:00", "to": "10:15"}),
    ],
)
def test_what_an_end_has_in_vain_is_warned_of(daemon, stop, key, value):
    days = [{"date": TUESDAY, "end": ["inn", "lodge"]}]
    document = trip(place("inn", 5), place("lodge", 9), days=days, budget=50)
    (warning,) = daemon.convert(changed(document, f"/stops/{stop}/{key}", value))["warnings"]
    assert f'"{document["stops"][stop]["id"]}"' in warning and f"`{key}`" in warning


def test_an_end_that_may_not_be_chosen_cannot_be_required(daemon):
    stops = place("inn", 5), place("lodge", 9, required=True)
    first = {"date": TUESDAY, "end": ["inn", "lodge"]}
    error = daemon.post("/v1/jobs", trip(*stops, days=[first])).error(422)
    assert error["pointer"] == "/stops/2/required"
    daemon.convert(trip(*stops, days=[first, {"date": WEDNESDAY, "start": "lodge"}]))


def test_parameters_spare_a_day_that_continues_and_tell_of_days_that_they_replace(daemon):
    document = road_trip({"end": "lodge"}, {"continues": True})
    first, second = by_day(daemon.solve(document, start="inn")["best"])
    assert (first[0], second[0]) == ("inn", "lodge")
    assert "replaces" in daemon.convert(document, date=THURSDAY)["warnings"][0]


def test_a_day_that_continues_ends_as_the_day_before_does(daemon):
    best = daemon.solve(road_trip({"end": "lodge"}, {"continues": True}))["best"]
    assert by_day(best)[1] == ["lodge", "lake", "lodge"]
    first, second = by_day(daemon.solve(road_trip({"end": None}, {"continues": True}))["best"])
    assert second[0] == first[-1] and second[-1] == "lake"


def test_a_night_hides_no_travel_when_the_next_day_continues(daemon):
    ends = [place(name, away, required=True) for name, away in (("north", 450), ("south", -450))]
    days = [{"date": TUESDAY, "end": None}, {"date": WEDNESDAY, "end": "hotel"}]
    job = daemon.solve(changed(trip(*ends, days=days), "/days/1/start", None))
    assert job["best"]["feasible"] and warnings_with(job, WEDNESDAY, "continues")
    job = daemon.solve(changed(trip(*ends, days=days), "/days/1/continues", True))
    assert not job["best"]["feasible"] and not warnings_with(job, "continues")


@pytest.mark.parametrize(
    "first, second, is_warned",
    [
        ({"end": "inn"}, {}, True),
        ({"end": ["inn", "hotel"]}, {"start": "inn"}, True),
        ({}, {"start": None}, True),
        ({"end": "inn"}, {"start": "inn"}, False),
        ({"end": "inn"}, {"start": "annex"}, False),
        ({"end": "inn"}, {"date": THURSDAY}, False),
        ({"start": None}, {"start": None}, False),
    ],
)
def test_a_move_overnight_is_warned_of(daemon, first, second, is_warned):
    days = [TWO_DAYS[0] | first, TWO_DAYS[1] | second]
    document = daemon.convert(trip(place("inn", 60), place("annex", 60), days=days))
    assert bool(warnings_with(document, "continues")) == is_warned


@pytest.mark.parametrize("minutes, length", [(20, 50), (80, 80)])
def test_lunch_may_be_the_visit(daemon, minutes, length):
    inn = place("inn", 10, category="food", minutes=minutes)
    lunch = LUNCH | {"category": "food", "as_visit": True}
    (route,) = daemon.solve(trip(inn, breaks=[lunch]))["best"]["routes"]
    (pause,), visit = route["breaks"], route["visits"][1]
    assert (pause["as_visit"], pause["at"], pause["starts_at"][11:]) == (True, "inn", "12:00:00")
    assert (pause["start"], pause["end"]) == (visit["start"], visit["departure"])
    assert visit["departure"] - visit["start"] == 60 * length


def test_lunch_may_interrupt_a_long_leg(daemon):
    days = [{"date": TUESDAY, "end": "inn"}]
    document = trip(place("inn", 480), days=days, breaks=[LUNCH])
    job = daemon.solve(document)
    assert not job["best"]["feasible"] and warnings_with(job, "Lunch", TUESDAY, "en_route")
    best = daemon.solve(changed(document, "/breaks/0/en_route", True))["best"]
    (pause,) = best["routes"][0]["breaks"]
    assert best["feasible"] and (pause["travelled"], pause["wait"]) == (3 * 3600, 0)
    assert best["routes"][0]["visits"][1]["travel"] == 480 * 60


def test_idle_time_before_a_break_is_its_wait(daemon):
    fort = place("fort", 10, opening_hours="09:10-09:40")
    (pause,) = daemon.solve(trip(fort, breaks=[LUNCH]))["best"]["routes"][0]["breaks"]
    assert pause["wait"] == 140 * 60 and not {"travelled", "as_visit"} & set(pause)


def test_a_break_that_is_not_due_on_a_day_is_warned_of(daemon):
    days = [{"date": TUESDAY, "from": "12:20"}, TWO_DAYS[1], {"date": THURSDAY, "to": "11:00"}]
    (warning,) = daemon.convert(trip(days=days, breaks=[LUNCH]))["warnings"]
    assert warning.startswith(f'"Lunch" is not planned on {TUESDAY}, {THURSDAY}.')


@pytest.mark.parametrize(
    "booking", [{"ticket": {"date": TUESDAY, "from": "11:00", "to": "11:30"}}, {"dates": [TUESDAY]}]
)
def test_a_booking_that_is_left_out_is_warned_of(daemon, booking):
    show = place("show", 5, minutes=200, **booking)
    document = trip(show, place("fort", 5, minutes=400, score=9))
    assert warnings_with(daemon.solve(document), '"show" is left out', "required")
    assert warnings_with(daemon.evaluate(document, ["fort"]), '"show" is left out')
    assert not daemon.evaluate(document, ["show"])["warnings"]


def test_a_ticket_for_none_of_a_places_dates_is_named_as_the_cause(daemon):
    ticket = {"date": WEDNESDAY, "from": "10:00", "to": "10:15"}
    job = daemon.solve(trip(place("fort", 5, dates=[TUESDAY], ticket=ticket), days=TWO_DAYS))
    assert_skipped(job["best"], "fort", "closed", "its ticket is for another day")


def test_many_bookings_that_are_left_out_are_counted(daemon):
    document = trip(*[place(f"show{n}", 5, dates=[TUESDAY]) for n in range(50)])
    warnings = daemon.evaluate(document, [])["warnings"]
    assert len(warnings) == 21 and ": 30." in warnings[-1]


def test_days_are_even_and_begin_in_the_morning(daemon):
    places = [place(f"sight{n}", 4 + n, minutes=50) for n in range(4)]
    best = daemon.solve(trip(*places, days=TWO_DAYS))["best"]
    assert [len(day) for day in by_day(best)] == [4, 4]
    assert all(route["visits"][0]["ends_at"].endswith("09:00:00") for route in best["routes"])
    assert daemon.solve(trip(*places, days=TWO_DAYS, balance=False))["best"]["travel"] == 14 * 60


def test_a_day_starts_late_rather_than_wait_at_a_door(daemon):
    best = daemon.solve(trip(place("bar", 5, opening_hours="15:00-18:00")))["best"]
    hotel, bar, _ = best["routes"][0]["visits"]
    assert (hotel["ends_at"][-8:], bar["wait"]) == ("14:55:00", 0)


RULED = trip(
    place("fort", 5, category="ruin"),
    place("moat", 6, after=["fort"]),
    place("inn", 9),
    days=[{"date": TUESDAY, "end": ["hotel", "inn"]}, {"date": WEDNESDAY, "continues": True}],
    breaks=[LUNCH, LUNCH | {"category": "ruin"}],
    interests={"ruin": 2},
    no_repeats=["ruin"],
)


@pytest.mark.parametrize(
    "pointer, value, words",
    [
        ("/stops/1/after", ["moat"], '"fort" after "moat" after "fort"'),
        ("/stops/1/after", [1], '"fort" after "fort"'),
        ("/stops/1/after", "moat", "a list"),
        ("/stops/2/after/0", "keep", '"keep"'),
        ("/stops/2/after/0", "inn", "A day starts or ends"),
        ("/stops/3/after", ["fort"], "A day starts or ends"),
        ("/stops/3/group", "beds", "A day starts or ends"),
        ("/stops/0/dates", [TUESDAY], "`dates`"),
        ("/stops/1/dates", [TUESDAY] * 367, "366"),
        ("/stops/1/group", 1, "a string"),
        ("/stops/1/tours", [0], "Unknown field"),
        ("/days/0/continues", True, "first day"),
        ("/days/1/start", "inn", "`continues`"),
        ("/days/0/end", [], "at least one"),
        ("/days/0/end", ["inn"] * 201, "200"),
        ("/days/0/end/1", "motel", '"motel"'),
        ("/days/1/max_visits", 1.5, "whole number"),
        ("/days/1/max_travel_minutes", -1, "from 0"),
        ("/max_visits", -1, "whole number"),
        ("/max_travel_minutes", "1h", "a number"),
        ("/travel_cost", -1, "from 0"),
        ("/interests", ["ruin"], "an object"),
        ("/interests/ruin", -1, "from 0"),
        ("/no_repeats/0", 1, "name"),
        ("/balance", "no", "true or false"),
        ("/grid_minutes", 0, "divide a day"),
        ("/grid_minutes", 7, "divide a day"),
        ("/buffer_minutes", -1, "from 0"),
        ("/breaks/0/as_visit", True, "category"),
        ("/breaks/1/en_route", True, "category"),
    ],
)
def test_a_wrong_rule_is_named(daemon, pointer, value, words):
    answer = daemon.post("/v1/solve", changed(RULED, pointer, value))
    error = answer.error(413 if words.isdigit() else 422)
    assert error["pointer"] == pointer and words in error["detail"]


def test_a_long_cycle_is_named_in_part(daemon):
    ring = [place(f"p{n}", 5, after=[f"p{(n + 1) % 900}"]) for n in range(900)]
    error = daemon.post("/v1/solve", trip(*ring)).error(422)
    assert error["detail"].endswith('"p6" after 893 more after "p0".')


def test_no_default_of_a_rule_is_written_into_the_document(daemon):
    document = daemon.convert(trip(place("fort", 5), breaks=[LUNCH]))
    assert set(document) - {"options"} == {*trip(), "breaks", "travel", "warnings"}
    assert set(document["days"][0]) == {"date", "from", "to", "start"}
    assert document["breaks"] == [LUNCH]


def test_a_long_walk_is_pointed_out_unless_travel_is_limited(daemon):
    document = trip(place("mill", 130))
    assert "walks for 4 h 20 min on 2027-05-04" in daemon.solve(document)["warnings"][0]
    assert daemon.solve(document, max_travel_minutes=300)["warnings"] == []


def test_a_choice_among_many_places_without_scores_is_pointed_out(daemon):
    shops = [place(f"shop{number}", 1, category="shop") for number in range(40)]
    document = trip(*shops, place("abbey", 9, category="church"), hours=("09:00", "10:00"))
    assert "`interests`" in daemon.solve(document, max_iterations=200)["warnings"][0]
    job = daemon.solve(document, max_iterations=2000, interests='{"church": 3}')
    assert (by_day(job["best"]), job["warnings"]) == ([["hotel", "abbey", "hotel"]], [])
