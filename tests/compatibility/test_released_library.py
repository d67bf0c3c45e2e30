"""libwayfare: old source always compiles and gives the same result, and an old binary either
works or asks for another soname."""

import functools
import json
import re
import shutil

import pytest
from compatibility import library
from compatibility.library import Headers, binary_breaks, source_breaks
from compatibility.recorded import FIRST, of_each_release
from support.contract import ROOT
from support.daemon import BUILD

LIBRARY = BUILD / "core/libwayfare.so"
INCLUDE = ROOT / "core/include"


@pytest.fixture(scope="module")
def headers_in(tmp_path_factory):
    return functools.cache(lambda include: Headers(include, tmp_path_factory.mktemp("headers")))


def details_of(release):
    return json.loads((release / "library.json").read_text())


def lost_functions(release, shared):
    return set(details_of(release)["functions"]) - library.exported(shared)


def planted(folder, before, after):
    """The first release's headers, with one change."""
    include = shutil.copytree(FIRST / "include", folder / "include")
    (header,) = [file for file in include.rglob("*.h") if before in file.read_text()]
    header.write_text(header.read_text().replace(before, after))
    return include


@of_each_release
def test_every_function_and_declaration_stays(release, headers_in):
    assert lost_functions(release, LIBRARY) == set()
    assert list(source_breaks(headers_in(release / "include"), headers_in(INCLUDE))) == []


@of_each_release
def test_another_layout_has_another_soname(release, headers_in):
    old, new = headers_in(release / "include"), headers_in(INCLUDE)
    report = binary_breaks(old, details_of(release)["soname"], new, library.soname(LIBRARY))
    assert not report, f"Raise libwayfare_soversion in meson.build.\n{report}"


@of_each_release
def test_an_old_program_gives_the_same_results(release, tmp_path):
    is_same_soname = details_of(release)["soname"] == library.soname(LIBRARY)
    for include in [INCLUDE] + [release / "include"] * is_same_soname:
        printed = library.printed_by(release / "program.c", include, LIBRARY, tmp_path)
        assert printed == (release / "program.txt").read_text()


def test_the_soname_is_that_of_meson_and_of_the_package():
    (number,) = re.findall(r"\nlibwayfare_soversion = (\d+)", (ROOT / "meson.build").read_text())
    assert library.soname(LIBRARY) == f"libwayfare.so.{number}"
    # Or the packages of two sonames would hold the same file.
    assert f"{LIBRARY.resolve().name}.".startswith(f"libwayfare.so.{number}.")
    debian = ROOT / "deploy/debian"
    assert f"\nPackage: libwayfare{number}\n" in (debian / "control").read_text()
    assert (debian / f"libwayfare{number}.install").exists()
    for file in (debian / "control", ROOT / "docs/deployment.md"):
        assert set(re.findall(r"libwayfare(\d+)", file.read_text())) == {number}


@pytest.mark.parametrize(
    "before, after, breaks_source, breaks_binaries",
    [
        ("} wf_thief;", "double toll; } wf_thief;", None, True),
        ("} wf_item;", "double bulk; } wf_item;", None, True),
        # In the padding, so that the size stays.
        ("} wf_options;", "int alternatives; } wf_options;", None, True),
        ("} wf_stop_reason;", "WF_STOP_GAP } wf_stop_reason;", None, False),
        ("wf_version(void);", "wf_version(void);\nWF_API int wf_new(void);", None, False),
        ("STOPS 5000", "STOPS 9000", None, False),
        ("double profit, weight;", "double weight, profit;", "wf_item.weight", True),
        ("double rent;", "double toll, rent;", "wf_thief.rent", True),
        ("double price;", "float price;", "wf_stop.price", True),
        ("char pointer[128];", "char pointer[64];", "wf_error.pointer", True),
        ("WF_MAKESPAN,", "WF_LATENESS, WF_MAKESPAN,", "WF_MAKESPAN = 1", True),
        ("int from, int to);", "int from, int to, double at);", "wf_travel_time", True),
        ("WF_API const char *wf_version(void);", "", "wf_version", True),
        ("STOPS 5000", "STOPS 4000", "WF_MAX_STOPS", False),
        ("WF_OPEN_END (-1)", "WF_OPEN_END (-2)", "WF_OPEN_END", False),
        ("#define WF_MAX_TOURS 64", "", "WF_MAX_TOURS", False),
    ],
)
def test_a_planted_change_is_judged(
    headers_in, tmp_path, before, after, breaks_source, breaks_binaries
):
    old, new = headers_in(FIRST / "include"), headers_in(planted(tmp_path, before, after))
    found = "\n".join(source_breaks(old, new))
    assert breaks_source in found if breaks_source else not found
    assert bool(binary_breaks(old, "libwayfare.so.0", new, "libwayfare.so.0")) == breaks_binaries
    assert not binary_breaks(old, "libwayfare.so.0", new, "libwayfare.so.1")


def test_a_lost_function_is_noticed(tmp_path):
    kept = set(details_of(FIRST)["functions"]) - {"wf_evaluate"}
    (tmp_path / "less.c").write_text("".join(f"void {name}(void) {{}}\n" for name in kept))
    library.output("cc", "-shared", tmp_path / "less.c", "-o", tmp_path / "less.so")
    assert lost_functions(FIRST, tmp_path / "less.so") == {"wf_evaluate"}


def test_another_result_is_noticed(tmp_path):
    include = shutil.copytree(INCLUDE, tmp_path / "include")
    with (include / "wayfare/wayfare.h").open("a") as header:
        header.write("#define WF_ROUND_UP WF_ROUND_DOWN\n")
    printed = library.printed_by(FIRST / "program.c", include, LIBRARY, tmp_path)
    assert printed != (FIRST / "program.txt").read_text()
