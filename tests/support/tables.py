"""Small tables of places."""

import csv
import io


def table(separator=",", **columns):
    """Places with a name and a position, and these further columns. A space in a name is `__`."""
    count = len(next(iter(columns.values())))
    plain = {"name": [f"P{n}" for n in range(count)]}
    plain |= {"lat": [45 + n / 100 for n in range(count)], "lon": [11.5] * count}
    return rows(plain | {key.replace("__", " "): own for key, own in columns.items()}, separator)


def rows(columns, separator=","):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator="\n")
    writer.writerows([columns, *zip(*columns.values())])
    return text.getvalue()


def values(document, field):
    return [stop.get(field) for stop in document["stops"]]


def warnings_with(document, *words):
    return [warning for warning in document["warnings"] if all(word in warning for word in words)]
