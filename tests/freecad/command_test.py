"""`toponym import`, and FreeCAD files as the parts of other commands."""
import json

from harness import ROUND_SLOT, CommandTest
from samples import BRACKET, ELLIPSOID, GALLERY


class ImportCommandTest(CommandTest):
    def test_the_document_builds_without_the_file(self):
        printed = self.toponym("import", "-q", "-", stdin=BRACKET.read_bytes())
        self.assertEqual(printed.stderr, "")
        self.save("bracket.json", json.loads(printed.stdout))
        self.assertAlmostEqual(self.answer("build", "bracket.json")["volume"], 11428.3616, places=3)

    def test_an_incomplete_import_prints_no_document(self):
        result = self.toponym("import", ELLIPSOID, code=1)
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, "egg is UNCONVERTED: .*Ellipsoid.*\n.*--partial")
        self.assertIn("egg is UNCONVERTED", self.toponym("names", ELLIPSOID, code=2).stderr)

    def test_a_partial_import_saves_its_base_and_spares_other_files(self):
        mine = self.save("out/part-base.step", b"mine")
        result = self.toponym("import", ELLIPSOID, "--partial", "-o", "out/part.json", code=1)
        self.assertIn("out/part-base-2.step", result.stderr)
        self.assertEqual(mine.read_bytes(), b"mine")
        self.assertEqual(len(self.answer("build", "out/part.json")["features"]), 3)

    def test_the_file_is_never_overwritten(self):
        copy = self.save("part.FCStd", BRACKET.read_bytes())
        for verb in ("import", "build"):
            self.assertIn("made from", self.toponym(verb, copy, "-o", copy, code=2).stderr)

    def test_bodies(self):
        self.assertIn("--body: the file has several",
                      self.toponym("import", GALLERY, code=2).stderr)
        self.assertIn("face:loft_loft.end", self.toponym("names", GALLERY, "--body", "loft").stdout)
        self.assertIn("for FreeCAD files",
                      self.toponym("names", ROUND_SLOT, "--body", "loft", code=2).stderr)

    def test_audit_moves_each_dimension_in_turn(self):
        report = self.answer("audit", BRACKET)
        self.assertEqual({axis["parameter"]: axis["values"] for axis in report["axes"]}, {
            "Corner_Size": [2.25, 3, 3.75], "Outline_depth": [22.5, 30, 37.5],
            "Rim_Radius": [1.5, 2, 2.5], "Spot_inset": [7.5, 10, 12.5], "Spot_radius": [3, 4, 5],
            "width": [30, 40, 50]})
        text = self.toponym("audit", BRACKET, "--vary", "90", code=1).stdout
        self.assertRegex(text, r"LOST +Rim loses its edge for width < 10")
