"""Places from workbooks, KML, GPX, OpenStreetMap and lists in JSON."""

import gzip
import io
import json
import zipfile

import pytest


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def places(document):
    return [(s.get("name"), round(s["lat"], 6), round(s["lon"], 6)) for s in document["stops"]]


def warns(document, *parts):
    return any(all(part in warning for part in parts) for warning in document["warnings"])


def refusal(daemon, body, status=400):
    return daemon.post("/v1/convert", body).error(status)


def cell(value):
    """A string is inline, unless it is a cell's XML already."""
    if not isinstance(value, str):
        return f"<c><v>{value!r}</v></c>"
    return value if value.startswith("<c") else f'<c t="inlineStr"><is><t>{value}</t></is></c>'


def row(*values, attributes=""):
    return f"<row {attributes}>{''.join(map(cell, values))}</row>"


def sheet(*rows, after=""):
    return f"<worksheet><sheetData>{''.join(rows)}</sheetData>{after}</worksheet>"


def workbook(sheets, strings="", style=0, settings="", others=()):
    """`style` is the number format of the cells with s="1": a built-in number, or a code."""
    listed = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets)
    targets = "".join(f'<Relationship Id="{name}" Target="sheets/{name}.xml"/>' for name in sheets)
    styles = f"<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{style}'/></numFmts>"
    styles += f'<cellXfs><xf/><xf numFmtId="{164 if isinstance(style, str) else style}"/></cellXfs>'
    files = {
        "xl/workbook.xml": f"<workbook>{settings}<sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f"<Relationships>{targets}</Relationships>",
        "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        "xl/styles.xml": styles + "</styleSheet>",
    }
    return zipped(files | {f"xl/sheets/{k}.xml": v for k, v in sheets.items()} | dict(others))


HEADER = row("name", "lat", "lon", "remark")
MILL = ("Mill", 45.5, 11.25)
WELL = ("Well", 45.75, 11.5)
SHARED = '<c t="s"><v>0</v></c>'


def note_of(daemon, note, **parts):
    document = daemon.convert(workbook({"A": sheet(HEADER, row(*MILL, note))}, **parts))
    return document["stops"][0]["meta"]["remark"]


