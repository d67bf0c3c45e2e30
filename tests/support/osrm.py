"""A stand-in for osrm-routed 5.27.1's table and route services, on a map of two roads.

Like the real one, it speaks HTTP/1.0 with keep-alive, moves every point to the nearest road however
far that is, rounds to tenths, gives null where there is no route, and refuses in the same words.

Both roads run from 10 to 20 degrees east, one at 45 north and one at 55, and nothing joins them.
A degree takes 1,000 s, or a server's own time, and 7,000 m eastwards, and twice that westwards.
A route's line has a point at each whole degree.
"""

import contextlib
import http.server
import json
import math
import threading
from urllib.parse import parse_qsl, urlsplit

EARTH_METRES = 6372797.560856  # OSRM's
METRES_PER_DEGREE = 7000
OPTIONS = {
    "table": {"annotations", "sources", "destinations", "generate_hints"},
    "route": {"overview", "geometries", "continue_straight", "generate_hints"},
}


def north_of_road(metres):
    return 45 + math.degrees(metres / EARTH_METRES)


def along(longitudes, **fields):
    """A drive along the southern road, which ends anywhere."""
    stops = [{"lat": 45, "lon": lon} for lon in longitudes]
    return {"stops": stops, "travel": {"mode": "drive"}, "end": None} | fields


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


def table(osrm, snapped, query):
    answer = {
        side: [snapped[int(at)] for at in query[side].split(";")] if side in query else snapped
        for side in ("sources", "destinations")
    }
    size = len(answer["sources"]) * len(answer["destinations"])
    if size > osrm.table_size**2:
        return refusal("TooBig", "Too many table coordinates")
    osrm.legs += size
    per_degree = {"duration": osrm.seconds_per_degree, "distance": METRES_PER_DEGREE}
    for annotation in query.get("annotations", "duration").split(","):
        answer[annotation + "s"] = [
            [leg(source, to, per_degree[annotation]) for to in answer["destinations"]]
            for source in answer["sources"]
        ]
    return 200, answer | {"code": "Ok"}


def route(_, snapped, query):
    """Only with the whole line as GeoJSON, which is not the default."""
    line = [snapped[0]["location"]]
    for lon, lat in (point["location"] for point in snapped[1:]):
        if lat != line[-1][1]:
            return refusal("NoRoute", "Impossible route between points")
        low, high = sorted([line[-1][0], lon])
        between = [[whole, lat] for whole in range(10, 21) if low < whole < high]
        line += [*(between if lon == high else reversed(between)), [lon, lat]]
    is_whole = (query.get("overview"), query.get("geometries")) == ("full", "geojson")
    geometry = {"type": "LineString", "coordinates": line} if is_whole else "_p~iF~ps|U"
    return 200, {"code": "Ok", "routes": [{"geometry": geometry}], "waypoints": snapped}


def answer_to(osrm, path):
    url = urlsplit(path)
    _, service, version, _, listed = url.path.split("/")
    query = dict(parse_qsl(url.query, separator="&"))
    points = [tuple(map(float, pair.split(","))) for pair in listed.split(";")]
    if service not in OPTIONS:
        return refusal("InvalidService", f"Service {service} not found!")
    if version != "v1":
        return refusal("InvalidVersion", f"Service {service} not found!")
    if set(query) - OPTIONS[service]:
        return refusal("InvalidQuery", "Query string malformed")
    if len(points) < 2:
        return refusal("InvalidOptions", "Number of coordinates needs to be at least two.")
    if any(abs(lon) > 180 or abs(lat) > 90 for lon, lat in points):
        return refusal("InvalidOptions", "Coordinates are invalid")
    snapped = [waypoint(*point) for point in points]
    return (table if service == "table" else route)(osrm, snapped, query)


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
        status, answer = answer_to(osrm, self.path)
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
    """A fault: this answer in place of the usual one. A header of None is left out."""
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda handler: handler.reply(status, body, named)


def hangs_up(handler):
    """A fault: no answer at all."""


class Osrm(http.server.ThreadingHTTPServer):
    """Each request takes the next of `faults`, if there is one. `legs` counts those given."""

    request_queue_size = 64

    def __init__(self, table_size=100, seconds_per_degree=1000):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.table_size, self.faults, self.requests, self.legs = table_size, iter(()), [], 0
        self.seconds_per_degree = seconds_per_degree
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
