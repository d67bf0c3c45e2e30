"""openapi.yaml takes nothing away. The other tests hold the daemon to that file."""

import functools
import json

import pytest
import yaml
from compatibility.recorded import FIRST, of_each_release
from compatibility.specification import losses
from support.contract import SPEC

GONE = object()
SCHEMAS = "components schemas"
STOP, JOB = f"{SCHEMAS} Stop properties", f"{SCHEMAS} JobState"
LIST = "paths /v1/jobs get"


@functools.cache
def specification(release):
    return yaml.safe_load((release / "openapi.yaml").read_text())


def losses_with(path, value):
    spec = json.loads(json.dumps(specification(FIRST)))
    *steps, last = [int(step) if step in "0123" else step for step in path.split()]
    node = functools.reduce(lambda part, step: part[step], steps, spec)
    if value is GONE:
        del node[last]
    else:
        node[last] = value
    return losses(specification(FIRST), spec)


@of_each_release
def test_nothing_disappears_or_narrows(release):
    assert losses(specification(release), SPEC) == []


@pytest.mark.parametrize(
    "path, value, words",
    [
        ("paths /v1/convert", GONE, "POST /v1/convert is gone"),
        ("paths /v1/jobs/{id} delete", GONE, "DELETE /v1/jobs/{id} is gone"),
        ("paths /metrics get security", GONE, None),
        ("paths /metrics get security", [{"key": []}], "other credentials"),
        (f"{LIST} operationId", "jobs", "operationId"),
        (f"{LIST} parameters 2", GONE, "query cursor is gone"),
        (f"{LIST} parameters 1 required", True, "limit is now required"),
        (f"{LIST} parameters 1 schema maximum", 999, "tighter maximum"),
        (f"{LIST} parameters 1 schema maximum", 2000, None),
        (f"{LIST} parameters 1 schema default", 20, "another default"),
        (f"{LIST} parameters 2 schema pattern", "[0-9]+", "new pattern"),
        (f"{LIST} responses 200", GONE, "200 is gone"),
        ("components parameters Overrides schema properties days", GONE, "days is gone"),
        ("components parameters IdempotencyKey schema maxLength", 64, "tighter maxLength"),
        ("components requestBodies Problem content text/plain", GONE, "text/plain is gone"),
        ("components responses Accepted headers", GONE, "Location is gone"),
        (f"{STOP} price", GONE, "price is gone"),
        (f"{STOP} after", {"type": "array"}, None),
        (f"{STOP} x type", "integer", "x is no longer number"),
        (f"{STOP} x minimum", 0, "tighter minimum"),
        (f"{STOP} name type", "string", "name is no longer null"),
        (f"{STOP} category enum", ["food"], "only some values"),
        (f"{STOP} minutes oneOf 1", GONE, "minutes is no longer array"),
        (f"{STOP} best_times items properties factor maximum", 9, "tighter maximum"),
        (f"{STOP} ticket additionalProperties", False, "no other members"),
        (f"{SCHEMAS} Stop required", ["id"], "id is now required"),
        (f"{SCHEMAS} Day required", [], None),
        (f"{SCHEMAS} End type", ["string", "integer", "null", "array"], None),
        (f"{SCHEMAS} Objective enum 3", GONE, "lost the value slack"),
        (f"{SCHEMAS} Family enum", ["tsptw", "orienteering", "thief", "trip", "fleet"], None),
        (f"{SCHEMAS} Plan anyOf 1", GONE, "start_from"),
        (f"{SCHEMAS} EventStream x-events done", GONE, "done is gone"),
        (f"{SCHEMAS} BrokenRule properties rule enum 0", GONE, "lost the value late"),
        (f"{JOB} properties parent", GONE, "parent is gone"),
        (f"{JOB} required 0", GONE, "id may now be absent"),
        (f"{JOB} properties id type", ["string", "null"], "id may now be null"),
    ],
)
def test_a_planted_break_is_noticed_and_a_widening_is_not(path, value, words):
    found = losses_with(path, value)
    assert any(words in loss for loss in found) if words else found == []
