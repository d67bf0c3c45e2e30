"""Files of places on the command line: their reading, and a courier's tour."""

import csv
import gzip
import json
import os
import pty
import re
import subprocess

import pytest
from support.cli import WAYFARE, wayfare
from support.daemon import PATIENCE

ORDERS = """name,lat,lon,tw_start,tw_end,demand,no\x1b[2Jte
Mill\x1b[2J,47.070,15.430,15:00,16:00,4,x
Inn,47.072,15.440,09:00,09:20,7,y
"""
TOUR = ["--problem", "tsptw", "--start", "47.06,15.42"]
UNUSED = 'takes no account of the column "demand"'


def test_solve_shows_the_reading_once_and_leaves_the_output_alone(where):
    printed = wayfare("solve", "-", *TOUR, *where, given=ORDERS)
    assert re.search(r"^  tw_start +-> windows$", printed.stderr, re.MULTILINE)
    assert printed.stderr.count(UNUSED) == 1 and "->" not in printed.stdout
    assert "\x1b" not in printed.stderr + printed.stdout
    job = json.loads(wayfare("solve", "-", "--json", *TOUR, *where, given=ORDERS).stdout)
    assert any(UNUSED in warning for warning in job["warnings"])


def test_convert_shows_the_reading_alone_on_a_terminal():
    ours, theirs = pty.openpty()
    command = [WAYFARE, "convert", "-", "--columns", "demand:score"]
    subprocess.run(command, input=ORDERS.encode(), stdout=theirs, stderr=theirs, timeout=PATIENCE)
    shown = os.read(ours, 1 << 16).decode()
    os.close(ours)
    os.close(theirs)
    assert re.search(r"demand +-> score", shown) and "{" not in shown and "\x1b" not in shown
    assert re.search(r"Inn: lat 47.072, lon 15.44, .*windows 09:00 to 09:20", shown)


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_solve_takes_back_what_convert_prints(flags):
    document = wayfare("convert", "-", *TOUR, *flags, given=ORDERS).stdout
    assert json.loads(document)["columns"]["demand"] == "meta"
    assert UNUSED in wayfare("solve", "-", given=document).stderr


def test_a_file_passes_as_bytes(where, tmp_path):
    (tmp_path / "orders").write_bytes(gzip.compress(ORDERS.encode()))
    assert "09:00-09:" in wayfare("solve", tmp_path / "orders", *TOUR, *where).stdout


@pytest.mark.parametrize("flags, leaves", [([], "00:00"), (["--from", "08:00"], "08:00")])
def test_a_tour_without_windows_goes_by_the_clock(where, tmp_path, flags, leaves):
    rows, plan = "name,lat,lon\nMill,47.07,15.43\n", tmp_path / "plan.csv"
    printed = wayfare("solve", "-", *TOUR, *flags, *where, "--output", plan, given=rows)
    assert f"{leaves}-{leaves}  Start" in printed.stdout and "Travel takes 47 min" in printed.stdout
    steps = list(csv.DictReader(plan.read_text().splitlines()))
    assert (steps[0]["start"], steps[1]["name"]) == (f"{leaves}:00", "Mill")


def test_a_missed_window_is_told_by_name_and_in_minutes():
    printed = wayfare("solve", "-", *TOUR, "--from", "10:00", given=ORDERS, status=3).stdout
    assert "Inn, LATE by 1 h 15 min" in printed and 'No tour can serve "Inn"' in printed
