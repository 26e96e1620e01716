"""Random features for a part that fills about 60 by 40 by 20 mm from the origin.

A recipe gives the features of one operation, the last of which has the id that it was given.
"""
from __future__ import annotations

import math
from collections.abc import Callable

from profiles import Dice, Scalar, any_profile, circle, polygon, rectangle
from shape import EDGE, FACE, Entity, Json, Shape, Vector, cross, dot, unit

Recipe = Callable[[Dice, str, Shape], list[Json]]

# Each named plane's extent in the part, and the part's signed depth along its normal.
PLANES = {"XY": (60, 40, 20), "XZ": (60, 20, -40), "YZ": (40, 20, 60)}
THROUGH: Json = {"to": {"all": True}, "symmetric": True}


def sketch_of(id: str) -> str:
    """The ids of an operation's other sketches and datums start with this too."""
    return f"{id}s"


def swept(id: str, plane: Json, curves: list[Json], kind: str, **sweep: object) -> list[Json]:
    return [{"id": sketch_of(id), "sketch": {"plane": plane, "curves": curves}},
            {"id": id, kind: {"sketch": sketch_of(id), **sweep}}]


def in_order(entities: list[Entity]) -> list[Entity]:
    """By place, so that a seed gives the same history however the server numbers entities."""
    return sorted(entities, key=lambda e: [round(x, 4) for x in (*e.centroid, e.measure)])


def pick(entity: Entity) -> Json:
    return {"at": [round(x, 6) for x in entity.point]}


def seen_along(normal: Vector, point: Vector) -> tuple[float, float]:
    """Its coordinates on a plane with this normal that has the default x direction."""
    world = (0.0, 1.0, 0.0) if abs(normal[0]) > 1 - 1e-9 else (1.0, 0.0, 0.0)
    y = unit(cross(normal, world))
    return dot(point, cross(y, normal)), dot(point, y)


def profile_about(dice: Dice, normal: Vector, point: Vector, spread: float) -> list[Json]:
    x, y = seen_along(normal, point)
    return any_profile(dice, dice.near(x, spread), dice.near(y, spread), dice.uniform(4, 9))


def any_plane_face(dice: Dice, shape: Shape) -> Entity | None:
    faces = in_order([face for face in shape.all(FACE) if face.geometry == "PLANE"])
    return dice.choices(faces, [face.measure for face in faces])[0] if faces else None


def base(dice: Dice, id: str, _: Shape) -> list[Json]:
    dice.parameters.update({name: round(dice.uniform(0.9, 1.1) * size, 3)
                            for name, size in (("w", 60), ("d", 40), ("h", 20))})
    if dice.chance(0.15):
        waist, step = dice.parameter(10, 16), dice.parameter(20, 40)
        outline = polygon([[0, 0], ["w", 0], ["w", waist], [step, waist], [step, "h"], [0, "h"]])
        return swept(id, {"named": "XZ", "offset": -20}, outline, "revolve",
                     axis={"origin": [0, 20, 0], "direction": [1, 0, 0]},
                     angle=360 if dice.chance(0.5) else dice.angle(120, 300))
    curves = (rectangle(0, 0, "w", "d") if dice.chance(0.65)
              else any_profile(dice, "w/2", "d/2", 22))
    return swept(id, {"named": "XY"}, curves, "extrude", length="h")


def slot(dice: Dice, id: str, _: Shape) -> list[Json]:
    """Right across the top, so that it splits faces or nearly does."""
    named = dice.choice(["XZ", "YZ"])
    curves = any_profile(dice, dice.parameter(2, PLANES[named][0] - 2),
                         f"h+{dice.parameter(-6, 3)}", dice.uniform(3, 7))
    return swept(id, {"named": named}, curves, "extrude", operation="CUT", **THROUGH)


def hole(dice: Dice, id: str, _: Shape) -> list[Json]:
    """Near the middle, where it crosses the other holes."""
    named = dice.choice(list(PLANES))
    width, height, _depth = PLANES[named]
    curves = circle(dice.near(width / 2, 6), dice.near(height / 2, 5), dice.parameter(3, 9))
    return swept(id, {"named": named}, curves, "extrude", operation="CUT", **THROUGH)


def prism(dice: Dice, id: str, _: Shape) -> list[Json]:
    named = dice.choice(list(PLANES))
    width, height, depth = PLANES[named]
    curves = any_profile(dice, dice.parameter(0, width), dice.parameter(0, height),
                         dice.uniform(4, 11))
    plane = {"named": named, "offset": dice.near(depth / 2, abs(depth) / 2)}
    return swept(id, plane, curves, "extrude", operation=dice.choice(["ADD", "CUT"]),
                 length=dice.parameter(12, 40), reverse=dice.chance(0.5))


