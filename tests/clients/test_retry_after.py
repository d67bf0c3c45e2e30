"""The libraries and the command line wait as long as they are told to, and not in step."""

import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from email.utils import formatdate

import pytest
from support.cli import wayfare
from support.contract import ROOT
from support.daemon import PATIENCE, environment
from support.problems import errand
from support.refusing import SUBMISSIONS, Refusing

PYTHON = """
import sys, wayfare
from concurrent.futures import ThreadPoolExecutor
url, job, document, count = sys.argv[1:]
client = wayfare.Client(url)
try:
    with ThreadPoolExecutor(20) as pool:
        made = pool.map(lambda name: client.submit(document, name=name), range(int(count)))
        assert len(list(client.solutions(job))) == 1 and all(made)
except wayfare.Unavailable as error:
    print(error.status, round(error.retry_after))
"""

TYPESCRIPT = """
const [library, url, job, document, count] = process.argv.slice(1);
const client = new (await import(library)).Client(url);
const made = Array.from({ length: count }, (_, name) => client.submit(document, { name }));
await Promise.all([...made, client.solutions(job).next()]).catch((error) =>
  console.log(error.status, error.retryAfter));
"""


def run(*command):
    variables = environment(PYTHONPATH=str(ROOT / "clients/python"))
    words = [str(word) for word in command]
    return subprocess.check_output(words, env=variables, text=True, timeout=PATIENCE)


def use_python(url, job_id, count):
    return run(sys.executable, "-c", PYTHON, url, job_id, json.dumps(errand()), count)


def use_command_line(url, job_id, count):
    def submit(name):
        return wayfare("submit", "-", "--name", name, "--server", url, given=errand())

    with ThreadPoolExecutor(20) as pool:
        made = pool.map(submit, range(count))
        assert "Objective" in wayfare("watch", job_id, "--server", url).stdout and all(made)
    return ""


@pytest.fixture(scope="module")
def use_typescript(tmp_path_factory):
    folder = tmp_path_factory.mktemp("typescript")
    flags = ["--noCheck", "--outDir", folder]
    run(ROOT / "node_modules/.bin/tsc", "-p", ROOT / "clients/typescript", *flags)
    (folder / "package.json").write_text('{"type": "module"}')
    node = ["node", "--input-type=module", "-e", TYPESCRIPT, folder / "index.js"]
    return lambda url, job_id, count: run(*node, url, job_id, json.dumps(errand()), count)


@pytest.fixture
def use(request):
    """Follows a job, and makes so many submissions meanwhile. A library prints its refusal."""
    if request.param == "typescript":
        return request.getfixturevalue("use_typescript")
    return {"python": use_python, "command line": use_command_line}[request.param]


every_client = pytest.mark.parametrize(
    "use", ["python", "typescript", "command line"], indirect=True
)


@every_client
def test_it_waits_with_jitter_and_makes_each_job_once(start, use):
    daemon = start()
    with Refusing(daemon) as proxy:
        assert use(proxy.url, daemon.solve(errand())["id"], SUBMISSIONS) == ""
    proxy.check_patient_client()


@every_client
def test_it_waits_for_a_date(daemon, use):
    with Refusing(daemon, lambda: formatdate(time.time() + 2, usegmt=True)) as proxy:
        assert use(proxy.url, daemon.solve(errand())["id"], 0) == ""
    assert proxy.pauses("/events")[0] >= 1


@pytest.mark.parametrize("use", ["python", "typescript"], indirect=True)
def test_a_library_hands_on_a_wait_beyond_its_patience(daemon, use):
    with Refusing(daemon, lambda: "3000") as proxy:
        assert use(proxy.url, "0123", 0) == "503 3000\n"


@pytest.mark.parametrize("command", ["status", "watch"])
def test_the_command_line_gives_up_on_a_wait_beyond_its_patience(daemon, command):
    with Refusing(daemon, lambda: "3000") as proxy:
        assert "503" in wayfare(command, "0123", "--server", proxy.url, status=1).stderr
