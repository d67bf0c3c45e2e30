"""Values as people type them. An odd cell costs that cell, never the place."""

import pytest
from support.tables import rows, table, values, warnings_with


def check(daemon, column, field, cases):
    document = daemon.convert(table(**{column: list(cases)}))
    assert dict(zip(cases, values(document, field))) == cases
    return document


def test_prices(daemon):
    cases = {"Free": 0, "gratuit": 0, "£7": 7, "€12.50": 12.5, "12,50 €": 12.5, "CHF 8.-": 8}
    cases |= {"$1,200.00": 1200, "1 500 Ft": 1500, "Rs. 50": 50, "3": 3, "n/a": None}
    assert not warnings_with(check(daemon, "price", "price", cases), '"price"')


def test_scores(daemon):
    cases = {"4.5/5": 4.5, "4 stars": 4, "★★★☆☆": 3, "8 out of 10": 8, "85%": 85, "1e2": 100}
    cases |= {"HIGH": 3, "Medium": 2, "low": 1, "Very high": 4, "hoch": 3}
    assert not warnings_with(check(daemon, "score", "score", cases), '"score"')


def test_lengths(daemon):
    cases = {"45": 45, "1:30": 90, "1h30": 90, "1 h 15 min": 75, "2 hours": 120, "1,5 Std.": 90}
    cases |= {"PT1H20M": 80, "300 s": 5, "45-120": [45, 120], "1–2 hrs": [60, 120], "~20": 20}
    cases |= {"30 min to 1 h": [30, 60], "0:45:00": 45}
    assert not warnings_with(check(daemon, "minutes", "minutes", cases), '"minutes"')


@pytest.mark.parametrize(
    "others, number", [(["2.5"], 1250), (["2,5"], 1.25), (["3"], None)], ids=str
)
def test_a_comma_before_three_digits_is_read_by_its_column(daemon, others, number):
    document = daemon.convert(table(price=["1,250", *others]))
    assert values(document, "price")[0] == number
    assert bool(warnings_with(document, "Line 2", "thousands")) == (number is None)


def test_hours(daemon):
    cases = {
        "9-17": "09:00-17:00",
        "9am–5pm": "09:00-17:00",
        "9:00 AM - 5:30 PM": "09:00-17:30",
        "1-5pm": "13:00-17:00",
        "11 a.m. to midnight": "11:00-24:00",
        "6pm-2am": "18:00-26:00",
        "9h30 à 18h": "09:30-18:00",
        "9.00 - 12.30 Uhr und 14.00 - 18.00 Uhr": "09:00-12:30,14:00-18:00",
        "Mon-Fri 9am-5pm, Sat 10am-2pm": "Mo-Fr 09:00-17:00, Sa 10:00-14:00",
        "9am-5pm Mon-Fri": "Mo-Fr 09:00-17:00",
        "Di–So 10–18": "Tu-Su 10:00-18:00",
        "Fri-Mon 10-18": "Mo,Fr-Su 10:00-18:00",
        "lunes a viernes de 9 a 14": "Mo-Fr 09:00-14:00",
        "Daily 10-18, closed Mondays": "Tu-Su 10:00-18:00",
        "9-17, Sat 10-14": "Mo-Fr,Su 09:00-17:00, Sa 10:00-14:00",
        "Closed Tuesdays": "Mo,We-Su 00:00-24:00",
        "Mon 9-12, Tue 9-12, Mon 14-18": "Mo 09:00-12:00,14:00-18:00, Tu 09:00-12:00",
        "Fr 11:00-2:00": "Fr 11:00-2:00",
        "Open 24 hours": "00:00-24:00",
        "Mo-Su 12:00-21:00+": "12:00-21:00",
        "Mo-Fr 10:00-02:00; PH off": "Mo-Fr 10:00-02:00; PH off",
    }
    assert not warnings_with(check(daemon, "opening_hours", "opening_hours", cases), '"opening_')


@pytest.mark.parametrize(
    "cell, hours",
    [
        ("9-5", "09:00-17:00"),
        ("9:00-5:30", "09:00-17:30"),
        ("9-12, 2-6", "09:00-12:00,14:00-18:00"),
        ("sunrise-sunset", "06:00-18:00"),
    ],
)
def test_a_guess_about_hours_is_named(daemon, cell, hours):
    document = check(daemon, "opening_hours", "opening_hours", {cell: hours})
    assert warnings_with(document, "Line 2", cell)


def test_a_closed_place_is_not_visited(daemon):
    best = daemon.solve(table(hours=["Closed", "9am-5pm"]), date="2027-05-04")["best"]
    assert [(skip["name"], skip["reason"]) for skip in best["skipped"]] == [("P0", "closed")]


def test_windows_in_one_cell(daemon):
    cases = {
        "09:00-11:30": [["09:00", "11:30"]],
        "2pm - 4pm": [["14:00", "16:00"]],
        "8-10; 16-18": [["08:00", "10:00"], ["16:00", "18:00"]],
        "before 12": [["00:00", "12:00"]],
        "after 3pm": [["15:00", None]],
        "": None,
    }
    check(daemon, "time_window", "windows", cases)


