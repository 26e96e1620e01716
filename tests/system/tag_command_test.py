"""The command's verbs about tags."""
import json

import harness
from tagging import BORE, TOP, TagTest, dimension, note, on, stepped_block, tolerance

BRACKET = harness.ROOT / "examples" / "bearing_bracket.json"
BRACKET_TAGS = harness.ROOT / "examples" / "tags" / "bearing_bracket.json"


class WithNoServer(harness.CommandTest):
    def setUp(self):
        super().setUp()
        self.save("part.json", stepped_block())

    def test_the_impact_of_one_step_file_on_another(self):
        self.toponym("export", "part.json", "old.step")
        self.toponym("export", "part.json", "wider.step", "--set", "r=6")
        self.toponym("export", "part.json", "slotted.step", "--set", "floor=15")
        table = self.toponym("impact", "old.step", "wider.step").stdout
        self.assertIn("Nothing needs review", table)
        table = self.toponym("impact", "old.step", "slotted.step", "--csv", "a.csv", "--html",
                             "a.html", code=1).stdout
        self.assertRegex(table, r"REVIEW +SPLIT +untagged face")
        self.assertIn("1 needs review", table)
        self.assertEqual((self.folder / "a.csv").read_text().count(",SPLIT,yes,"), 1)
        self.assertIn("old.step → slotted.step", (self.folder / "a.html").read_text())

    def test_the_tolerances_of_a_step_file_are_judged_on_the_next(self):
        self.save("tags.json", [on(BORE, **dimension("DIAMETER", 10, 0.1), externalId="bore")])
        self.toponym("export", "part.json", "old.step", "--tags", "tags.json")
        self.toponym("export", "part.json", "new.step", "--set", "r=6")
        [impact] = self.answer("impact", "old.step", "new.step", code=1)["impacts"]
        self.assertEqual(impact["measurement"]["verdict"], "OUTSIDE")

        # The file's own tags, edited, take their place.
        listing = self.answer("tags", "old.step")
        listing["tags"][0]["dimension"]["plus"] = 2
        self.toponym("impact", "old.step", "new.step", "--tags", self.save("wide.json", listing))

    def test_a_tag_that_only_the_new_file_has_hides_no_lost_face(self):
        self.save("tags.json", [on(TOP, **tolerance("FLATNESS"))])
        self.toponym("export", "part.json", "old.step")
        self.toponym("export", "part.json", "new.step", "--tags", "tags.json", "--set", "x=200")
        report = self.answer("impact", "old.step", "new.step", code=1)
        self.assertEqual(report["counts"]["lost"], 1)
        self.assertEqual(report["impacts"][0]["reason"], "the tag is new")

    def test_the_example(self):
        report = self.answer("impact", BRACKET, "--tags", BRACKET_TAGS, "--set", "bore=26", code=1)
        self.assertEqual([one["tag"]["externalId"] for one in report["impacts"]
                          if "needsReview" in one], ["REQ-2"])

    def test_files_as_people_save_them(self):
        tag = json.dumps(note(TOP, title="Fläche"), ensure_ascii=False)
        for content in [f"// Mine\r\n[{tag}] // End".encode("utf-8-sig"), tag.encode("utf-16"),
                        f'{{"tags": [{tag}]}}'.encode()]:
            listing = self.answer("tags", "part.json", "--tags", self.save("tags.json", content))
            self.assertEqual([one["title"] for one in listing["tags"]], ["Fläche"])

    def test_errors_name_the_file_and_the_place(self):
        for content, message in [(b"[]", "there is no tag"), (b"[{},]", "line 1, column 4"),
                                 (b'[{"titel": ""}]', r'tags\[0\].titel.*"title"'),
                                 ([on(BORE, **tolerance("FLATNESS"))], r"tags\[0\].*a plane")]:
            self.save("tags.json", content)
            result = self.toponym("tags", "part.json", "--tags", "tags.json", code=2)
            self.assertRegex(result.stderr, f"tags.json: .*{message}")
        self.toponym("impact", "part.json", "--csv", "part.json", code=2)
        self.assertIn("--server", self.toponym("tag", "list", "m", code=2).stderr)

    def test_an_audit_fails_on_a_lost_tag(self):
        self.save("tags.json", [note(BORE)])
        result = self.toponym("audit", "part.json", "--tags", "tags.json", "--range",
                              "x=103:110:2:1", code=1)
        self.assertIn("the tag t1 is lost for x > 105", result.stdout)


class OnAServer(TagTest):
    def tag(self, action, *arguments, code=0):
        return self.toponym("tag", action, self.model, *arguments, "--server", self.server.grpc,
                            code=code).stdout

    def test_each_action(self):
        self.tag("add", self.save("a.json", [note(TOP, externalId="a"), note(BORE)]))
        self.tag("update", self.save("b.json", [note(TOP, externalId="b")]), "--create")
        self.tag("delete", "a", "--external")
        self.regenerate(parameters={"x": 200})
        self.assertRegex(self.tag("list", "--review", code=1), r"(?s)^REVIEW +LOST +t2 .*\n1 tag\.")
        self.assertIn("2 tags. Nothing needs review", self.tag("list", "--revision", "1"))
        self.assertEqual(self.tag("impact", "--csv", "-", code=1).count("\r\n"), 3)
