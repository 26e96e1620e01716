"""Recipes for extrusions that limits, datums or constraints put in place."""
from __future__ import annotations

from profiles import Dice, any_profile, box, circle, disc, obround, polygon
from recipes import (PLANES, THROUGH, any_plane_face, in_order, pick, profile_about, seen_along,
                     sketch_of, swept)
from shape import EDGE, VERTEX, Entity, Json, Shape, Vector


def _small(dice: Dice, x: str, y: str) -> list[Json]:
    return dice.choice([box, disc, obround])(dice, x, y, dice.uniform(3, 6))


def _round(dice: Dice, normal: Vector, point: Vector) -> list[Json]:
    x, y = seen_along(normal, point)
    return _small(dice, dice.near(x, 5), dice.near(y, 5))


def _bordering(dice: Dice, shape: Shape, kind: str, face: Entity) -> Entity | None:
    """A vertex, or a straight edge."""
    found = in_order([one for one in shape.all(kind)
                      if face.id in one.faces and (kind == VERTEX or one.geometry == "LINE")])
    return dice.choice(found) if found else None


def _pad_or_pocket(dice: Dice) -> Json:
    cuts = dice.chance(0.5)
    return {"operation": "CUT" if cuts else "ADD", "reverse": cuts, "length": dice.parameter(3, 14)}


def between_planes(dice: Dice, id: str, _: Shape) -> list[Json]:
    def plane(height: float) -> Json:
        return {"plane": {"origin": [30, 20, dice.near(height, 4)],
                          "normal": [f"{dice.near(0, 8)}/40", f"{dice.near(0, 8)}/40", 1]}}

    curves = any_profile(dice, dice.parameter(5, 55), dice.parameter(5, 35), dice.uniform(4, 9))
    limits = {"from": plane(8), "to": plane(28)}
    return swept(id, {"named": "XY"}, curves, "extrude", operation=dice.choice(["ADD", "CUT"]),
                 **limits)


def to_next(dice: Dice, id: str, _: Shape) -> list[Json]:
    """From outside: a cut through the first wall, or a post down onto whatever is there."""
    named = dice.choice(list(PLANES))
    width, height, depth = PLANES[named]
    curves = _small(dice, dice.near(width / 2, width / 4), dice.near(height / 2, height / 5))
    plane = {"named": named, "offset": dice.near(max(depth, 0) + 18, 3)}
    return swept(id, plane, curves, "extrude", operation=dice.choice(["ADD", "CUT"]), reverse=True,
                 to={"next": True})


def to_face(dice: Dice, id: str, shape: Shape) -> list[Json]:
    if not (face := any_plane_face(dice, shape)):
        return []
    endings: list[Json] = [
        {"to": {"face": pick(face)}},
        {"to": {"surface": pick(face)}},
        {"to": {"surface": pick(face), "offset": dice.parameter(3, 9)}, "operation": "CUT"},
        {"from": {"face": pick(face)}, "to": {"next": True}, "operation": "CUT"}]
    plane = {"normal": list(face.direction), "offset": dice.near(face.offset + 12, 3)}
    return swept(id, plane, _round(dice, face.direction, face.point), "extrude", reverse=True,
                 **dice.choice(endings))


def tapered(dice: Dice, id: str, _: Shape) -> list[Json]:
    curves = dice.choice([box, disc, obround])(
        dice, dice.parameter(5, 55), dice.parameter(5, 35), dice.uniform(6, 10))
    lean: Json = ({"taper": dice.parameter(4, 12)} if dice.chance(0.7)
                  else {"direction": [f"{dice.near(0, 12)}/20", f"{dice.near(0, 12)}/20", 1]})
    return swept(id, {"named": "XY", "offset": dice.parameter(6, 16)}, curves, "extrude",
                 operation=dice.choice(["ADD", "CUT"]), length=dice.parameter(14, 20), **lean)


def raised_face(dice: Dice, id: str, shape: Shape) -> list[Json]:
    if not (face := any_plane_face(dice, shape)):
        return []
    return [{"id": id, "extrude": {"faces": [pick(face)], "length": dice.parameter(4, 10),
                                   "taper": dice.choice([0, dice.parameter(8, 16)])}}]


def on_datum(dice: Dice, id: str, shape: Shape) -> list[Json]:
    """On a plane that has its origin at a corner of a face, and is tilted out of that face."""
    face = any_plane_face(dice, shape)
    if not face or not (corner := _bordering(dice, shape, VERTEX, face)):
        return []
    datum = {"face": pick(face), "originAt": {"vertex": pick(corner)},
             "offset": dice.parameter(-6, -2),
             "moves": [{"angle": dice.angle(-25, 25), "about": [1, 0, 0]}]}
    datum_id = f"{sketch_of(id)}-plane"
    return [{"id": datum_id, "datumPlane": datum},
            *swept(id, {"datum": datum_id}, profile_about(dice, (0, 0, 1), (0, 0, 0), 4), "extrude",
                   operation=dice.choice(["ADD", "CUT"]), length=dice.parameter(10, 18))]


def _constraint(kind: str, *targets: str, **fields: object) -> Json:
    return {"kind": kind, "of": list(targets), **fields}


def constrained(dice: Dice, id: str, _: Shape) -> list[Json]:
    """A roughly drawn trapezium, which its dimensions alone size and place."""
    named = dice.choice(list(PLANES))
    width, height, _depth = PLANES[named]
    constraints = [
        _constraint("HORIZONTAL", "l0"), _constraint("PARALLEL", "l0", "l2"),
        _constraint("PERPENDICULAR", "l0", "l3"),
        _constraint("ANGLE", "l0", "l1", value=dice.angle(70, 105)),
        _constraint("DISTANCE", "l0", value=dice.parameter(10, 20)),
        _constraint("DISTANCE", "l3", value=dice.parameter(6, 14)),
        _constraint("DISTANCE_X", "l0.from", value=dice.parameter(-5, width - 10)),
        _constraint("DISTANCE_Y", "l0.from", value=dice.parameter(0, height - 3))]
    features = swept(id, {"named": named}, polygon([[0, 0], [15, 1], [14, 10], [1, 9]]), "extrude",
                     operation="CUT", **THROUGH)
    features[0]["sketch"] |= {"join": 0, "constraints": constraints}
    return features


def from_edge(dice: Dice, id: str, shape: Shape) -> list[Json]:
    """A circle on a face, dimensioned from one of that face's edges."""
    face = any_plane_face(dice, shape)
    if not face or not (edge := _bordering(dice, shape, EDGE, face)):
        return []
    curves = [{"id": "e", "project": {"edge": pick(edge)}},
              *circle(*seen_along(face.direction, face.point), 4)]
    features = swept(id, {"face": pick(face)}, curves, "extrude", **_pad_or_pocket(dice))
    features[0]["sketch"]["constraints"] = [
        _constraint("DISTANCE", "e", "c.center", value=dice.parameter(3, 10)),
        _constraint("RADIUS", "c", value=dice.parameter(3, 7))]
    return features
