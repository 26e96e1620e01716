"""Run by FreeCAD: times a full recompute of each file in $FILES, and an edit of one length.

The length is that of the middle one of the pads and pockets that have a plain one. It grows by 2%.
Writes JSON to $REPORT, with nothing for a file that FreeCAD cannot rebuild.
"""
from __future__ import annotations

import importlib
import json
import os
import statistics
import time
from pathlib import Path
from typing import Any

Native = Any
App: Native = importlib.import_module("FreeCAD")


def recompute(document: Native) -> float:
    start = time.perf_counter()
    document.recompute()
    return time.perf_counter() - start


def is_sound(document: Native) -> bool:
    return not any("Invalid" in one.State for one in document.Objects)


def measure(document: Native, turns: int) -> dict[str, Any] | None:
    body = next(one for one in document.Objects if one.TypeId == "PartDesign::Body")
    rebuilds = []
    for _ in range(turns):
        for one in body.Group:
            one.touch()
        rebuilds.append(recompute(document))
    if not is_sound(document):
        return None
    report = {"rebuild": statistics.median(rebuilds), "volume": body.Shape.Volume}
    free = [one for one in body.Group if one.TypeId in ("PartDesign::Pad", "PartDesign::Pocket")
            and one.Type == "Length" and not one.ExpressionEngine]
    if not free:
        return report
    feature = free[len(free) // 2]
    length, edits = feature.Length.Value, []
    for turn in range(turns):
        feature.Length = length * (1.02 + turn / 1000)
        edits.append(recompute(document))
    if is_sound(document):
        report |= {"edit": statistics.median(edits), "label": feature.Label, "length": length}
    return report


def main() -> None:
    reports = {}
    for path in os.environ["FILES"].split(os.pathsep):
        document = App.openDocument(path)
        reports[path] = measure(document, int(os.environ["TURNS"]))
        App.closeDocument(document.Name)
    Path(os.environ["REPORT"]).write_text(json.dumps({"version": App.Version()[:3], **reports}))


main()
