"""A client for Wayfare, which plans tours under time windows."""

from .client import Client
from .errors import (
    ApiError,
    Busy,
    Conflict,
    Denied,
    Invalid,
    NotFound,
    TooLarge,
    Unavailable,
    Unreachable,
    Unreadable,
    WayfareError,
)
from .shapes import Changes, Job, Progress, Revision, Route, Solution, Visit

__all__ = [
    "ApiError",
    "Busy",
    "Changes",
    "Client",
    "Conflict",
    "Denied",
    "Invalid",
    "Job",
    "NotFound",
    "Progress",
    "Revision",
    "Route",
    "Solution",
    "TooLarge",
    "Unavailable",
    "Unreachable",
    "Unreadable",
    "Visit",
    "WayfareError",
]
