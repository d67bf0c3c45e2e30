"""SIGHUP, which `systemctl reload` sends."""

import os
import signal
import socket
import ssl
import subprocess
import time

import pytest
from support.certificates import certify
from support.daemon import BLUE, PATIENCE, RED, WAYFARED, environment, eventually
from support.problems import endless, errand

pytestmark = pytest.mark.threaded


def hang_up(daemon, awaited):
    before = daemon.log.read_text().count(awaited)
    daemon.process.send_signal(signal.SIGHUP)
    eventually(lambda: daemon.log.read_text().count(awaited) > before)


def served_certificate(daemon):
    return ssl.get_server_certificate(("127.0.0.1", daemon.port), timeout=PATIENCE)


def test_a_daemon_with_nothing_to_reread_goes_on(start):
    daemon = start()
    hang_up(daemon, "changes nothing")
    assert daemon.solve(errand())["status"] == "done"


def test_one_during_the_start_is_kept_for_later(tmp_path):
    """The keys come through a pipe, so the daemon stands still in the middle of its start."""
    pipe, later = tmp_path / "keys", tmp_path / "later"
    os.mkfifo(pipe)
    later.write_text(f"{RED}\n{BLUE}\n")
    flags = ["--listen", "127.0.0.1:0", "--store", tmp_path / "jobs.db", "--keys", pipe]
    with subprocess.Popen(
        [WAYFARED, *flags], stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=environment()
    ) as process:
        try:
            with pipe.open("w") as first:
                later.replace(pipe)
                process.send_signal(signal.SIGHUP)
                first.write(RED)
            assert any(b"now 2 keys" in line for line in process.stderr)
        finally:
            process.terminate()
        assert process.wait(PATIENCE) == 0


def test_none_cuts_the_shutdown_short(start):
    daemon = start()
    job_id = daemon.submit(endless())
    daemon.events(job_id).until("solution")
    daemon.process.terminate()
    while daemon.process.poll() is None:
        daemon.process.send_signal(signal.SIGHUP)
        time.sleep(0.001)
    assert daemon.process.returncode == 0
    assert daemon.stored(job_id, "status") == "queued"


def test_a_new_certificate_is_served_and_old_connections_go_on(start, tmp_path):
    certificate, key = certify(tmp_path, "own")
    daemon = start("--tls-cert", certificate, "--tls-key", key, "--workers", 0)
    for _ in range(2):
        old_trust = daemon.tls = ssl.create_default_context(cafile=certificate)
        silent = socket.create_connection(("127.0.0.1", daemon.port), timeout=PATIENCE)
        job_id = daemon.submit(errand())
        stream = daemon.events(job_id)
        certify(tmp_path, "own")
        hang_up(daemon, "now on disk")
        assert served_certificate(daemon) == certificate.read_text()
        daemon.tls = ssl.create_default_context(cafile=certificate)
        assert daemon.cancel(job_id) == stream.until("done")
        stream.close()
        old_trust.wrap_socket(silent, server_hostname="127.0.0.1").close()


@pytest.mark.parametrize(
    "fault", ["another key", "half written", "half a chain", "empty", "missing"]
)
def test_bad_tls_files_leave_the_old_ones_in_force_and_keys_are_reread(
    start, keys, tmp_path, fault
):
    certificate, key = certify(tmp_path, "own")
    daemon = start("--keys", keys, "--tls-cert", certificate, "--tls-key", key)
    daemon.tls, before = ssl.create_default_context(cafile=certificate), certificate.read_text()
    fresh = certify(tmp_path, "fresh")[0].read_text()
    damaged = {"half written": fresh[:200], "half a chain": before + fresh[:200], "empty": ""}
    certificate.write_text(damaged.get(fault, fresh))
    if fault == "missing":
        key.unlink()
    keys.write_text(BLUE)
    hang_up(daemon, "The certificate stays as it was")
    assert "own.key" in daemon.log.read_text()
    assert served_certificate(daemon) == before
    assert [daemon.using(secret).get("/v1/jobs").status for secret in (RED, BLUE)] == [401, 200]


def test_bad_keys_do_not_hold_a_new_certificate_back(start, keys, tmp_path):
    certificate, key = certify(tmp_path, "own")
    daemon = start("--keys", keys, "--tls-cert", certificate, "--tls-key", key)
    keys.unlink()
    certify(tmp_path, "own")
    hang_up(daemon, "now on disk")
    daemon.tls = ssl.create_default_context(cafile=certificate)
    assert [client.get("/v1/jobs").status for client in (daemon, daemon.using(RED))] == [401, 200]