@pytest.mark.parametrize(
    "cell",
    [
        "45.5, -11.25",
        "(45.5 -11.25)",
        "45,5; -11,25",
        "1 High St\n(45.5, -11.25)",
        "45°30′00″N 11°15′00″W",
        "N 45° 30.0' W 11° 15.0'",
        "11.25 W, 45.5 N",
        "POINT (-11.25 45.5)",
        "SRID=4326;POINT Z(-11.25 45.5 12)",
        "POLYGON ((-11.5 45, -11 45, -11 46, -11.5 45))",
        "https://maps.example/maps/place/A/@45.6,-11.3,17z/data=!3d45.5!4d-11.25",
        "https://maps.example/maps/search/?api=1&query=45.5%2C-11.25",
        "https://maps.example/#map=17/45.5/-11.25",
        "geo:45.5,-11.25",
    ],
)
def test_a_position_in_one_cell(daemon, cell):
    document = daemon.convert(rows({"name": ["A"], "where": [cell]}))
    assert (values(document, "lat"), values(document, "lon")) == ([45.5], [-11.25])
    assert document["columns"] == {"name": "name", "where": "position"}


@pytest.mark.parametrize("lat", ["-45.5", "45,5 S", "45°30'S", "S45 30 00", "−45.5°"])
def test_a_coordinate(daemon, lat):
    assert values(daemon.convert(table(lat=[lat])), "lat") == [-45.5]


@pytest.mark.parametrize(
    "column, good, odd, default",
    [
        ("price", "3", "ask", None),
        ("score", "3", "-2", 1),
        ("minutes", "20", "3 days", 30),
        ("opening_hours", "24/7", "by appointment", None),
        ("opening_hours", "24/7", "9-17, closed 12-13", None),
        ("required", "yes", "perhaps", None),
        ("windows", "9:00-10:00", "soon", None),
    ],
)
def test_an_odd_cell_takes_the_default_and_stays_in_meta(daemon, column, good, odd, default):
    document = daemon.convert(table(**{column: [good, odd]}))
    assert document["stops"][1].get(column) == default
    assert values(document, "meta") == [None, {column: odd}]
    assert warnings_with(document, 'Line 3, "P1"', odd, column)


def test_many_warnings_of_one_kind_are_summed_up(daemon):
    document = daemon.convert(table(price=["3"] * 60 + ["ask"] * 40, lon=[11] * 70 + [""] * 30))
    assert len(document["stops"]) == 70
    (prices,) = warnings_with(document, '"price"')
    (left_out,) = warnings_with(document, "left out")
    assert prices.startswith("10 rows") and '"ask"' in prices and '62 ("P60")' in prices
    assert left_out.startswith("30 rows") and left_out.endswith("91 and 10 more.")


def test_a_row_at_zero_has_the_position_of_its_link_or_none(daemon):
    links = ["", "https://maps.example/?q=1.5,2.5", "https://maps.example/?q=Tower"]
    document = daemon.convert(table(lat=[45, 0, 0], lon=[11, 0, 0], link=links))
    assert values(document, "lat") == [45, 1.5]
    assert warnings_with(document, "Line 3", "link") and warnings_with(document, "4", "left out")


@pytest.mark.parametrize(
    "hours, window, is_cut",
    [
        ("Fr 21:00-03:00", ["21:00:00", "26:40:00"], False),
        ("21:00-03:00", ["21:00:00", "26:40:00"], True),
        ("Fr 18:00-24:00; Sa 00:00-01:00", ["18:00:00", "24:40:00"], False),
        ("Fr 18:00-24:00; Sa 09:00-12:00", ["18:00:00", "23:40:00"], False),
        ("Th 21:00-03:00", ["00:00:00", "02:40:00"], False),
        ("24/7", ["00:00:00", "47:40:00"], False),
    ],
)
def test_a_tour_keeps_hours_that_run_past_midnight(daemon, hours, window, is_cut):
    content = table(hours=["", hours], minutes=[0, 20])
    document = daemon.convert(content, problem="tsptw", date="2027-05-07")
    assert values(document, "windows")[1] == [window]
    assert bool(warnings_with(document, "night before", "P1")) == is_cut


def test_orienteering_keeps_both_ends_of_the_night(daemon):
    document = daemon.convert(table(hours=["", "21:00-03:00"]), problem="orienteering")
    assert values(document, "windows")[1] == [["00:00:00", "03:00:00"], ["21:00:00", "27:00:00"]]


@pytest.mark.parametrize("column", ["Timings", "Mon", "opening_hours"])
@pytest.mark.parametrize("cell, is_named", [("n/a", True), ("TBD", True), ("-", False)])
def test_hours_that_are_not_known_are_named(daemon, column, cell, is_named):
    document = daemon.convert(table(**{column: ["09:00-17:00", cell]}))
    assert values(document, "opening_hours")[1] is None
    assert bool(warnings_with(document, "P1", cell, column)) == is_named


def test_a_time_may_have_lost_its_leading_zeros(daemon):
    document = daemon.convert(table(opens=["830", "900"], closes=["1700", "1230"]))
    assert values(document, "opening_hours") == ["08:30-17:00", "09:00-12:30"]
    document = daemon.convert(table(tw_start=["0830", "30", "905"], tw_end=["1700", "130", "955"]))
    pairs = [["08:30", "17:00"], ["00:30", "01:30"], ["09:05", "09:55"]]
    assert values(document, "windows") == [[pair] for pair in pairs]
