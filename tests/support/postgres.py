"""PostgreSQL servers and poolers of the tests' own, on loopback ports."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psycopg2
from support.freezing import frozen

PASSWORD = "correct-horse"
PORTS = itertools.count(20000 + os.getpid() % 500 * 20)


def free_port():
    """Below the range that the kernel hands out, so nothing takes it during a restart."""
    for port in PORTS:
        with socket.socket() as probe:
            try:
                probe.bind(("127.0.0.1", port))
            except OSError:
                continue
            return port


def query(url, statement, *values):
    with closing(psycopg2.connect(url)) as connection:
        connection.autocommit = True
        cursor = connection.cursor()
        cursor.execute("SET search_path = wayfare")
        cursor.execute(statement.replace("?", "%s"), values or None)
        return cursor.fetchall() if cursor.description else []


def status_of(process):
    """Its state and its parent."""
    with suppress(OSError):
        state, parent = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[:2]
        return state, int(parent)
    return None, None


class Postgres:
    def __init__(self, primary=None):
        """With a primary, it is that one's standby."""
        versions = Path("/usr/lib/postgresql").glob("*/bin/initdb")
        self.programs = max(versions, key=lambda path: float(path.parts[-3])).parent
        self.user = "postgres" if os.geteuid() == 0 else None  # it will not run as root
        self.folder = Path(tempfile.mkdtemp(prefix="wayfare-postgres-"))
        self.port = free_port()
        self.numbers = itertools.count()
        (self.folder / "password").write_text(PASSWORD)
        if self.user:
            shutil.chown(self.folder, self.user)
            shutil.chown(self.folder / "password", self.user)
        if primary:
            options = "-D data -R -N -c fast"
            self.run("pg_basebackup", "-d", primary.url("postgres"), *options.split())
        else:
            options = "-D data -U wayfare -A password --pwfile password -E UTF8 --locale C -N"
            self.run("initdb", *options.split())
        self.start()

    def run(self, program, *words):
        ended = subprocess.run(
            [self.programs / program, *words],
            cwd=self.folder,
            user=self.user,
            capture_output=True,
            text=True,
        )
        assert ended.returncode == 0, ended.stdout + ended.stderr

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k ''"
        self.run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def stop(self, mode="fast"):
        self.run("pg_ctl", "-D", "data", "-m", mode, "-w", "stop")

    def promote(self):
        self.run("pg_ctl", "-D", "data", "-w", "promote")

    @contextmanager
    def frozen(self):
        """The postmaster first, so that it starts no more processes."""
        postmaster = int((self.folder / "data/postmaster.pid").read_text().split()[0])
        with frozen(postmaster):
            while status_of(postmaster)[0] != "T":
                time.sleep(0.005)
            processes = [int(entry.name) for entry in Path("/proc").glob("[0-9]*")]
            with frozen(*(child for child in processes if status_of(child)[1] == postmaster)):
                yield

    def remove(self):
        if (self.folder / "data/postmaster.pid").exists():
            self.stop("immediate")
        shutil.rmtree(self.folder)

    def url(self, database):
        return f"postgres://wayfare:{PASSWORD}@127.0.0.1:{self.port}/{database}"

    def new_database(self):
        name = f"jobs{next(self.numbers)}"
        query(self.url("postgres"), f"CREATE DATABASE {name}")
        return self.url(name)


class PgBouncer:
    """Unless it pools by session, its clients take turns at three sessions per database."""

    def __init__(self, server, mode):
        self.server, self.port = server, free_port()
        (server.folder / "users").write_text(f'"wayfare" "{PASSWORD}"\n')
        settings = server.folder / f"pgbouncer-{self.port}.ini"
        settings.write_text(
            f"""[databases]
* = host=127.0.0.1 port={server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {self.port}
unix_socket_dir =
auth_type = plain
auth_file = users
pool_mode = {mode}
default_pool_size = {30 if mode == "session" else 3}
server_round_robin = 1
"""
        )
        program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
        command = [program, "-q", settings]
        self.process = subprocess.Popen(command, cwd=server.folder, user=server.user)
        while not self.is_listening():
            assert self.process.poll() is None, "PgBouncer did not start"
            time.sleep(0.01)

    def is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def url(self, direct):
        return direct.replace(f":{self.server.port}/", f":{self.port}/")

    def stop(self):
        self.process.kill()
        self.process.wait()
