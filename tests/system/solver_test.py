"""Takes a steel beam through Gmsh and CalculiX, and compares the results with beam theory."""
import base64
import json
import re
import statistics
import subprocess

import harness
from harness import PATIENCE
from tagging import TagTest, circle, condition, cut, extrusion, note, on, rectangle, tolerance

CANTILEVER = harness.ROOT / "examples" / "cantilever.json"
TAGS = harness.ROOT / "examples" / "tags" / "cantilever.json"
ROOT, TIP, TOP = "face:beam.side(root)", "face:beam.side(tip)", "face:beam.end"
LENGTH, WIDTH, HEIGHT = 200, 20, 10
STIFFNESS = 210_000 * WIDTH * HEIGHT**3 / 12
WALL = on(ROOT, **condition("FIXED"))


def beam(*more):
    document = json.loads(CANTILEVER.read_text())
    document["features"] += more
    return document


def run(folder, *command):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=PATIENCE)
    errors = re.findall(r"(?im)^\W*error\b.*", result.stdout + result.stderr)
    assert result.returncode == 0 and not errors, (result.returncode, errors[:9])


def printed(folder, quantity, group):
    """The rows of numbers that CalculiX has printed for a set."""
    block = re.search(rf"{quantity}[^\n]* for set {group}\w* and[^\n]*\n\n(.*?)(\n\n|\Z)",
                      (folder / "part.dat").read_text(), re.S)
    return [[float(word) for word in line.split()] for line in block[1].splitlines()]


class Cantilever(harness.CommandTest):
    def solve(self, name, *part):
        folder = self.folder / name
        self.toponym("solver", *part, folder, "--tags", TAGS)
        run(folder, "gmsh", "-3", "part.geo")
        self.toponym("solver", *part, folder, "--tags", TAGS, "--deck")
        run(folder, "ccx", "part")
        self.assertAlmostEqual(printed(folder, "total force", "T1")[0][2], 100, places=2)
        return statistics.mean(row[3] for row in printed(folder, "displacements", "T2"))

    def test_the_tip_deflects_as_in_theory_before_and_after_its_face_is_split(self):
        fork = self.save("fork.json", beam(*cut("slit", rectangle(196, 5, 201, 7))))
        edit = "--previous", CANTILEVER, fork
        _, load = self.answer("tags", *edit, "--tags", TAGS)["tags"]
        self.assert_near(load["placement"]["shares"], [round(5 / 18, 4), round(13 / 18, 4)])
        theory = -100 * LENGTH**3 / (3 * STIFFNESS)
        for name, part in ("before", [CANTILEVER]), ("after", edit):
            deflection = self.solve(name, *part)
            print(f"{name}: {deflection:.4f} mm, and {theory:.4f} mm in theory")
            self.assertAlmostEqual(deflection / theory, 1, delta=0.05)

        # The mesh of the whole tip does not pass for that of the split one.
        refusal = self.toponym("solver", *edit, "before", "--tags", TAGS, "--deck", code=2)
        self.assertIn("mesh it again", refusal.stderr)


