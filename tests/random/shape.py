"""A part as the oracles see it: places, sizes and adjacency, and no names."""
from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]
Vector = tuple[float, ...]

FACE, EDGE, VERTEX = "FACE", "EDGE", "VERTEX"


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def unit(v: Vector) -> Vector:
    return tuple(x / math.hypot(*v) for x in v)


@dataclass(frozen=True, eq=False)
class Entity:
    id: int
    kind: str
    geometry: str
    measure: float
    centroid: Vector
    point: Vector
    direction: Vector
    faces: frozenset[int]

    @staticmethod
    def parse(entity: Json) -> Entity:
        return Entity(entity["id"], entity["kind"], entity.get("geometry", ""),
                      entity.get("measure", 0.0), tuple(entity["centroid"]), tuple(entity["point"]),
                      tuple(entity.get("direction", ())), frozenset(entity.get("faces", ())))

    @property
    def offset(self) -> float:
        """A plane's signed distance from the origin."""
        return dot(self.direction, self.centroid)

    def __str__(self) -> str:
        place = ", ".join(f"{x:.2f}" for x in self.centroid)
        return f"{self.geometry.lower()} {self.id} of size {self.measure:.2f} at ({place})"


def may_share_surface(a: Entity, b: Entity, within: float) -> bool:
    if a.geometry != "PLANE" or b.geometry != "PLANE":
        return a.geometry == b.geometry
    return math.dist(a.direction, b.direction) < within and abs(a.offset - b.offset) < within


class Shape:
    def __init__(self, entities: Iterable[Entity]) -> None:
        self._by_id = {entity.id: entity for entity in entities}
        self._by_kind: dict[str, list[Entity]] = defaultdict(list)
        self._round_face: dict[tuple[str, int], set[int]] = defaultdict(set)
        for entity in self._by_id.values():
            self._by_kind[entity.kind].append(entity)
            for face in entity.faces:
                self._round_face[entity.kind, face].add(entity.id)

    def __getitem__(self, id: int) -> Entity:
        return self._by_id[id]

    def all(self, kind: str) -> list[Entity]:
        return self._by_kind[kind]

    def on_surfaces_of(self, faces: Iterable[int]) -> set[int]:
        """These faces, and all that may be other pieces of their surfaces."""
        return {other.id for face in faces for other in self.all(FACE)
                if may_share_surface(self[face], other, 1e-5)}

    def edges_of(self, faces: Iterable[Entity]) -> list[Entity]:
        ids = set().union(*(self._round_face[EDGE, face.id] for face in faces))
        return [self[id] for id in sorted(ids)]

    def between(self, kind: str, sides: list[set[int]], at_least: int) -> set[int]:
        """The edges or vertices that touch a face from each of `at_least` of the sides."""
        touched: dict[int, int] = defaultdict(int)
        for side in sides:
            for id in set().union(*(self._round_face[kind, face] for face in side)):
                touched[id] += 1
        return {id for id, count in touched.items() if count >= at_least}
