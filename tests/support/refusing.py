"""A proxy that turns the answer to each API request's first try into a 503."""

import contextlib
import threading
import time
from collections import defaultdict
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

SECONDS = 2
SUBMISSIONS = 10  # for a client to make at once, each with a name of its own


class Handler(BaseHTTPRequestHandler):
    def forward(self):
        tries = self.server.tries[self.path]
        tries.append(time.monotonic())
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        connection, answer = self.server.daemon.send(
            self.command, self.path, body, dict(self.headers)
        )
        with contextlib.closing(connection):
            status, headers, body = answer.status, dict(answer.headers), answer.read()
        if self.path.startswith("/v1/") and len(tries) == 1:
            status, headers, body = 503, {"Retry-After": self.server.retry_after()}, b""
        self.send_response_only(status)
        for name in headers.keys() - {"Transfer-Encoding", "Connection"}:
            self.send_header(name, headers[name])
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = forward


class Refusing(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, daemon, retry_after=lambda: str(SECONDS)):
        super().__init__(("127.0.0.1", 0), Handler)
        self.daemon, self.retry_after, self.tries = daemon, retry_after, defaultdict(list)
        self.url = f"http://127.0.0.1:{self.server_port}"

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02]).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def pauses(self, part):
        """Between the two tries of each request that has this in its path."""
        pairs = [tries for path, tries in self.tries.items() if part in path]
        return [second - first for first, second in pairs]

    def check_patient_client(self):
        """It has made its submissions, and followed a job that was there before."""
        submissions, (stream,) = self.pauses("name="), self.pauses("/events")
        assert len(submissions) == SUBMISSIONS and min(stream, *submissions) >= SECONDS
        # Ten draws from a whole second fall within a tenth of it once in 10^8 runs.
        assert max(submissions) - min(submissions) > 0.1
        assert len(self.daemon.get("/v1/jobs").json["jobs"]) == SUBMISSIONS + 1
