"""The files in deploy/ agree with the daemon."""

import re
import subprocess

import pytest
import yaml
from support.contract import ROOT, SPEC
from support.daemon import WAYFARED

DEPLOY = ROOT / "deploy"


def test_every_variable_is_a_setting():
    known = subprocess.check_output([WAYFARED, "--help"], text=True).split()
    files = [file for file in DEPLOY.rglob("*") if file.is_file()]
    used = {name for file in files for name in re.findall(r"WAYFARE_\w+", file.read_text())}
    assert "WAYFARE_STORE" in used and used <= set(known)


@pytest.mark.parametrize("name", ["compose.yaml", "compose.cluster.yaml"])
def test_compose_gives_keys_or_keeps_to_loopback(name):
    services = yaml.safe_load((DEPLOY / name).read_text())["services"].values()
    replicas = [service for service in services if service["image"] == "wayfare"]
    assert replicas
    for service in replicas:
        is_local = all(port.startswith("127.0.0.1:") for port in service.get("ports", []))
        settings = service["environment"]
        assert "WAYFARE_KEYS" in settings or (is_local and "WAYFARE_ALLOW_NO_KEYS" in settings)


def test_kubernetes_probes_and_scales_on_what_exists(daemon):
    manifests = (DEPLOY / "kubernetes/wayfare.yaml").read_text()
    (container,) = next(yaml.safe_load_all(manifests))["spec"]["template"]["spec"]["containers"]
    for probe in ("livenessProbe", "readinessProbe"):
        assert daemon.get(container[probe]["httpGet"]["path"]).status == 200
    scaling = yaml.safe_load((DEPLOY / "kubernetes/optional/scaling.yaml").read_text())
    used = re.findall(r"wayfare_\w+", scaling["spec"]["triggers"][0]["metadata"]["query"])
    assert used and set(used) <= daemon.metrics().keys()


def test_the_kubernetes_folder_needs_no_extension():
    """`kubectl apply -f FOLDER` does not look into the folders within."""
    files = [file for file in (DEPLOY / "kubernetes").iterdir() if file.is_file()]
    used = {each["apiVersion"] for file in files for each in yaml.safe_load_all(file.read_text())}
    assert used == {"v1", "apps/v1", "policy/v1"}


def test_the_versions_agree():
    version = SPEC["info"]["version"]
    assert (DEPLOY / "debian/changelog").read_text().startswith(f"wayfare ({version})")
    assert f"image: wayfare:{version}" in (DEPLOY / "kubernetes/wayfare.yaml").read_text()


def test_the_package_needs_what_dev_installs():
    script = re.findall(r'BUILD_PACKAGES="([^"]*)"', (ROOT / "dev").read_text())[0].split()
    control = (DEPLOY / "debian/control").read_text()
    libraries = [
        name for name in script if name.startswith(("lib", "zlib")) and name != "libc6-dev"
    ]
    assert libraries and all(name in control for name in libraries)
