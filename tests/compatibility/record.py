"""Usage: PYTHONPATH=tests /usr/bin/python3 -m compatibility.record SOURCE BUILD

Writes releases/VERSION from the source of a release and the programs that were built from it."""

import json
import shutil
import sys
import tempfile
from pathlib import Path

from compatibility import clients, commands, library, stores
from compatibility.jobs import KEYS, History
from compatibility.recorded import FOLDER, RELEASES
from support.daemon import Daemon
from support.postgres import Postgres


def write_lines(file, lines):
    file.write_text("".join(f"{line}\n" for line in sorted(lines)))


def write_json(file, members):
    """One member on each line."""
    lines = [
        json.dumps({key: value}, ensure_ascii=False, separators=(",", ":"))[1:-1]
        for key, value in members.items()
    ]
    file.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record_interfaces(source, build, release, scratch):
    shutil.copyfile(source / "openapi.yaml", release / "openapi.yaml")
    write_json(release / "wayfared.json", commands.daemon_settings(build / "daemon/wayfared"))
    write_lines(release / "wayfare.txt", commands.command_line(build / "clients/cli/wayfare"))
    for language in ("python", "typescript"):
        write_lines(release / f"{language}.txt", clients.public_names(language, source / "clients"))

    shared, program = build / "core/libwayfare.so", release / "program.c"
    shutil.copytree(source / "core/include", release / "include", dirs_exist_ok=True)
    details = {"soname": library.soname(shared), "functions": sorted(library.exported(shared))}
    write_json(release / "library.json", details)
    if not program.exists():
        shutil.copyfile(RELEASES[-1] / "program.c", program)
    printed = library.printed_by(program, release / "include", shared, scratch)
    (release / "program.txt").write_text(printed)


def record_store(kind, wayfared, release, scratch, postgres):
    keys = scratch / "keys"
    write_lines(keys, [f"{owner} {key}" for owner, key in KEYS.items() if key])
    store = scratch / "jobs.db" if kind == "sqlite" else postgres.new_database()
    started = []

    def start(*flags):
        started.append(Daemon(scratch, store, *flags, executable=wayfared))
        return started[-1]

    try:
        jobs = History(start, keys).play()
        stores.save(store, release / stores.FILES[kind], postgres)
        store = stores.restore(release / stores.FILES[kind], scratch, postgres)
        write_json(release / f"{kind}-answers.json", stores.all_answers(start, keys, jobs))
        for job, ended in stores.resumed(start("--keys", keys, "--workers", 4), jobs).items():
            if ended["stop_reason"] == "optimal":
                jobs[job]["optimum"] = ended["best"]["objective"]
        write_json(release / f"{kind}-jobs.json", jobs)
    finally:
        for daemon in started:
            daemon.stop()


def record(source, build):
    wayfared = build / "daemon/wayfared"
    release = FOLDER / library.output(wayfared, "--version").split()[-1]
    release.mkdir(exist_ok=True)
    postgres = Postgres()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            record_interfaces(source, build, release, Path(scratch))
            for kind in stores.FILES:
                record_store(kind, wayfared, release, Path(scratch), postgres)
    finally:
        postgres.remove()


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    record(*(Path(word).resolve() for word in sys.argv[1:]))
