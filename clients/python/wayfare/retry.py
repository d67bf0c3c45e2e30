"""When to try again."""

import random
import time
from email.utils import mktime_tz, parsedate_tz

_FIRST_SECONDS = 0.25
_MOST_DOUBLINGS = 3
_JITTER = 0.5  # so that clients that were refused together do not come back together


def seconds_of(retry_after: str | None) -> float | None:
    """The header is whole seconds or a date. None if it is absent, or neither."""
    given = (retry_after or "").strip()
    if given.isdecimal():
        return float(given)
    try:
        date = parsedate_tz(given)
        return max(0, mktime_tz(date) - time.time()) if date else None
    except (ValueError, OverflowError):
        return None


class Retries:
    """The pauses between the tries of one call. Its patience counts from the first of them."""

    def __init__(self, patience: float) -> None:
        self._patience = patience
        self._first_at: float | None = None
        self._count = 0

    def pause(self, retry_after: float | None = None) -> bool:
        """False, at once, if no further try can be made in time."""
        now = time.monotonic()
        self._first_at = self._first_at or now
        left = self._patience - (now - self._first_at)
        if left <= 0 or (retry_after or 0) > left:
            return False
        least = retry_after or _FIRST_SECONDS * 2 ** min(self._count, _MOST_DOUBLINGS)
        self._count += 1
        time.sleep(min(left, least * random.uniform(1, 1 + _JITTER)))
        return True
