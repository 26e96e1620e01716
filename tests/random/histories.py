#!/usr/bin/env python3
"""Edits random histories on a running server, and judges the names by geometry alone.

Exits with 0 if no answer is wrong and enough are right, with 1 if not, and with 2 if a call fails.
"""
from __future__ import annotations

import argparse
import dataclasses
import itertools
import json
import sys
from pathlib import Path

import trial
from api import Refused, ServerFault, Session
from cases import Case
from fate import MISSES
from generator import cases_of
from mixes import MIXES
from reduction import reduce
from tally import Tally


def read_case(path: str) -> tuple[str, Case]:
    try:
        return Path(path).stem, Case(**json.loads(Path(path).read_text()))
    except (OSError, ValueError, TypeError) as error:
        raise argparse.ArgumentTypeError(f"{path} is no saved case: {error}") from error


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--url", default="http://127.0.0.1:8080", help="the server's HTTP address")
    add("--seed", type=int, default=1)
    add("--mix", choices=MIXES, default="full",
        help="draw from all features, or only from extrusions, revolutions and even blends")
    add("--references", type=int, default=10000, metavar="N", help="stop once N are judged")
    add("--history", type=int, nargs="+", metavar="N", help="replay these histories of the seed")
    add("--case", type=read_case, nargs="+", metavar="FILE", help="replay these saved cases")
    add("--reduce", action="store_true", help="shrink each case that misses, and print or save it")
    add("--save", type=Path, metavar="DIR", help="write each case that misses into this folder")
    add("--show", type=int, default=3, metavar="N", help="print at most N misses of a case")
    add("--least-right", type=float, default=99.9, metavar="PERCENT")
    return parser.parse_args(arguments)


def report(title: str, outcome: trial.Outcome, options: argparse.Namespace) -> None:
    print(f"{title}: {len(outcome.misses)} missed")
    for miss in sorted(outcome.misses, key=lambda m: MISSES.index(m.verdict))[:options.show]:
        print(f"  {miss}")
    text = json.dumps(dataclasses.asdict(outcome.case))
    if options.save:
        options.save.mkdir(parents=True, exist_ok=True)
        (options.save / f"{title}.json").write_text(text + "\n")
    elif options.reduce:
        print(f"  {text}")
    sys.stdout.flush()


def run_all(options: argparse.Namespace, tally: Tally) -> None:
    def run(session: Session, title: str, case: Case) -> None:
        outcome = trial.run(session, case)
        tally.add(outcome)
        if outcome.misses:
            report(title, reduce(session, outcome) if options.reduce else outcome, options)

    if options.case:
        with Session(options.url) as session:
            for title, case in options.case:
                run(session, title, case)
        return
    for history in options.history or itertools.takewhile(
            lambda _: tally.judged < options.references, itertools.count(1)):
        title = f"seed{options.seed}-history{history}"
        try:
            with Session(options.url) as session:
                cases = cases_of(options.seed, history, session, MIXES[options.mix])
                for i, case in enumerate(cases):
                    run(session, f"{title}-{i}-{case.edit['kind']}", case)
        except (Refused, ServerFault) as error:
            raise ServerFault(f"{title}: {error}") from error


def main(arguments: list[str]) -> int:
    options, tally = parse(arguments), Tally()
    try:
        run_all(options, tally)
    except (Refused, ServerFault) as error:
        print(f"{options.url}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        print(tally)
    return 0 if tally.passes(options.least_right) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
