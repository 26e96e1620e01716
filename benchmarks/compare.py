#!/usr/bin/env python3
"""Scores Toponym's names, each paper's form and a peer on the same acceptance cases.

Prints Markdown tables. docs/comparison.md describes the method.
"""
from __future__ import annotations

import argparse
import importlib
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Json = dict[str, Any]
# The acceptance scripts are loaded at run time, so their types are not known here.
Harness = Any

VERDICTS = ("right", "partial", "flagged", "wrong", "blocked")


@dataclass(frozen=True)
class Scheme:
    """A way of storing a reference, and of finding its entity after an edit."""
    label: str
    # None for the server's own names.
    form: str | None = None
    # With LOCAL or GLOBAL the text is read on the old revision, and matched into the new.
    matching: str | None = None


OWN = Scheme("Toponym")
PAPERS = (
    Scheme("Capoyleas", "CAPOYLEAS"),
    Scheme("Gao", "GAO"),
    Scheme("KAIST, the name alone", "KAIST"),
    Scheme("KAIST, local matching", "KAIST", "LOCAL"),
    Scheme("KAIST, global matching", "KAIST", "GLOBAL"),
    Scheme("Geometric pick", "PICK"),
)


class TranslatingModel:
    """Stands in for the harness's model, and gives and reads names in one form only."""

    def __init__(self, session: Harness, model: Harness, scheme: Scheme) -> None:
        self._session, self._model, self._scheme = session, model, scheme
        self._issued_in = model.revision["number"]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._model, name)

    def _translate(self, names: list[str], **fields: Any) -> list[Json]:
        reply = self._session.call("NamingService/Translate", names=names,
                                   modelId=self._model.revision["modelId"], **fields)
        return list(reply.get("translations", []))

    def pick(self, kind: str, at: list[float]) -> Json:
        entity: Json = self._model.pick(kind, at)
        if self._scheme.form == "PICK":  # Where the user clicked, as a macro records it.
            return entity | {"name": f"{kind}({', '.join(map(repr, at))})"}
        [translation] = self._translate([entity["name"]], to=self._scheme.form)
        ids = [one["id"] for one in translation["resolution"]["entities"]]
        return entity | {"name": translation["texts"][ids.index(entity["id"])].get("text", "")}

    def resolve(self, names: list[str], **_: Any) -> list[tuple[str, set[int]]]:
        fields: Json = {"from": self._scheme.form}
        if self._scheme.matching:
            fields |= {"revision": self._issued_in, "matching": self._scheme.matching,
                       "targetRevision": self._model.revision["number"]}
        resolutions = [one["resolution"] for one in self._translate(names, **fields)]
        return [(r["status"], {e["id"] for e in r.get("entities", [])}) for r in resolutions]


@dataclass
class TranslatingSession:
    """Stands in for the harness's session."""
    session: Harness
    scheme: Scheme

    def create(self, document: Json) -> TranslatingModel:
        return TranslatingModel(self.session, self.session.create(document), self.scheme)


@dataclass
class Recorder:
    """Stands in for the harness's tally of one edit: first its shape, then each of its picks."""
    verdicts: list[tuple[str, str]] = field(default_factory=list)

    def add(self, outcome: str, what: str, count: int = 1) -> None:
        self.verdicts += [(outcome, what)] * count


@dataclass
class Scores:
    """A shape is built from the server's own names whatever the form, so it is counted apart."""
    picks: Counter[str] = field(default_factory=Counter)
    shapes: Counter[str] = field(default_factory=Counter)


def is_built(run: Harness, url: str, case: Harness) -> bool:
    try:
        with run.Session(url) as session:
            model = session.create(case.document())
            return bool(run.judge_shape(model, case.shape, case.parameters)[0] == "right")
    except run.CallError:
        return False


def judge_edit(run: Harness, url: str, scheme: Scheme, case: Harness, edit: Harness) -> Recorder:
    recorder = Recorder()
    try:
        with run.Session(url) as session:
            speaker = TranslatingSession(session, scheme) if scheme.form else session
            run.run_edit(case, edit, speaker, recorder, None)
    except run.CallError as error:
        return block(case, edit, str(error))
    return recorder


def block(case: Harness, edit: Harness, why: str) -> Recorder:
    picks = sum(edit.expect.get(label, []) is not None for label in case.picks)
    return Recorder([("blocked", f"{case.name} / {edit.about}: {why}")] * (1 + picks))


def score(run: Harness, cases: list[Harness], url: str, scheme: Scheme,
          options: argparse.Namespace) -> Scores:
    """Runs every edit as `run.py --peer` does."""
    scores = Scores()
    for case in cases:
        built = is_built(run, url, case)
        for edit in case.edits + case.members(options.members, options.seed):
            verdicts = (judge_edit(run, url, scheme, case, edit) if built
                        else block(case, edit, "the original part is not built")).verdicts
            scores.shapes[verdicts[0][0]] += 1
            scores.picks.update(outcome for outcome, _ in verdicts[1:])
            for outcome, what in dict.fromkeys(verdicts):
                if options.verbose and outcome != "right":
                    print(f"  {outcome}: {what}", file=sys.stderr)
    return scores


def table(heading: str, rows: dict[str, Counter[str]]) -> str:
    lines = [f"| {heading} | {' | '.join(VERDICTS)} | share right |",
             "|---" + "|---:" * (len(VERDICTS) + 1) + "|"]
    for label, counts in rows.items():
        cells = " | ".join(f"{counts[verdict]:,}" for verdict in VERDICTS)
        lines.append(f"| {label} | {cells} | {counts['right'] / max(1, counts.total()):.1%} |")
    return "\n".join(lines)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("acceptance", type=Path, help="the folder that holds run.py and cases/")
    parser.add_argument("url", help="Toponym's HTTP address, such as http://127.0.0.1:8080")
    parser.add_argument("--groups", nargs="+", default=["core", "reports", "naming"],
                        help="files under cases/, without .py (default: %(default)s)")
    parser.add_argument("--members", type=int, default=5, help="random members of each family")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--peer-url", help="the address of freecad_peer.py, for a row of its own")
    parser.add_argument("--peer-label", default="FreeCAD", help="the heading of that row")
    parser.add_argument("--verbose", action="store_true", help="print each miss to stderr")
    options = parser.parse_args()
    wanted = ["run.py", *(f"cases/{group}.py" for group in options.groups)]
    if missing := [name for name in wanted if not (options.acceptance / name).is_file()]:
        parser.error(f"{options.acceptance} has no {missing[0]}")
    return options


def main() -> int:
    options = parse_options()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(options.acceptance))
    run = importlib.import_module("run")
    cases = run.load(options.groups, "")
    rows = [(options.url, scheme) for scheme in (OWN, *PAPERS)]
    if options.peer_url:
        rows.append((options.peer_url, Scheme(options.peer_label)))
    for url in {url for url, _ in rows}:
        try:
            with run.Session(url):
                pass
        except run.CallError as error:
            sys.exit(f"no server answers at {url}: {error}")

    picks, shapes = {}, {}
    for url, scheme in rows:
        print(scheme.label, file=sys.stderr)
        scores = score(run, cases, url, scheme, options)
        picks[scheme.label] = scores.picks
        if not scheme.form:
            shapes[scheme.label] = scores.shapes
    print(f"{len(cases)} cases of {', '.join(options.groups)}; "
          f"{options.members} members a family, seed {options.seed}.\n")
    print(table("picked entities", picks), table("regenerated shapes", shapes), sep="\n\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
