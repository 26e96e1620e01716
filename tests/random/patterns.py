"""Random patterns of the operations that a history already has, and edits of their counts."""
from __future__ import annotations

from cases import body_of, operations
from profiles import Dice
from shape import Json


def _row(dice: Dice, axis: int) -> Json:
    """Spacings here are fractions of their parameters, since the last instance moves farthest."""
    direction = [0, 0, 0]
    direction[axis] = dice.choice([1, -1])
    return {"direction": direction, "spacing": f"{dice.parameter(16, 40)}/2",
            "count": dice.randint(2, 3)}


def _linear(dice: Dice) -> tuple[str, Json]:
    return "linearPattern", _row(dice, dice.choice([0, 0, 1]))


def _rectangular(dice: Dice) -> tuple[str, Json]:
    return "rectangularPattern", {"first": _row(dice, 0) | {"count": 2},
                                  "second": _row(dice, 1) | {"count": 2}}


def _circular(dice: Dice) -> tuple[str, Json]:
    origin = [f"{dice.near(60, 10)}/2", f"{dice.near(40, 10)}/2", 0]
    return "circularPattern", {"axis": {"origin": origin, "direction": [0, 0, 1]},
                               "spacing": dice.parameter(35, 85), "count": dice.randint(2, 3)}


def _mirror(dice: Dice) -> tuple[str, Json]:
    named, middle = dice.choice([("YZ", 30), ("XZ", -20)])
    return "mirror", {"plane": {"named": named, "offset": f"{dice.near(2 * middle, 12)}/2"}}


def any_pattern(dice: Dice, id: str, features: list[Json]) -> list[Json]:
    """Of the last operations, so that it often carries a blend or repeats a pattern."""
    unrepeatable = {f["id"] for f in features if f.keys() & {"shell", "draft"}}
    latest = [one for one in operations(features)[1:] if one not in unrepeatable]
    if not latest:
        plane = {"named": dice.choice(["YZ", "XZ"]), "offset": dice.choice([0, 0, "w/8", "-d/8"])}
        return [{"id": id, "mirror": {"wholePart": True, "plane": plane}}]
    kind, fields = dice.choice([_linear, _linear, _rectangular, _circular, _mirror])(dice)
    is_blend = bool(features[-1].keys() & {"fillet", "chamfer"})
    return [{"id": id, kind: {"features": latest[-2 if is_blend else -1:], **fields}}]


def count_edits(dice: Dice, features: list[Json]) -> list[Json]:
    rows = ((f["id"], body_of(f).get("first", body_of(f))) for f in features)
    return [{"kind": "count", "feature": id, "count": row["count"] + dice.choice([-1, 1])}
            for id, row in rows if "count" in row]
