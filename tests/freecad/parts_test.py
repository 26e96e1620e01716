"""Imported parts, and what edits make of them, against FreeCAD's own figures."""
import json
import math
from xml.etree import ElementTree

from samples import BRACKET, ELLIPSOID, FILES, GALLERY, ImportTest, Sample, feature


class AsInFreeCadTest(ImportTest):
    def assert_is(self, revision, state):
        self.assertEqual([one for one in revision["features"] if one["status"] == "FAILED"], [])
        self.assertAlmostEqual(revision["volume"] / state["volume"], 1, delta=2e-5)
        solid = self.ask("ModelService/ListEntities", pageSize=1)["entities"][0]
        for ours, theirs in zip(solid["centroid"], state["centroid"], strict=True):
            self.assertAlmostEqual(ours, theirs, delta=2e-4)

    def test_each_body_and_each_edit(self):
        for row in json.loads((FILES / "edits.json").read_text()):
            with self.subTest(row["body"]):
                drawn, *edited = row["states"]
                document = self.document(FILES / f"{row['file']}.FCStd", body=row["body"])
                self.assert_is(self.create(document), drawn)
                for state in edited:
                    self.assert_is(self.regenerate(parameters=state["parameters"]), state)


class DocumentTest(ImportTest):
    def test_ids_come_from_labels_and_references_are_names(self):
        document = self.document(BRACKET)
        self.assertEqual([one["id"] for one in document["features"]],
                         ["Outline", "Base_plate", "Spot", "Größe_8", "Rim", "Corner"])
        spot = feature(document, "Spot")["sketch"]
        self.assertEqual(spot["plane"]["face"], {"name": "face:Base_plate.end"})
        self.assertEqual(spot["curves"][1]["project"]["edge"],
                         {"name": "edge:Base_plate.end|Base_plate.side(line2)"})

    def test_dimensions_keep_their_expressions(self):
        self.assertEqual(self.document(BRACKET)["parameters"], {
            "width": 40, "wall": "width / 8", "Base_plate_Length": "2 * wall",
            "Outline_x": 0, "Outline_y": 0, "Outline_width": "width", "Outline_depth": 30,
            "Spot_radius": 4, "Spot_inset": 10, "Spot_Constraint3": "Outline_depth / 2",
            "Rim_Radius": 2, "Corner_Size": 3})

    def test_formulas_in_other_units(self):
        for formula, ours in (("0.2 cm", 2), ("1 mm + 1000 um", "1 + 1"),
                              ("max(1 mm; Sheet.B2 - 3 mm)", "max(1, wall - 3)"),
                              ("4 mm * sin(30 °)", "4 * sin(30)"),
                              ("<<Größe 8>>.Length2 > 0 mm ? 2 mm : 1 mm",
                               "Größe_8_Length2 > 0 ? 2 : 1")):
            with self.subTest(formula):
                sample = Sample(BRACKET).set("Größe 8", Length2=5.0).bind("Rim", "Radius", formula)
                self.assertEqual(self.document(sample)["parameters"]["Rim_Radius"], ours)

    def test_a_formula_that_cannot_be_kept_becomes_the_stored_number(self):
        for formula, cause in (("Other#Sheet.wall", "it reads another file"),
                               ("Nothing.Length", "there is no object Nothing"),
                               (".Radius", "it reads itself"), ("3 mm", "it gives 3"),
                               ("__import__(<<os>>)", "")):
            with self.subTest(formula):
                sample = Sample(BRACKET).bind("Rim", "Radius", formula)
                self.assertRegex(self.findings(sample),
                                 f"^Rim SIMPLIFIED Rim_Radius is the stored number 2 .*{cause}")

    def test_a_constraint_that_the_stored_curves_do_not_meet_is_left_out(self):
        sample = Sample(BRACKET)
        sample.value("Spot", "Constraints")[0].set("Value", "5")
        self.assertEqual(self.findings(sample),
                         "Spot SIMPLIFIED radius is left out: the stored curves do not meet it")

    def test_an_old_hole_reaches_its_depth_with_its_tip(self):
        sample = Sample(GALLERY).set("holes_sunk", DrillForDepth=None)
        self.assertEqual(self.document(sample, body="holes"), self.document(GALLERY, body="holes"))

    def test_a_circle_of_no_radius_is_a_point(self):
        sample = Sample(BRACKET)
        sample.value("Spot", "Geometry").append(ElementTree.fromstring(
            '<Geometry type="Part::GeomCircle"><Circle CenterX="3" CenterY="4" Radius="0"/>'
            '</Geometry>'))
        curves = feature(self.document(sample), "Spot")["sketch"]["curves"]
        self.assertEqual([curve["point"]["at"] for curve in curves if "point" in curve], [[3, 4]])

    def test_what_comes_after_the_tip_is_suppressed(self):
        document = self.document(GALLERY, body="rolled_back")
        self.assertEqual([one.get("suppressed") for one in document["features"]],
                         [None, None, True])

    def test_a_body_is_chosen_by_its_label_or_its_name(self):
        with self.refused('invalid_argument: body: the file has several; choose one of "lengths"'):
            self.convert(GALLERY)
        with self.refused('invalid_argument: body: there is no "lid"'):
            self.convert(GALLERY, body="lid")
        self.assertEqual(self.convert(GALLERY, body=Sample(GALLERY).name("pipe"))["body"], "pipe")


class IncompleteTest(ImportTest):
    def test_what_cannot_be_converted_is_listed_and_there_is_no_document(self):
        self.assertEqual(self.convert(ELLIPSOID).keys(), {"findings", "body", "programVersion"})
        self.assertEqual(self.findings(ELLIPSOID),
                         "egg UNCONVERTED a PartDesign::AdditiveEllipsoid is not imported")

    def test_every_feature_that_differs_is_listed_with_both_volumes(self):
        sample = Sample(BRACKET).set("Rim", Radius=1.9).set("Corner", Size=2.0)
        self.assertRegex(self.findings(sample), r"^Rim DIFFERENT it gives a volume of 1147\d\..*"
                                                r"stores 11473\.36.*\nCorner DIFFERENT .*$")

    def test_a_reference_that_is_not_in_the_stored_shape(self):
        for sub, cause in (("Edge99", "is not in the stored shape"),
                           ("?Edge3", "was lost in FreeCAD already")):
            sample = Sample(BRACKET)
            sample.value("Corner", "Base")[0].set("value", sub)
            self.assertRegex(self.findings(sample), f"^Corner UNCONVERTED Rim.*{cause}")

    def test_a_partial_import_stays_parametric_above_its_base(self):
        imported = self.convert(ELLIPSOID, partial=True)
        self.assertEqual((imported["baseFeature"], imported.get("complete")), ("egg", None))
        self.assertEqual([one["id"] for one in imported["document"]["features"]],
                         ["egg", "spot", "dent"])
        revision = self.call("ModelService/CreateModel", sessionId=self.session,
                             document=imported["document"], files=imported["files"])["revision"]
        self.model = revision["modelId"]
        deeper = self.regenerate(parameters={"dent_Length": 5})
        # The sketch starts from the egg's centre, so its circle lies on the block's corner.
        self.assertAlmostEqual(revision["volume"] - deeper["volume"], 9 * math.pi / 4, places=3)
