"""Answers and revisions, which are plain dictionaries. openapi.yaml explains each field."""

from typing import Any, Literal, TypedDict


class _Visit(TypedDict):
    index: int
    id: str
    arrival: float
    start: float
    departure: float


class Visit(_Visit, total=False):
    name: str
    meta: Any
    starts_at: str
    ends_at: str
    travel: float
    wait: float
    distance: float
    mode: Literal["walk", "bike", "drive"]
    role: Literal["start", "end"]
    chosen: bool
    here: bool
    lat: float
    lon: float
    x: float
    y: float
    late: float
    score: float
    load: float
    items: list[int]
    worst_arrival: float


class _Route(TypedDict):
    visits: list[Visit]


class Route(_Route, total=False):
    date: str
    distance: float
    breaks: list[dict[str, Any]]


class _Solution(TypedDict):
    objective: float | None
    feasible: bool
    violation: float
    travel: float
    optimal: bool
    bound: float | None
    found_after: float
    routes: list[Route]


class Solution(_Solution, total=False):
    spent: float
    skipped: list[dict[str, Any]]
    profit: float
    items: list[int]


class Changes(TypedDict):
    added: list[str]
    dropped: list[str]
    moved: list[str]


class _Job(TypedDict):
    id: str
    problem: str
    status: Literal["queued", "running", "done", "cancelled", "failed"]
    stop_reason: str | None
    created_at: str
    started_at: str | None
    finished_at: str | None
    warnings: list[str]
    best: Solution | None


class Job(_Job, total=False):
    name: str
    parent: str
    iterations: int
    evaluations: int
    error: str
    conflict: dict[str, Any]
    changes: Changes
    alternatives: list[Solution]


class _Progress(TypedDict):
    at: float | str


class Progress(_Progress, total=False):
    lat: float
    lon: float
    x: float
    y: float
    stop: str | int
    visited: list[str | int | dict[str, Any]]
    breaks_taken: list[int]


class Revision(TypedDict, total=False):
    """Its edits. A plain dictionary can also replace any field of the problem."""

    add: list[dict[str, Any]]
    remove: list[str | int]
    stops: list[dict[str, Any]]
    progress: Progress | None
    options: dict[str, Any]
    name: str | None
