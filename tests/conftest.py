import os

import pytest

pytest.register_assert_rewrite("support")
from support.daemon import Daemon  # noqa: E402
from support.osrm import Osrm  # noqa: E402
from support.postgres import Postgres  # noqa: E402

SLOW_FOLDERS = ("unit", "browser", "clients")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """xdist first gives each worker a run of tests, a quarter of its share. Left in a row, all the
    slow ones would go to one worker."""
    workers = int(os.environ.get("PYTEST_XDIST_WORKER_COUNT", 1))
    run_length = len(items) // workers // 4
    slow = [item for item in items if item.path.parent.name in SLOW_FOLDERS]
    items[:] = [item for item in items if item.path.parent.name not in SLOW_FOLDERS]
    for worker in range(workers):
        items[worker * run_length : worker * run_length] = slow[worker::workers]


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(scope="module")
def store_kind(request):
    """See `on_both_stores`."""
    return getattr(request, "param", "sqlite")


def new_store(request, kind, folder):
    if kind == "sqlite":
        return folder / "jobs.db"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture(scope="module")
def daemon(request, store_kind, tmp_path_factory):
    """One daemon for all the tests of a file."""
    folder = tmp_path_factory.mktemp("daemon")
    running = Daemon(folder, new_store(request, store_kind, folder), "--workers", 2)
    yield running
    running.stop()


@pytest.fixture(params=["here", "remote"])
def where(request, daemon):
    """The command line's flags for solving by itself, and with a daemon."""
    return ["--server", daemon.url] if request.param == "remote" else []


@pytest.fixture
def start(request, store_kind, tmp_path):
    """Starts daemons of the test's own, which all use the same store."""
    store = new_store(request, store_kind, tmp_path)
    started = []

    def start_daemon(*flags, **more):
        started.append(Daemon(tmp_path, store, *flags, **more))
        return started[-1]

    yield start_daemon
    for running in started:
        running.stop()


@pytest.fixture
def osrm():
    server = Osrm()
    yield server
    server.stop()


@pytest.fixture
def keys(tmp_path):
    """A file of two keys."""
    file = tmp_path / "keys"
    file.write_text("red red-0123456789abcdef\nblue blue-0123456789abcdef\n")
    return file
