"""Reads a curve from an SVG figure as a person does: by the legend, and by the numbers on the axes.

Usage: shown.py FIGURE.svg FRAME LABEL <POINTS

Fails unless the markers and bars of the curve with that label are the given ones. Each line of
POINTS is "x y", or "x y half-width". Frames count from 0, down each column of the figure.
"""
import re
import sys
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

NUMBER = re.compile(r"-?[0-9.]+")
TOLERANCE_PT = 0.1


class Item(NamedTuple):
    kind: str  # marker, text or path
    name: str  # a marker's shape, or the text
    colour: str
    at: list[float]  # x and y in turn


def numbers(text):
    return [float(number) for number in NUMBER.findall(text)]


def read_items(path):
    for group in ElementTree.parse(path).iter():
        tag, get = group.tag.split("}")[1], group.attrib.get
        if tag == "use" and get("transform", "").startswith("translate"):
            shape = get("{http://www.w3.org/1999/xlink}href")
            yield Item("marker", shape, get("color"), numbers(get("transform"))[:2])
        elif tag == "path":
            yield Item("path", "frame" if "Z" in get("d") else "", get("stroke"), numbers(get("d")))
        elif tag == "g" and get("text-anchor"):
            text = "".join(group.itertext()).strip()
            yield Item("text", text, "", numbers(get("transform"))[:2])


def scale(items, axis, edge, ends):
    """From values to the page, by the numbered tics on an edge. The lowest frame's serve for x."""
    tics = [(float(text.name.replace("−", "-")), tic.at[axis])
            for tic, text in zip(items, items[1:])
            if tic.kind == "path" and len(tic.at) == 4 and text.kind == "text"
            and edge(tic.at[1 - axis]) and ends[0] <= tic.at[axis] <= ends[1]
            and tic.at[axis] == tic.at[axis + 2] and re.fullmatch(r"−?[0-9.]+", text.name)]
    assert len(tics) >= 2, "an axis has no numbers"
    return np.poly1d(np.polyfit(*zip(*tics), 1))


def legend_marker(items, label):
    x, y = next(item.at for item in items if item.kind == "text" and item.name == label)
    return next(item for item in items
                if item.kind == "marker" and 0 < x - item.at[0] < 20 and abs(y - item.at[1]) < 4)


def assert_among(wanted, drawn, what):
    distance = np.abs(np.reshape(drawn, (-1, len(wanted))) - wanted).max(axis=1, initial=0)
    assert distance.min(initial=np.inf) < TOLERANCE_PT, f"no {what} at {wanted}, among {drawn}"


def main(path, frame, label):
    items = list(read_items(path))
    frames = sorted({(*item.at[:2], *item.at[4:6]) for item in items
                     if item.name == "frame" and item.colour == "black"})
    left, top, right, bottom = frames[int(frame)]
    to_x = scale(items, 0, lambda y: y >= bottom, (left, right))
    to_y = scale(items, 1, lambda x: x == left, (top, bottom))
    key = legend_marker(items, label)
    markers = [item.at for item in items if item[:3] == key[:3] and item is not key
               and left <= item.at[0] <= right and top <= item.at[1] <= bottom]
    strokes = [item.at[n:n + 4] for item in items
               if item.kind == "path" and item.colour == key.colour
               for n in range(0, len(item.at) - 3, 4)]
    points = [[float(word) for word in line.split()] for line in sys.stdin]
    assert points and len(markers) == len(points), f"{len(markers)} markers for {points}"
    for x, y, *bar in points:
        assert_among([to_x(x), to_y(y)], markers, "marker")
        if bar:
            assert_among([to_x(x), to_y(y - bar[0]), to_x(x), to_y(y + bar[0])], strokes, "bar")


if __name__ == "__main__":
    main(*sys.argv[1:])