@pytest.mark.parametrize(
    "note, text",
    [
        (SHARED, "Old mill_x0041_"),
        ('<c t="str"><f>A1</f><v>a &amp; b</v></c>', "a & b"),
        ("<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>", "0.3"),
        ("<c><v>1.2E+3</v></c>", "1200"),
        ('<c t="b"><v>1</v></c>', "true"),
        ('<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"),
        ('<c t="d"><v>2027-05-04T09:30:00</v></c>', "2027-05-04 09:30:00"),
    ],
)
def test_each_type_of_cell(daemon, note, text):
    runs = "<r><t>Old </t></r><r><rPr><b/></rPr><t>mill_x005F_x0041_</t></r><rPh><t>no</t></rPh>"
    assert note_of(daemon, note, strings=f"<si>{runs}</si>") == text


@pytest.mark.parametrize(
    "style, number, text",
    [
        (20, 0.39583333333333331, "09:30"),
        ("[$-409]h:mm\\ AM/PM;@", 0.75, "18:00"),
        ("hh:mm", 1, "24:00"),
        (22, 46511.395833333336, "2027-05-04 09:30"),
        ("dd/mm/yyyy", 46511, "2027-05-04"),
        ("[h]:mm", 0.0625, "1:30"),
        (45, 90 / 86400, "0:01:30"),
        ('0.0 "days"', 0.5, "0.5"),
        ("[Red]General", 0.5, "0.5"),
    ],
)
def test_a_number_format_tells_times_from_numbers(daemon, style, number, text):
    assert note_of(daemon, f'<c s="1"><v>{number}</v></c>', style=style) == text


def test_dates_that_count_from_1904(daemon):
    settings = '<workbookPr date1904="1"/>'
    assert note_of(daemon, '<c s="1"><v>45049</v></c>', style=14, settings=settings) == "2027-05-04"


def test_times_in_a_workbook_read_as_they_do_in_csv(daemon):
    times = [f'<c s="1"><v>{hours / 24}</v></c>' for hours in (9.5, 12, 0.75)]
    names = ["name", "lat", "lon", "tw_start", "tw_end", "duration"]
    book = workbook({"A": sheet(row(*names), row(*MILL, *times))}, style=20)
    stops = daemon.convert(book)["stops"]
    assert stops == daemon.convert(",".join(names) + "\nMill,45.5,11.25,9:30,12:00,45\n")["stops"]
    assert stops[0]["minutes"] == 45 and "windows" in stops[0]


def test_what_a_workbook_hides_is_named(daemon):
    sparse = row('<c r="B9"><v>1</v></c>', 2, "<c><f>A1</f></c>", attributes='r="9" hidden="1"')
    merge = '<mergeCells><mergeCell ref="A2:A9"/></mergeCells>'
    sheets = {"Cover": sheet(row("Our trip")), "Empty": sheet()}
    sheets |= {"Sights": sheet(HEADER, row(*MILL), sparse, after=merge), "More": sheet(HEADER)}
    document = daemon.convert(workbook(sheets))
    assert places(document) == [MILL, (None, 1, 2)]
    assert warns(document, '"Sights" is read, and not "Cover", "More".')
    assert warns(document, "hidden", "row 9") and warns(document, "Formulas", "row 9")
    assert warns(document, "merged", "row 2")


def test_links_in_a_workbook_give_positions(daemon):
    link = "https://maps.google.com/?q="
    formula = f'<c t="str"><f>HYPERLINK("{link}45.75,11.5","Well")</f><v>Well</v></c>'
    after = '<hyperlinks><hyperlink ref="A2" r:id="a"/></hyperlinks>'
    target = f'<Relationship Id="a" Target="{link}45.5,11.25" TargetMode="External"/>'
    others = {"xl/sheets/_rels/A.xml.rels": f"<Relationships>{target}</Relationships>"}
    sheets = {"A": sheet(row("name"), row("Mill"), row(formula), after=after)}
    assert places(daemon.convert(workbook(sheets, others=others))) == [MILL, WELL]


def test_a_workbook_in_a_form_or_gzip(daemon):
    book = workbook({"A": sheet(HEADER, row(*MILL))})
    head = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="a.xlsx"\r\n\r\n'
    for body in (gzip.compress(book), head + book + b"\r\n--cut--\r\n"):
        assert places(daemon.convert(body)) == [MILL]


OFFICE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(100)
REFUSED = {
    "old Excel workbook": OFFICE,
    "encrypted": OFFICE + "EncryptedPackage".encode("utf-16-le"),
    ".ods": zipped({"mimetype": "", "META-INF/manifest.xml": ""}),
    '"places.csv"': zipped({"places.csv": ""}),
    "cut short": workbook({"A": sheet(HEADER)})[:-30],
    "sheets are empty": workbook({"A": sheet()}),
    "text that is missing": workbook({"A": sheet(row(SHARED))}),
    "xl/sheets/A.xml": workbook({"A": "<worksheet>"}),
    "NetworkLink": "<kml><NetworkLink><Link><href>a.kml</href></Link></NetworkLink></kml>",
    "only tracks": '<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>',
    "no tags": '<osm><node id="1" lat="1" lon="2"/></osm>',
    "not KML, GPX": '<?xml version="1.0"?>\n<svg/>',
    "DOCTYPE with": '<!DOCTYPE gpx [<!ENTITY a "aa">]><gpx>&a;</gpx>',
    "link to some": '<!DOCTYPE gpx SYSTEM "absent.dtd"><gpx/>',
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_says_what_the_file_is(daemon, cause):
    assert cause in refusal(daemon, REFUSED[cause])["detail"]


def test_broken_xml_gets_its_line(daemon):
    assert refusal(daemon, "\n<kml>\n<Folder>\n</kml>")["line"] == 4


def test_depth_and_unpacked_size_are_limited(start):
    daemon = start("--max-body-mb", 1)
    assert "64 deep" in refusal(daemon, "<kml>" + "<Folder>" * 64, 413)["detail"]
    repeated = workbook({"A": sheet(row(SHARED) * 300)}, f"<si><t>{'a' * 2**12}</t></si>")
    assert "unpacks to more" in refusal(daemon, repeated, 413)["detail"]
    halves = zipped({name: f"<kml/>{' ' * 2**19}" for name in ("a.kml", "b.kml")})
    assert "unpacks to more" in refusal(daemon, halves, 413)["detail"]


LINE = "<LineString><coordinates>1,2 3,4</coordinates></LineString>"
KML = f"""<?xml version="1.0" encoding="ISO-8859-1"?><!-- <gpx> -->
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>
<Folder><name>Monday</name><Placemark><name>Café</name>
  <description><![CDATA[<b>Good</b>]]></description>
  <ExtendedData><Data name="minutes"><displayName>Stay</displayName><value>25</value></Data>
    <SchemaData><SimpleData name="score">7</SimpleData><SimpleData name="name">Café</SimpleData>
    </SchemaData></ExtendedData>
  <MultiGeometry>{LINE}<Point><coordinates> 11.25, 45.5, 0 </coordinates></Point></MultiGeometry>
</Placemark></Folder>
<Placemark><name>Park</name><Polygon><outerBoundaryIs><LinearRing><coordinates>
  11,45 12,45 12,45.1 11,47 11,45</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
<Placemark><name>Walk</name>{LINE}</Placemark>
</Document></kml>""".encode("latin-1")


@pytest.mark.parametrize("body", [KML, zipped({"a.png": "", "doc.kml": KML})], ids=["kml", "kmz"])
def test_kml(daemon, body):
    document = daemon.convert(body)
    cafe, park = document["stops"]
    assert places(document) == [("Café", 45.5, 11.25), ("Park", 46, 11.5)]
    assert (cafe["minutes"], cafe["score"], "meta" in park) == (25, 7, False)
    assert cafe["meta"] == {"description": "<b>Good</b>", "folder": "Monday"}
    assert warns(document, 'Placemark 3, "Walk"', "line")


def test_gpx_takes_route_points_only_where_there_are_no_waypoints(daemon):
    rest = '<rte><name>A</name><rtept lat="45.75" lon="11.5"><name>Well</name></rtept></rte><trk/>'
    point = '<wpt lat="45.5" lon="11.25"><time>2027-05-04T09:30:00Z</time><name>Mill</name></wpt>'
    document = daemon.convert(f"<gpx>{point}{rest}</gpx>")
    assert places(document) == [MILL] and "windows" not in document["stops"][0]
    assert warns(document, "route points are left out") and warns(document, "Tracks")
    assert places(daemon.convert(f"<gpx>{rest}</gpx>")) == [WELL]


OSM = """<osm><bounds minlat="0" minlon="0" maxlat="9" maxlon="9"/>
<node id="1" lat="45.5" lon="11.25"><tag k="name" v="Mill"/><tag k="tourism" v="museum"/></node>
<way id="1"><nd ref="2"/><nd ref="3"/><tag k="name" v="Park"/><tag k="leisure" v="park"/></way>
<way id="2"><nd ref="2"/><tag k="name" v="High Street"/><tag k="highway" v="primary"/></way>
<way id="3"><center lat="5" lon="6"/><nd ref="2"/><tag k="name" v="Fort"/></way>
<way id="4"><bounds minlat="1" minlon="2" maxlat="3" maxlon="4"/><tag k="name" v="Zoo"/></way>
<relation id="1"><member type="way" ref="1"/><tag k="name" v="Lake"/></relation>
<node id="2" lat="40" lon="10"/><node id="3" lat="42" lon="12"><tag k="highway" v="stop"/></node>
<remark>timed out</remark></osm>"""
OVERPASS = """{"remark": "timed out", "elements": [
{"type": "node", "id": 1, "lat": 45.5, "lon": 11.25, "tags": {"name": "Mill", "tourism": "museum"}},
{"type": "way", "id": 1, "nodes": [2, 3], "tags": {"name": "Park", "leisure": "park"}},
{"type": "way", "id": 2, "nodes": [2], "tags": {"name": "High Street", "highway": "primary"}},
{"type": "way", "id": 3, "center": {"lat": 5, "lon": 6}, "nodes": [2], "tags": {"name": "Fort"}},
{"type": "way", "id": 4, "bounds": {"minlat": 1, "minlon": 2, "maxlat": 3, "maxlon": 4},
 "tags": {"name": "Zoo"}},
{"type": "relation", "id": 1, "members": [{"type": "way", "ref": 1}], "tags": {"name": "Lake"}},
{"type": "node", "id": 2, "lat": 40, "lon": 10},
{"type": "node", "id": 3, "lat": 42, "lon": 12, "tags": {"highway": "stop"}}]}"""


@pytest.mark.parametrize("body", [OSM, OVERPASS], ids=["xml", "json"])
def test_openstreetmap(daemon, body):
    document = daemon.convert(body)
    areas = [("Park", 41, 11), ("Fort", 5, 6), ("Zoo", 2, 3), ("Lake", 41, 11)]
    assert places(document) == [MILL, *areas]
    assert (document["stops"][0]["id"], document["stops"][0]["category"]) == ("node/1", "museum")
    assert warns(document, "Roads", "has 2.") and warns(document, "timed out")


def feature(lon, lat, properties):
    geometry = {"type": "Point", "coordinates": [lon, lat]}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


SAVED = "http://maps.google.com/?q=45.75,11.5"
OLDER = {"Address": "1 Lane", "Geo Coordinates": {"Latitude": "45.5", "Longitude": "11.25"}}
TAKEOUTS = [
    [
        feature(11.25, 45.5, {"Title": "Mill", "Location": OLDER | {"Business Name": "Mill Ltd"}}),
        feature(0, 0, {"Title": "Well", "Google Maps URL": SAVED}),
    ],
    [
        feature(11.25, 45.5, {"location": {"name": "Mill", "address": "1 Lane"}}),
        feature(0, 0, {"location": {"name": "Well"}, "google_maps_url": SAVED}),
    ],
]


@pytest.mark.parametrize("features", TAKEOUTS, ids=["older", "newer"])
def test_saved_places_from_google_takeout(daemon, features):
    document = daemon.convert(json.dumps({"type": "FeatureCollection", "features": features}))
    assert places(document) == [MILL, WELL]
    assert "1 Lane" in document["stops"][0]["meta"].values()


FLAT = [{"name": name, "lat": lat, "lon": lon} for name, lat, lon in (MILL, WELL)]
CORNER = {"viewport": {"northeast": {"lat": 50, "lng": 20}}}
NESTED = [
    {"name": name, "geometry": {"location": {"lat": lat, "lng": lon}} | CORNER}
    for name, lat, lon in (MILL, WELL)
]
LISTS = {
    "bare": json.dumps(FLAT),
    "under a key": json.dumps({"results": NESTED, "status": "OK"}),
    "under two": json.dumps({"data": {"museums": FLAT}}),
    "lines": "\n\n".join(map(json.dumps, FLAT)) + "\n",
    "pairs": json.dumps([{"name": name, "location": rest} for name, *rest in (MILL, WELL)]),
    "features": json.dumps([feature(lon, lat, {"name": name}) for name, lat, lon in (MILL, WELL)]),
}


@pytest.mark.parametrize("layout", LISTS)
def test_a_list_in_json(daemon, layout):
    document = daemon.convert(LISTS[layout])
    assert places(document) == [MILL, WELL]
    assert daemon.convert(json.dumps(document))["stops"] == document["stops"]


def test_lists_within_a_place(daemon):
    place = FLAT[0] | {"minutes": [20, 40], "windows": [["09:00", "12:00"], ["14:00", "15:00"]]}
    assert place.items() <= daemon.convert(json.dumps([place]))["stops"][0].items()


def test_a_second_list_is_named(daemon):
    assert warns(daemon.convert(json.dumps({"places": FLAT, "hotels": FLAT})), 'Not read: "hotels"')


@pytest.mark.parametrize(
    "body, cause",
    [
        (json.dumps({"problem": "trip", "places": FLAT}), 'Unknown field "places"'),
        (json.dumps({"stop": FLAT}), 'Did you mean "stops"'),
        (json.dumps({"meta": {"places": FLAT}}), "stops"),
        (json.dumps([{"stops": FLAT}]), "Expected a job document"),
        ("[1, 2]", "Expected a job document"),
        ('{"stops": []}\n{"stops": []}', "end of file expected"),
    ],
)
def test_a_faulty_job_document_is_not_taken_for_a_list(daemon, body, cause):
    reply = daemon.post("/v1/convert", body)
    assert reply.status in (400, 422) and cause in reply.error(reply.status)["detail"]
