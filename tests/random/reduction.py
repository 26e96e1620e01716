"""Shrinks a case for as long as it still shows its worst kind of miss."""
from __future__ import annotations

from collections.abc import Iterator

import trial
from api import Refused, Session
from cases import Case, operations, used_parameters, without
from fate import MISSES
from shape import Json


def _smaller_histories(features: list[Json]) -> Iterator[list[Json]]:
    for operation in reversed(operations(features)):
        yield without(features, operation)
    for i, feature in enumerate(features):
        for kind in feature.keys() & {"fillet", "chamfer"}:
            edges = feature[kind]["edges"]
            for edge in edges if len(edges) > 1 else []:
                fewer = feature[kind] | {"edges": [other for other in edges if other is not edge]}
                yield [*features[:i], feature | {kind: fewer}, *features[i + 1:]]


def _smaller_edits(edit: Json) -> Iterator[Json]:
    for field in edit.keys() & {"parameters", "sketches"}:
        items = list(edit[field].items())
        if len(items) > 1:
            half = len(items) // 2
            yield from (edit | {field: dict(part)} for part in (items[:half], items[half:]))
        if len(items) > 2:
            yield from (edit | {field: dict(items[:i] + items[i + 1:])} for i in range(len(items)))


def _smaller(case: Case) -> Iterator[Case]:
    for features in _smaller_histories(case.document["features"]):
        document, edit = case.document | {"features": features}, case.edit
        if edit["kind"] == "jump":
            used = used_parameters(document)
            edit = edit | {"parameters": {p: v for p, v in edit["parameters"].items() if p in used}}
        if features and edit.get("parameters") != {}:
            yield Case(document | {"parameters": used_parameters(document, edit)}, edit)
    for edit in _smaller_edits(case.edit):
        yield Case(case.document, edit)


def reduce(session: Session, outcome: trial.Outcome) -> trial.Outcome:
    worst = min((miss.verdict for miss in outcome.misses), key=MISSES.index)

    def still_misses(case: Case, confirm: bool) -> trial.Outcome | None:
        try:
            result = trial.run(session, case, confirm)
        except Refused:  # A pick needed the feature that was dropped.
            return None
        return result if any(miss.verdict == worst for miss in result.misses) else None

    # Fine walks are slow, so they only choose among the results of the coarse ones.
    trail = [outcome.case]
    while found := next(filter(None, (still_misses(c, False) for c in _smaller(trail[-1]))), None):
        trail.append(found.case)
    return next(filter(None, (still_misses(case, True) for case in reversed(trail[1:]))), outcome)
