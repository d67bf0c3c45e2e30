"""Query parameters that give a file of places the rules of a trip."""

import pytest
from support.problems import errand, trip

PLACES = b"name,lat,lon\nMill,45,11\nWeir,45.01,11\n"


def test_parameters_set_a_trips_rules_and_its_lunch(daemon):
    numbers = {"grid_minutes": 5, "buffer_minutes": 10, "max_travel_minutes": 90, "max_visits": 4}
    numbers |= {"travel_cost": 0.25}
    document = daemon.convert(
        PLACES, date="2027-05-04", balance="false", lunch="12:00-13:30", **numbers
    )
    lunch = {"name": "Lunch", "from": "12:00", "to": "13:30", "minutes": 60}
    assert document.items() >= (numbers | {"balance": False, "breaks": [lunch]}).items()
    again = daemon.convert(document, lunch="13:00-14:00", lunch_minutes=20)
    assert again["breaks"] == [lunch | {"from": "13:00", "to": "14:00", "minutes": 20}]


@pytest.mark.parametrize(
    "document, name, value, words",
    [
        (trip(), "balance", "maybe", "true or false"),
        (trip(), "max_visits", "1.5", "whole number"),
        (trip(), "lunch", "noon", "12:00-14:00"),
        (trip(), "lunch_minutes", "30", "needs a `lunch`"),
        (errand(), "lunch", "12:00-14:00", "for trips"),
        (errand(), "grid_minutes", "5", "Unknown"),
    ],
)
def test_a_wrong_parameter_is_named(daemon, document, name, value, words):
    error = daemon.post("/v1/convert", document, **{name: value}).error(422)
    assert error["parameter"] == name and words in error["detail"]
