#!/usr/bin/env python3
"""Scores real STEP files: one part from three exporters, and the tolerances of the NIST parts.

Prints Markdown tables. docs/imports.md and docs/step.md describe the methods.
"""
from __future__ import annotations

import argparse
import base64
import importlib
import itertools
import math
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from matching import IMPORTED, JUDGED, Harness, Json

EXPORTERS = ("catia", "creo", "nx")
# The type, the value to six figures, and the unit.
Tolerance = tuple[str, str, str]
STEP_TYPES = {"ROUNDNESS": "CIRCULARITY"} | {name: name for name in (
    "STRAIGHTNESS", "FLATNESS", "CYLINDRICITY", "LINE_PROFILE", "SURFACE_PROFILE", "PARALLELISM",
    "PERPENDICULARITY", "ANGULARITY", "POSITION", "CONCENTRICITY", "COAXIALITY", "SYMMETRY",
    "CIRCULAR_RUNOUT", "TOTAL_RUNOUT")}
STEP_UNITS = {".MILLI.,.METRE.": "mm", ".CENTI.,.METRE.": "cm", "$,.METRE.": "m", "'INCH'": "in"}


def row(*cells: Any) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def table(headings: list[str], rows: list[str]) -> str:
    return "\n".join([row(*headings), "|---" + "|---:" * (len(headings) - 1) + "|", *rows, ""])


def faces_of(model: Harness) -> list[Json]:
    return [entity for entity in model.entities() if entity["kind"] == "FACE"]


def in_place_of(face: Json, others: list[Json]) -> set[int]:
    """Exporters round differently, so the place is good to 0.05 mm and the area to 1%."""
    return {other["id"] for other in others
            if math.dist(face["centroid"], other["centroid"]) < 0.05
            and math.isclose(face["measure"], other["measure"], rel_tol=0.01)}


def neighbours_in(model: Harness) -> dict[int, set[int]]:
    neighbours = defaultdict(set)
    for edge in (entity for entity in model.entities() if entity["kind"] == "EDGE"):
        for face in edge["faces"]:
            neighbours[face].update(set(edge["faces"]) - {face})
    return neighbours


def is_its_like(face: Json, other: Json) -> bool:
    return (face["geometry"] == other["geometry"]
            and math.isclose(face["measure"], other["measure"], rel_tol=0.15)
            and math.dist(*(one.get("direction", [0, 0, 0]) for one in (face, other))) < 1e-3)


def judge_faces(run: Harness, first: Harness, second: Harness) -> Iterator[str]:
    """A face that has moved must be its like, among the partners of its old neighbours."""
    before, after = faces_of(first), faces_of(second)
    answers = dict(zip((face["id"] for face in before),
                       second.resolve([face["name"] for face in before])))
    old_neighbours, new_neighbours = neighbours_in(first), neighbours_in(second)
    for face in before:
        partners = {id for old in old_neighbours[face["id"]] for id in answers[old][1]}
        truth = in_place_of(face, after)
        if not truth:
            yield "moved"
            truth = {other["id"] for other in after if other["id"] in answers[face["id"]][1]
                     and is_its_like(face, other) and new_neighbours[other["id"]] == partners}
        # No face of this part is gone, so without a partner any answer is a miss.
        yield run.verdict(*answers[face["id"]], truth or {-1})


def score_exporters(run: Harness, session: Harness, folder: Path) -> str:
    files = {name: {"part.step": (folder / f"{name}_holes.step").read_bytes()}
             for name in EXPORTERS}
    rows = []
    for old, new in itertools.permutations(EXPORTERS, 2):
        first = session.create(IMPORTED, files[old])
        second = session.create(first.revision["document"], files[new])
        counts = Counter(judge_faces(run, first, second))
        rows.append(row(f"{old} → {new}", first.revision["faceCount"], counts["moved"],
                        *(counts[verdict] for verdict in JUDGED)))
    return table(["", "faces", "moved or resized", *JUDGED], rows)


def tolerances_in_text(step: str) -> Counter[Tolerance]:
    """Reads by pattern, and shares nothing with the product's reader."""
    records = dict(re.findall(r"(#\d+)=((?:'[^']*'|[^;'])*);", re.sub(r"\s", "", step).upper()))
    found: Counter[Tolerance] = Counter()
    for record in records.values():
        kind = re.search(rf"\b({'|'.join(STEP_TYPES)})_TOLERANCE\(", record)
        magnitude = re.search(r"_TOLERANCE\((?:(?:'[^']*')+,|\$,){2}(#\d+)", record)
        if not kind or not magnitude:
            continue
        [(value, unit)] = re.findall(r"MEASURE\(([^)]*)\),(#\d+)", records[magnitude[1]])
        [unit] = [name for text, name in STEP_UNITS.items() if text in records[unit]]
        found[STEP_TYPES[kind[1]], f"{float(value):.6g}", unit] += 1
    return found


def tolerances_in_tags(session: Harness, model: Harness) -> Counter[tuple[Tolerance, str]]:
    """Each with the names of its entities."""
    reply = session.call("TagService/ListTags", modelId=model.revision["modelId"], pageSize=1000)
    return Counter(((frame["type"], f"{frame.get('value', 0):.6g}", frame["unit"]),
                    " ".join(sorted(target["name"] for target in tag.get("targets", []))))
                   for tag in reply.get("tags", []) if (frame := tag.get("geometricTolerance")))


def score_tolerances(session: Harness, folder: Path) -> str:
    counts = {}
    for path in sorted(folder.glob("nist_*.step")):
        wanted = tolerances_in_text(path.read_text(encoding="latin-1"))
        model = session.create(IMPORTED, {"part.step": path.read_bytes()})
        export = session.call("ModelService/Export", modelId=model.revision["modelId"],
                              format="STEP")
        again = session.create(IMPORTED, {"part.step": base64.b64decode(export["content"])})
        read = tolerances_in_tags(session, model)
        kept = read & tolerances_in_tags(session, again)
        counts[path.stem] = [wanted.total(), *(
            (wanted & Counter(tolerance for tolerance, _ in tags.elements())).total()
            for tags in (read, kept))]
    counts["all"] = [sum(column) for column in zip(*counts.values())]
    return table(["", "in the file", "read right", "the same after export and import"],
                 [row(title, *cells) for title, cells in counts.items()])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("acceptance", type=Path, help="the folder that holds run.py")
    parser.add_argument("url", help="Toponym's HTTP address, such as http://127.0.0.1:8080")
    parser.add_argument("folder", type=Path, help="holds nist_*.step and *_holes.step")
    options = parser.parse_args()
    if not (options.acceptance / "run.py").is_file():
        parser.error(f"{options.acceptance} has no run.py")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(options.acceptance))
    run = importlib.import_module("run")
    try:
        with run.Session(options.url) as session:
            print(score_exporters(run, session, options.folder))
            print(score_tolerances(session, options.folder))
    except (run.CallError, OSError) as error:
        sys.exit(str(error))
    return 0


if __name__ == "__main__":
    sys.exit(main())
