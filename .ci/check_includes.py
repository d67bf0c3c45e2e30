"""Checks that includes point one way between folders. Usage: check_includes.py [ROOT]

A subfolder is a folder of its own. Each fault is printed with its file and line.
"""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

PARTS = ("core", "api", "daemon", "clients/cli")
# Every other folder of core/ is a family.
SHARED_IN_CORE = ("common", "search", "include")
FORBIDDEN_PARTS = {"core": ("api", "daemon", "clients"), "api": ("daemon", "clients")}
FORBIDDEN_LIBRARIES = {
    "core": r"jansson|uv[./]",
    "api": r"uv[./]|microhttpd|sys/(socket|un)\.h|netinet/|arpa/|netdb\.h",
}
INCLUDE = re.compile(r'\s*#\s*include\s*[<"]([^>"]+)[>"]')


class Include(NamedTuple):
    file: Path
    line: int
    name: str
    target: Path | None  # None for a library's header

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.name}"


def resolve(root: Path, file: Path, name: str) -> Path | None:
    for folder in (file.parent, Path(), Path("core"), Path("core/include")):
        if (root / folder / name).is_file():
            return Path(os.path.relpath(root / folder / name, root))
    return None


def read_includes(root: Path) -> Iterator[Include]:
    for part in PARTS:
        for path in sorted((root / part).rglob("*.[ch]")):
            file = path.relative_to(root)
            for line, text in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                if found := INCLUDE.match(text):
                    yield Include(file, line, found[1], resolve(root, file, found[1]))


def family_of(file: Path) -> str | None:
    part, *folders = file.parent.parts or ("",)
    return folders[0] if part == "core" and folders and folders[0] not in SHARED_IN_CORE else None


def broken_rule(include: Include) -> str | None:
    part, target = include.file.parts[0], include.target
    if target is None:
        if part in FORBIDDEN_LIBRARIES and re.match(FORBIDDEN_LIBRARIES[part], include.name):
            return f"{part} may not use this library"
        return None
    if target.parts[0] in FORBIDDEN_PARTS.get(part, ()):
        return f"{part} may not include {target.parts[0]}"
    if part != "core" and (family_of(target) or target.is_relative_to("core/search")):
        return "the families and the searches are private to core"
    if family_of(target) not in (None, family_of(include.file)):
        if family_of(include.file):
            return "one family may not include another"
        return "what the families share may not include one of them"
    return None


def cycles(includes: list[Include]) -> Iterator[list[Include]]:
    """Each as one include per step. Where folders form any cycle, at least one is given."""
    steps: dict[Path, dict[Path, Include]] = {}
    for include in includes:
        if include.target and include.target.parent != include.file.parent:
            steps.setdefault(include.file.parent, {}).setdefault(include.target.parent, include)
    seen: set[Path] = set()

    def visit(folder: Path, way: list[Include]) -> Iterator[list[Include]]:
        folders = [step.file.parent for step in way]
        if folder in folders:
            yield way[folders.index(folder) :]
        elif folder not in seen:
            seen.add(folder)
            for target, step in steps.get(folder, {}).items():
                yield from visit(target, [*way, step])

    for folder in steps:
        yield from visit(folder, [])


def faults(root: Path) -> Iterator[str]:
    includes = list(read_includes(root))
    if not includes:
        yield f"There is no source in {root}."
    for include in includes:
        if rule := broken_rule(include):
            yield f"{include}: {rule}"
    for cycle in cycles(includes):
        folders = " -> ".join(str(step.file.parent) for step in [*cycle, cycle[0]])
        for step in cycle:
            yield f"{step}: part of the cycle {folders}"


def main() -> int:
    found = list(faults(Path(sys.argv[1] if len(sys.argv) > 1 else ".")))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
