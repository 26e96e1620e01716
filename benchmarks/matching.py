#!/usr/bin/env python3
"""Scores the matching of STEP files that have no history, against the history that made them.

Prints Markdown tables. docs/imports.md describes the method.
"""
from __future__ import annotations

import argparse
import base64
import importlib
import itertools
import json
import math
import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from symmetry import SAME, Symmetries, are_alike

Json = dict[str, Any]
# The acceptance scripts are loaded at run time, so their types are not known here.
Harness = Any
Answer = tuple[str, set[int]]

IMPORTED = {"features": [{"id": "part", "importStep": {"file": "part.step"}}]}
KINDS = {"FACE": "faces", "EDGE": "edges", "VERTEX": "vertices"}
JUDGED = ("right", "partial", "flagged", "wrong")
LEFT_OUT = ("symmetric", "no truth")
# A member of a document has up to so many parameters changed, each by up to this factor.
MOST_CHANGED, LARGEST_FACTOR = 3, 1.25


@dataclass
class Family:
    title: str
    document: Json
    # Parameter values to try, of which some may not build.
    members: Iterable[dict[str, float]]


def anonymous(step: str, rng: random.Random) -> bytes:
    """Without names and carriers, and with its records renumbered and in another order."""
    def shuffled_shell(match: re.Match[str]) -> str:
        faces = match[2].split(",")
        return f"{match[1]}{','.join(rng.sample(faces, len(faces)))}"

    header, data = step.split("DATA;\n")
    data = re.sub(r"'[^']*'", "''", data)
    data = re.sub(r"(CLOSED_SHELL\('',\()([^)]*)", shuffled_shell, data)
    records = [line for line in data.splitlines() if line.startswith("#")
               and not re.search("=(SHAPE_ASPECT|GEOMETRIC_ITEM_SPECIFIC_USAGE)", line)]
    rng.shuffle(records)
    numbers = {line.partition("=")[0]: f"#{i + 1}" for i, line in enumerate(records)}
    data = re.sub(r"#\d+", lambda match: numbers[match[0]], "\n".join(records))
    return f"{header}DATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n".encode()


def twins(entities: list[Json], others: list[Json]) -> dict[int, int]:
    """Maps the ids of those that have exactly one entity like them in the same place."""
    columns = defaultdict(list)
    for other in others:
        columns[round(other["centroid"][0])].append(other)
    found = {}
    for entity in entities:
        at = entity["centroid"]
        same = [other["id"] for x in {round(at[0] - 0.1), round(at[0] + 0.1)}
                for other in columns[x]
                if math.dist(at, other["centroid"]) < 10 * SAME and are_alike(entity, other)]
        if len(same) == 1:
            found[entity["id"]] = same[0]
    return found


class Trial:
    """One part, as a history and as an imported file."""

    def __init__(self, run: Harness, session: Harness, family: Family, seed: int) -> None:
        self._run, self._session = run, session
        self._rng = random.Random(f"{family.title}/{seed}")
        self._history = session.create(family.document)
        self._first = self._history.revision
        self.entities: list[Json] = self._history.entities()
        self.imported = session.create(IMPORTED, self._export())
        copies = self.imported.entities()
        names = {copy["id"]: copy["name"] for copy in copies}
        self._names = {id: names[copy] for id, copy in twins(self.entities, copies).items()}
        self.member: list[Json] = []

    def _export(self) -> dict[str, bytes]:
        reply = self._session.call("ModelService/Export", format="STEP",
                                   modelId=self._first["modelId"])
        return {"part.step": anonymous(base64.b64decode(reply["content"]).decode(), self._rng)}

    def build(self, parameters: dict[str, float]) -> bool:
        """False unless that gives another part, with no feature failed."""
        self._history.regenerate(parameters=self._first["document"]["parameters"] | parameters)
        if self._history.features("FAILED") or not self._history.revision.get("volume"):
            return False
        self.member = self._history.entities()
        return len(twins(self.entities, self.member)) < len(self.entities)

    def truth(self) -> dict[int, set[int]]:
        answers = self._history.resolve([e["name"] for e in self.entities])
        return {e["id"]: ids for e, (status, ids) in zip(self.entities, answers)
                if status not in ("AMBIGUOUS", "UNKNOWN")}

    def answers(self) -> dict[int, Answer]:
        """In the history's ids. An entity that the history's part lacks has a negative one."""
        self.replaced = self._session.create(self.imported.revision["document"], self._export())
        back = twins(self.replaced.entities(), self.member)
        self.arrived = set(back.values())
        answers = self.replaced.resolve(list(self._names.values()))
        return {id: (status, {back.get(one, -one) for one in ids})
                for id, (status, ids) in zip(self._names, answers)}

    def judge(self) -> Iterator[tuple[Json, str, str]]:
        """Each entity with its verdict, and the answer in words."""
        truth, answers = self.truth(), self.answers()
        verdicts = {id: self._run.verdict(*answer, truth[id]) for id, answer in answers.items()
                    if id in truth and truth[id] <= self.arrived}
        misses = {id: answers[id] for id, verdict in verdicts.items() if verdict != "right"}
        verdicts |= dict.fromkeys(self._symmetric(misses, answers, truth), "symmetric")
        for entity in self.entities:
            id = entity["id"]
            yield (entity, verdicts.get(id, "no truth"),
                   f"{entity['name']} is {answers.get(id)}, wanted {truth.get(id)}")

    def _symmetric(self, misses: dict[int, Answer], answers: dict[int, Answer],
                   truth: dict[int, set[int]]) -> set[int]:
        """The misses that an exact symmetry of the part, before or after, accounts for.

        The answers must all agree on which symmetry that is, and a doubt must be between the truth
        and its images.
        """
        if not misses:
            return set()
        images = [{id: {after[one] for one in truth[before[id]]}
                   for id in answers if before[id] in truth}
                  for before, after in itertools.product(Symmetries(self.entities),
                                                         Symmetries(self.member))]

        def is_right(id: int, image: dict[int, set[int]]) -> bool:
            return id in image and self._run.verdict(*answers[id], image[id]) == "right"

        def is_fair_doubt(id: int) -> bool:
            status, ids = answers[id]
            alike = set().union(*(image.get(id, set()) for image in images))
            return status == "AMBIGUOUS" and truth[id] < ids <= alike

        best = max(images, key=lambda image: sum(is_right(id, image) for id in answers))
        return {id for id in misses if is_right(id, best) or is_fair_doubt(id)}


