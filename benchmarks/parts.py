"""The parts that speed.py times, each as a document and as lines for the plain kernel."""
from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Sum:
    """A parameter times `sign`, plus a number."""

    parameter: str
    number: float = 0
    sign: int = 1

    def __add__(self, number: float) -> Sum:
        return Sum(self.parameter, self.number + number, self.sign)

    def __neg__(self) -> Sum:
        return Sum(self.parameter, -self.number, -self.sign)


Scalar = float | Sum
BASE, EARLY, LAST = Sum("base"), Sum("early"), Sum("last")


def _written(value: Any) -> Any:
    if isinstance(value, Sum):
        return f"{value.sign} * {value.parameter} + {value.number}"
    if isinstance(value, dict):
        return {key: _written(item) for key, item in value.items()}
    return [_written(item) for item in value] if isinstance(value, list | tuple) else value


class Part:
    """`base` sizes its first feature, `early` one soon after, and `last` its last."""

    def __init__(self, title: str, base: float, early: float, last: float) -> None:
        self.title = title
        self.parameters = {"base": base, "early": early, "last": last}
        self._features: list[Json] = []
        self._lines: list[tuple[str | Scalar, ...]] = []

    def document(self, parameters: Mapping[str, float]) -> Json:
        return {"parameters": dict(parameters), "features": _written(self._features)}

    def plain(self, parameters: Mapping[str, float]) -> str:
        def word(one: str | Scalar) -> str:
            return str(one.sign * parameters[one.parameter] + one.number
                       if isinstance(one, Sum) else one)

        return "".join(" ".join(map(word, line)) + "\n" for line in self._lines)

    def box(self, verb: str, low: tuple[Scalar, Scalar, Scalar], x: Scalar, y: Scalar,
            height: Scalar) -> None:
        """Only one of its floor and its height may be a `Sum`."""
        corners = [(low[0], low[1]), (x, low[1]), (x, y), (low[0], y)]
        self._extrude(verb, {"named": "XY", "offset": low[2]}, height, [
            {"id": id, "line": {"from": corners[i], "to": corners[(i + 1) % 4]}}
            for i, id in enumerate(("south", "east", "north", "west"))])
        self._lines += [("box", *low, x, y, _total(low[2], height)), (verb,)]

    def tube(self, verb: str, centre: tuple[float, float, Scalar], height: Scalar, radius: Scalar,
             bore: Scalar = 0) -> None:
        circles = [_circle(id, centre[:2], size)
                   for id, size in (("rim", radius), ("bore", bore)) if size]
        self._extrude(verb, {"named": "XY", "offset": centre[2]}, height, circles)
        self._lines += [("tube", *centre, 0, 0, height, radius, bore), (verb,)]

    def cross_hole(self, x: float, z: float, radius: Scalar, start: float, length: float) -> None:
        """It runs against the y axis."""
        self._extrude("cut", {"named": "XZ", "offset": -start}, length,
                      [_circle("rim", (x, z), radius)])
        self._lines += [("tube", x, start, z, 0, -length, 0, radius), ("cut",)]

    def hole_grid(self, count: int, spacing: float, radius: Scalar, depth: float) -> None:
        """One pattern, which the plain kernel too cuts in one operation."""
        self.tube("cut", (spacing, spacing, -1), depth, radius)
        self._add("rectangularPattern", features=[self._features[-1]["id"]], **{
            row: {"direction": direction, "spacing": spacing, "count": count}
            for row, direction in (("first", [1, 0, 0]), ("second", [0, 1, 0]))})
        self._lines += [("tube", spacing * (1 + i % count), spacing * (1 + i // count), -1,
                         0, 0, depth, radius) for i in range(1, count * count)]
        self._lines.append(("cut",))

    def blend(self, verb: str, size: float, middle: tuple[Scalar, Scalar, Scalar]) -> None:
        self._add(verb, edges=[{"at": middle}],
                  **{"radius" if verb == "fillet" else "distance": size})
        self._lines += [("pick", *middle), (verb, size)]

    def _extrude(self, verb: str, plane: Json, length: Scalar, curves: list[Json]) -> None:
        sketch = self._add("sketch", plane=plane, curves=curves)
        self._add("extrude", sketch=sketch, length=length, operation=verb.upper())

    def _add(self, kind: str, **fields: Any) -> str:
        id = f"{kind}{len(self._features)}"
        self._features.append({"id": id, kind: fields})
        return id


def _circle(id: str, centre: tuple[float, float], radius: Scalar) -> Json:
    return {"id": id, "circle": {"center": centre, "radius": radius}}


def _total(a: Scalar, b: Scalar) -> Scalar:
    if not isinstance(b, Sum):
        return a + b
    assert not isinstance(a, Sum)
    return b + a


def _size(index: int, count: int, usual: float) -> Scalar:
    return {0: EARLY, count - 1: LAST}.get(index, usual)


def plate(cells: int) -> Part:
    """In each cell a hole, a pocket with a fillet, or a boss with a chamfer."""
    part, columns = Part(f"plate of {cells} cells", 10, 4, 4), math.ceil(math.sqrt(cells))
    part.box("add", (0, 0, 0), 20 * columns, 20 * columns, BASE)
    for cell in range(cells):
        x, y = 10 + 20 * (cell % columns), 10 + 20 * (cell // columns)
        size = _size(cell, cells, 4)
        if cell % 3 == 0:
            part.tube("cut", (x, y, -1), 20, size)
        elif cell % 3 == 1:
            part.box("cut", (x - 6, y - 6, BASE + -4), size + x, y + 6, 4)
            part.blend("fillet", 2, (x - 6, y - 6, BASE + -2))
        else:
            part.tube("add", (x, y, BASE), 5, size)
            part.blend("chamfer", 1, (-size + x, y, BASE + 5))
    return part


def shaft(stations: int) -> Part:
    """At each station a groove, a keyway or a cross hole."""
    part = Part(f"shaft of {stations} stations", 15, 3, 3)
    part.tube("add", (0, 0, 0), 20 * stations + 20, BASE)
    for station in range(stations):
        z, size = 20 + 20 * station, _size(station, stations, 3)
        if station % 3 == 0:
            part.tube("cut", (0, 0, z), size, 20, 12)
        elif station % 3 == 1:
            part.box("cut", (-size, 11, z - 5), size, 20, 10)
        else:
            part.cross_hole(0, z, size, 20, 40)
    return part


def housing(bays: int) -> Part:
    """A tub. Each bay has a filleted rib outside, a bored post inside and a port in the wall."""
    part, length = Part(f"housing of {bays} bays", 40, 3, 3), 30 * bays + 10
    part.box("add", (0, 0, 0), length, 60, BASE)
    part.box("cut", (4, 4, 4), length - 4, 56, 50)
    for bay in range(bays):
        x = 20 + 30 * bay
        part.box("add", (x - 10, -8, 5), x - 7, 0, 25)
        part.blend("fillet", 1, (x - 10, -8, 17.5))
        part.tube("add", (x, 30, 4), 15, 5)
        part.tube("cut", (x, 30, 8), 11, 2)
        part.cross_hole(x, 20, _size(bay, bays, 3), 61, 6)
    return part


def grille(count: int) -> Part:
    part, side = Part(f"pattern of {count * count} holes", 4, 2, 2), 8 * count + 8
    part.box("add", (0, 0, 0), side + 20, side, BASE)
    part.tube("cut", (side + 10, 10, -1), 10, EARLY)
    part.hole_grid(count, 8, 3, 10)
    part.tube("cut", (side + 10, 30, -1), 10, LAST)
    return part
