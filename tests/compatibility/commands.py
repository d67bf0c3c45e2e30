"""What scripts rely on in wayfared and wayfare: commands, flags, their values and variables."""

import re
import subprocess

from support.daemon import PATIENCE, environment

ANY_TEXT = "https://app.example"
GO_TOGETHER = {"WAYFARE_TLS_CERT": "chain.pem", "WAYFARE_TLS_KEY": "key.pem"}


def run(program, *words, **variables):
    """With --help last, the daemon reads its settings and does not start."""
    return subprocess.run(
        [program, *words, "--help"],
        capture_output=True,
        text=True,
        env=environment(**GO_TOGETHER | variables),
        timeout=PATIENCE,
    )


def daemon_settings(wayfared):
    """Each flag's variable, and its extreme values or its choices, which a refusal names."""
    settings = {}
    for flag, value, variable in re.findall(
        r"^  (--[\w-]+) (\S*) +(WAYFARE_\w+)$", run(wayfared).stdout, re.MULTILINE
    ):
        refusal = run(wayfared, f"{flag}={ANY_TEXT}").stderr
        found = re.search(r"from (\d+) to (\d+)|one of: (.*);", refusal)
        values = " ".join(filter(None, found.groups())).split() if found else [ANY_TEXT]
        settings[flag] = {"variable": variable, "is_switch": not value, "values": values}
    return settings


def lost_settings(settings, wayfared):
    described = run(wayfared).stdout.split()
    for flag, setting in settings.items():
        variable, values = setting["variable"], setting["values"]
        uses = [[flag]] if setting["is_switch"] else [[flag, value] for value in values]
        if run(wayfared, *sum(uses, []), f"{flag}={values[0]}").returncode != 0:
            yield f"{flag} no longer takes all of {values}"
        # A variable that is read at all can be given a wrong value, unless it takes any text.
        is_read = values == [ANY_TEXT] or run(wayfared, **{variable: ANY_TEXT}).returncode != 0
        if variable not in described or not is_read:
            yield f"{variable} is gone"


def command_line(wayfare):
    """A line for each command, generator, flag and variable that the help names."""
    lines = set()
    for command in re.findall(r"^  (\w+)  ", run(wayfare).stdout, re.MULTILINE):
        text = run(wayfare, command).stdout
        lines |= {command, *(f"{command} ${name}" for name in re.findall(r"WAYFARE_\w+", text))}
        generator = ""
        for indent, name, value in re.findall(r"^( +)([\w-]+)( \S)?", text, re.MULTILINE):
            if name.startswith("--"):
                owner = f"{command} {generator}" if len(indent) > 2 else command
                lines.add(f"{owner} {name}{' VALUE' if value else ''}")
            elif len(indent) == 2:
                generator = name
                lines.add(f"{command} {generator}")
    return lines
