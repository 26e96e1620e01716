"""Lineage and Diff, on a block whose slot splits its top and whose fillet takes a rim."""
from connect import ApiTest
from harness import ROUND_SLOT, round_slot, without_fillet

TOP = "face:block.end"


class LineageTest(ApiTest):
    def setUp(self):
        super().setUp()
        [reference] = self.create(round_slot())["document"]["features"][-1]["fillet"]["edges"]
        self.rim = reference["name"]

    def subject(self, **fields):
        lineage = self.ask("NamingService/Lineage", **fields)
        [record] = [one for one in lineage["records"] if one["number"] in lineage["subjects"]]
        return [(event["type"], event["feature"]) for event in record["events"]]

    def test_each_revision_has_its_own(self):
        self.regenerate(parameters={"x": 4})
        self.assertEqual(self.subject(name=self.rim, revision=1),
                         [("CREATED", "slot"), ("CONSUMED", "blend")])
        self.assertNotIn("subjects", self.ask("NamingService/Lineage", name=self.rim))

    def test_a_wrong_id(self):
        with self.refused("invalid_argument: id"):
            self.ask("NamingService/Lineage", id=1000)

    def test_through_the_command(self):
        text = self.toponym("lineage", ROUND_SLOT, TOP).stdout
        self.assertRegex(text, rf"virtual +{TOP}\n +created by block, split by slot into #\d+ #\d+")
        self.assertRegex(text, r"#\d+ +face +slot +640 ")  # 16 by 40 of the top are cut away.
        self.assertEqual(self.answer("lineage", ROUND_SLOT), self.ask("NamingService/Lineage"))
        self.toponym("lineage", ROUND_SLOT, "rubbish", code=1)


class DiffTest(ApiTest):
    def diff(self, **fields):
        return self.ask("NamingService/Diff", **fields)

    def test_compares_with_the_revision_before_unless_told(self):
        self.create(round_slot())
        with self.refused("invalid_argument: fromRevision"):
            self.diff()
        self.regenerate(parameters={"x": 35})
        self.regenerate()
        self.assertEqual(self.diff(), {"counts": {"kept": 45}, "revision": 3, "fromRevision": 2})
        self.assertEqual(set(self.diff(fromRevision=1)["counts"]), {"kept", "changed"})
        with self.refused("not_found: fromRevision"):
            self.diff(fromRevision=9)
        with self.refused("not_found: fromModelId"):
            self.diff(fromModelId="x")

    def test_two_models_compare_as_the_command_compares_two_files(self):
        plain = self.create(without_fillet())["modelId"]
        self.create(round_slot())
        files = [self.save("plain.json", without_fillet()), ROUND_SLOT]
        self.assertEqual(self.answer("diff", *files, code=1)["counts"],
                         self.diff(fromModelId=plain)["counts"])
        self.assertRegex(self.toponym("diff", *files, code=1).stdout, "ADDED +face:blend")

    def test_no_difference_is_a_yes(self):
        same = ["diff", ROUND_SLOT, "--set", "x=30"]
        self.assertRegex(self.toponym(*same).stdout, "^45 kept, 0 changed")
        self.assertEqual(len(self.answer(*same, "--kept")["differences"]), 45)
