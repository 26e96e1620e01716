"""What an oracle knows of an entity after an edit, and the verdict on a name's answer."""
from __future__ import annotations

from dataclasses import dataclass, field

from shape import EDGE, Entity, Shape

RIGHT, PARTIAL, FLAGGED, WRONG, LEFT_OUT = "right", "partial", "flagged", "wrong", "left out"
MISSES = (WRONG, PARTIAL, FLAGGED)


@dataclass
class Fate:
    """Every entity that is in neither set is beyond doubt another. With both empty, it is gone."""

    sure: set[int] = field(default_factory=set)
    possible: set[int] = field(default_factory=set)

    @property
    def allowed(self) -> set[int]:
        return self.sure | self.possible


Fates = dict[int, Fate]


def on_successors(entity: Entity, fates: Fates, after: Shape) -> set[int]:
    """The edges or vertices where enough of what may have become of the entity's faces meet."""
    sides = [fates[face].allowed for face in entity.faces]
    return after.between(entity.kind, sides, min(len(sides), 2 if entity.kind == EDGE else 3))


def verdict(fate: Fate, status: str, answer: set[int]) -> str:
    answered = status in ("FOUND", "SPLIT", "MERGED")
    if answered and not (answer and answer <= fate.allowed):
        return WRONG
    if not fate.sure:
        return LEFT_OUT if fate.possible else RIGHT if status == "DELETED" else FLAGGED
    if not answered:
        return FLAGGED
    return RIGHT if fate.sure <= answer else PARTIAL if fate.sure & answer else WRONG
