"""The check that includes point one way, on a small tree with one fault planted at a time."""

import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parents[2] / ".ci/check_includes.py"
SOUND = {
    "core/include/wayfare/solve.h": "<stddef.h>",
    "core/common/run.h": "<wayfare/solve.h>",
    "core/search/cooling.h": '"common/run.h"',
    "core/tsptw/model.h": '"search/cooling.h"',
    "core/tsptw/exact/proof.h": '"tsptw/model.h"',
    "core/fleet/model.h": "<math.h>",
    "api/support/text.h": "<jansson.h>",
    "api/document/draft.h": '"api/support/text.h"',
    "api/formats/formats.h": '"api/document/draft.h"',
    "api/read.h": '"common/run.h"',
    "daemon/http/server.h": "<uv.h>",
    "daemon/daemon.h": '"daemon/http/server.h"',
    "clients/cli/command.h": '"api/read.h"',
}


def check(root):
    return subprocess.run([sys.executable, CHECK, root], capture_output=True, text=True)


@pytest.fixture
def tree(tmp_path):
    for file, header in SOUND.items():
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / file).write_text(f"#include {header}\n")
    return tmp_path


def test_a_sound_tree_passes(tree):
    ended = check(tree)
    assert (ended.returncode, ended.stderr) == (0, "")


def test_a_folder_without_source_fails(tmp_path):
    assert check(tmp_path).returncode == 1


@pytest.mark.parametrize(
    "file, header, reason",
    [
        ("api/support/text.h", '"api/document/draft.h"', "cycle"),
        ("api/support/text.h", '"api/formats/formats.h"', "cycle"),
        ("daemon/http/server.h", '"daemon/daemon.h"', "cycle"),
        ("core/tsptw/model.h", '"tsptw/exact/proof.h"', "cycle"),
        ("core/tsptw/model.h", '"exact/proof.h"', "cycle"),
        ("core/fleet/model.h", '"api/support/text.h"', "core may not include api"),
        ("core/fleet/model.h", '"daemon/daemon.h"', "core may not include daemon"),
        ("core/fleet/model.h", '"clients/cli/command.h"', "core may not include clients"),
        ("core/fleet/model.h", "<jansson.h>", "library"),
        ("core/fleet/model.h", "<uv.h>", "library"),
        ("api/support/text.h", '"daemon/daemon.h"', "api may not include daemon"),
        ("api/support/text.h", '"clients/cli/command.h"', "api may not include clients"),
        ("api/read.h", "<uv.h>", "library"),
        ("api/read.h", "<microhttpd.h>", "library"),
        ("api/read.h", "<sys/socket.h>", "library"),
        ("api/read.h", '"tsptw/exact/proof.h"', "private"),
        ("daemon/daemon.h", '"search/cooling.h"', "private"),
        ("clients/cli/command.h", '"core/fleet/model.h"', "private"),
        ("core/tsptw/exact/proof.h", '"fleet/model.h"', "another"),
        ("core/tsptw/model.h", '"../fleet/model.h"', "another"),
        ("core/common/run.h", '"fleet/model.h"', "share"),
        ("core/search/cooling.h", '"fleet/model.h"', "share"),
    ],
)
def test_a_planted_fault_is_named_with_its_place(tree, file, header, reason):
    with (tree / file).open("a") as source:
        source.write(f"#include {header}\n")
    ended = check(tree)
    assert ended.returncode == 1
    named = [line for line in ended.stderr.splitlines() if line.startswith(f"{file}:2: ")]
    assert any(reason in line for line in named), ended.stderr
