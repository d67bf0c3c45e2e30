"""Prints what a program can use of the Python client that is on PYTHONPATH."""

import inspect
import re

import wayfare

ASSIGNED = re.compile(r"self\.([a-z]\w*)(?::[^=\n]+)? = ")


def calls(name, function):
    parameters = list(inspect.signature(function).parameters.values())
    placed = [one for one in parameters if one.kind <= one.POSITIONAL_OR_KEYWORD]
    needed = [
        one
        for one in parameters
        if one.default is one.empty and one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD)
    ]
    for count in range(len(needed), len(placed) + 1):
        yield f"{name}({', '.join(one.name for one in placed[:count])})"
    for one in parameters:
        if one.kind in (one.KEYWORD_ONLY, one.VAR_KEYWORD):
            yield f"{name} takes {one.name if one.kind == one.KEYWORD_ONLY else 'any keyword'}"


def members(name, kind):
    yield from (f"{name}[{key}]" for key in getattr(kind, "__optional_keys__", []))
    for key in getattr(kind, "__required_keys__", []):
        yield from (f"{name}[{key}]", f"{name}[{key}] is always there")
    for base in kind.__mro__[1:]:
        if not base.__name__.startswith("_"):
            yield f"{name} extends {base.__name__}"
    for member, function in inspect.getmembers(kind, inspect.isfunction):
        if member == "__init__":
            attributes = ASSIGNED.findall(inspect.getsource(function))
            yield from (f"{name}.{attribute}" for attribute in attributes)
        if member == "__init__" or not member.startswith("_"):
            yield from calls(f"{name}.{member}", function)


for name in wayfare.__all__:
    value = getattr(wayfare, name)
    print(name, *(members(name, value) if inspect.isclass(value) else []), sep="\n")
