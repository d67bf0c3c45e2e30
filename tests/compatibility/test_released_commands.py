"""The flags and variables of the programs, and the names in the client libraries, stay."""

import json
import shutil

import pytest
from compatibility.clients import public_names
from compatibility.commands import command_line, lost_settings
from compatibility.recorded import FIRST, of_each_release
from support.cli import WAYFARE
from support.contract import ROOT
from support.daemon import WAYFARED


def recorded_lines(file):
    return set(file.read_text().splitlines())


def settings_of(release):
    return json.loads((release / "wayfared.json").read_text())


def script(folder, body):
    file = folder / "program"
    file.write_text(f"#!/bin/sh\n{body}\n")
    file.chmod(0o755)
    return file


@of_each_release
def test_the_daemon_keeps_its_settings(release):
    assert list(lost_settings(settings_of(release), WAYFARED)) == []


@pytest.mark.parametrize(
    "flag, fault, loss",
    [
        ("--cors", 'case "$*" in --cors*) exit 2; esac', "--cors no longer"),
        ("--workers", 'case "$*" in *1024*) exit 2; esac', "--workers no longer"),
        ("--log-level", 'case "$*" in *debug*) exit 2; esac', "--log-level no longer"),
        ("--workers", "unset WAYFARE_WORKERS", "WAYFARE_WORKERS is gone"),
    ],
)
def test_a_lost_setting_is_noticed(tmp_path, flag, fault, loss):
    broken = script(tmp_path, f'{fault}\nexec "{WAYFARED}" "$@"')
    (found,) = lost_settings({flag: settings_of(FIRST)[flag]}, broken)
    assert found.startswith(loss)


@of_each_release
def test_the_command_line_keeps_its_commands_and_flags(release):
    assert recorded_lines(release / "wayfare.txt") - command_line(WAYFARE) == set()


def test_a_lost_command_flag_or_variable_is_noticed(tmp_path):
    edits = "/^  cancel /d; /--cursor/d; /--swaps/d; s/WAYFARE_KEY/KEY/; s/--json  /--json X/"
    broken = script(tmp_path, f'"{WAYFARE}" "$@" | sed "{edits}"')
    assert recorded_lines(FIRST / "wayfare.txt") - command_line(broken) >= {
        "cancel",
        "list --cursor VALUE",
        "generate swap --swaps VALUE",
        "submit $WAYFARE_KEY",
        "solve --json",
    }


@of_each_release
@pytest.mark.parametrize("language", ["python", "typescript"])
def test_a_client_library_keeps_its_names(release, language):
    today = public_names(language, ROOT / "clients")
    assert recorded_lines(release / f"{language}.txt") - today == set()


@pytest.mark.parametrize(
    "language, files, edits, lost",
    [
        (
            "python",
            "*.py",
            {"Busy": "Full", "def export(": "def save(", "timeout": "limit", ".pointer": ".path"},
            {"Busy", "Client.export(self, job, format)", "Client.wait(self, job, timeout)"}
            | {"ApiError.pointer"},
        ),
        (
            "typescript",
            "*.ts",
            {"Busy": "Full", " export(": " save(", "options?:": "options:"},
            {"Busy", "Client.export", "Client.solve takes 1 arguments"},
        ),
    ],
)
def test_a_lost_name_is_noticed(tmp_path, language, files, edits, lost):
    shutil.copytree(ROOT / "clients" / language, tmp_path / language)
    for file in tmp_path.rglob(files):
        for before, after in edits.items():
            file.write_text(file.read_text().replace(before, after))
    assert recorded_lines(FIRST / f"{language}.txt") - public_names(language, tmp_path) >= lost
