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

WAYS = ("local", "whole")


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


def time_ours(document: Json, theirs: Json, turns: int, ways: Counter[str],
              *flags: str) -> dict[str, float]:
    """The median seconds of a rebuild and, if FreeCAD has made one, of the same edit."""
    seconds: dict[str, list[float]] = {"rebuild": [], "edit": []}
    for _ in range(turns):
        with rig.server("--workers", "1", *flags) as server:
            before = {way: server.metric(f"toponym_features_{way}_total") for way in WAYS}
            built = server.build(document)
            seconds["rebuild"].append(built.seconds)
            for way in WAYS:
                ways[way] += round(server.metric(f"toponym_features_{way}_total") - before[way])
            if name := parameter_of(document, theirs):
                edited = server.edit(built.revision.model_id, {name: 1.02 * theirs["length"]})
                seconds["edit"].append(edited.seconds)
    return {step: statistics.median(times) for step, times in seconds.items() if times}


def time_against_freecad(options: argparse.Namespace) -> None:
    files = sorted(path for path in options.fcstd.iterdir()
                   if path.suffix.lower() == ".fcstd" and options.only in path.name)
    freecad = ask_freecad(files, options.turns)
    ratios: dict[str, list[float]] = {"rebuild": [], "edit": [], "plain": []}
    ways: Counter[str] = Counter()
    for path in files:
        theirs = freecad[str(path)]
        if not theirs or not (document := imported(path)):
            continue
        with rig.server("--workers", "1") as server:
            if not math.isclose(server.build(document).revision.volume, theirs["volume"],
                                rel_tol=1e-3):
                continue
        ours = time_ours(document, theirs, options.turns, ways)
        plain = time_ours(document, {}, options.turns, Counter(), "--plain-geometry")
        for step, seconds in ours.items():
            ratios[step].append(theirs[step] / seconds)
        ratios["plain"].append(ours["rebuild"] / plain["rebuild"])
        print(path.stem, *(f"{step} {1000 * seconds:.0f} ms, {ratios[step][-1]:.1f}×;"
                           for step, seconds in ours.items()),
              f"{ratios['plain'][-1]:.2f}× the plain path's time", flush=True)
    for step in ("rebuild", "edit"):
        print(f"{step}: {statistics.geometric_mean(ratios[step]):.2f}× as fast as FreeCAD "
              f"{'.'.join(freecad['version'])}, over {len(ratios[step])} parts")
    print(f"At most {max(ratios['plain']):.2f}× the plain path's time. "
          f"{ways['local'] / ways.total():.0%} of the features saw less than the whole part.")
