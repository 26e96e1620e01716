"""Makes a random history, and the cases that edit it."""
from __future__ import annotations

import patterns
import recipes
from api import Refused, Session
from cases import Case, body_of, operations, used_parameters
from mixes import Mix
from profiles import Dice
from shape import EDGE, FACE, Json, Shape

MOST_FACES = 45
# For a part to get its first and its second jump. Such edges take most of the kernel's time.
MOST_FREEFORM_EDGES = (16, 4)


def _operation(dice: Dice, id: str, features: list[Json], shape: Shape, mix: Mix) -> list[Json]:
    if not features:
        return mix.base(dice, id, shape)
    if mix.pattern_share and dice.chance(mix.pattern_share):
        return patterns.any_pattern(dice, id, features)
    recipe = dice.choice(mix.free + mix.bound)
    if "fillet" in features[-1] and dice.chance(0.5):
        recipe = recipes.blend_on_blend
    return recipe(dice, id, shape)


def _history(dice: Dice, session: Session, mix: Mix) -> tuple[list[Json], Shape]:
    """Tries recipes on the part as it grows, and keeps those that build and change it."""
    features: list[Json] = []
    shape, wanted = Shape([]), dice.randint(3, 7)
    for attempt in range(2 * wanted):
        if len(operations(features)) == wanted or len(shape.all(FACE)) > MOST_FACES:
            break
        longer = features + _operation(dice, f"f{attempt}", features, shape, mix)
        try:
            built = session.create({"parameters": dice.parameters, "features": longer})
        except Refused:  # A pick was equally near two entities.
            continue
        if set(built.statuses.values()) == {"OK"} and len(built.shape.all(FACE)) <= mix.most_faces:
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
            free = [] if "constraints" in feature["sketch"] else ids  # Those name a curve's ends.
            sketches[feature["id"]] = {"order": dice.sample(ids, len(ids)),
                                       "reverse": [id for id in free if dice.chance(0.5)]}
    return {"kind": "redraw", "sketches": sketches}


def _editable(features: list[Json]) -> list[str]:
    """A structural edit must move no surface, so it comes after the last feature that moves any."""
    last = max((i for i, feature in enumerate(features)
                if "draft" in feature or body_of(feature).get("outward")), default=-1)
    return operations(features[last + 1:])[last < 0:]


def _structural(dice: Dice, features: list[Json], mix: Mix) -> list[Json]:
    later = _editable(features)
    edits = [{"kind": "insert", "features": dice.choice(mix.free)(dice, "new", Shape([])),
              "before": dice.choice([*later, ""])}]
    if later:
        edits.append({"kind": dice.choice(["remove", "suppress"]), "feature": dice.choice(later)})
    edits += patterns.count_edits(dice, [f for f in features if f["id"] in later])
    if len(later) > 1 and dice.chance(0.6):
        first, second = sorted(dice.sample(range(len(later)), 2))
        moved, = (body_of(feature) for feature in features if feature["id"] == later[second])
        if set(moved.get("features", [])).isdisjoint(later[first:second]):
            return edits + [{"kind": "reorder", "feature": later[second], "before": later[first]}]
    return edits + [_redraw(dice, features)]


def cases_of(seed: int, history: int, session: Session, mix: Mix) -> list[Case]:
    dice = Dice(f"{seed}/{history}")
    features, shape = _history(dice, session, mix)
    if not features:
        return []
    document = {"parameters": dice.parameters, "features": features}
    jumps = [_jump(dice, document), _jump(dice, document)]
    freeform = sum(edge.geometry == "FREEFORM_CURVE" for edge in shape.all(EDGE))
    edits = [jump for jump, most in zip(jumps, MOST_FREEFORM_EDGES) if freeform <= most]
    edits += _structural(dice, features, mix)
    return [Case(document | {"parameters": used_parameters(document, edit)}, edit)
            for edit in edits]
