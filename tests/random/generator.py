"""Makes a random history, and the cases that edit it."""
from __future__ import annotations

import recipes
from api import Refused, Session
from cases import Case, operations, used_parameters
from profiles import Dice
from shape import EDGE, FACE, Json, Shape

MOST_FACES = 45
# For a part to get its first and its second jump. Such edges take most of the kernel's time.
MOST_FREEFORM_EDGES = (16, 4)


def _history(dice: Dice, session: Session) -> tuple[list[Json], Shape]:
    """Tries recipes on the part as it grows, and keeps those that build and change it."""
    features: list[Json] = []
    shape, wanted = Shape([]), dice.randint(3, 7)
    for attempt in range(2 * wanted):
        if len(operations(features)) == wanted or len(shape.all(FACE)) > MOST_FACES:
            break
        recipe = dice.choice(recipes.ALL) if features else recipes.base
        if features and "fillet" in features[-1] and dice.chance(0.5):
            recipe = recipes.blend_on_blend
        longer = features + recipe(dice, f"f{attempt}", shape)
        try:
            built = session.create({"parameters": dice.parameters, "features": longer})
        except Refused:  # A pick was equally near two entities.
            continue
        if set(built.statuses.values()) == {"OK"}:
            features, shape = longer, built.shape
    return features, shape


def _jump(dice: Dice, document: Json) -> Json:
    values = used_parameters(document)
    names = dice.sample(sorted(values), min(len(values), dice.choice([1, 3, 6, 12])))
    return {"kind": "jump", "parameters": {
        name: round(values[name] + dice.uniform(-1, 1) * min(9, 3 + abs(values[name]) / 3), 3)
        for name in names}}


def _redraw(dice: Dice, features: list[Json]) -> Json:
    sketches = {}
    for feature in features:
        if ids := [curve["id"] for curve in feature.get("sketch", {}).get("curves", [])]:
            sketches[feature["id"]] = {"order": dice.sample(ids, len(ids)),
                                       "reverse": [id for id in ids if dice.chance(0.5)]}
    return {"kind": "redraw", "sketches": sketches}


def _structural(dice: Dice, features: list[Json]) -> list[Json]:
    later = operations(features)[1:]
    edits = [{"kind": "insert", "features": dice.choice(recipes.FREE)(dice, "new", Shape([])),
              "before": dice.choice([*later, ""])}]
    if later:
        edits.append({"kind": dice.choice(["remove", "suppress"]), "feature": dice.choice(later)})
    if len(later) > 1 and dice.chance(0.6):
        first, second = sorted(dice.sample(range(len(later)), 2))
        return edits + [{"kind": "reorder", "feature": later[second], "before": later[first]}]
    return edits + [_redraw(dice, features)]


def cases_of(seed: int, history: int, session: Session) -> list[Case]:
    dice = Dice(f"{seed}/{history}")
    features, shape = _history(dice, session)
    if not features:
        return []
    document = {"parameters": dice.parameters, "features": features}
    jumps = [_jump(dice, document), _jump(dice, document)]
    freeform = sum(edge.geometry == "FREEFORM_CURVE" for edge in shape.all(EDGE))
    edits = [jump for jump, most in zip(jumps, MOST_FREEFORM_EDGES) if freeform <= most]
    edits += _structural(dice, features)
    return [Case(document | {"parameters": used_parameters(document, edit)}, edit)
            for edit in edits]
