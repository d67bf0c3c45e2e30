"""Opening hours, against the npm package opening_hours."""

import datetime
import random
import subprocess

import pytest
from support.contract import ROOT
from support.daemon import BUILD, environment
from support.problems import place, trip

FIRST = (datetime.date(2026, 12, 1) - datetime.date(1970, 1, 1)).days
DAYS = 430
WEEKDAYS = "Mo Tu We Th Fr Sa Su".split()
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()


def changes(command, lines, *holidays):
    printed = subprocess.run(
        [*command, *map(str, (FIRST, DAYS, *holidays))],
        input="\n".join(lines) + "\n",
        env=environment(TZ="UTC"),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    ).stdout
    return [line.split() for line in printed.splitlines()]


def both_readings(lines):
    holidays, *theirs = changes(["node", ROOT / "tests/support/hours_oracle.js"], ["PH", *lines])
    spans = zip(holidays[::2], holidays[1::2])
    days = [FIRST + day for a, b in spans for day in range(int(a) // 1440, int(b) // 1440)]
    assert len(days) > 10
    return changes([BUILD / "tests/unit/open_minutes"], lines, *days), theirs


def random_rule(rng):
    one, other = rng.sample(WEEKDAYS, 2)
    month, later = rng.sample(MONTHS, 2)
    day, last = sorted(rng.sample(range(1, 29), 2))
    dates = [f"{month}-{later}", f"{month} {last}-{later} {day}", f"{month} {day}-{last}"]
    dates += [f"{month},{later}", f"2027 {month} {day}", f"2026 Dec {day}-2027 {month} {last}"]
    days = [one, f"{one}-{other}", f"{one},{other}", "PH", f"{one},PH", f"{one}[1,-1]"]
    opens, closes = sorted(rng.sample(range(5, 20), 2))
    times = [f"{opens}:00-{closes}:30", f"{closes}:00-02:00", f"{opens}:15-24:00", "off"]
    times += [f"01:00-03:00,{opens}:00-{closes}:00", f"{opens}:00-{closes}:00 off"]
    return f"{rng.choice(dates + [''] * 12)} {rng.choice(days)} {rng.choice(times)}".strip()


def test_random_hours_agree_with_the_oracle():
    rng = random.Random(1)
    lines = ["24/7", "24/7; Su off", "10:00-12:00; 14:00-15:00", "Mo-Fr", "PH Su 10:00-12:00"]
    lines += ['Mo 09:00-12:00 || "by arrangement"', 'Tu 09:00-12:00 open "side door"']
    for _ in range(300):
        rules = [random_rule(rng) for _ in range(rng.randint(1, 4))]
        lines.append(rng.choice(["; ", "; ", ", "]).join(rules))
    for line, ours, theirs in zip(lines, *both_readings(lines), strict=True):
        assert ours == theirs and ours != ["refused"], line


def random_season(rng):
    def end(month, moves):
        nth = f"{rng.choice(WEEKDAYS)}[{rng.choice([1, 2, 4, 5, -1, -1, -2, -5])}]"
        later = rng.choice(["", "", "", " +1 day", " -2 days"])
        return f"{month} {nth}{later}" if moves else f"{month} {rng.randint(1, 28):02}"

    first, last = map(end, rng.choices(MONTHS, k=2), rng.choice([(1, 1), (1, 0), (0, 1)]))
    dates = rng.choice(["{}-{}"] * 3 + ["2026 Dec 20-2027 {1}", "Feb 02,{}-{}"]).format(first, last)
    return f"{dates} {rng.choice(['', '', 'Mo-Fr', 'Sa[1]'])} {rng.choice(['9:00-17:00', 'off'])}"


def test_seasons_between_nth_weekdays_agree_with_the_oracle():
    rng = random.Random(2)
    seasons = ["May 15-Sep Sa[2]", "Nov Su[1]-Feb Fr[-1]", "Dec Mo[-1]-Jan 06"]
    seasons += ["Jun Sa[1]-Jun Sa[3]", "Oct Su[-1]-Oct 30"]
    seasons += ["May-Sep Sa[2]", "Sep Sa[2]", "Sep Sa[2],Su[2]"]
    lines = [f"{season} 20:00-02:00" for season in seasons]
    lines += [f"10:00-12:00; {random_season(rng)}" for _ in range(100)]
    for line, ours, theirs in zip(lines, *both_readings(lines), strict=True):
        assert ours == theirs and ours != ["refused"], line


@pytest.mark.parametrize(
    "season, same",
    [
        ("Nov Su[1]-Feb", "Nov Su[1]-Feb 29"),
        ("2026 Dec Su[2]-Mar Su[-1]", "2026 Dec 13-2027 Mar 28"),
        ("2027 May Sa[2]-2028 Jan Su[1]", "2027 May 08-2028 Jan 02"),
        ("May 01-Sep Sa[1,3]", "May-Sep Sa[1,3]"),
    ],
)
def test_seasons_that_the_oracle_refuses(season, same):
    one, other = changes([BUILD / "tests/unit/open_minutes"], [season, same])
    assert one == other and len(one) > 1


@pytest.mark.parametrize(
    "hours, spot",
    [
        ("Mo-Fr 9-17", 'character 7, "9-17"'),
        ("Monday 09:00-17:00", "character 1"),
        ("Mo 09:00-12:00 Tu 10:00-12:00", 'character 16, "Tu'),
        ("Mo 09:00-", "end at character 10"),
        ("Mo 25:00-26:00", "character 4"),
        ("Mo 09:60-17:00", "character 4"),
        ("Jun 32 off", "character 5"),
        ("Mar Su[6]-Oct Su[1]", "weeks from 1 to 5"),
        ("Mo 18:00+", "not supported"),
        ("sunrise-sunset", "not supported"),
        ('Mo "café', "closing quote"),
        ("", "end at character 1"),
    ],
)
def test_what_is_not_understood_names_the_stop_and_the_spot(daemon, hours, spot):
    document = trip(place("zoo", 1, name="The Zoo", opening_hours=hours))
    error = daemon.post("/v1/solve", document).error(422)
    assert error["pointer"] == "/stops/1/opening_hours"
    assert "The Zoo" in error["detail"] and spot in error["detail"]


def test_a_comment_is_warned_of(daemon):
    stated = place("stated", 1, opening_hours='10:00-12:00 "ring the bell"')
    job = daemon.solve(trip(stated, place("vague", 1, opening_hours='"by arrangement"')))
    assert [skipped["id"] for skipped in job["best"]["skipped"]] == ["vague"]
    assert len(job["warnings"]) == 2
