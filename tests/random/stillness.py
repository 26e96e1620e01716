"""The oracle for structural edits, which move no surface: what stays in place is the same."""
from __future__ import annotations

import math
from itertools import permutations

from fate import Fate, Fates, on_successors
from shape import EDGE, FACE, VERTEX, Entity, Shape, cross, dot, may_share_surface, minus

EXACT = 1e-5
# The kernel approximates some curves and surfaces, and not alike each time.
ROUGH = 2e-2


def _is_copy(a: Entity, b: Entity) -> bool:
    return (math.dist(a.centroid, b.centroid) < EXACT and a.geometry == b.geometry
            and abs(a.measure - b.measure) <= EXACT * min(1, a.measure))


def _overlap(a: Entity, b: Entity) -> float:
    """The length that two straight edges share."""
    if a.geometry != "LINE" or b.geometry != "LINE":
        return 0
    apart = minus(b.centroid, a.centroid)
    if any(math.hypot(*cross(a.direction, v)) > EXACT for v in (apart, b.direction)):
        return 0
    return min(a.measure, b.measure, (a.measure + b.measure) / 2 - abs(dot(apart, a.direction)))


class _Comparison:
    def __init__(self, before: Shape, after: Shape) -> None:
        self.before, self.after = before, after
        self.fates: Fates = {}
        # These are wholly accounted for, so they can be nothing else.
        self.copies: set[int] = set()

    def pairings(self, old: Entity, new: Entity) -> list[list[tuple[int, int]]]:
        """The ways in which the faces round two edges or vertices may be on the same surfaces."""
        if len(old.faces) != len(new.faces) or len(old.faces) > 5:
            return []
        ways = (list(zip(old.faces, order)) for order in permutations(new.faces))
        return [way for way in ways
                if all(may_share_surface(self.before[a], self.after[b], EXACT) for a, b in way)]

    def find_in_place(self, old: Entity) -> None:
        fate = self.fates[old.id] = Fate()
        for new in self.after.all(old.kind):
            copy = _is_copy(old, new)
            if old.kind == FACE:
                if copy and may_share_surface(old, new, EXACT):
                    fate.sure.add(new.id)
                    self.copies.add(new.id)
            elif copy or _overlap(old, new) > ROUGH:
                ways = self.pairings(old, new)
                (fate.sure if ways else fate.possible).add(new.id)
                if ways and copy:
                    self.copies.add(new.id)
                # A face that keeps a stretch of its border is still there.
                if len(ways) == 1 and old.kind == EDGE:
                    for old_face, new_face in ways[0]:
                        self.fates[old_face].sure.add(new_face)

    def add_doubts(self, old: Entity) -> None:
        if old.kind == FACE:
            near = {new.id for new in self.after.all(FACE) if may_share_surface(old, new, ROUGH)}
        elif old.kind == VERTEX and self.is_pinned(old):
            near = {new.id for new in self.after.all(VERTEX)
                    if math.dist(old.centroid, new.centroid) < ROUGH}
        else:
            near = on_successors(old, self.fates, self.after)
        fate = self.fates[old.id]
        fate.possible |= near - self.copies - fate.sure

    def is_pinned(self, vertex: Entity) -> bool:
        """Where more faces meet it can come apart, and a blend's patch can be fitted anew."""
        return len(vertex.faces) == 3 and all(
            self.before[face].geometry != "FREEFORM_SURFACE" for face in vertex.faces)


def fates_in_place(before: Shape, after: Shape) -> Fates:
    comparison = _Comparison(before, after)
    entities = before.all(FACE) + before.all(EDGE) + before.all(VERTEX)
    for entity in entities:
        comparison.find_in_place(entity)
    for entity in entities:
        comparison.add_doubts(entity)
    return comparison.fates
