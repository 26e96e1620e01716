"""The oracle for edits of parameters: it follows each entity through a walk in equal steps."""
from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from fate import Fate, Fates, on_successors
from shape import EDGE, FACE, VERTEX, Entity, Shape, may_share_surface, minus
from steps import Step

SWERVE = 0.3  # The share by which a smooth motion may change within two steps.


def _has_kink(a: Entity, b: Entity, c: Entity, reach: float) -> bool:
    """Where one plane passes through another, a face can seem to go on, but at another speed."""
    turns = math.dist(a.direction, b.direction), math.dist(b.direction, c.direction)
    if max(turns) > 2 * min(turns) + 1e-7:
        return True
    curvature = max(turns) * (100 * max(turns) + reach)
    return abs(a.offset - 2 * b.offset + c.offset) > 1e-6 + curvature


def _unlink_kinks(steps: list[Step]) -> None:
    kinked = []
    for first, second in pairwise(steps):
        planes = (face for face in first.before.all(FACE) if face.geometry == "PLANE")
        for a in planes:
            for b in first.fates[a.id].sure:
                if any(_has_kink(a, first.after[b], second.after[c], first.reach)
                       for c in second.fates[b].sure):
                    kinked += [(first, a.id), (second, b)]
    for step, face in kinked:
        step.unlink(face)


def _course(face: Entity, steps: list[Step]) -> list[Entity]:
    """The face in each shape, as far as it is linked one to one."""
    course = [face]
    for step in steps:
        if course[-1].id not in step.onward:
            break
        course.append(step.after[step.onward[course[-1].id]])
    return course


def _meets_its_like(face: Entity, shape: Shape) -> bool:
    return any(other != face.id and shape[other].geometry == face.geometry
               for edge in shape.edges_of([face]) for other in edge.faces)


def _unlink_rebounds(steps: list[Step]) -> None:
    """Where two equal curved faces pass through each other, each seems to bounce off instead."""
    rebounds = []
    for i, step in enumerate(steps):
        for face in step.before.all(FACE):
            if face.geometry == "PLANE" or not _meets_its_like(face, step.before):
                continue
            # The turn can lie within a step, which then shows little motion.
            course = _course(face, steps[i:i + 3])
            moves = [minus(b.centroid, a.centroid) for a, b in pairwise(course)]
            if any(math.dist(moves[0], later) > SWERVE * math.hypot(*moves[0]) + 1e-6
                   for later in moves[1:]):
                rebounds += zip(steps[i:], course[:-1])
    for step, face in rebounds:
        step.unlink(face.id)


def _vanishing(step: Step) -> set[int]:
    """What lost half its size in this step, and so has none left after the next."""
    return {new for old, new in step.onward.items()
            if step.after[new].measure < step.before[old].measure / 2}


def _link(shapes: list[Shape], reach: float) -> list[Step]:
    steps = [Step(before, after, reach) for before, after in pairwise(shapes)]
    for kind in (FACE, EDGE, VERTEX):
        for step in steps:
            step.link(kind)
        if kind == FACE:
            _unlink_kinks(steps)
            _unlink_rebounds(steps)
        for i, step in enumerate(steps):
            step.add_doubts(kind, _vanishing(steps[i - 1]) if i else set())
    return steps


def _carry(ids: set[int], step: Step) -> set[int]:
    return set().union(*(step.fates[id].allowed for id in ids))


def _follow(id: int, steps: list[Step]) -> Fate:
    fate, mixed = Fate({id}), False
    for step in steps:
        ahead = Fate(possible=_carry(fate.possible, step))
        for piece in fate.sure:
            onward = step.fates[piece]
            # When a mixture comes apart, nothing says which piece was this entity.
            (ahead.possible if mixed and len(onward.sure) > 1 else ahead.sure).update(onward.sure)
            ahead.possible |= onward.possible
        fate, mixed = ahead, mixed or not ahead.sure.isdisjoint(step.mixed)
    return fate


def _on_plane_at_end(face: Entity, steps: list[Step]) -> set[int]:
    """The last shape's faces on the plane that this one reaches if it keeps its first speed."""
    if face.geometry != "PLANE" or face.id not in steps[0].onward:
        return set()
    shift = len(steps) * (steps[0].after[steps[0].onward[face.id]].offset - face.offset)
    moved = replace(face, centroid=tuple(
        x + shift * along for x, along in zip(face.centroid, face.direction)))
    return {other.id for other in steps[-1].after.all(FACE)
            if may_share_surface(moved, other, 1e-4)}


def fates_along(shapes: list[Shape], reach: float) -> Fates:
    """From the first shape to the last. No surface moves farther than `reach` in a step."""
    steps = _link(shapes, reach)
    first, last = shapes[0], shapes[-1]
    followed = {id: _follow(id, steps) for id in steps[0].fates}
    young: set[int] = set()
    for step in steps:
        young = _carry(young, step) | step.born()

    def widened(id: int, on_its_surfaces: set[int], siblings: set[int]) -> Fate:
        """What has come onto an entity's surfaces may be a new piece of it, or it come back."""
        known = set().union(*(followed[sibling].sure for sibling in siblings)) - young
        return Fate(followed[id].sure, followed[id].possible | (on_its_surfaces - known))

    fates: Fates = {}
    # Each face's surface in both shapes, as an edge can leave one piece and come back on another.
    before: Fates = {}
    after: Fates = {}
    for face in first.all(FACE):
        siblings = first.on_surfaces_of([face.id])
        alike = {id for id in young if last[id].geometry == face.geometry}
        fates[face.id] = widened(face.id, alike | _on_plane_at_end(face, steps), siblings)
        before[face.id] = Fate(siblings)
    for id, surface in before.items():
        pieces = set().union(*(fates[piece].allowed for piece in surface.sure))
        after[id] = Fate(last.on_surfaces_of(pieces))
    for entity in first.all(EDGE) + first.all(VERTEX):
        fates[entity.id] = widened(entity.id, on_successors(entity, after, last),
                                   on_successors(entity, before, first))
    return fates
