"""What the columns of a file of places are taken for, and how the user is told."""

import pytest
from support.problems import order
from support.tables import rows, table, values, warnings_with

CLOCKS, SPANS, WORDS = ["09:00", "14:30"], ["09:00-10:00", "2pm-4pm"], ["Mill", "Old Tower"]


@pytest.mark.parametrize(
    "name, cells, field",
    [
        ("tw_start", CLOCKS, "windows"),
        ("Time window (start)", CLOCKS, "windows"),
        ("window_open", CLOCKS, "windows"),
        ("Earliest", CLOCKS, "windows"),
        ("readyTime", CLOCKS, "windows"),
        ("Deliver by", CLOCKS, "windows"),
        ("Zeitfenster", SPANS, "windows"),
        ("Créneau", SPANS, "windows"),
        ("Timings", SPANS, "opening_hours"),
        ("Öffnungszeiten", SPANS, "opening_hours"),
        ("horario", SPANS, "opening_hours"),
        ("hours", SPANS, "opening_hours"),
        ("hours", ["1-2", "1.5"], "minutes"),
        ("service_time", [5, 10], "minutes"),
        ("Durée (min)", [5, 10], "minutes"),
        ("time needed to visit in hrs", [1, 2], "minutes"),
        ("points", [30, 40], "score"),
        ("Priorität", ["hoch", "niedrig"], "score"),
        ("Entrance Fee in INR", [0, 50], "price"),
        ("Catégorie", WORDS, "category"),
        ("days_since_last_visit", [400, 210], "meta"),
        ("visit_order", [1, 2], "meta"),
        ("travel_minutes", [12, 9], "meta"),
        ("Best time to visit", ["Evening", "Morning"], "meta"),
        ("Best time to visit", SPANS, "meta"),
        ("visit_time", ["10:30", "14:00"], "meta"),
        ("score", CLOCKS, "meta"),
        ("priority_time", CLOCKS, "meta"),
        ("rating_count", [120, 4000], "meta"),
        ("price_level", [1, 3], "meta"),
        ("from", WORDS, "meta"),
        ("start_floor", [1, 2], "meta"),
        ("note", WORDS, "meta"),
    ],
)
def test_a_column_is_known_by_its_name_and_its_values(daemon, name, cells, field):
    document = daemon.convert(table(**{name: cells}))
    assert document["columns"] == {"name": "name", "lat": "lat", "lon": "lon", name: field}
    assert bool(warnings_with(document, "not used", f'"{name}"')) == (field == "meta")
    assert None not in values(document, field)


@pytest.mark.parametrize(
    "header",
    [
        "Bezeichnung;Breitengrad;Längengrad",
        "nom_officiel_du_lieu;LATITUDE;LONGITUDE",
        "Título;Latitud;Longitud",
        "Название;Широта;Долгота",
        "customer;stop_lat;stop_lng",
        "whatever;geo.lat;geo.lon",
    ],
)
def test_names_and_positions_in_other_words(daemon, header):
    document = daemon.convert(f"{header}\nMill;45,5;11,25\nTower;45,6;11,5\n")
    assert list(document["columns"].values()) == ["name", "lat", "lon"]
    assert (values(document, "name"), values(document, "lon")) == (["Mill", "Tower"], [11.25, 11.5])


@pytest.mark.parametrize(
    "name, cells, minutes, is_guessed",
    [
        ("duration_sec", [300, 90], [5, 1.5], False),
        ("Visit (hrs)", [0.5, 2], [30, 120], False),
        ("Time to visit (min)", [45, 60], [45, 60], False),
        ("Visit time (min)", [45, 60], [45, 60], False),
        ("time_min", [45, 60], [45, 60], False),
        ("service_min", [300, 600], [300, 600], False),
        ("service", [300, 600], [5, 10], True),
        ("service", [5, 2], [5, 2], True),
        ("duration", [1.5, 2], [90, 120], True),
        ("duration", [240, 60], [240, 60], True),
    ],
)
def test_the_unit_of_a_length(daemon, name, cells, minutes, is_guessed):
    document = daemon.convert(table(**{name: cells}))
    assert values(document, "minutes") == minutes
    assert bool(warnings_with(document, name, "are taken as")) == is_guessed


@pytest.mark.parametrize(
    "start, end",
    [("9:30", "17:00"), ("9:30 AM", "5 PM"), ("0930", "1700")]
    + [(9.5, 17), (570, 1020), (34200, 61200)],
)
def test_the_two_ends_of_a_window(daemon, start, end):
    document = daemon.convert(table(ready_time=[start, ""], due_time=[end, end]))
    assert values(document, "windows") == [[["09:30", "17:00"]], [["00:00", "17:00"]]]


