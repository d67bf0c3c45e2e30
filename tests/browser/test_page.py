"""Runs each scenario in scenarios/, in Chromium, against a daemon of its own."""

import re
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest
from support.contract import ROOT
from support.nginx import behind_nginx
from support.problems import errand
from support.refusing import SUBMISSIONS, Refusing

HERE = Path(__file__).parent
NAMES = [
    name
    for file in sorted(HERE.glob("scenarios/*.js"))
    for name in re.findall(r"^  async (\w+)\(", file.read_text(), re.M)
]
WITH_ANOTHER_SERVER = ("plansSharesAndExportsBehindNginx", "waitsWhenRefused", "followsTheStreets")


def play(url, name, *more):
    command = ["node", HERE / "play.js", url, name, *more]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert ended.returncode == 0, ended.stderr


@pytest.mark.parametrize("name", [name for name in NAMES if name not in WITH_ANOTHER_SERVER])
def test_in_the_browser(start, keys, name):
    daemon = start(
        "--tiles", "none", "--workers", 1, *["--keys", keys, "--cors", "*"] * name.endswith("Key")
    )
    play(daemon.url, name)


def test_under_a_prefix(start, tmp_path):
    with behind_nginx(start("--tiles", "none", "--workers", 1), tmp_path) as front:
        play(f"{front.url}/", "plansSharesAndExportsBehindNginx")


def test_it_waits_as_it_is_told_with_jitter(start):
    daemon = start("--tiles", "none", "--workers", 1)
    with Refusing(daemon) as proxy:
        play(proxy.url, "waitsWhenRefused", daemon.solve(errand())["id"], str(SUBMISSIONS))
    proxy.check_patient_client()


def test_with_street_routing(start, osrm):
    play(start("--tiles", "none", "--osrm-drive", osrm.url).url, "followsTheStreets")


def test_every_file_of_the_page_is_built_in(start):
    daemon = start()
    for file in (ROOT / "clients/web").iterdir():
        if file.suffix in (".js", ".css", ".svg"):
            with build_opener(ProxyHandler({})).open(f"{daemon.url}/web/{file.name}") as served:
                assert served.read() == file.read_bytes(), file.name


def test_the_policy_allows_the_tiles_and_nothing_else(start):
    daemon = start("--tiles", "https://{s}.tiles.example/{z}/{x}/{y}.png")
    policy = daemon.get("/").headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'") and "unsafe" not in policy
    assert policy.endswith("img-src 'self' data: https://*.tiles.example")
    with build_opener(ProxyHandler({})).open(f"{daemon.url}/web/settings.json") as settings:
        assert b"{s}.tiles.example" in settings.read()
