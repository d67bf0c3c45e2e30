"""Files that are not in UTF-8."""

import gzip

import pytest


def places(names):
    rows = (f"{name};48.{row}1;16.{row}2\r\n" for row, name in enumerate(names))
    return "name;lat;lon\r\n" + "".join(rows)


def reading(daemon, body, **parameters):
    document = daemon.convert(body, **parameters)
    said = [warning for warning in document.get("warnings", []) if "UTF-8" in warning]
    return [stop["name"] for stop in document["stops"]], " ".join(said)


@pytest.mark.parametrize(
    "codec, code_page, names",
    [
        ("cp1250", "Windows-1250", "Wisła,Toruń,Muzeum Śląskie"),
        ("cp1250", "Windows-1250", "Kutná Hora,Telč,České Budějovice"),
        ("cp1250", "Windows-1250", "Mezőkövesd,Tihany,Fertőrákos"),
        ("iso8859-2", "ISO-8859-2", "Špindlerův Mlýn,Žižkov,Náměšť"),
        ("cp1251", "Windows-1251", "Суздаль,Летний сад"),
        ("koi8-r", "KOI8-R", "Суздаль,Летний сад"),
        ("cp866", "CP866", "Суздаль,Летний сад"),
        ("cp1253", "Windows-1253", "Ναύπλιο,Μετέωρα"),
        ("cp1254", "Windows-1254", "Eskişehir,Ağrı Dağı,Çeşme"),
        ("cp1255", "Windows-1255", "ים המלח,עכו"),
        ("cp1256", "Windows-1256", "مراكش,البتراء"),
        ("cp932", "Shift_JIS", "清水寺,ソラマチ,①番出口"),
        ("gbk", "GBK", "兵马俑,黄山,颐和园"),
        ("gbk", "GBK", "颐和园,Hotel"),  # half of which is valid UTF-8
        ("big5", "Big5", "阿里山,中正紀念堂,淡水老街"),
        ("euc-kr", "EUC-KR", "불국사,한라산"),
        ("cp1252", "Windows-1252", "Tromsø,Crèche,Málaga"),  # all Czech letters in Windows-1250
        ("cp1252", "Windows-1252", "Þórsmörk,Seyðisfjörður,Mývatn"),
        ("cp1252", "Windows-1252", "£3 or €4,Nº 7,12 m²,¿Dónde?,L’Œuf,£££,Maracanã"),
    ],
)
def test_a_few_names_among_numbers(daemon, codec, code_page, names):
    read, said = reading(daemon, places(names.split(",")).encode(codec))
    assert read == names.split(",") and code_page in said


def test_names_far_down_a_packed_file(daemon):
    names = [f"Stop {number}" for number in range(900)] + ["Суздаль", "Летний сад"]
    assert reading(daemon, gzip.compress(places(names).encode("cp1251")))[0] == names


@pytest.mark.parametrize(
    "codec, encoding, name",
    [
        ("cp1250", "windows-1250", "Plzeň"),
        ("cp1257", "CP1257", "Rīga"),
        ("cp932", "Shift_JIS", "①~"),
        ("cp1252", "latin1", "€"),
        ("utf-8", "utf8", "Plzeň"),
        ("utf-8-sig", "windows-1250", "Plzeň"),
        ("utf-16", "windows-1250", "Plzeň"),
    ],
)
def test_the_parameter_settles_it_unless_the_file_is_marked(daemon, codec, encoding, name):
    body = places([name, "Inn"]).encode(codec)
    assert reading(daemon, body, encoding=encoding) == ([name, "Inn"], "")


@pytest.mark.parametrize("encoding", ["klingon", "UTF-8//IGNORE", "x" * 99])
def test_an_unknown_encoding(daemon, encoding):
    error = daemon.post("/v1/convert", places(["Inn"]), encoding=encoding).error(422)
    assert error["parameter"] == "encoding"


def test_a_wrong_encoding_gives_the_line(daemon):
    body = places(["Inn", "Café"]).encode("cp1252")
    error = daemon.post("/v1/convert", body, encoding="utf-8").error(400)
    assert (error["parameter"], error["line"]) == ("encoding", 3)