def test_a_window_on_a_date_is_a_ticket(daemon):
    document = daemon.convert(table(start=["2027-05-04 09:00"], end=["2027-05-04T09:30:00"]))
    assert values(document, "ticket") == [{"date": "2027-05-04", "from": "09:00", "to": "09:30"}]


@pytest.mark.parametrize(
    "columns, hours",
    [
        (
            {day: ["9-17"] for day in "MON TUE WED THU FRI".split()}
            | {"SAT": ["10am-2pm"], "SUN": ["Closed"]},
            "Mo-Fr 09:00-17:00, Sa 10:00-14:00",
        ),
        (
            {"Weekday Hours": ["8-20"], "Weekend Hours": ["Sat 9-13"]},
            "Mo-Fr 08:00-20:00, Sa 09:00-13:00",
        ),
        (
            {"lundi": ["fermé"], "mardi": ["9h-12h, 14h-18h"], "mercredi": [""]},
            "Tu 09:00-12:00,14:00-18:00",
        ),
        ({"open_time": [900], "close_time": [1730]}, "09:00-17:30"),
        ({"sat_open": ["9:00"], "sat_close": ["1 pm"]}, "Sa 09:00-13:00"),
        ({"opens": ["9 am"], "closes": ["5 pm"], "Weekly Off": ["Monday"]}, "09:00-17:00; Mo off"),
    ],
)
def test_hours_in_several_columns(daemon, columns, hours):
    document = daemon.convert(table(**columns))
    assert values(document, "opening_hours") == [hours]
    assert {document["columns"][name] for name in columns} == {"opening_hours"}


def two_pairs(pickups):
    pickup = {"order": ["A", "B"], "pickup_lat": pickups, "pickup_lon": [11, 11]}
    return rows(pickup | {"drop_lat": [46, 47], "drop_lon": [12, 13]})


def test_of_two_pairs_the_one_that_varies_is_taken(daemon):
    document = daemon.convert(two_pairs([45, 45]))
    assert values(document, "lat") == [46, 47]
    assert warnings_with(document, "drop_lat", "pickup_lat", "every row is the same")


def test_two_pairs_that_vary_are_asked_about(daemon):
    detail = daemon.post("/v1/convert", two_pairs([44, 45])).error(422)["detail"]
    assert "pickup_lat" in detail and "columns=drop_lat:lat,drop_lon:lon" in detail
    document = daemon.convert(two_pairs([44, 45]), columns="drop_lat:lat,drop_lon:lon")
    assert values(document, "lon") == [12, 13]


def test_projected_coordinates_are_no_degrees(daemon):
    projected = {"name": WORDS, "x": [500000, 500300], "y": [5400000, 5400400]}
    assert "metric=euclidean" in daemon.post("/v1/convert", rows(projected)).error(400)["detail"]
    assert daemon.solve(rows(projected), metric="euclidean")["best"]["objective"] == 1000
    both = daemon.convert(rows(projected | {"WKT": ["POINT (11 45)", "POINT (12 46)"]}))
    assert values(both, "lat") == [45, 46]


def test_x_and_y_are_degrees_unless_there_is_a_metric(daemon):
    controls = rows({"no": [31, 32, 33], "x": [10, 13, 40], "y": [20, 24, 20], "points": [0, 4, 5]})
    assert warnings_with(daemon.convert(controls), "taken as degrees", "metric=euclidean")
    job = daemon.solve(controls, metric="euclidean", to=10)
    assert (job["problem"], job["best"]["objective"]) == ("orienteering", 4)


def test_swapped_coordinates(daemon):
    document = daemon.convert(table(lat=[144.9, 145], lon=[-37.8, -37.9]))
    assert values(document, "lon") == [144.9, 145] and warnings_with(document, "other way round")


def test_a_table_without_a_header(daemon):
    document = daemon.convert("Mill,45.123,11.456\nTower,45.234,11.567\n")
    assert values(document, "name") == ["Mill", "Tower"]
    assert values(document, "lat") == [45.123, 45.234]
    assert warnings_with(document, "no header", "latitude")


def test_a_table_without_positions_says_what_it_needs(daemon):
    body = "Who,B,C\nMill,45,11\nTower,46,12\n"
    detail = daemon.post("/v1/convert", body).error(400)["detail"]
    assert '"Who", "B", "C"' in detail and "columns=" in detail
    assert values(daemon.convert(body, columns="B:lat,C:lon"), "lon") == [11, 12]


def test_columns_overrides_the_guess(daemon):
    body = table(rating=[4, 5], **{"a, b: c": [7, 8], "N": CLOCKS, "M": ["10:00", "15:00"]})
    document = daemon.convert(body, columns="rating:meta,a, b: c:score,N:windows,M:windows")
    assert values(document, "score") == [7, 8]
    assert values(document, "meta") == [{"rating": "4"}, {"rating": "5"}]
    assert values(document, "windows")[1] == [["14:30", "15:00"]]


