"""The folders that record.py wrote, one for each release."""

from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "releases"
RELEASES = sorted(FOLDER.iterdir(), key=lambda path: [int(part) for part in path.name.split(".")])
FIRST = RELEASES[0]

of_each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
