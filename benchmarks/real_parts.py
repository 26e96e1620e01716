"""Times imported FreeCAD parts against FreeCAD, and against Toponym's own plain path."""
from __future__ import annotations

import argparse
import json
import math
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import rig
from parts import Json

WAYS = ("reused", "local", "whole")
# The first also loads libraries, and the median leaves it out.
FREECAD_TURNS = 3


def ask_freecad(files: list[Path], turns: int) -> Json:
    if not (program := shutil.which("freecadcmd")):
        sys.exit("there is no freecadcmd on the path. Debian has it in freecad-python3.")
    with tempfile.NamedTemporaryFile("r") as report:
        settings = {"FILES": os.pathsep.join(map(str, files)), "REPORT": report.name,
                    "TURNS": str(turns)}
        subprocess.run([program, Path(__file__).with_name("freecad_timer.py")], check=True,
                       env=os.environ | settings, capture_output=True, stdin=subprocess.DEVNULL)
        return dict(json.load(report))


def imported(path: Path) -> Json | None:
    result = subprocess.run([rig.BUILD / "bin/toponym", "import", path], capture_output=True)
    return json.loads(result.stdout) if result.returncode == 0 else None


def parameter_of(document: Json, theirs: Json) -> str | None:
    def letters(text: str) -> str:
        return re.sub(r"[\W_]", "", text)

    wanted = letters(theirs.get("label", "") + "Length")
    return next((name for name in document["parameters"] if letters(name) == wanted), None)


def time_ours(document: Json, theirs: Json, ways: Counter[str], *flags: str) -> dict[str, float]:
    """The seconds of a rebuild and, if FreeCAD has made one, of the same edit."""
    def count(step: str, sign: int) -> None:
        for way in WAYS:
            ways[f"{step} {way}"] += sign * round(server.metric(f"toponym_features_{way}_total"))

    with rig.server(*flags) as server:
        count("rebuild", -1)
        built = server.build(document)
        count("rebuild", 1)
        seconds = {"rebuild": built.seconds}
        if name := parameter_of(document, theirs):
            count("edit", -1)
            edited = server.edit(built.revision.model_id, {name: 1.02 * theirs["length"]})
            count("edit", 1)
            seconds["edit"] = edited.seconds
    return seconds


def builds_alike(document: Json, theirs: Json) -> bool:
    with rig.server("--workers", "1") as server:
        return math.isclose(server.build(document).revision.volume, theirs["volume"], rel_tol=1e-3)


def compare(path: Path, document: Json, ways: Counter[str]) -> dict[str, float]:
    """Times the three back to back, since a machine's speed drifts. Larger is better."""
    theirs = ask_freecad([path], FREECAD_TURNS)[str(path)]
    ours = time_ours(document, theirs, ways)
    plain = time_ours(document, {}, Counter(), "--plain-geometry")
    return {step: theirs[step] / seconds for step, seconds in ours.items()} | {
        "plain": plain["rebuild"] / ours["rebuild"]}


def time_against_freecad(options: argparse.Namespace) -> None:
    files = sorted(path for path in options.fcstd.iterdir()
                   if path.suffix.lower() == ".fcstd" and options.only in path.name)
    freecad = ask_freecad(files, 1)
    ratios: dict[str, list[float]] = {"rebuild": [], "edit": [], "plain": []}
    ways: Counter[str] = Counter()
    for path in files:
        theirs = freecad[str(path)]
        if not (theirs and (document := imported(path)) and builds_alike(document, theirs)):
            continue
        turns = [compare(path, document, ways) for _ in range(options.turns)]
        for step in turns[0]:
            ratios[step].append(statistics.median(turn[step] for turn in turns))
        print(path.stem, *(f"{step} {ratios[step][-1]:.2f}×" for step in turns[0]), flush=True)
    for step in ("rebuild", "edit"):
        features = {way: ways[f"{step} {way}"] for way in WAYS}
        shares = (f"{count / sum(features.values()):.0%} {way}" for way, count in features.items())
        print(f"{step}: {statistics.geometric_mean(ratios[step]):.2f}× as fast as FreeCAD "
              f"{'.'.join(freecad['version'])}, over {len(ratios[step])} parts. Features:",
              ", ".join(shares))
    print(f"At most {1 / min(ratios['plain']):.2f}× the plain path's time.")
