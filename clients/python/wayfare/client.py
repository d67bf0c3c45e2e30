"""The daemon's routes, as methods."""

import gzip
import http.client
import json
import os
import time
import urllib.error
import urllib.request
import uuid
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar, cast
from urllib.parse import quote, urlencode

from .errors import Unavailable, Unreachable, error_of
from .retry import Retries, seconds_of
from .shapes import Job, Solution

# A job document, a file's content, or its path.
Problem = Mapping[str, Any] | bytes | str | os.PathLike[str]
Result = TypeVar("Result")

_LONG_POLL_SECONDS = 30
_SILENT_SECONDS = 120
_NETWORK_ERRORS = (OSError, http.client.HTTPException)


def _body_of(problem: Problem) -> bytes:
    if isinstance(problem, os.PathLike):
        return Path(problem).read_bytes()
    if isinstance(problem, bytes):
        return problem
    return (problem if isinstance(problem, str) else json.dumps(problem)).encode()


def _content_of(response: http.client.HTTPResponse | urllib.error.HTTPError) -> bytes:
    body = response.read()
    return gzip.decompress(body) if response.headers.get("Content-Encoding") == "gzip" else body


def _path_of(job: Job | str) -> str:
    return "/v1/jobs/" + quote(job if isinstance(job, str) else job["id"], safe="")


class Client:
    """Keyword options, such as `time_limit=2`, are the API's query parameters.

    If the daemon is away, as in a restart, a call keeps trying for `patience` seconds.
    `key` is the API key, by default that in WAYFARE_KEY.
    """

    def __init__(
        self, url: str = "http://127.0.0.1:8080", patience: float = 10, key: str | None = None
    ) -> None:
        self.url = url.rstrip("/")
        self.patience = patience
        self._key = (os.environ.get("WAYFARE_KEY", "") if key is None else key).strip()

    def solve(self, problem: Problem, **options: object) -> Job:
        return self.wait(self.submit(problem, **options))

    def submit(self, problem: Problem, **options: object) -> Job:
        return cast(Job, json.loads(self._call("/v1/jobs", _body_of(problem), options)))

    def revise(self, job: Job | str, changes: Mapping[str, Any], **options: object) -> Job:
        """A new job that starts from this one's best. `changes` is shaped like `Revision`."""
        answer = self._call(_path_of(job) + "/revisions", _body_of(changes), options)
        return cast(Job, json.loads(answer))

    def job(self, job: Job | str, wait: float = 0) -> Job:
        return cast(Job, json.loads(self._call(_path_of(job), None, {"wait": wait})))

    def wait(self, job: Job | str, timeout: float = float("inf")) -> Job:
        """The job once it has ended. Raises TimeoutError, and leaves it running, if it has not."""
        deadline = time.monotonic() + timeout
        while True:
            left = deadline - time.monotonic()
            found = self.job(job, max(0, min(left, _LONG_POLL_SECONDS)))
            if found["status"] not in ("queued", "running"):
                return found
            if time.monotonic() >= deadline:
                raise TimeoutError(f"The job is still {found['status']}.")

    def cancel(self, job: Job | str) -> Job:
        return cast(Job, json.loads(self._call(_path_of(job) + "/cancel", b"", {})))

    def export(self, job: Job | str, format: str, alternative: int | None = None) -> bytes:
        """The best solution, or the one at this position in the job's `alternatives`."""
        query = {"format": format, "alternative": alternative}
        return self._call(_path_of(job) + "/solution", None, query)

    def convert(self, problem: Problem, **options: object) -> dict[str, Any]:
        return dict(json.loads(self._call("/v1/convert", _body_of(problem), options)))

    def evaluate(self, document: Mapping[str, Any], plan: Mapping[str, Any]) -> dict[str, Any]:
        return dict(
            json.loads(self._call("/v1/evaluate", _body_of({**document, "plan": plan}), {}))
        )

    def solutions(self, job: Job | str) -> Iterator[Solution]:
        """Ever better solutions until the job ends, through any lost connection."""
        last = None
        while True:
            for name, data in self._events(job):
                if name == "done":
                    return
                # A new connection begins with the best so far.
                if name == "solution" and data["found_after"] != last:
                    last = data["found_after"]
                    yield data
            Retries(float("inf")).pause()

    def _events(self, job: Job | str) -> Iterator[tuple[str, Any]]:
        """Those of one connection."""
        request = urllib.request.Request(f"{self.url}{_path_of(job)}/events")
        with self._persist(lambda: self._open(request)) as stream:
            name = ""
            try:
                for line in stream:
                    if line.startswith(b"event: "):
                        name = line[7:].decode().strip()
                    elif line.startswith(b"data: ") and line.endswith(b"\n"):
                        yield name, json.loads(line[6:])
            except _NETWORK_ERRORS:
                return

    def _call(self, path: str, body: bytes | None, query: Mapping[str, object]) -> bytes:
        given = {
            key: json.dumps(value) if isinstance(value, (Mapping, bool)) else value
            for key, value in query.items()
            if value is not None
        }
        # With the key, a submission that is tried again makes one job.
        headers = {"Idempotency-Key": uuid.uuid4().hex, "Accept-Encoding": "gzip"}
        request = urllib.request.Request(f"{self.url}{path}?{urlencode(given)}", body, headers)

        def exchange() -> bytes:
            with self._open(request) as response:
                return _content_of(response)

        return self._persist(exchange)

    def _open(self, request: urllib.request.Request) -> http.client.HTTPResponse:
        if self._key:
            request.add_unredirected_header("Authorization", f"Bearer {self._key}")
        try:
            response = urllib.request.urlopen(request, timeout=_SILENT_SECONDS)
        except urllib.error.HTTPError as refusal:
            retry_after = seconds_of(refusal.headers.get("Retry-After"))
            raise error_of(refusal.code, _content_of(refusal), retry_after) from None
        return cast(http.client.HTTPResponse, response)

    def _persist(self, attempt: Callable[[], Result]) -> Result:
        retries = Retries(self.patience)
        while True:
            try:
                return attempt()
            except Unavailable as error:
                if not retries.pause(error.retry_after):
                    raise
            except _NETWORK_ERRORS as error:
                if not retries.pause():
                    raise Unreachable(f"No answer from {self.url}: {error}") from error
