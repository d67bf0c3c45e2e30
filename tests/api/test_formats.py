"""Benchmark files, clean and as people really save them."""

import gzip
import json

import pytest
from support.problems import order

MATRIX = "3\n0 4 6.5\n4 0 3\n6.5 3 0\n0 100\n10 20\n0 8\n"
LKH = """NAME : three
TYPE : TSPTW
DIMENSION : 3
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : FULL_MATRIX
EDGE_WEIGHT_SECTION
0 4 6.5
4 0 3
6.5 3 0
TIME_WINDOW_SECTION
1 0 100
2 10 20
3 0 8
DEPOT_SECTION
1
-1
EOF
"""
DOCUMENT = json.dumps(
    {
        "stops": [{"windows": [window]} for window in ([0, 100], [10, 20], [0, 8])],
        "travel": {"matrix": [[0, 4, 6.5], [4, 0, 3], [6.5, 3, 0]]},
    },
    indent=1,
)
SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 BE without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "blank lines": lambda text: "\n" + text.replace("\n", " \n\n"),
    "exponents": lambda text: text.replace("100", "1.0e+02").replace("6.5", "65E-1"),
    "lower case": str.lower,
    "no last line end": str.rstrip,
    "gzip": lambda text: gzip.compress(text.encode()),
}


def tsplib(metric, rows, more=""):
    points = "".join(f"{number} {x} {y}\n" for number, (x, y) in enumerate(rows, 1))
    head = f"TYPE: TSP\nDIMENSION: {len(rows)}\nEDGE_WEIGHT_TYPE: {metric}\n{more}"
    return f"{head}NODE_COORD_SECTION\n{points}"


@pytest.mark.parametrize("file", [MATRIX, LKH, DOCUMENT])
def test_every_layout_gives_the_same_tour(daemon, file):
    best = daemon.solve(file)["best"]
    assert (best["objective"], order(best)) == (13.5, ["0", "2", "1", "0"])
    assert daemon.solve(daemon.convert(file))["best"]["routes"] == best["routes"]


@pytest.mark.parametrize("file", [MATRIX, LKH, DOCUMENT], ids=["matrix", "lkh", "json"])
@pytest.mark.parametrize("how", SAVED)
def test_a_saved_file_reads_like_the_clean_one(daemon, file, how):
    assert daemon.convert(SAVED[how](file)) == daemon.convert(file)


@pytest.mark.parametrize("file", [MATRIX, LKH])
def test_comments_and_trailing_prose_are_passed_over(daemon, file):
    assert daemon.convert(f"# 2 notes\n{file}# 3 more\nBest known: 13.5") == daemon.convert(file)


@pytest.mark.parametrize("file", [MATRIX, LKH])
def test_lost_line_breaks_name_the_cure(daemon, file):
    assert "--data-binary" in daemon.post("/v1/jobs", file.replace("\n", "")).error(400)["detail"]


def test_lost_line_breaks_do_no_harm_where_blanks_remain(daemon):
    assert daemon.convert(MATRIX.replace("\n", " ")) == daemon.convert(MATRIX)


@pytest.mark.parametrize(
    "file, status, line, words",
    [
        (MATRIX[:14], 400, 3, "cut short"),
        (MATRIX[:-4], 400, 6, "time window"),
        (MATRIX + "5 9\n", 400, 8, "more numbers"),
        (MATRIX.replace("6.5 3", "6,5 3"), 400, 4, '"6,5"'),
        (MATRIX.replace("10 20", "30 20"), 422, 6, "before it opens"),
        (LKH[: LKH.index("TIME_")], 400, 9, "TIME_WINDOW_SECTION"),
        (LKH.replace("3 0 8\n", ""), 400, 13, '"DEPOT_SECTION"'),
        (LKH.replace("3 0 8", "2 0 8"), 400, 13, "twice"),
        (LKH.replace("3 0 8", "4 0 8"), 400, 13, "1 to 3"),
        (LKH.replace("DIMENSION : 3\n", ""), 400, 5, "DIMENSION"),
        (LKH.replace(": TSPTW", ": PDTSP"), 422, 2, "PDTSP"),
        (LKH.replace("DEPOT_", "DRAFT_LIMIT_"), 422, 14, "DRAFT_LIMIT_SECTION"),
        (LKH.replace("1\n-1", "1\n2\n-1"), 422, 16, "several depots"),
    ],
)
def test_a_faulty_file_gives_its_line(daemon, file, status, line, words):
    error = daemon.post("/v1/convert", file).error(status)
    assert error["line"] == line and words in error["detail"]


