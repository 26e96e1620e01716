"""Arrangements through the calls and commands that parts use.

Two circles of radius 5, d apart, make a lens that a line cuts in two.
"""
import json

from connect import ApiTest
from harness import ROOT

LENS = ROOT / "examples" / "arrangement_lens.json"


class ArrangementTest(ApiTest):
    def test_the_tables_show_carriers_and_flags(self):
        self.assertRegex(self.toponym("build", LENS).stdout, r"^CARRIER .*\na +OK\n")
        table = self.toponym("names", LENS).stdout
        self.assertRegex(table, r"POINT +ON +BOUNDARY +FLAGS +NAME\n")
        self.assertRegex(table, r"vertex +point +3,4(,0)? +a,b +active,essential ")

    def test_the_example_query_gives_the_entities_that_are_marked(self):
        self.create(json.loads(LENS.read_text()))
        self.call("FamilyService/CreateFamily", family={"modelId": self.model, "id": "lens"})
        entities = self.ask("ModelService/ListEntities")["entities"]
        marked = [entity for entity in entities if entity["selection"].get("essential")]
        self.assertLess(len(marked), len(entities))
        self.assertEqual(self.ask("FamilyService/GetFamily", familyId="lens")["essential"], marked)

    def test_an_audit_finds_where_the_line_leaves_the_lens(self):
        report = self.answer("audit", LENS, "--exact", "--range", "y=1:4.5:2:0.01", code=1)
        self.assertEqual({finding["stretches"][0]["from"] for finding in report["findings"]}, {4})

    def test_what_needs_a_history_is_refused(self):
        self.assertIn("no features", self.toponym("names", LENS, "--after", "a", code=2).stderr)
        self.assertIn("arrangement", self.toponym("lineage", LENS, code=2).stderr)
