"""The public names of the client libraries, as lines that a later version can only add to."""

import subprocess
import sys
from pathlib import Path

from support.daemon import environment

HERE = Path(__file__).parent


def public_names(language, clients):
    command = {
        "python": [sys.executable, "-B", HERE / "python_names.py"],
        "typescript": ["node", HERE / "typescript_names.js", clients / "typescript/src/index.ts"],
    }[language]
    variables = environment(PYTHONPATH=str(clients / "python"))
    return set(subprocess.check_output(command, env=variables, text=True).splitlines())