def flush(dice: Dice, id: str, _: Shape) -> list[Json]:
    """Level with the base's faces: for good, or only until a parameter changes."""
    def level(name: str) -> Scalar:
        return name if dice.chance(0.5) else dice.near(dice.parameters[name], 0)

    x = dice.parameter(5, 45)
    outlines: list[Callable[[], list[Json]]] = [
        lambda: rectangle(level("w"), 0, f"w+{dice.parameter(5, 20)}", level("d")),
        lambda: rectangle(x, 0, f"{x}+{dice.parameter(5, 25)}", level("d")),
        lambda: rectangle(x, dice.parameter(-15, -5), level("w"), dice.parameter(5, 30)),
        lambda: any_profile(dice, x, dice.choice(["0", "d"]), dice.uniform(6, 12))]
    curves = dice.choice(outlines)()
    length = level("h") if dice.chance(0.7) else dice.parameter(8, 32)
    return swept(id, {"named": "XY"}, curves, "extrude", length=length,
                 operation="ADD" if dice.chance(0.8) else "CUT")


def tilted(dice: Dice, id: str, _: Shape) -> list[Json]:
    tilt, turn = dice.angle(15, 70), dice.angle(0, 360)
    plane = {"origin": [dice.parameter(10, 50), dice.parameter(5, 35), dice.parameter(5, 20)],
             "normal": [f"sin({tilt})*cos({turn})", f"sin({tilt})*sin({turn})", f"cos({tilt})"],
             "x": [f"-sin({turn})", f"cos({turn})", 0]}
    extents: list[Json] = [{"operation": "CUT", **THROUGH}, {"operation": "CUT", "length": 40},
                           {"operation": "ADD", "length": dice.parameter(15, 30)}]
    extent = dice.choice(extents)
    return swept(id, plane, any_profile(dice, "0", "0", dice.uniform(4, 9)), "extrude", **extent)


def turned(dice: Dice, id: str, _: Shape) -> list[Json]:
    """A groove or a rib about an upright axis."""
    x, y = dice.parameter(5, 55), dice.parameter(5, 35)
    curves = any_profile(dice, f"{x}+{dice.parameter(12, 22)}", dice.parameter(12, 22),
                         dice.uniform(2.5, 5))
    return swept(id, {"named": "XZ", "offset": f"-{y}"}, curves, "revolve",
                 operation=dice.choice(["ADD", "CUT", "CUT"]),
                 axis={"origin": [x, y, 0], "direction": [0, 0, 1]},
                 angle=360 if dice.chance(0.5) else dice.angle(60, 300))


def trim(dice: Dice, id: str, _: Shape) -> list[Json]:
    named = dice.choice(list(PLANES))
    width, height, _depth = PLANES[named]
    curves = any_profile(dice, dice.near(width / 2, 5), dice.near(height / 2, 5), 0.45 * width)
    return swept(id, {"named": named}, curves, "extrude", operation="INTERSECT", **THROUGH)


def on_face(dice: Dice, id: str, shape: Shape) -> list[Json]:
    if not (face := any_plane_face(dice, shape)):
        return []
    cuts = dice.chance(0.5)
    return swept(id, {"face": pick(face)}, profile_about(dice, face.direction, face.centroid, 9),
                 "extrude", operation="CUT" if cuts else "ADD", reverse=cuts,
                 length=dice.parameter(3, 16))


def _blend(dice: Dice, id: str, edges: list[Entity], size: str) -> list[Json]:
    picks = [pick(edge) for edge in dice.sample(edges, min(len(edges), dice.randint(1, 3)))]
    if not picks:
        return []
    if dice.chance(0.65):
        return [{"id": id, "fillet": {"edges": picks, "radius": size}}]
    return [{"id": id, "chamfer": {"edges": picks, "distance": size}}]


def blend(dice: Dice, id: str, shape: Shape) -> list[Json]:
    edges = in_order([edge for edge in shape.all(EDGE) if edge.measure > 5])
    if edges and dice.chance(0.3):  # Edges that are near each other tend to meet in a corner.
        spot = dice.choice(edges).point
        edges = sorted(edges, key=lambda edge: round(math.dist(edge.centroid, spot), 4))[:4]
    return _blend(dice, id, edges, f"{dice.parameter(6, 14)}/4")


def blend_on_blend(dice: Dice, id: str, shape: Shape) -> list[Json]:
    """On the edges of the smallest curved faces, which are mostly fillets."""
    curved = in_order([face for face in shape.all(FACE) if face.geometry != "PLANE"])
    small = {face.id for face in sorted(curved, key=lambda face: round(face.measure, 4))[:2]}
    edges = in_order([edge for edge in shape.all(EDGE) if edge.faces & small])
    return _blend(dice, id, dice.sample(edges, min(1, len(edges))), f"{dice.parameter(4, 9)}/8")
