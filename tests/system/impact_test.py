"""The impact report: its outcomes, its measurements, and its CSV and HTML."""
import base64
import csv
import io
import math
from html.parser import HTMLParser

from harness import without_fillet
from tagging import (BORE, BOTTOM, LEDGE, LEFT, LOSE, MERGE, RIGHT, SPLIT, TOP, TagTest, circle,
                     cut, dimension, extrusion, note, on, rectangle, stepped_block, targets,
                     tolerance)


def distance(origin, target, nominal, slack=0.1, **fields):
    return on(target, origins=targets(origin), **dimension("DISTANCE", nominal, slack, **fields))


class Outcomes(TagTest):
    def outcomes(self, parameters):
        self.regenerate(parameters=parameters)
        return [(one["outcome"], one.get("reason", "")) for one in self.impact()["impacts"]]

    def test_each_outcome_in_turn(self):
        self.add(note(LEFT), note(TOP), note(BORE))
        for parameters, expected in [({"x": 83}, "UNCHANGED UNCHANGED MOVED"),
                                     (SPLIT | {"r": 6}, "UNCHANGED SPLIT RESIZED"),
                                     ({"r": 6}, "UNCHANGED UNCHANGED UNCHANGED"),
                                     (MERGE | LOSE | {"floor": 25}, "UNCHANGED MERGED LOST"),
                                     ({"x": 80}, "UNCHANGED RESIZED RETURNED")]:
            outcomes = self.outcomes(parameters)
            self.assertEqual([outcome for outcome, _ in outcomes], expected.split())
            for outcome, reason in outcomes:
                self.assertTrue(reason or outcome == "UNCHANGED", outcome)
        self.assertEqual(self.impact(fromRevision=1, revision=5)["counts"],
                         {"unchanged": 1, "merged": 1, "lost": 1, "needsReview": 1})

    def test_a_face_does_not_move_with_a_hole_in_it(self):
        self.add(note(BORE), note(LEDGE))
        self.assertEqual(self.outcomes({"x": 83}),
                         [("MOVED", "moved by 3 mm"), ("MOVED", "1 of its 5 edges moved")])

    def test_changes_that_keep_the_area_and_the_centroid(self):
        self.create({"parameters": {"a": 30, "b": 20, "d": 5}, "features": [
            *extrusion("block", rectangle("-a", "-b", "a", "b"), length=5),
            *cut("pair", circle("d", 0, 1) + circle("-d", 0, 1, "other"))]})
        self.add(note(TOP))
        self.assertEqual(self.outcomes({"d": 8}), [("MOVED", "2 of its 6 edges moved")])
        self.assertEqual(self.outcomes({"a": 40, "b": 15}),
                         [("RESIZED", "perimeter 212.566 became 232.566 mm")])

    def test_an_ambiguous_tag_goes_on_no_candidate(self):
        document = without_fillet()
        document["naming"] = {"ingredients": ["dimension", "carrier_identities"]}
        document["parameters"]["x"] = 56
        self.create(document)
        self.add(note({"at": [48, 0, 20], "kind": "VERTEX"}))
        self.regenerate(parameters={"x": 30})
        [impact] = self.impact()["impacts"]
        self.assertEqual((impact["outcome"], impact["needsReview"]), ("AMBIGUOUS", True))
        self.assertNotIn("entities", impact["tag"]["placement"])
        self.assertEqual(len(impact["tag"]["placement"]["candidates"]), 2)

    def test_a_tag_that_no_longer_fits_needs_review(self):
        self.add(on(RIGHT, **tolerance("FLATNESS")))
        document = stepped_block()
        document["features"][2]["sketch"]["curves"][1] = {
            "id": "east", "arc": {"from": [100, 0], "through": [105, 20], "to": [100, 40]}}
        self.regenerate(document=document)
        [impact] = self.impact()["impacts"]
        self.assertTrue(impact["needsReview"])
        self.assertRegex(impact["reason"], "plane became cylinder; flatness .* needs a plane")

    def test_untagged_faces(self):
        self.regenerate(parameters=SPLIT | LOSE)
        self.assertNotIn("impacts", self.impact())
        open_faces = [one["tag"]["targets"][0]["name"]
                      for one in self.impact(untaggedFaces=True)["impacts"] if "needsReview" in one]
        self.assertCountEqual(open_faces, [TOP, BORE])

    def test_it_skips_a_deleted_revision(self):
        self.regenerate(parameters=SPLIT)
        self.regenerate(parameters=LOSE)
        self.ask("ModelService/DeleteRevision", revision=2)
        self.assertEqual(self.impact()["fromRevision"], 1)
        with self.refused("not_found: fromRevision"):
            self.impact(fromRevision=2)


