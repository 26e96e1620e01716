"""Links the entities of two shapes that are one small step of the parameters apart."""
from __future__ import annotations

import math
from collections import Counter, defaultdict
from itertools import combinations

from fate import Fate, Fates, on_successors
from shape import EDGE, FACE, VERTEX, Entity, Shape

MARGIN = 0.3  # A match must be this much nearer than the runner-up.
LEAK = 0.1  # The share of its size that a whole may lose or gain as it comes apart.

Rivals = dict[int, list[Entity]]


def _distance(a: Entity, b: Entity) -> float:
    growth = abs(a.measure - b.measure)
    if a.kind == FACE:
        growth = abs(math.sqrt(a.measure) - math.sqrt(b.measure))
    return math.dist(a.centroid, b.centroid) + growth / 2


def _clearly_nearest(entity: Entity, rivals: list[Entity], reach: float) -> Entity | None:
    ranked = sorted(rivals, key=lambda rival: _distance(entity, rival))
    gaps = [_distance(entity, rival) for rival in ranked[:2]] + [math.inf, math.inf]
    return ranked[0] if gaps[0] < min(reach, MARGIN * gaps[1]) else None


def _add_up(whole: Entity, pieces: tuple[Entity, ...], reach: float) -> bool:
    total = sum(piece.measure for piece in pieces)
    if abs(total - whole.measure) >= LEAK * whole.measure:
        return False
    centroid = [sum(p.measure * p.centroid[axis] for p in pieces) / total for axis in range(3)]
    return math.dist(centroid, whole.centroid) < reach / 2


def _pieces(whole: Entity, rivals: list[Entity], reach: float) -> tuple[Entity, ...]:
    """The one set of rivals that has the whole's size and centre of mass, if there is just one."""
    large = [rival for rival in rivals if rival.measure > 2 * LEAK * whole.measure]
    sets = [pieces for count in (2, 3) for pieces in combinations(large, count)
            if _add_up(whole, pieces, reach)]
    return sets[0] if len(sets) == 1 else ()


class Step:
    """Link the faces first: an edge or a vertex is followed only with the faces round it.

    `reach` is the farthest that a surface moves in the step.
    """

    def __init__(self, before: Shape, after: Shape, reach: float) -> None:
        self.before, self.after, self.reach = before, after, reach
        self.fates: Fates = {entity.id: Fate() for kind in (FACE, EDGE, VERTEX)
                             for entity in before.all(kind)}
        # The links from one entity to one.
        self.onward: dict[int, int] = {}
        # The later entities that have taken in more than one of the earlier, or may have.
        self.mixed: set[int] = set()

    def link(self, kind: str) -> None:
        ahead: Rivals = {old.id: self._rivals(old) for old in self.before.all(kind)}
        behind: Rivals = defaultdict(list)
        for old in self.before.all(kind):
            for new in ahead[old.id]:
                behind[new.id].append(old)
        for old in self.before.all(kind):
            match = _clearly_nearest(old, ahead[old.id], self.reach)
            if match and _clearly_nearest(match, behind[match.id], self.reach) is old:
                self.onward[old.id] = match.id
                self.fates[old.id].sure.add(match.id)
        if kind != VERTEX:
            self._link_pieces(kind, ahead, behind)
        if kind == FACE:
            self._link_by_borders(ahead, behind)
        sources = Counter(new for old in self.before.all(kind) for new in self.fates[old.id].sure)
        self.mixed |= {new for new, count in sources.items() if count > 1}

    def unlink(self, id: int) -> None:
        self.onward.pop(id, None)
        self.fates[id].sure.clear()

    def add_doubts(self, kind: str, vanishing: set[int]) -> None:
        """An entity that was lost, and did not shrink to nothing, may have joined another."""
        for old in self.before.all(kind):
            fate = self.fates[old.id]
            if fate.sure or old.id in vanishing:
                continue
            if kind == FACE:
                fate.possible = {new.id for new in self._rivals(old) + self._bent(old)}
            elif kind == EDGE:
                fate.possible = on_successors(old, self.fates, self.after)
            else:
                fate.possible = {new.id for new in self.after.all(VERTEX)
                                 if math.dist(old.centroid, new.centroid) < 2 * self.reach}
            self.mixed |= fate.possible

    def born(self) -> set[int]:
        """The later entities that come from none beyond doubt."""
        known = set().union(*(fate.sure for fate in self.fates.values()))
        return {new.id for kind in (FACE, EDGE, VERTEX) for new in self.after.all(kind)} - known

    def _rivals(self, old: Entity) -> list[Entity]:
        if old.kind == FACE:
            return [new for new in self.after.all(FACE) if self._may_be_one_surface(old, new)]
        sides = [self.fates[face].sure for face in old.faces]
        found = (self.after[id] for id in self.after.between(old.kind, sides, len(sides)))
        return [new for new in found if len(new.faces) == len(old.faces)]

    def _bent(self, old: Entity) -> list[Entity]:
        """A blend is a plane or a quadric only in special positions, and otherwise freeform."""
        return [new for new in self.after.all(FACE)
                if [old.geometry, new.geometry].count("FREEFORM_SURFACE") == 1
                and _distance(old, new) < self.reach]

    def _may_be_one_surface(self, old: Entity, new: Entity) -> bool:
        if old.geometry != "PLANE" or new.geometry != "PLANE":
            return old.geometry == new.geometry
        turn = math.dist(old.direction, new.direction)
        return turn < self.reach / 10 and abs(old.offset - new.offset) < self.reach + 100 * turn

    def _link_pieces(self, kind: str, ahead: Rivals, behind: Rivals) -> None:
        taken = set(self.onward.values())
        for old in self.before.all(kind):
            if not self.fates[old.id].sure:
                free = [new for new in ahead[old.id] if new.id not in taken]
                self.fates[old.id].sure = {piece.id for piece in _pieces(old, free, self.reach)}
                taken |= self.fates[old.id].sure
        for new in self.after.all(kind):
            if new.id not in taken:
                free = [old for old in behind[new.id] if not self.fates[old.id].sure]
                for piece in _pieces(new, free, self.reach):
                    self.fates[piece.id].sure = {new.id}

    def _link_by_borders(self, ahead: Rivals, behind: Rivals) -> None:
        """A face whose size leaps, as when a cut breaks through it, is known by its edges."""
        lost = {old.id for old in self.before.all(FACE) if not self.fates[old.id].sure}
        born = self.born()
        for old in self.before.all(FACE):
            for new in ahead[old.id]:
                if (old.id in lost or new.id in born) and self._share_edge(
                        old, new, behind[new.id], ahead[old.id]):
                    self.fates[old.id].sure.add(new.id)

    def _share_edge(self, old: Entity, new: Entity, olds: list[Entity], news: list[Entity]) -> bool:
        earlier, later = self.before.edges_of(olds), self.after.edges_of(news)
        for edge in self.before.edges_of([old]):
            # The edges on both sides of a sliver are too alike.
            if not 2 * self.reach < edge.measure < min(old.measure, new.measure) / self.reach:
                continue
            match = _clearly_nearest(edge, later, self.reach / 2)
            if (match and _clearly_nearest(match, earlier, self.reach / 2) is edge
                    and [face for face in news if face.id in match.faces] == [new]
                    and [face for face in olds if face.id in edge.faces] == [old]):
                return True
        return False
