"""A stand-in for osrm-routed 5.27.1's table service, on a map of two roads.

Like the real one, it speaks HTTP/1.0 with keep-alive, moves every point to the nearest road however
far that is, rounds to tenths, gives null where there is no route, and refuses in the same words.

Both roads run from 10 to 20 degrees east, one at 45 north and one at 55, and nothing joins them.
A degree takes 1,000 s and 7,000 m eastwards, and twice that westwards.
"""

import contextlib
import http.server
import json
import math
import threading
from urllib.parse import parse_qsl, urlsplit

EARTH_METRES = 6372797.560856  # OSRM's
PER_DEGREE = {"duration": 1000, "distance": 7000}
OPTIONS = {"annotations", "sources", "destinations", "generate_hints"}


def north_of_road(metres):
    return 45 + math.degrees(metres / EARTH_METRES)


def waypoint(lon, lat):
    road = [min(max(lon, 10), 20), 45 if lat < 50 else 55]
    east, north = math.radians(road[0] - lon), math.radians(road[1] - lat)
    across = math.cos(math.radians(lat)) * math.cos(math.radians(road[1]))
    haversine = math.sin(north / 2) ** 2 + across * math.sin(east / 2) ** 2
    metres = 2 * EARTH_METRES * math.asin(math.sqrt(haversine))
    return {"name": "", "location": road, "distance": round(metres, 6)}


def leg(source, destination, unit):
    (lon, lat), (to_lon, to_lat) = source["location"], destination["location"]
    return round(unit * max(to_lon - lon, 2 * (lon - to_lon)), 1) if lat == to_lat else None


def refusal(code, message):
    return 400, {"code": code, "message": message}


def table(path, table_size):
    url = urlsplit(path)
    _, service, version, _, listed = url.path.split("/")
    query = dict(parse_qsl(url.query, separator="&"))
    points = [tuple(map(float, pair.split(","))) for pair in listed.split(";")]
    if service != "table":
        return refusal("InvalidService", f"Service {service} not found!")
    if version != "v1":
        return refusal("InvalidVersion", f"Service {service} not found!")
    if set(query) - OPTIONS:
        return refusal("InvalidQuery", "Query string malformed")
    if len(points) < 2:
        return refusal("InvalidOptions", "Number of coordinates needs to be at least two.")
    if any(abs(lon) > 180 or abs(lat) > 90 for lon, lat in points):
        return refusal("InvalidOptions", "Coordinates are invalid")
    snapped = [waypoint(*point) for point in points]
    answer = {
        side: [snapped[int(at)] for at in query[side].split(";")] if side in query else snapped
        for side in ("sources", "destinations")
    }
    if len(answer["sources"]) * len(answer["destinations"]) > table_size**2:
        return refusal("TooBig", "Too many table coordinates")
    for annotation in query.get("annotations", "duration").split(","):
        answer[annotation + "s"] = [
            [leg(source, to, PER_DEGREE[annotation]) for to in answer["destinations"]]
            for source in answer["sources"]
        ]
    return 200, answer | {"code": "Ok"}


class Handler(http.server.BaseHTTPRequestHandler):
    wbufsize = -1  # one write, or each answer waits for a delayed ACK

    def do_GET(self):
        osrm = self.server
        osrm.requests.append(self.path)
        osrm.answering.wait()
        fault = next(osrm.faults, None)
        if fault:
            fault(self)
            return
        status, answer = table(self.path, osrm.table_size)
        if status == 200:
            osrm.legs += len(answer["sources"]) * len(answer["destinations"])
        self.reply(status, json.dumps(answer), {"Connection": "keep-alive"})

    def reply(self, status, body, headers):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


def replies(status, body="", **headers):
    """A fault: this answer in place of the table. A header of None is left out."""
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda handler: handler.reply(status, body, named)


def hangs_up(handler):
    """A fault: no answer at all."""


class Osrm(http.server.ThreadingHTTPServer):
    """Each request takes the next of `faults`, if there is one. `legs` counts those given."""

    request_queue_size = 64

    def __init__(self, table_size=100):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.table_size, self.faults, self.requests, self.legs = table_size, iter(()), [], 0
        self.answering = threading.Event()
        self.answering.set()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def finish_request(self, request, client_address):
        with contextlib.suppress(ConnectionError):
            super().finish_request(request, client_address)

    def stall(self):
        self.answering.clear()

    def resume(self):
        self.answering.set()

    def stop(self):
        self.resume()
        self.shutdown()
        self.server_close()