def test_damaged_gzip(daemon):
    assert "gzip" in daemon.post("/v1/convert", SAVED["gzip"](LKH)[:-20]).error(400)["detail"]


@pytest.mark.parametrize(
    "shape, weights",
    [
        ("LOWER_ROW", "4 6.5 3"),
        ("UPPER_ROW", "4 6.5 3"),
        ("LOWER_DIAG_ROW", "0 4 0 6.5 3 0"),
        ("UPPER_DIAG_ROW", "0 4 6.5 0 3 0"),
        ("LOWER_DIAG_COL", "0 4 6.5 0 3 0"),
    ],
)
def test_triangles_of_weights(daemon, shape, weights):
    file = LKH.replace("FULL_MATRIX", shape).replace("0 4 6.5\n4 0 3\n6.5 3 0", weights)
    assert daemon.convert(file) == daemon.convert(LKH)


@pytest.mark.parametrize(
    "metric, more, distance",
    [
        # The points are 10 and 4 apart, which is 10.77 in a straight line.
        ("EUC_2D", "", 11),
        ("FLOOR_2D", "", 10),
        ("FLOOR_2D", "SCALE: 10\n", 10.7),
        ("CEIL_2D", "", 11),
        ("MAN_2D", "", 14),
        ("MAX_2D", "", 10),
        ("ATT", "", 4),  # 10.77 over the root of 10 is 3.4, rounded up
        ("GEO", "", 1199),  # 10.766 degrees of arc at 111.32 km, rounded up
    ],
)
def test_metrics(daemon, metric, more, distance):
    best = daemon.solve(tsplib(metric, [(0, 0), (10, 4)], more))["best"]
    assert best["objective"] == 2 * distance


def test_service_and_depot(daemon):
    file = tsplib("EUC_2D", [(0, 0), (3, 4)], "SERVICE_TIME: 7\n") + "DEPOT_SECTION\n2\n-1\n"
    best = daemon.solve(file, objective="makespan")["best"]
    assert (order(best), best["objective"]) == (["1", "0", "1"], 17)


# One place, 5 from the depot, that scores 7.
ORIENTEERING = {
    "toptw": "4 1 1 1\n0 200\n0 0 0 0 0 0 0 0 50\n1 3 4 2 7 1 2 1 2 10 20\n",
    "top": "n 3\nm 2\ntmax 10.0\n0 0 0\n3 4 7\n6 8 0\n",
    "topstptw": "TYPE: TOPSTPTW\nNODES: 2\nTOURS: 1\nT_MAX: 900\nID X Y PROFIT BETA a b\n"
    "1 0 0 0 0 0 900\n2 3 4 7 0.5 0 900\n",
    "solomon": "T1\n\nVEHICLE\nNUMBER CAPACITY\n 2 200\n\nCUSTOMER\nCUST NO. X Y\n\n"
    "0 0 0 0 0 50 0\n1 3 4 7 10 20 2\n",
    "oplib": "TYPE : OP\nDIMENSION : 3\nCOST_LIMIT : 10\nEDGE_WEIGHT_TYPE : EUC_2D\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 0 -4\nNODE_SCORE_SECTION\n1 2\n2 5\n3 1\nEOF\n",
}


