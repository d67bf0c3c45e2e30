"""What a newer openapi.yaml takes away from an older one."""

import functools
import math

METHODS = ("get", "post", "put", "patch", "delete", "head")
TYPES = ["object", "array", "string", "number", "boolean", "null"]
LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minItems", "minLength", "minProperties")
UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxItems", "maxLength", "maxProperties")
# These are not compared in depth, so any new or other value counts as narrower.
OTHER_RULES = "pattern format multipleOf uniqueItems not if prefixItems dependentRequired".split()

# Who writes a value. A document in an answer holds only what the client itself has sent.
CLIENT, DAEMON, ECHO = "client", "daemon", "echo"


def resolved(spec, node):
    while "$ref" in node:
        target = functools.reduce(lambda part, key: part[key], node["$ref"].split("/")[1:], spec)
        node = target | {key: value for key, value in node.items() if key != "$ref"}
    return node


def merged(one, other):
    properties = one.get("properties", {}) | other.get("properties", {})
    required = one.get("required", []) + other.get("required", [])
    return one | other | {"properties": properties, "required": required}


def alternatives(spec, schema):
    """Plain schemas of one type each, which together allow what this one does."""
    schema = dict(resolved(spec, schema))
    if parts := schema.pop("allOf", None):
        whole = functools.reduce(merged, [resolved(spec, part) for part in parts], schema)
        while parts := whole.pop("allOf", None):
            whole = functools.reduce(merged, [resolved(spec, part) for part in parts], whole)
        return alternatives(spec, whole)
    if choices := schema.pop("oneOf", None) or schema.pop("anyOf", None):
        return [merged(schema, one) for choice in choices for one in alternatives(spec, choice)]
    if "const" in schema:
        schema["enum"] = [schema["const"]]
    types = schema.get("type", TYPES)
    return [schema | {"type": kind} for kind in ([types] if isinstance(types, str) else types)]


def holds(wide, narrow):
    return wide["type"] == narrow["type"] or (wide["type"], narrow["type"]) == ("number", "integer")


def narrowed_values(old, new):
    if "enum" in new and "enum" not in old:
        yield "takes only some values"
    for value in old.get("enum", []):
        if value not in new.get("enum", [value]):
            yield f"lost the value {value}"
    for sign, bounds in ((1, LOWER_BOUNDS), (-1, UPPER_BOUNDS)):
        for bound in bounds:
            if bound in new and sign * new[bound] > sign * old.get(bound, -sign * math.inf):
                yield f"has a tighter {bound}"
    for rule in OTHER_RULES:
        if new.get(rule) not in (None, old.get(rule)):
            yield f"has a new {rule}"
    if "default" in old and new.get("default") != old["default"]:
        yield "has another default"


class Comparison:
    def __init__(self, old, new):
        self.old, self.new = old, new

    def schema(self, old, new, writer, place):
        if writer == DAEMON and old.get("$ref", "").endswith("/Document"):
            writer = ECHO
        olds, news = alternatives(self.old, old), alternatives(self.new, new)
        for one in olds:
            tries = [list(self.plain(one, to, writer, place)) for to in news if holds(to, one)]
            yield from min(tries, key=len, default=[f"{place} is no longer {one['type']}"])
        for to in news if writer == DAEMON else []:
            if not any(holds(one, to) for one in olds):
                yield f"{place} may now be {to['type']}"

    def plain(self, old, new, writer, place):
        yield from (f"{place} {change}" for change in narrowed_values(old, new))
        if old["type"] == "object":
            yield from self.members(old, new, writer, place)
        if old["type"] == "array" and "items" in old | new:
            yield from self.schema(old.get("items", {}), new.get("items", {}), writer, f"{place}[]")
        compare = functools.partial(self.schema, writer=writer)
        yield from self.each(old.get("x-events", {}), new.get("x-events", {}), compare, place)

    def members(self, old, new, writer, place):
        compare = functools.partial(self.schema, writer=writer)
        yield from self.each(old.get("properties", {}), new.get("properties", {}), compare, place)
        before, now = set(old.get("required", [])), set(new.get("required", []))
        if writer == CLIENT:
            yield from (f"{place} {name} is now required" for name in now - before)
        elif writer == DAEMON:
            yield from (f"{place} {name} may now be absent" for name in before - now)
        before, now = (one.get("additionalProperties", True) for one in (old, new))
        if before is not False and now is False and writer == CLIENT:
            yield f"{place} takes no other members"
        elif before is not False and isinstance(now, dict):
            yield from self.schema({} if before is True else before, now, writer, f"{place} *")

    def each(self, olds, news, compare, place):
        for name, old in olds.items():
            if name in news:
                yield from compare(old, news[name], place=f"{place} {name}")
            else:
                yield f"{place} {name} is gone"

    def carrier(self, old, new, writer, place):
        """A parameter, a header, a body, a response, or one media type of those."""
        old, new = resolved(self.old, old), resolved(self.new, new)
        before, now = old.get("required", False), new.get("required", False)
        if before != now and now == (writer == CLIENT):
            yield f"{place} {'is now required' if now else 'may now be absent'}"
        if "schema" in old:
            yield from self.schema(old["schema"], new.get("schema", {}), writer, place)
        compare = functools.partial(self.carrier, writer=writer)
        for part in ("content", "headers"):
            yield from self.each(old.get(part, {}), new.get(part, {}), compare, place)

    def operation(self, old, new, place):
        sent = functools.partial(self.carrier, writer=CLIENT)
        yield from self.each(old["inputs"], new["inputs"], sent, place)
        for name in new["inputs"].keys() - old["inputs"].keys():
            if resolved(self.new, new["inputs"][name]).get("required"):
                yield f"{place} {name} is now required"
        answered = functools.partial(self.carrier, writer=DAEMON)
        yield from self.each(old["responses"], new["responses"], answered, place)
        if old["operationId"] != new["operationId"]:
            yield f"{place} has another operationId"
        if any(way not in new["security"] for way in old["security"]) and {} not in new["security"]:
            yield f"{place} needs other credentials"


def inputs(spec, item, operation):
    found = {"body": operation["requestBody"]} if "requestBody" in operation else {}
    for parameter in item.get("parameters", []) + operation.get("parameters", []):
        parameter = resolved(spec, parameter)
        found[f"{parameter['in']} {parameter['name']}"] = parameter
    return found


def operations(spec):
    return {
        f"{method.upper()} {path}": item[method]
        | {
            "inputs": inputs(spec, item, item[method]),
            "security": item[method].get("security", spec["security"]) or [{}],
        }
        for path, item in spec["paths"].items()
        for method in METHODS
        if method in item
    }


def losses(old, new):
    comparison = Comparison(old, new)
    found = list(comparison.each(operations(old), operations(new), comparison.operation, "route"))
    # The TypeScript client exports the components by name.
    for kind, names in old["components"].items():
        gone = names.keys() - new["components"].get(kind, {}).keys()
        found += [f"components {kind} {name} is gone" for name in gone]
    return found
