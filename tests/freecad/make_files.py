#!/usr/bin/python3
"""Makes the files in files/, with Debian's freecad-python3. The tests only read them.

edits.json has what FreeCAD itself makes of each body when one of its dimensions is changed.
"""
import json
import sys
import tempfile
import zipfile
from pathlib import Path

sys.path += ["/usr/lib/freecad/lib", "/usr/lib/freecad/Mod", "/usr/lib/freecad/Ext"]
import FreeCAD  # noqa: E402
from bodies import FILES  # noqa: E402
from drawing import Body  # noqa: E402

FOLDER = Path(__file__).resolve().parent / "files"


def recompute(document):
    document.recompute()
    broken = [one.Label for one in document.Objects if "Invalid" in one.State]
    assert not broken, f"FreeCAD cannot build {broken}"


def save(document, path):
    """Without the stored tools of patterns, which are half of the size and which nothing reads."""
    with tempfile.TemporaryDirectory() as folder:
        document.saveCopy(f"{folder}/{path.name}")
        tools = [one for one in document.Objects if hasattr(one, "AddSubShape")]
        with zipfile.ZipFile(f"{folder}/{path.name}") as whole:
            text = whole.read("Document.xml").decode()
            spare = {part.split('file="')[1].split('"')[0]
                     for part in text.split('name="AddSubShape"')[1:]}
            assert len(spare) == len(tools)
            with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as slim:
                for name in whole.namelist():
                    if name not in spare:
                        slim.writestr(name, whole.read(name))


def change(feature, dimension, value):
    """Gives the name that the import is to give to that dimension."""
    if feature.TypeId == "Spreadsheet::Sheet":
        feature.set(feature.getCellFromAlias(dimension), f"={value} mm")
        return dimension
    if feature.TypeId == "Sketcher::SketchObject":
        kind = next(one.Type for one in feature.Constraints if one.Name == dimension)
        unit = "deg" if kind == "Angle" else "mm"
        feature.setDatum(dimension, FreeCAD.Units.Quantity(f"{value} {unit}"))
    else:
        setattr(feature, dimension, value)
    return f"{feature.Label}_{dimension}"


def measure(body, parameters):
    [solid] = body.native.Shape.Solids
    return {"parameters": dict(parameters), "volume": round(solid.Volume, 5),
            "centroid": [round(x, 5) + 0.0 for x in solid.CenterOfMass]}


def states_of(body):
    """As drawn, and after each edit on top of those before."""
    parameters = {}
    states = [measure(body, parameters)]
    for feature, dimension, value in body.edits:
        parameters[change(feature, dimension, value)] = value
        recompute(body.document)
        states.append(measure(body, parameters))
    return states


def main():
    rows = []
    for name, drawers in FILES.items():
        document = FreeCAD.newDocument(name)
        document.License = "Apache-2.0"
        document.LicenseURL = ""
        bodies = [Body(document, draw.__name__) for draw in drawers]
        for draw, body in zip(drawers, bodies):
            draw(body)
            recompute(document)
        save(document, FOLDER / f"{name}.FCStd")
        rows += [{"file": name, "body": body.native.Label, "states": states_of(body)}
                 for body in bodies if body.edits]
    (FOLDER / "edits.json").write_text("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n")


if __name__ == "__main__":
    main()
