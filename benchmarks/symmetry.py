"""The exact symmetries of a part, as permutations of its entities."""
from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]
Vector = tuple[float, ...]
Frame = tuple[Vector, Vector, Vector]
Permutation = dict[int, int]

# In millimetres.
SAME = 1e-4


def dot(a: Vector, b: Vector) -> float:
    return sum(x * y for x, y in zip(a, b))


def cross(a: Vector, b: Vector) -> Vector:
    return tuple(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3))


def scaled(a: Vector, factor: float) -> Vector:
    return tuple(x * factor for x in a)


def unit(a: Vector) -> Vector:
    return scaled(a, 1 / math.hypot(*a))


def frame(a: Vector, b: Vector) -> Frame:
    normal = unit(cross(a, b))
    return unit(a), cross(normal, unit(a)), normal


def are_alike(a: Json, b: Json) -> bool:
    return (a["kind"] == b["kind"] and a.get("geometry") == b.get("geometry")
            and math.isclose(a.get("measure", 0), b.get("measure", 0), rel_tol=SAME))


class Symmetries:
    """A symmetry is a rotation or a reflection that takes each entity to one of the same kind,
    geometry and size, with its centroid and its faces."""

    def __init__(self, entities: list[Json]) -> None:
        self._entities = {e["id"]: e for e in entities}
        middle = [sum(e["centroid"][i] for e in entities) / len(entities) for i in range(3)]
        self._at = {e["id"]: tuple(x - m for x, m in zip(e["centroid"], middle)) for e in entities}
        radius = {id: math.hypot(*at) for id, at in self._at.items()}
        self._peers = {a["id"]: [b["id"] for b in entities
                                 if abs(radius[a["id"]] - radius[b["id"]]) < SAME
                                 and are_alike(a, b)] for a in entities}

    def __iter__(self) -> Iterator[Permutation]:
        yield {id: id for id in self._entities}
        for source, target in self._motions():
            if permutation := self._permutation(source, target):
                yield permutation

    def _motions(self) -> Iterator[tuple[Frame, Frame]]:
        at, peers = self._at, self._peers
        rarest = sorted((id for id in at if math.hypot(*at[id]) > 100 * SAME),
                        key=lambda id: len(peers[id]))
        beside = [id for id in rarest
                  if math.hypot(*cross(unit(at[rarest[0]]), at[id])) > 100 * SAME]
        if not beside:  # A solid of revolution, which can only be turned over.
            yield ((1, 0, 0), (0, 1, 0), (0, 0, 1)), ((-1, 0, 0), (0, -1, 0), (0, 0, -1))
            return
        a, b = rarest[0], beside[0]
        for c in peers[a]:
            for d in peers[b]:
                if abs(math.dist(at[a], at[b]) - math.dist(at[c], at[d])) < SAME:
                    x, y, z = frame(at[c], at[d])
                    yield frame(at[a], at[b]), (x, y, z)
                    yield frame(at[a], at[b]), (x, y, scaled(z, -1))

    def _permutation(self, source: Frame, target: Frame) -> Permutation | None:
        images = {}
        for id, at in self._at.items():
            local = tuple(dot(at, axis) for axis in source)
            image = tuple(dot(local, column) for column in zip(*target))
            there = [peer for peer in self._peers[id] if math.dist(image, self._at[peer]) < SAME]
            if len(there) != 1:
                return None
            images[id] = there[0]
        keeps_faces = all({images[face] for face in entity.get("faces", [])}
                          == set(self._entities[images[id]].get("faces", []))
                          for id, entity in self._entities.items())
        return images if keeps_faces else None