class Measurements(TagTest):
    def readings(self):
        return [(one["measurement"]["verdict"], round(one["measurement"].get("value", -1), 6),
                 one.get("needsReview", False)) for one in self.impact()["impacts"]]

    def test_each_type_of_dimension(self):
        edge = {"at": [0, 5, 20], "kind": "EDGE"}
        corners = [{"at": at, "kind": "VERTEX"} for at in ([0, 0, 0], [60, 40, 20])]
        cases = [(on(BORE, **dimension("DIAMETER", 10, 0.1)), 10),
                 (on({"at": [85, 20, 10], "kind": "EDGE"}, **dimension("RADIUS", 5, 0.1)), 5),
                 (on(edge, **dimension("LENGTH", 4, 0.1, unit="cm")), 4),
                 (on(LEFT, RIGHT, **dimension("THICKNESS", 100, 0.1)), 100),
                 (on(TOP, origins=targets(LEFT), **dimension("ANGLE", 90, 1)), 90),
                 (distance(LEDGE, TOP, 10), 10),
                 (distance(LEFT, BORE, 3.15, 0.01, unit="in"), 80 / 25.4),
                 (distance(*corners, 74.8), math.hypot(60, 40, 20)),
                 (distance(*corners, 40, direction=[0, 2, 0]), 40)]
        self.add(*[tag for tag, _ in cases])
        self.assertEqual(self.readings(), [("WITHIN", round(one, 6), False) for _, one in cases])

    def test_a_tube_with_a_chamfer(self):
        self.create({"features": [
            *extrusion("tube", circle(0, 0, 9) + circle(0, 0, 6.5, "inner"), length=20),
            {"id": "lead", "chamfer": {"distance": 1, "edges": [{"at": [9, 0, 20]}]}}]})
        self.add(on("face:tube.side(c)", "face:tube.side(inner)", **dimension("THICKNESS", 2.5, 1)),
                 on({"at": [8.5, 0, 19.5]}, **dimension("ANGULAR_SIZE", 90, 1)))
        self.assertEqual(self.readings(), [("WITHIN", 2.5, False), ("WITHIN", 90, False)])

    def test_a_fault_that_the_edit_did_not_cause_is_told_and_not_counted(self):
        self.add(on(BORE, **dimension("DIAMETER", 12, 0.1)))
        self.assertEqual(self.readings(), [("OUTSIDE", 10, True)])
        self.regenerate(parameters=SPLIT)
        self.assertEqual(self.readings(), [("OUTSIDE", 10, False)])

    def test_a_value_that_leaves_its_tolerance(self):
        self.add(on(BORE, **dimension("DIAMETER", 10, fit="H7")), distance(LEFT, BORE, 80))
        self.regenerate(parameters={"r": 5.0075, "x": 80.1})
        self.assertEqual(self.readings(), [("WITHIN", 10.015, False), ("WITHIN", 80.1, False)])
        self.regenerate(parameters={"r": 5.008, "x": 79.8})
        self.assertEqual(self.readings(), [("OUTSIDE", 10.016, True), ("OUTSIDE", 79.8, True)])
        bore = self.impact()["impacts"][0]["measurement"]
        self.assert_near([bore["valueBefore"], bore["lower"], bore["upper"]], [10.015, 10, 10.015])
        self.regenerate(parameters=SPLIT)
        self.assertEqual([review for _, _, review in self.readings()], [True, True])

    def test_the_pieces_of_a_face_measure_as_one(self):
        self.add(distance(BOTTOM, TOP, 20))
        self.regenerate(parameters=SPLIT)
        self.assertEqual(self.readings(), [("WITHIN", 20, False)])

    def test_dimensions_without_limits_or_without_a_value(self):
        self.add(on(BORE, **dimension("DIAMETER", 10, modifiers=["BASIC"])),
                 on(BORE, **dimension("RADIUS", 5, modifiers=["REFERENCE"])),
                 on(BORE, **dimension("OTHER_SIZE", 7, 1, description="thread depth")),
                 distance(LEFT, TOP, 30))
        self.regenerate(parameters={"r": 6})
        self.assertEqual(self.readings(), [("NO_LIMITS", 12, True), ("NO_LIMITS", 6, False),
                                           ("NOT_MEASURED", -1, True), ("NOT_MEASURED", -1, False)])


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


class Formats(TagTest):
    def written(self, form, **fields):
        content = self.ask("TagService/Impact", format=form, **fields)["content"]
        return base64.b64decode(content).decode("utf-8-sig")

    def test_csv(self):
        self.add(on(BORE, **dimension("DIAMETER", 10, 0.1), title='Ø, "fine"\nbore'))
        self.regenerate(parameters={"r": 6})
        [row] = csv.DictReader(io.StringIO(self.written("CSV"), newline=""))
        self.assertEqual(row, row | {
            "id": "t1", "title": 'Ø, "fine"\nbore', "outcome": "RESIZED", "needs_review": "yes",
            "verdict": "OUTSIDE", "value_before": "10", "value": "12", "lower": "9.9",
            "upper": "10.1", "unit": "mm", "names": BORE})

    def test_no_cell_is_a_formula_whatever_parts_the_cells(self):
        texts = ["=1+1", "+1", "-1+1", "@A1", "\t=1", " =1", "a;=1", "a\t=1", "a\n=1", '",=1']
        self.add(*[on(TOP, attributes={text: text}, title=text, externalId=text) for text in texts])
        text = self.written("CSV")
        for delimiter in ",;\t":
            for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter):
                self.assertEqual([cell for cell in row if cell.lstrip().startswith(tuple("=+-@"))],
                                 [])
        rows = csv.DictReader(io.StringIO(text, newline=""))
        self.assertEqual([row["title"].replace("'", "") for row in rows], texts)

    def test_html_needs_nothing_else_and_keeps_text_as_text(self):
        text = "</title></td><script>1</script><b x='\"&amp;"
        self.add(on(BORE, attributes={text: text}, title=text, externalId=text),
                 on(TOP, datum={"label": text}), on(LEDGE, datum={"label": "B"}))
        self.regenerate(parameters=LOSE | MERGE)
        page = Page(self.written("HTML", title=text))
        self.assertFalse({"script", "b", "link"} & {tag for tag, _ in page.elements})
        self.assertGreaterEqual(page.text.count(text), 7)
        self.assertIn("3 of 3", page.text)
        links = [attributes["href"] for _, attributes in page.elements if "href" in attributes]
        pictures = [link for link in links if link.startswith("data:image/png;base64,iVBORw0KGgo")]
        self.assertEqual(len(set(pictures)), 4)
        self.assertEqual(set(links) - set(pictures), {"#row1", "#row2", "#row3"})