@pytest.mark.parametrize(
    "columns, cause",
    [("nope:name", '"rating"'), ("rating:scores", '"score"'), ("rating:id,name:id", "both")],
)
def test_a_wrong_choice_of_columns_is_named(daemon, columns, cause):
    error = daemon.post("/v1/convert", table(rating=[4]), columns=columns).error(422)
    assert error["parameter"] == "columns" and cause in error["detail"]


@pytest.mark.parametrize("parameter", [{"columns": "x:lat"}, {"problem": "trip"}])
def test_parameters_for_files_of_places_are_not_ignored_elsewhere(daemon, parameter):
    error = daemon.post("/v1/convert", {"stops": [{"x": 0, "y": 0}]}, **parameter).error(422)
    assert error["parameter"] in parameter


DELIVERIES = rows(
    {
        "Customer": ["Yard", "Baker", "Chemist", "Kiosk"],
        "Lat": [45, 45.01, 45.02, 45.03],
        "Lon": [11] * 4,
        "From": ["", "3:00 PM", "9:00", "12:00"],
        "To": ["", "4:00 PM", "9:20", "12:30"],
        "Service (min)": [0, 10, 5, 5],
        "Weight kg": [0, 12, 3, 40],
    }
)


def test_the_reading_can_be_given_back_and_the_document_posted_back(daemon):
    document = daemon.convert(DELIVERIES)
    again = ",".join(f"{name}:{field}" for name, field in document["columns"].items())
    assert daemon.convert(DELIVERIES, columns=again)["stops"] == document["stops"]
    posted = daemon.convert(document)
    assert posted.pop("warnings") == warnings_with(document, "constraint")
    assert posted == {key: document[key] for key in document.keys() - {"warnings", "columns"}}


def test_a_list_of_deliveries_says_how_to_visit_every_row(daemon):
    assert warnings_with(daemon.convert(DELIVERIES), "problem=tsptw")
    job = daemon.solve(DELIVERIES, problem="tsptw", mode="drive", **{"from": "08:00"})
    visits = job["best"]["routes"][0]["visits"]
    assert [visit["name"] for visit in visits] == ["Yard", "Chemist", "Kiosk", "Baker", "Yard"]
    assert [visit["starts_at"][:5] for visit in visits[:4]] == ["08:00", "09:00", "12:00", "15:00"]
    assert visits[3]["departure"] - visits[3]["start"] == 600
    assert not warnings_with(job, "problem=tsptw")
    assert warnings_with(daemon.job(job["id"]), '"Weight kg"', "constraint")


def test_a_route_has_its_own_ends(daemon):
    job = daemon.solve(DELIVERIES, problem="tsptw", mode="drive", start="45.5,11", end="yard")
    assert order(job["best"]) == ["45.5,11", "2", "3", "1", "0"]


def test_opening_hours_bind_a_route_too(daemon):
    body = table(hours=["", "Mon-Fri 9-12, Sat 10-11"], service_min=[0, 15])
    assert "`date`" in daemon.post("/v1/convert", body, problem="tsptw").error(422)["detail"]
    document = daemon.convert(body, problem="tsptw", date="2027-05-08")
    assert values(document, "windows") == [None, [["10:00:00", "10:45:00"]]]


@pytest.mark.parametrize(
    "name, cells, is_constraint",
    [
        ("demand", [3, 4], True),
        ("Termin", CLOCKS, True),
        ("hours", ["ask", "varies"], True),
        ("updated", CLOCKS, False),
        ("phone", ["555-0100", "555-0101"], False),
    ],
)
def test_an_unused_column_that_looks_like_a_constraint(daemon, name, cells, is_constraint):
    document = daemon.convert(table(**{name: cells}))
    assert bool(warnings_with(document, f'"{name}"', "constraint")) == is_constraint


def test_a_number_under_hours_is_no_year(daemon):
    document = daemon.convert(table(opening_hours=["2200", "9-17"]))
    assert values(document, "opening_hours") == [None, "09:00-17:00"]
    assert warnings_with(document, "2200", "not understood")


def test_a_tour_names_the_row_that_is_closed(daemon):
    closed = table(hours=["9-17", "Mon-Fri 9-17"])
    refusal = daemon.post("/v1/solve", closed, problem="tsptw", date="2027-05-09").error(422)
    assert '"P1"' in refusal["detail"] and "another `date`" in refusal["detail"]


def test_a_tour_says_how_it_travels_and_when_it_leaves(daemon):
    plain = table(service=[5, 5])
    assumed = daemon.convert(plain, problem="tsptw", to="12:00")
    assert warnings_with(assumed, "on foot") and warnings_with(assumed, "leaves at 00:00")
    given = daemon.convert(plain, problem="tsptw", mode="bike", **{"from": "08:00"})
    assert not warnings_with(given, "on foot") and not warnings_with(given, "leaves at")