class Studies(TagTest):
    part = staticmethod(beam)

    def export(self, **fields):
        answer = self.ask("TagService/ExportSolver", **fields)
        for name, content in answer["files"].items():
            (self.folder / name).write_bytes(base64.b64decode(content))
        return answer

    def mesh(self):
        self.export()
        run(self.folder, "gmsh", "-3", "part.geo")
        return (self.folder / "part.msh").read_bytes()

    def deck(self, mesh, **fields):
        self.export(mesh=base64.b64encode(mesh).decode(), **fields)

    def solve(self, **fields):
        self.deck(self.mesh(), **fields)
        run(self.folder, "ccx", "part")

    def test_a_pressure_acts_on_each_piece_in_full(self):
        self.add(WALL, on(TOP, **condition("PRESSURE", value=1, unit="bar")))
        # A groove across the beam, and a shoulder that keeps the load off the wall's own nodes.
        self.regenerate(document=beam(*cut("groove", rectangle(150, -1, 160, 21), 9),
                                      *cut("shoulder", rectangle(-1, -1, 10, 21), 9)))
        self.solve()
        self.assertAlmostEqual(printed(self.folder, "total force", "T1")[0][2], 0.1 * 180 * WIDTH,
                               places=2)

    def test_heat_flows_down_the_beam_beside_a_load(self):
        self.add(on(ROOT, **condition("TEMPERATURE", value=303.15, unit="K")),
                 on(TIP, **condition("HEAT_FLUX", value=10, unit="kW/m2")), WALL,
                 on({"at": [200, 5, 10], "kind": "EDGE"}, **condition("FORCE", vector=[0, 0, -60])),
                 on({"at": [200, 0, 0], "kind": "VERTEX"}, **condition("FORCE", vector=[0, 0, -4])))
        self.solve(material={"conductivity": 200, "youngsModulus": 70_000})
        for _, temperature in printed(self.folder, "temperatures", "T2"):
            self.assertAlmostEqual(temperature, 30 + 10_000 * 0.2 / 200, places=3)
        self.assertAlmostEqual(printed(self.folder, "total force", "T3")[0][2], 64, places=2)
        self.assertAlmostEqual(printed(self.folder, "displacements", "T5")[0][3] /
                               (-64 * LENGTH**3 / STIFFNESS), 1, delta=0.05)

    def test_each_tag_has_a_group_and_its_text_stays_text(self):
        self.regenerate(document=beam(*cut("eye", circle(180, 10, 4))))
        text = '"); Printf("x") > "made"; /* é\n*INCLUDE, INPUT=made\r*STEP\\'
        self.add(WALL | {"title": text}, on("face:eye.side(c)", attributes={text: text}),
                 on(TOP, **tolerance("FLATNESS"), externalId="REQ 7"),
                 note({"at": [5, 5, 5], "kind": "SOLID", "tolerance": 9}),
                 on(attributes={"a": "b"}))
        answer = self.export()
        self.assertEqual(answer["warnings"], ["t5 is left out: it is on the whole part"])
        self.assertEqual(answer["groups"]["t3"], "T3_REQ_7")
        self.solve()
        self.assertFalse((self.folder / "made").exists())
        groups = re.findall(r'^\d \d+ "(T\w+)"$', (self.folder / "part.msh").read_text(), re.M)
        self.assertCountEqual(groups, answer["groups"].values())
        deck = (self.folder / "part.inp").read_text(encoding="ascii")
        self.assertEqual(re.findall(r"^\*(?:STEP|INCLUDE)", deck, re.M), ["*STEP"])
        self.assertCountEqual(re.findall(r"^\*NSET, NSET=(\w+)$", deck, re.M), groups)

    def test_a_load_that_is_lost_stops_the_export(self):
        self.add(WALL, on(TIP, **condition("FORCE", vector=[0, 0, -1])))
        self.regenerate(document=beam(*cut("stub", rectangle(150, -1, 201, 21))))
        with self.refused("failed_precondition: the boundary condition t2 needs review.*stub"):
            self.export()

    def test_a_body_that_is_free_is_refused(self):
        self.add(on(TIP, **condition("FORCE", vector=[0, 0, -1])))
        with self.refused("failed_precondition: nothing holds the solid"):
            self.deck(self.mesh())
        self.add(on({"at": [0, 5, 0], "kind": "EDGE"}, **condition("FIXED")))
        with self.refused("failed_precondition: .* only on a line"):
            self.deck(self.mesh())
        self.add(WALL)
        self.regenerate(document=beam(*extrusion("apart", rectangle(300, 0, 310, 10), length=5)))
        with self.refused("failed_precondition: nothing holds the solid at 3"):
            self.deck(self.mesh())

    def test_bad_meshes_and_materials(self):
        self.add(WALL)
        mesh = self.mesh()
        for bad, message in [(b"rubbish", "MSH 2.2"), (mesh[:len(mesh) // 2], "cut short"),
                             (mesh.replace(b'"T1"', b'"T9"'), "no group T1")]:
            with self.refused(f"invalid_argument: mesh: .*{message}"):
                self.deck(bad)
        with self.refused("invalid_argument: material.poissonsRatio"):
            self.deck(mesh, material={"poissonsRatio": 0.5})
        self.deck(mesh.replace(b"\n", b"\r\n"))
