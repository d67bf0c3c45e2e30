"""Solving, evaluating and benchmarking from the command line, alone and with a daemon."""

import csv
import json
import os
import pty
import re
import signal
import subprocess

import pytest
from support.cli import WAYFARE, wayfare
from support.contract import ROOT, SPEC
from support.daemon import PATIENCE, environment
from support.problems import changed, endless, errand, from_matrix

EXAMPLES = ROOT / "examples"


def test_the_schedule_is_readable_and_names_stay_text(where):
    printed = wayfare("solve", "-", *where, given=changed(errand(), "/stops/1/name", "B\x1b[2J\nx"))
    assert re.search(r"^ +50 +60 +70  B \[2J x$", printed.stdout, re.MULTILINE)
    assert "Objective 100, proved optimal" in printed.stdout and printed.stderr == ""


def test_exit_codes_tell_the_outcomes_apart(where):
    late = changed(errand(), "/stops/1/windows", [[0, 1]])
    job = json.loads(wayfare("solve", "-", "--json", *where, given=late, status=3).stdout)
    assert (job["stop_reason"], job["conflict"]["stops"]) == ("infeasible", ["bakery"])
    assert "line 2: " in wayfare("solve", "-", *where, given="2\nx\n", status=1).stderr
    assert "--seed: " in wayfare("solve", "-", "--seed=-1", *where, given=errand(), status=1).stderr
    assert "time-limit" in wayfare("solve", "-", "--timelimit=1", *where, status=2).stderr
    assert "extension" in wayfare("solve", "-", "--output=x.doc", *where, status=2).stderr


def test_a_file_of_places_becomes_a_calendar(where, tmp_path):
    flags = "--date 2027-05-04 --days 2 --to 11:00 --start 43.77,11.25 --max-iterations 99".split()
    output = tmp_path / "trip.ics"
    printed = wayfare("solve", EXAMPLES / "florence.csv", *flags, "--output", output, *where).stdout
    assert "2027-05-05\n  09:00-09:00  Start\n" in printed and "Left out" in printed
    assert "DTSTART:20270505T09" in output.read_text()


def test_the_plan_is_printed_even_if_it_cannot_be_exported(where, tmp_path):
    ended = wayfare("solve", "-", "--output", tmp_path / "x.gpx", *where, given=errand(), status=1)
    assert "Objective 100" in ended.stdout and "lat and lon" in ended.stderr


def test_a_terminal_shows_progress_and_an_interrupt_keeps_the_best(where, tmp_path):
    (tmp_path / "job.json").write_text(json.dumps(endless()))
    ours, theirs = pty.openpty()
    command = [WAYFARE, "solve", tmp_path / "job.json", "--json", *where]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=theirs, env=environment()
    ) as solving:
        os.close(theirs)
        shown = b""
        while not re.search(rb"Best so far: \d+,", shown):
            shown += os.read(ours, 1000)
        solving.send_signal(signal.SIGINT)
        job = json.loads(solving.communicate(timeout=PATIENCE)[0])
    os.close(ours)
    assert (solving.returncode, job["stop_reason"], job["best"]["feasible"]) == (
        0,
        "cancelled",
        True,
    )


@pytest.mark.parametrize(
    "file, extension", [("heist.ttp", "sol"), ("errands.tw", "tour"), ("florence.json", "json")]
)
def test_what_solve_writes_evaluate_reads(file, extension, tmp_path):
    plan = tmp_path / f"plan.{extension}"
    job = wayfare("solve", EXAMPLES / file, "--json", "--max-iterations=999", "--output", plan)
    objective = json.loads(job.stdout)["best"]["objective"]
    for source, given in [(plan, None), ("-", job.stdout)]:
        found = wayfare("evaluate", EXAMPLES / file, source, "--json", given=given)
        assert json.loads(found.stdout)["objective"] == objective


@pytest.mark.parametrize(
    "plan, status, said",
    [
        ("1 2 3\n1 2\n", 0, "Objective 160"),
        ("TOUR_SECTION\n3\n1\n2\n-1\n", 0, "Objective -130"),
        ("[1,3,2]\n[]\n", 3, "LATE by 30"),
        ("[1,2,4]\n", 1, "line 1: Stops are numbered from 1 to 3"),
        ("TOUR_SECTION\n1\n2\n", 1, "line 3"),
    ],
)
def test_plan_files(plan, status, said):
    ended = wayfare("evaluate", EXAMPLES / "heist.ttp", "-", given=plan, status=status)
    assert said in ended.stdout + ended.stderr


def test_convert_agrees_with_the_daemon(daemon):
    served = daemon.convert((EXAMPLES / "florence.csv").read_bytes())
    del served["warnings"]
    assert json.loads(wayfare("convert", EXAMPLES / "florence.csv").stdout) == served


def test_a_job_from_submit_to_cancel(daemon):
    def call(*words, **more):
        return wayfare(*words, WAYFARE_SERVER=daemon.url, **more)

    job = call("submit", "-", "--name", "a & b", given=endless()).stdout.strip()
    daemon.events(job).until("solution")
    assert "running" in call("status", job).stdout
    assert re.search(f"{job}.*running.*a & b", call("list", "--status", "running").stdout)
    assert json.loads(call("cancel", job, "--json").stdout)["status"] == "cancelled"
    assert "Objective" in call("watch", job).stdout
    assert "no job" in call("watch", "0123", status=1).stderr.lower()


def test_a_daemon_that_is_not_there(start):
    gone = start()
    gone.stop()
    assert "Is wayfared running" in wayfare("list", "--server", gone.url, status=1).stderr


def test_bench_counts_gaps_and_feasibility(tmp_path):
    (tmp_path / "errand.json").write_text(json.dumps(errand()))
    (tmp_path / "late.json").write_text(json.dumps(from_matrix([[0, 9], [9, 0]], {"B": [0, 1]})))
    rows = ["errand.json,,100", "errand.json,objective=makespan,100", "late.json,,18"]
    (tmp_path / "suite.csv").write_text("\n".join(["file,query,reference", *rows]))
    flags = ["--algorithms", "auto,lns", "--seeds=2", "--max-evaluations=5000"]
    table = wayfare("bench", tmp_path / "suite.csv", *flags, "--results", tmp_path / "runs.csv")
    assert [line.split()[:5] for line in table.stdout.splitlines()[1:]] == [
        [name, "6", "66.7%", "10.0000%", "2"] for name in ("auto", "lns")
    ]
    runs = list(csv.DictReader((tmp_path / "runs.csv").read_text().splitlines()))
    assert [run["gap_percent"] for run in runs[:6:2]] == ["0.000000", "20.000000", ""]


def complete(*words):
    script = '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _wayfare "$1"'
    source = ROOT / "clients/cli/wayfare.bash"
    command = ["bash", "-c", script + '; echo "${COMPREPLY[@]}"', "-", source, WAYFARE, *words]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def test_help_completion_and_the_man_page_cover_everything():
    page = (ROOT / "clients/cli/wayfare.1").read_text()
    assert complete("") == re.findall(r"^\.BI? ([a-z]+)\b", page.split("COMMANDS")[1], re.MULTILINE)
    names = SPEC["components"]["parameters"]["Overrides"]["schema"]["properties"]
    assert {"--" + name.replace("_", "-") for name in names} <= set(complete("solve", "--"))
    assert complete("generate", "du") == ["dumas"]
