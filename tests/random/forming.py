"""Recipes for standard shapes, for solids along or between sketches, and for reshaping faces."""
from __future__ import annotations

import recipes
from profiles import Dice, Scalar, box, circle, disc, obround, rectangle
from recipes import any_plane_face, in_order, pick, seen_along, sketch_of, swept
from shape import EDGE, FACE, Json, Shape


def _operation(dice: Dice) -> str:
    return dice.choice(["ADD", "CUT"])


def _lofted(id: str, sections: list[tuple[Scalar, list[Json]]], **fields: object) -> list[Json]:
    sketches: list[Json] = [
        {"id": f"{sketch_of(id)}{i}",
         "sketch": {"plane": {"named": "XY", "offset": height}, "curves": curves}}
        for i, (height, curves) in enumerate(sections)]
    return [*sketches, {"id": id, "loft": {"sketches": [s["id"] for s in sketches], **fields}}]


def base(dice: Dice, id: str, shape: Shape) -> list[Json]:
    usual = recipes.base(dice, id, shape)
    if dice.chance(0.6):
        return usual
    if dice.chance(0.6):
        return [{"id": id, "primitive": {"box": {"length": "w", "width": "d", "height": "h"}}}]
    inset = dice.parameter(2, 6)
    return _lofted(id, [(0, rectangle(0, 0, "w", "d")),
                        ("h", rectangle(inset, inset, f"w-{inset}", f"d-{inset}"))])


def primitive(dice: Dice, id: str, _: Shape) -> list[Json]:
    radius, height = dice.parameter(6, 11), dice.parameter(12, 22)
    sizes = {"length": dice.parameter(10, 22), "width": dice.parameter(8, 18), "height": height}
    shapes: list[Json] = [
        {"box": sizes}, {"wedge": sizes}, {"sphere": {"radius": radius}},
        {"cylinder": {"radius": radius, "height": height}},
        {"cone": {"radius": radius, "topRadius": dice.parameter(2, 4), "height": height}},
        {"torus": {"radius": f"{radius}+4", "tubeRadius": f"{dice.parameter(5, 8)}/2"}},
        {"prism": {"sides": dice.randint(3, 6), "radius": radius, "height": height}}]
    position = [dice.parameter(0, 55), dice.parameter(0, 35), dice.parameter(9, 19)]
    return [{"id": id, "primitive": {"operation": _operation(dice), "position": position,
                                     **dice.choice(shapes)}}]


def drilled(dice: Dice, id: str, shape: Shape) -> list[Json]:
    if not (face := any_plane_face(dice, shape)):
        return []
    x, y = seen_along(face.direction, face.point)
    centres = [{"id": name, "point": {"at": [dice.near(x, 12), dice.near(y, 8)]}}
               for name in "ab"[:dice.randint(1, 2)]]
    bore = dice.parameter(4, 8)
    heads: list[Json] = [{}, {"countersink": {"diameter": f"{bore}+{dice.parameter(3, 6)}"}},
                         {"counterbore": {"diameter": f"{bore}+{dice.parameter(3, 6)}",
                                          "depth": dice.parameter(2, 5)}}]
    feet: list[Json] = [{"throughAll": True}, {"depth": dice.parameter(8, 18), "pointAngle": 118}]
    return swept(id, {"face": pick(face)}, centres, "hole", diameter=bore, **dice.choice(heads),
                 **dice.choice(feet))


