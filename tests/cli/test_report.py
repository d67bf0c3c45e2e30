"""A trip's report, as its traveller reads it."""

import json

import pytest
from support.cli import wayfare
from support.contract import ROOT
from support.problems import place, trip

TWO_CHOICES = trip(place("mill", 10, score=2, name="Mill"), place("cave", 20, name="Cave"))


def solve(document, *flags, **more):
    return wayfare("solve", "-", "--max-iterations=500", *flags, given=document, **more)


def test_a_road_trip_reads_as_in_the_manual(where):
    printed = solve((ROOT / "tests/support/road_trip.json").read_text(), *where).stdout
    manual = (ROOT / "docs/cli.md").read_text().split("```text\n")[1].split("```")[0]
    assert manual in printed and "2027-05-05\n  15:00-15:00  Lodge\n" in printed


def test_a_late_start_and_a_wait_for_lunch(where):
    mill = place("mill", 10, windows=[["10:00", "10:00"]])
    day = {"date": "2027-05-04", "start": "hotel", "end": None}
    flags = "--lunch=12:00-13:00", "--lunch-minutes=45"
    printed = solve(trip(mill, days=[day]), *flags, *where).stdout
    assert "  09:50-09:50  hotel\n" in printed and " 10 min on foot, 750 m\n" in printed
    assert "  12:00-12:45  Break: Lunch, after waiting 1 h 30 min\n" in printed
    assert "The way is 750 m. Waiting takes 1 h 30 min.\n" in printed


def test_alternatives_are_outlined_and_can_be_shown(where, tmp_path):
    flags = "--max-visits=1", "--alternatives=1", *where
    assert "Alternative 1, objective 1\n  2027-05-04: Cave\n" in solve(TWO_CHOICES, *flags).stdout
    job = json.loads(solve(TWO_CHOICES, *flags, "--json").stdout)
    assert [other["objective"] for other in job["alternatives"]] == [1]
    shown = solve(TWO_CHOICES, *flags, "--show=1", "--output", tmp_path / "other.ics")
    assert "09:20-09:50  Cave" in shown.stdout
    assert "SUMMARY:Cave" in (tmp_path / "other.ics").read_text()
    assert "has 1 alternative" in solve(TWO_CHOICES, *flags, "--show=2", status=1).stderr
    assert "--show: " in solve(TWO_CHOICES, *flags, "--show=1.5", status=2).stderr


@pytest.mark.parametrize("command", ["solve", "evaluate"])
def test_a_pinned_place_that_drops_out_is_warned_of(command, tmp_path):
    document = trip(place("mill", 600, dates=["2027-05-04"]))
    (tmp_path / "plan.json").write_text('{"routes": [[]]}')
    plan = [tmp_path / "plan.json"] * (command == "evaluate")
    ended = wayfare(command, "-", *plan, given=document)
    assert 'Warning: "mill" is left out' in ended.stderr and "No visits." in ended.stdout


def test_a_revision_names_its_changes(daemon):
    parent = daemon.solve(TWO_CHOICES | {"max_visits": 1})
    revised = daemon.revise(parent["id"], {"stops": [{"id": "cave", "score": 5}]})
    printed = wayfare("watch", revised, "--server", daemon.url).stdout
    assert "Changes from the plan before:\n  Added: Cave\n  Dropped: Mill\n" in printed