@pytest.mark.parametrize("layout", ORIENTEERING)
def test_orienteering_layouts(daemon, layout):
    file = ORIENTEERING[layout]
    job = daemon.solve(file, tours=1)
    assert (job["problem"], job["best"]["objective"]) == ("orienteering", pytest.approx(7))
    assert ("capacity" in "".join(job["warnings"])) == (layout == "solomon")
    for how in ("UTF-16", "CRLF", "tabs", "blank lines"):
        assert daemon.convert(SAVED[how](file)) == daemon.convert(file)
    assert daemon.post("/v1/convert", file.rsplit(" ", 1)[0]).error(400)["line"] > 1


def test_a_count_of_tours_keeps_a_files_ends_and_hours(daemon):
    tours = daemon.convert(ORIENTEERING["top"], tours=3)["tours"]
    assert tours == [{"start": 0, "end": 2, "window": [0, 10]}] * 3
    assert "tours" in daemon.convert(ORIENTEERING["toptw"])["warnings"][0]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", ";\n"])
def test_the_top_layout_with_semicolons(daemon, line_end):
    file = ORIENTEERING["top"].replace(" ", ";").replace("\n", line_end)
    assert daemon.convert(file) == daemon.convert(ORIENTEERING["top"])


# One problem in four layouts. Legs of 5, 5 and 10, with a service of 2 at each of the two stops.
ROWS = "1 0 0 0 0 100 0\n2 3 4 9 0 5 2\n3 6 8 9 0 50 2\n"
SAME_PROBLEM = {
    "dumas": f"!! tiny 1 2\n\nCUST NO. X Y DEMAND READY DUE SERVICE\n\n{ROWS}999 0 0 0 0 0 0\n",
    "da silva": f"#NUM #X #Y #DEMAND #READYTIME #DUEDATE #SERVICE\n{ROWS}",
    "potvin": f"3\n{ROWS}",
    "ascheuer": "NAME: tiny\nTYPE: AHPP-TW\nDIMENSION: 4\nTIME_WINDOW_SECTION\n1 : 0 [0, 0]\n"
    "2 : 2 [0, 5]\n3 : 2 [ 0, 50]\n4 : 0 [0,100]\nEDGE_WEIGHT_SECTION\n"
    "0 5 -1 -1\n-1 0 5 5\n-1 5 0 10\n-1 -1 -1 0\n",
}


@pytest.mark.parametrize("layout", SAME_PROBLEM)
def test_layouts_with_service_inside_the_cost(daemon, layout):
    file = SAME_PROBLEM[layout]
    assert daemon.solve(file)["best"]["objective"] == 24
    for how in ("UTF-16", "CRLF", "tabs", "blank lines"):
        assert daemon.convert(SAVED[how](file)) == daemon.convert(file)
    assert daemon.post("/v1/convert", file.rsplit(" ", 2)[0]).error(400)["line"] > 1


def test_dumas_distances_are_rounded_down_and_shortened(daemon):
    """The ends are 3.8 apart, but 1 and 1 by way of the middle."""
    rows = "".join(f"{n + 1} {1.9 * n} 0 0 0 100 0\n" for n in range(3))
    assert daemon.convert(rows)["travel"]["matrix"][0] == [0, 1, 2]


def test_a_form_upload(daemon):
    def form(*parts):
        head = b'--cut\r\nContent-Disposition: form-data; name="file"\r\n\r\n'
        return b"".join(head + part + b"\r\n" for part in parts) + b"--cut--\r\n"

    file = SAME_PROBLEM["potvin"].encode()
    assert (
        daemon.convert(form(file))
        == daemon.convert(form(gzip.compress(file)))
        == daemon.convert(file)
    )
    assert "query parameters" in daemon.post("/v1/convert", form(file, b"1")).error(422)["detail"]
    assert "cut short" in daemon.post("/v1/convert", form(file)[:-9]).error(400)["detail"]