def sweep(dice: Dice, id: str, _: Shape) -> list[Json]:
    """Up through the top, and then aside round a corner or a bend."""
    x, y, low = dice.parameter(8, 35), dice.parameter(8, 30), dice.parameter(-4, 8)
    high, far = dice.parameter(16, 26), f"{x}+{dice.parameter(16, 30)}"

    def leg(name: str, start: list[Scalar], end: list[Scalar]) -> Json:
        return {"id": name, "line": {"from": start, "to": end}}

    legs = [leg("rise", [x, y, low], [x, y, high]), leg("run", [x, y, high], [far, y, high])]
    if dice.chance(0.4):
        legs = [leg("rise", [x, y, low], [x, y, f"{high}-7"]),
                {"id": "bend", "arc": {"from": [x, y, f"{high}-7"], "to": [f"{x}+7", y, high],
                                       "through": [f"{x}+7-7*cos(45)", y,
                                                   f"{high}-7+7*sin(45)"]}},
                leg("run", [f"{x}+7", y, high], [far, y, high])]
    elif dice.chance(0.5):
        legs.append(leg("aside", [far, y, high], [far, f"{y}+{dice.parameter(12, 20)}", high]))
    return swept(id, {"named": "XY", "offset": low}, dice.choice([box, disc])(dice, x, y, 3.5),
                 "sweep", legs=legs, operation=_operation(dice))


def loft(dice: Dice, id: str, _: Shape) -> list[Json]:
    x, y = dice.parameter(5, 55), dice.parameter(5, 35)
    draw = dice.choice([box, box, disc, obround])
    heights = (4, 16, 30) if dice.chance(0.4) else (8, 28)
    return _lofted(id, [(dice.near(height, 3), draw(dice, x, y, dice.uniform(4, 10)))
                        for height in heights],
                   operation=_operation(dice), ruled=dice.chance(0.8))


def helix(dice: Dice, id: str, _: Shape) -> list[Json]:
    """Less than a turn, which comes up through the top. More would be slow to attach."""
    x, y = dice.parameter(15, 45), dice.parameter(12, 28)
    wire = circle(f"{x}+{dice.parameter(8, 12)}", dice.parameter(10, 15),
                  f"{dice.parameter(4, 6)}/2")
    return swept(id, {"named": "XZ", "offset": f"-{y}"}, wire, "helix", operation=_operation(dice),
                 axis={"origin": [x, y, 0], "direction": [0, 0, 1]},
                 height=dice.parameter(14, 20), turns=0.45, leftHanded=dice.chance(0.5))


def shell(dice: Dice, id: str, shape: Shape) -> list[Json]:
    if not (face := any_plane_face(dice, shape)):
        return []
    return [{"id": id, "shell": {"openFaces": [pick(face)], "outward": dice.chance(0.25),
                                 "thickness": f"{dice.parameter(5, 10)}/4"}}]


def draft(dice: Dice, id: str, shape: Shape) -> list[Json]:
    walls = in_order([face for face in shape.all(FACE)
                      if face.geometry == "PLANE" and abs(face.direction[2]) < 1e-9])
    faces = [pick(face) for face in dice.sample(walls, min(len(walls), dice.randint(1, 3)))]
    if not faces:
        return []
    return [{"id": id, "draft": {"faces": faces, "angle": dice.parameter(4, 10),
                                 "neutral": {"named": "XY", "offset": dice.parameter(0, 20)}}}]


def bevel(dice: Dice, id: str, shape: Shape) -> list[Json]:
    edges = in_order([edge for edge in shape.all(EDGE) if edge.measure > 5])
    if not edges:
        return []
    other = ({"secondDistance": f"{dice.parameter(12, 20)}/4"} if dice.chance(0.6)
             else {"angle": dice.angle(25, 60)})
    return [{"id": id, "chamfer": {"edges": [pick(dice.choice(edges))], "flip": dice.chance(0.5),
                                   "distance": f"{dice.parameter(5, 10)}/4", **other}}]


def rim(dice: Dice, id: str, shape: Shape) -> list[Json]:
    """Blends all edges of a face, whichever they come to be."""
    if not (face := any_plane_face(dice, shape)):
        return []
    kind, size = dice.choice([("fillet", "radius"), ("chamfer", "distance")])
    return [{"id": id,
             kind: {"edges": [{"edgesOf": pick(face)}], size: f"{dice.parameter(5, 9)}/4"}}]