def score(run: Harness, families: Iterable[Family], options: argparse.Namespace) -> str:
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in KINDS}
    members: Counter[str] = Counter()
    for family in families:
        try:
            with run.Session(options.url) as session:
                trial = Trial(run, session, family, options.seed)
                built = filter(trial.build, family.members)
                for parameters in itertools.islice(built, options.members):
                    members[family.title] += 1
                    for entity, verdict, words in trial.judge():
                        counts[entity["kind"]][verdict] += 1
                        if options.verbose and verdict != "right":
                            print(f"{verdict}: {family.title} {parameters}: {words}",
                                  file=sys.stderr)
        except run.CallError as error:
            print(f"left out: {family.title}: {error}", file=sys.stderr)
    lines = [f"{members.total()} members of {len(members)} parts.\n",
             f"| | {' | '.join(JUDGED + LEFT_OUT)} | share right | share wrong |",
             "|---" + "|---:" * (len(JUDGED + LEFT_OUT) + 2) + "|"]
    for kind, count in counts.items():
        judged = max(1, sum(count[verdict] for verdict in JUDGED))
        cells = " | ".join(f"{count[verdict]:,}" for verdict in JUDGED + LEFT_OUT)
        lines.append(f"| {KINDS[kind]} | {cells} | {count['right'] / judged:.2%} "
                     f"| {count['wrong'] / judged:.2%} |")
    return "\n".join(lines)


def family_of(path: Path, options: argparse.Namespace) -> Family:
    document = json.loads(path.read_text())
    numbers = {name: value for name, value in document.get("parameters", {}).items()
               if isinstance(value, int | float) and value}
    rng = random.Random(f"{path.name}/{options.seed}")

    def draw() -> dict[str, float]:
        names = rng.sample(sorted(numbers), min(rng.randint(1, MOST_CHANGED), len(numbers)))
        return {name: round(numbers[name] * LARGEST_FACTOR ** rng.uniform(-1, 1), 3)
                for name in names}

    return Family(path.stem, document, [draw() for _ in range(3 * options.members) if numbers])


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("acceptance", type=Path, help="the folder that holds run.py and cases/")
    parser.add_argument("url", help="Toponym's HTTP address, such as http://127.0.0.1:8080")
    parser.add_argument("folders", type=Path, nargs="*",
                        help="folders of JSON documents (default: the acceptance families)")
    parser.add_argument("--members", type=int, default=3, help="random members of each family")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="the parts whose name contains this")
    parser.add_argument("--verbose", action="store_true", help="print each miss to stderr")
    options = parser.parse_args()
    if not (options.acceptance / "run.py").is_file():
        parser.error(f"{options.acceptance} has no run.py")
    for folder in options.folders:
        if not any(folder.glob("*.json")):
            parser.error(f"{folder} has no JSON document")
    return options


def main() -> int:
    options = parse_options()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(options.acceptance))
    run = importlib.import_module("run")
    try:
        with run.Session(options.url):
            pass
    except run.CallError as error:
        sys.exit(f"no server answers at {options.url}: {error}")
    for folder in options.folders:
        paths = sorted(path for path in folder.glob("*.json") if options.only in path.stem)
        print(f"{folder.name}:", score(run, (family_of(path, options) for path in paths), options))
    if not options.folders:
        families = (Family(case.name, case.document(),
                           [edit.parameters
                            for edit in case.members(options.members, options.seed)])
                    for case in run.load([], options.only) if case.ranges)
        print("Acceptance families:", score(run, families, options))
    return 0


if __name__ == "__main__":
    sys.exit(main())
