#!/usr/bin/env python3
"""Builds the same parts and edits on two servers, one with --plain-geometry, and compares them.

Exits with 1 if any feature's result, any id, name or measure, or any reference's answer differs.
"""
from __future__ import annotations

import argparse
import json
import math
import random
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from api import Refused, Revision, Session
from generator import cases_of
from mixes import MIXES
from shape import Json

# Gives the next document from the first one as the server returned it.
Edit = Callable[[Json], Json]


def rounded(value: object) -> object:
    """Leaves out the noise in the numbers that the server writes into a document."""
    return json.loads(json.dumps(value), parse_float=lambda text: round(float(text), 5))


def differences(fast: Revision, plain: Revision) -> Iterator[str]:
    for id, status in plain.statuses.items():
        if fast.statuses[id] != status:
            yield f"{id} is {fast.statuses[id]}, and not {status}"
    if rounded(fast.document) != rounded(plain.document):
        yield "the documents differ"
    for id in fast.names | plain.names:
        if fast.names.get(id) != plain.names.get(id):
            yield f"entity {id} is {fast.names.get(id)}, and not {plain.names.get(id)}"
        elif not (math.isclose(fast.shape[id].measure, plain.shape[id].measure, rel_tol=1e-5)
                  and math.dist(fast.shape[id].centroid, plain.shape[id].centroid) < 1e-3):
            yield f"{plain.names[id]} has another size or place"


class Pair:
    def __init__(self, fast: Session, plain: Session) -> None:
        self._fast, self._plain = fast, plain
        self.revisions = 0

    def compare(self, document: Json, edits: list[Edit]) -> Iterator[str]:
        first = self._fast.create(document), self._plain.create(document)
        self.revisions += 1
        yield from differences(*first)
        names = list(first[1].names.values())
        for edit in edits:
            edited = edit(first[1].document)
            try:
                plain = self._plain.edit(first[1].model, document=edited)
            except Refused:
                continue
            fast = self._fast.edit(first[0].model, document=edited)
            self.revisions += 1
            yield from differences(fast, plain)
            for ours, theirs in zip(self._fast.resolve(fast, names),
                                    self._plain.resolve(plain, names)):
                if _gist(ours) != _gist(theirs):
                    yield f"{theirs['name']} is {_gist(ours)}, and not {_gist(theirs)}"


def _gist(answer: Json) -> tuple[str, str, list[int]]:
    return (answer["status"], answer.get("message", ""),
            [entity["id"] for entity in answer.get("entities", [])])


def nudges(document: Json, rng: random.Random) -> list[Edit]:
    """Three edits, each of one parameter by up to a tenth."""
    def nudge(name: str, value: float) -> Edit:
        return lambda bound: bound | {"parameters": bound["parameters"] | {name: value}}

    numbers = [(name, value) for name, value in sorted(document.get("parameters", {}).items())
               if isinstance(value, int | float)]
    return [nudge(name, round(value * rng.uniform(0.9, 1.1), 3))
            for name, value in rng.sample(numbers, min(3, len(numbers)))]


def subjects(options: argparse.Namespace, plain: Session) -> Iterator[tuple[str, Json, list[Edit]]]:
    for path in options.documents:
        document = json.loads(path.read_text())
        yield path.stem, document, nudges(document, random.Random(f"{options.seed}/{path.name}"))
    for history in range(options.first, options.first + options.histories):
        for i, case in enumerate(cases_of(options.seed, history, plain, MIXES["full"])):
            yield f"seed{options.seed}-history{history}-{i}", case.document, [case.edited]


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("url", help="a server's HTTP address")
    parser.add_argument("plain_url", help="that of one with --plain-geometry")
    parser.add_argument("documents", type=Path, nargs="*", help="JSON files")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--histories", type=int, default=0, metavar="N", help="random ones")
    parser.add_argument("--first", type=int, default=1, metavar="N", help="the first of those")
    options, differing = parser.parse_args(arguments), 0
    with Session(options.url) as fast, Session(options.plain_url) as plain:
        pair = Pair(fast, plain)
        for title, document, edits in subjects(options, plain):
            if found := list(pair.compare(document, edits)):
                differing += 1
                print(f"{title}: {len(found)} differences, the first: {found[0]}", flush=True)
    print(f"{pair.revisions} revisions were compared, and {differing} cases differ")
    return 1 if differing or not pair.revisions else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
