"""What `meson install` leaves, as someone who runs it finds it."""

import os

import pytest
from compatibility.library import declared, exported, output
from support.contract import ROOT
from support.daemon import BUILD
from support.problems import errand


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    root = tmp_path_factory.mktemp("installed")
    output("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", root)
    return root


def test_the_example_builds_with_pkg_config_and_runs(installed, tmp_path):
    (description,) = installed.rglob("wayfare.pc")
    flags = output(
        *"pkg-config --cflags --libs wayfare".split(),
        PKG_CONFIG_PATH=str(description.parent),
        PKG_CONFIG_SYSROOT_DIR=str(installed),
    ).split()
    flags += [f"-fsanitize={kinds}" for kinds in [os.environ.get("SANITIZE")] if kinds]
    program = tmp_path / "solve"
    output("cc", "-std=c17", "-Wall", "-Werror", ROOT / "examples/solve.c", "-o", program, *flags)
    printed = output(program, LD_LIBRARY_PATH=str(description.parents[1]))
    assert printed.split() == "optimal, cost 120 0 depot 30 florist 90 bakery 150 depot".split()


def test_the_installed_daemon_solves_and_serves_the_page_elsewhere(installed, start, tmp_path):
    (program,) = installed.rglob("bin/wayfared")
    daemon = start(executable=program, cwd=tmp_path)
    assert daemon.solve(errand())["best"]["objective"] == 100
    assert b"web/main.js" in daemon.get("/").body
    assert daemon.send("GET", "/web/leaflet.min.js")[1].status == 200


def test_exactly_the_declared_functions_are_exported(installed):
    (library,) = installed.rglob("libwayfare.so")
    (header,) = installed.rglob("wayfare/wayfare.h")
    assert "wf_solve" in exported(library)
    assert exported(library) == declared(header.parents[1])
