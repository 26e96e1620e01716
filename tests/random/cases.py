"""A case is a document with one edit. It holds picks, so it outlives any syntax of names."""
from __future__ import annotations

import copy
import json
import re
from dataclasses import dataclass

from recipes import sketch_of
from shape import Json


def used_parameters(document: Json, *others: object) -> dict[str, float]:
    words = set(re.findall(r"\w+", json.dumps([document["features"], *others])))
    return {name: value for name, value in document["parameters"].items() if name in words}


def body_of(feature: Json) -> Json:
    return next(value for value in feature.values() if isinstance(value, dict))


def operations(features: list[Json]) -> list[str]:
    return [feature["id"] for feature in features
            if not any(kind == "sketch" or kind.startswith("datum") for kind in feature)]


def _belongs(feature: Json, operation: str) -> bool:
    id: str = feature["id"]
    return bool(operation) and (id == operation or id.startswith(sketch_of(operation)))


def without(features: list[Json], operation: str) -> list[Json]:
    """A pattern goes on without it, or goes too if it has nothing else to repeat."""
    rest = copy.deepcopy([feature for feature in features if not _belongs(feature, operation)])
    for feature in rest:
        if operation in (repeated := body_of(feature).get("features", [])):
            repeated.remove(operation)
    idle = [feature["id"] for feature in rest if body_of(feature).get("features") == []]
    return without(rest, idle[0]) if idle else rest


def _insert(features: list[Json], added: list[Json], before: str) -> list[Json]:
    place = next((i for i, one in enumerate(features) if _belongs(one, before)), len(features))
    return features[:place] + added + features[place:]


def _redraw(curves: list[Json], order: list[str], reverse: list[str]) -> None:
    curves.sort(key=lambda curve: order.index(curve["id"]))
    for curve in curves:
        if curve["id"] in reverse and (ends := curve.get("line") or curve.get("arc")):
            ends["from"], ends["to"] = ends["to"], ends["from"]


@dataclass(frozen=True)
class Case:
    """`edit` has a `kind`, and the fields that `edited` reads for it."""

    document: Json
    edit: Json

    def edited(self, bound: Json) -> Json:
        """Applies the edit to the document as the server returned it."""
        document, edit = copy.deepcopy(bound), self.edit
        features = document["features"]
        match edit["kind"]:
            case "jump":
                document["parameters"] |= edit["parameters"]
            case "insert":
                features = _insert(features, edit["features"], edit["before"])
            case "remove":
                features = without(features, edit["feature"])
            case "reorder":
                moved = [f for f in features if _belongs(f, edit["feature"])]
                features = _insert([f for f in features if f not in moved], moved, edit["before"])
            case "count":
                for pattern in (body_of(f) for f in features if f["id"] == edit["feature"]):
                    pattern.get("first", pattern)["count"] = edit["count"]
            case "suppress":
                features = [f | {"suppressed": True} if f["id"] == edit["feature"] else f
                            for f in features]
            case "redraw":
                for feature in features:
                    if how := edit["sketches"].get(feature["id"]):
                        _redraw(feature["sketch"]["curves"], how["order"], how["reverse"])
            case kind:
                raise ValueError(f"no edit is of the kind {kind!r}")
        return document | {"features": features}
