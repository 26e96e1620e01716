"""Runs one case, there and back, and judges every name on the way."""
from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field

from api import Revision, Session
from cases import Case
from continuity import fates_along
from fate import FLAGGED, MISSES, RIGHT, WRONG, Fate, Fates, verdict
from shape import Json
from stillness import fates_in_place

STRIDE = 0.75  # The most that a parameter changes in one step.
FINE_STRIDE = 0.2
REACH = 3  # In strides, since several parameters can push one surface.
FEWEST_STEPS = 3

Stop = tuple[dict[str, float], Revision]


@dataclass(frozen=True)
class Miss:
    verdict: str
    way: str  # "there", "back", or "at once" for a name on the revision that gave it.
    text: str

    def __str__(self) -> str:
        return f"{self.verdict} ({self.way}): {self.text}"


@dataclass
class Outcome:
    # As it was judged: a jump ends where its walk did.
    case: Case
    verdicts: Counter[str] = field(default_factory=Counter)
    # Among the verdicts that are right, those on an entity that is gone and on one in pieces.
    events: Counter[str] = field(default_factory=Counter)
    round_trips: Counter[str] = field(default_factory=Counter)
    misses: list[Miss] = field(default_factory=list)
    name_lengths: list[int] = field(default_factory=list)


def _answer(resolution: Json) -> set[int]:
    return {entity["id"] for entity in resolution.get("entities", [])}


def _describe(old: Revision, id: int, new: Revision, fate: Fate, resolution: Json) -> str:
    def listed(ids: set[int]) -> str:
        return "".join(f"\n        {new.names[i]}, {new.shape[i]}" for i in sorted(ids))

    wanted = listed(fate.sure) or (" none of those" if fate.possible else " nothing")
    return (f"{old.names[id]}, {old.shape[id]}\n"
            f"      is {resolution['status']}: {resolution.get('message', '')}"
            f"{listed(_answer(resolution))}\n      wanted:{wanted}")


class _Trial:
    def __init__(self, session: Session, case: Case) -> None:
        self.session, self.outcome = session, Outcome(case)
        self.start = session.create(case.document)

    def judge(self, old: Revision, new: Revision, fates: Fates, way: str) -> None:
        resolutions = self.session.resolve(new, [old.names[id] for id in fates])
        for (id, fate), resolution in zip(fates.items(), resolutions, strict=True):
            found = verdict(fate, resolution["status"], _answer(resolution))
            self.outcome.verdicts[found] += 1
            if found == RIGHT and len(fate.sure) != 1:
                self.outcome.events["in pieces" if fate.sure else "gone"] += 1
            if found in MISSES:
                self.outcome.misses.append(
                    Miss(found, way, _describe(old, id, new, fate, resolution)))

    def check_round_trips(self, revision: Revision) -> None:
        names = revision.names
        self.outcome.name_lengths += map(len, names.values())
        resolutions = self.session.resolve(revision, list(names.values()))
        for id, resolution in zip(names, resolutions, strict=True):
            found = WRONG if resolution["status"] in ("FOUND", "SPLIT", "MERGED") else FLAGGED
            if resolution["status"] == "FOUND" and _answer(resolution) == {id}:
                found = RIGHT
            else:
                text = _describe(revision, id, revision, Fate({id}), resolution)
                self.outcome.misses.append(Miss(found, "at once", text))
            self.outcome.round_trips[found] += 1

    def edit(self) -> Revision:
        document = self.outcome.case.edited(self.start.document)
        edited = self.session.edit(self.start.model, document=document)
        self.check_round_trips(edited)
        return edited

    def restructure(self) -> Outcome:
        end = self.edit()
        self.judge(self.start, end, fates_in_place(self.start.shape, end.shape), "there")
        again = self.start
        if end.statuses.keys() - again.statuses.keys():
            # Only a later revision knows of the features that the edit added.
            again = self.session.edit(self.start.model, document=self.start.document)
        self.judge(end, again, fates_in_place(end.shape, again.shape), "back")
        return self.outcome

    def walk(self, stride: float) -> list[Stop]:
        """Each stop is a model of its own. It goes as far as the same features build."""
        case = self.outcome.case
        origin, target = case.document["parameters"], case.edit["parameters"]
        farthest = max(abs(value - origin[name]) for name, value in target.items())
        count = max(FEWEST_STEPS, math.ceil(farthest / stride))
        stops: list[Stop] = []
        for step in range(1, count + 1):
            values = {name: round(origin[name] + (value - origin[name]) * step / count, 10)
                      for name, value in target.items()}
            reached = self.session.create(Case(case.document, case.edit | {"parameters": values})
                                          .edited(self.start.document))
            if reached.failed != self.start.failed:
                break
            stops.append((values, reached))
        return stops

    def jump(self, stride: float) -> Outcome:
        stops = self.walk(stride)
        if len(stops) < FEWEST_STEPS:
            return self.outcome
        case = self.outcome.case
        self.outcome.case = Case(case.document, case.edit | {"parameters": stops[-1][0]})
        path = [self.start, *(revision for _, revision in stops[:-1]), self.edit()]
        # A walk is dear, so each half of a long one is judged as a jump too.
        middle = len(stops) // 2
        legs = [path]
        if middle * stride >= FEWEST_STEPS * STRIDE:
            legs += [path[:middle + 1], path[middle:]]
        for leg in legs:
            for way, stages in (("there", leg), ("back", leg[::-1])):
                fates = fates_along([stage.shape for stage in stages], REACH * stride)
                self.judge(stages[0], stages[-1], fates, way)
        return self.outcome


def run(session: Session, case: Case, confirm: bool = True) -> Outcome:
    """With `confirm`, a jump that shows a miss is judged anew, all of it, by a finer walk."""
    if case.edit["kind"] != "jump":
        return _Trial(session, case).restructure()
    outcome = _Trial(session, case).jump(STRIDE)
    if confirm and any(miss.way != "at once" for miss in outcome.misses):
        return _Trial(session, outcome.case).jump(FINE_STRIDE)
    return outcome
