"""Times Toponym against the plain kernel and FreeCAD, side by side, and prints Markdown tables.

Run it with scripts/bench. docs/performance.md describes the method.
"""
from __future__ import annotations

import argparse
import itertools
import statistics
import subprocess
import threading
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import parts
import real_parts
import rig

EDITS = {"edit the last feature": "last", "edit an early feature": "early", "edit the base": "base"}
IMPORTED = {"features": [{"id": "part", "importStep": {"file": "part.step"}}]}


def medians(rows: Iterable[Iterable[float]]) -> list[float]:
    """Of each column."""
    return [statistics.median(column) for column in zip(*rows)]


def run_steps(part: parts.Part, server: rig.Server) -> list[tuple[rig.Timed, str]]:
    """Each step, with the lines that give the same part on the plain kernel."""
    sizes = dict(part.parameters)
    built = server.build(part.document(sizes))
    steps = [(built, part.plain(sizes))]
    for parameter in EDITS.values():
        sizes[parameter] += 0.5
        steps.append((server.edit(built.revision.model_id, sizes), part.plain(sizes)))
    return steps


def time_parts(options: argparse.Namespace) -> None:
    print("| part | plain |", " | ".join(["build", *EDITS]), "|\n|---" + "|---:" * 5 + "|")
    for part in (parts.plate(6), parts.plate(60), parts.plate(150), parts.shaft(60),
                 parts.housing(30), parts.grille(30)):
        if options.only not in part.title:
            continue
        turns = []
        for turn in range(options.turns):
            with rig.server() as server:
                steps = run_steps(part, server)
            # The plain kernel builds all again for any edit, so the steps take turns to be checked.
            timed, lines = steps[-1 - turn % len(steps)]
            plain, volume = rig.plain(lines)
            rig.check_volume(part.title, timed.revision, volume)
            turns.append([plain, *(timed.seconds for timed, _ in steps)])
        plain, *seconds = medians(turns)
        cells = (f"{1000 * ours:,.0f} ms, {plain / ours:.1f}×" for ours in seconds)
        print(f"| {part.title} | {1000 * plain:,.0f} ms |", " | ".join(cells), "|", flush=True)


def time_growth(options: argparse.Namespace) -> None:
    costs = defaultdict(list)
    for _, part in itertools.product(range(options.turns), (parts.plate(60), parts.plate(600))):
        with rig.server() as server:
            seconds = server.build(part.document(part.parameters)).seconds
            costs[part.title].append((seconds, server.peak_mib()))
    small, large = map(medians, costs.values())
    print(f"600 cells take {large[0]:.2f} s and {large[1]:.0f} MiB: {large[0] / small[0]:.1f}× the "
          f"time and {large[1] / small[1]:.1f}× the peak memory of 60.")


def time_lookups(options: argparse.Namespace) -> None:
    def measure(state: str) -> None:
        model = server.build(part.document(part.parameters)).revision.model_id
        command = [str(rig.BUILD / "bin/lookup_benchmark"), server.grpc, model]
        turns = [list(map(float, subprocess.check_output(command).split()))
                 for _ in range(options.turns)]
        (health, one, many, _), first = medians(turns), turns[0][-1]
        print(f"| {state} | {health:.0f} µs | {one:.0f} µs, {one / health:.2f}× "
              f"| {many:,.0f} µs, {many / one:.0f}× | {first:,.0f} µs |", flush=True)

    def keep_busy() -> None:
        model = server.build(part.document(part.parameters)).revision.model_id
        while not done.is_set():
            server.edit(model, {"base": next(thicknesses)})

    print("| workers | health check | one name | 1,000 names | the first 1,000 |")
    print("|---" + "|---:" * 4 + "|")
    part, done, thicknesses = parts.plate(150), threading.Event(), itertools.count(11, 0.01)
    with rig.server() as server:
        measure("idle")
        threads = [threading.Thread(target=keep_busy)
                   for _ in range(int(server.metric("toponym_workers")))]
        for thread in threads:
            thread.start()
        try:
            measure("busy")
        finally:
            done.set()
            for thread in threads:
                thread.join()


def time_imports(options: argparse.Namespace) -> None:
    files = sorted(Path(options.step).glob("*.st*p"), key=lambda path: path.stat().st_size)
    ratios, shares = {}, {}
    for path in (path for path in files if options.only in path.name):
        turns = []
        for _ in range(options.turns):
            with rig.server("--workers", "1") as server:
                server.build(IMPORTED, {"part.step": files[0].read_bytes() + b"\n"})
                before = server.metric("toponym_naming_seconds_total")
                ours = server.build(IMPORTED, {"part.step": path.read_bytes()}).seconds
                naming = server.metric("toponym_naming_seconds_total") - before
            turns.append((ours, naming, rig.plain(f"read {path}\n", f"read {files[0]}\n")[0]))
        ours, naming, plain = medians(turns)
        ratios[path.stem], shares[path.stem] = ours / plain, naming / ours
        print(f"{path.stem}: {1000 * ours:,.0f} ms, {ours / plain:.2f}× the kernel's, "
              f"{naming / ours:.1%} for names", flush=True)
    print(f"Geometric mean {statistics.geometric_mean(ratios.values()):.2f}×, at most "
          f"{max(ratios.values()):.2f}×. Names take at most {max(shares.values()):.1%}.")


def main() -> None:
    tables = {"parts": time_parts, "growth": time_growth, "lookups": time_lookups,
              "imports": time_imports, "freecad": real_parts.time_against_freecad}
    needs = {"imports": "step", "freecad": "fcstd"}
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"some of: {', '.join(tables)}")
    parser.add_argument("--step", type=Path, metavar="DIR", help="STEP files, for imports")
    parser.add_argument("--fcstd", type=Path, metavar="DIR", help="FreeCAD files, for freecad")
    parser.add_argument("--turns", type=int, default=3, help="the median of so many is taken")
    parser.add_argument("--only", default="", help="the parts whose name contains this")
    options = parser.parse_args()
    possible = [table for table in tables if table not in needs or getattr(options, needs[table])]
    for table in set(options.tables) - set(possible):
        parser.error(f"{table} needs --{needs[table]}" if table in needs else f"no table {table}")
    for table in options.tables or possible:
        tables[table](options)
        print()


if __name__ == "__main__":
    main()
