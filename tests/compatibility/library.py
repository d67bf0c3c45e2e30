"""The C interface, as libabigail reads it. A release build has no debugging information, so the
types come from a stand-in that is compiled from the headers alone."""

import os
import re
import subprocess
from xml.etree import ElementTree


def output(*command, **variables):
    return subprocess.check_output(command, text=True, env=os.environ | variables)


def soname(library):
    return re.search(r"SONAME +(\S+)", output("objdump", "-p", library))[1]


def exported(library):
    symbols = [line.split() for line in output("nm", "-D", "--defined-only", library).splitlines()]
    return {name for _, kind, name in symbols if kind == "T"}


def declared(include):
    headers = "".join(header.read_text() for header in include.glob("wayfare/*.h"))
    return set(re.findall(r"^WF_API [^(]*?(\w+)\(", headers, re.MULTILINE))


def printed_by(source, include, library, folder):
    """What a program prints when it is compiled with these headers and linked to this library."""
    flags = ["-std=c17", "-Wall", "-Wno-switch", "-Werror", f"-I{include}"]
    flags += [f"-fsanitize={kinds}" for kinds in [os.environ.get("SANITIZE")] if kinds]
    output("cc", *flags, source, library, "-lm", "-o", folder / "program")
    return output(folder / "program", LD_LIBRARY_PATH=str(library.parent))


class Headers:
    def __init__(self, include, folder):
        self.include, self.stand_in = include, folder / "interface.so"
        pointers = [f"__typeof__({name}) *address_of_{name};" for name in sorted(declared(include))]
        source = folder / "interface.c"
        source.write_text("\n".join(["#include <wayfare/wayfare.h>", *pointers, ""]))
        output("cc", "-g", "-shared", "-fPIC", f"-I{include}", source, "-o", self.stand_in)
        self.tree = ElementTree.fromstring(output("abidw", self.stand_in))
        self.types = {node.get("id"): node for node in self.tree.iterfind(".//*[@id]")}

    def spelling(self, node):
        if node.tag in ("class-decl", "enum-decl", "type-decl"):
            return node.get("name")
        if node.tag == "function-type":
            return f"function({', '.join(map(self.spelling, node))})"
        inner = self.spelling(self.types[node.get("type-id")])
        if node.tag == "array-type-def":
            return inner + "".join(f"[{part.get('length')}]" for part in node)
        return inner + {"pointer-type-def": " *", "qualified-type-def": " const"}.get(node.tag, "")

    def declarations(self):
        """A line for each thing that source can depend on."""
        lines = set()
        for node in self.tree.iterfind("abi-instr/var-decl"):
            lines.add(f"{node.get('name').removeprefix('address_of_')}: {self.spelling(node)}")
        for node in self.tree.iterfind("abi-instr/typedef-decl"):
            lines.add(f"typedef {node.get('name')}: {self.spelling(node)}")
        for node in self.tree.iter("class-decl"):
            for place, member in enumerate(node.iter("var-decl")):
                name = f"{node.get('name')}.{member.get('name')}"
                lines.add(f"{name}: member {place}, {self.spelling(member)}")
        for node in self.tree.iter("enumerator"):
            lines.add(f"{node.get('name')} = {node.get('value')}")
        return lines

    def macros(self):
        defined = output("cc", "-dM", "-E", f"-I{self.include}", self.include / "wayfare/wayfare.h")
        return dict(re.findall(r"^#define (WF_\w+) (.*)", defined, re.MULTILINE))


def source_breaks(old, new):
    """What no soname makes up for. Limits may rise, and defaults and tolerances may change."""
    yield from (f"no longer holds: {line}" for line in old.declarations() - new.declarations())
    macros = new.macros()
    for name, value in old.macros().items():
        if name not in macros:
            yield f"{name} is gone"
        elif name == "WF_OPEN_END" and macros[name] != value:
            yield f"{name} has another value"
        elif name.startswith("WF_MAX_") and value[0].isdigit():
            if macros[name][0].isdigit() and float(macros[name]) < float(value):
                yield f"{name} is lower"


def binary_breaks(old, old_soname, new, new_soname):
    """abidiff's report, if a program that was linked before would load a different layout."""
    if old_soname != new_soname:
        return ""
    command = ["abidiff", "--no-default-suppression", "--no-added-syms", old.stand_in, new.stand_in]
    ended = subprocess.run(command, capture_output=True, text=True)
    return (ended.stdout + ended.stderr or "abidiff failed") if ended.returncode else ""
