"""What can go wrong."""

import json
from typing import Any


class WayfareError(Exception):
    """The base of all the others."""


class Unreachable(WayfareError):
    """The daemon gave no answer."""


class ApiError(WayfareError):
    """The daemon refused. `pointer`, `line` or `parameter` says where the fault lies.

    `retry_after` is the seconds that it asked the client to wait, if it did.
    """

    def __init__(
        self, status: int, problem: dict[str, Any], retry_after: float | None = None
    ) -> None:
        super().__init__(problem.get("detail", f"HTTP {status}"))
        place = (problem.get("errors") or [{}])[0]
        self.status = status
        self.retry_after = retry_after
        self.pointer: str | None = place.get("pointer")
        self.line: int | None = place.get("line")
        self.parameter: str | None = place.get("parameter")


class Unreadable(ApiError):
    """400"""


class Denied(ApiError):
    """401 for a missing or unknown key, or 403."""


class NotFound(ApiError):
    """404"""


class Conflict(ApiError):
    """409: the job has no solution."""


class TooLarge(ApiError):
    """413"""


class Invalid(ApiError):
    """422"""


class Busy(ApiError):
    """429: the queue is full."""


class Unavailable(ApiError):
    """503, or a proxy's 502 or 504."""


_BY_STATUS = {
    400: Unreadable,
    401: Denied,
    403: Denied,
    404: NotFound,
    409: Conflict,
    413: TooLarge,
    422: Invalid,
    429: Busy,
}


def error_of(status: int, body: bytes, retry_after: float | None = None) -> ApiError:
    try:
        problem = dict(json.loads(body))
    except (ValueError, TypeError):
        problem = {}
    kind = _BY_STATUS.get(status, Unavailable if status >= 500 else ApiError)
    return kind(status, problem, retry_after)
