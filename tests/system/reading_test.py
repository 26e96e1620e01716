"""Sets of entities, and names put into words."""
from connect import ApiTest
from harness import ROUND_SLOT, round_slot

BOTTOM = "face:block.start"


class SetTest(ApiTest):
    def resolve_sets(self, *references, **fields):
        return self.ask("NamingService/NameToEntity", references=references,
                        **fields)["resolutions"]

    def test_sets_are_answered_after_the_names(self):
        self.create(round_slot())
        answers = self.resolve_sets({"edgesOf": {"name": BOTTOM}}, {"facesOf": "block"},
                                    names=[BOTTOM])
        self.assertEqual([len(answer["entities"]) for answer in answers], [1, 4, 7])
        [before] = self.resolve_sets({"facesOf": "block"}, afterFeature="block")
        self.assertEqual(len(before["entities"]), 6)
        with self.refused(r"invalid_argument: references\[1\]"):
            self.resolve_sets({"name": BOTTOM}, {})

    def test_the_command_keeps_their_order(self):
        piece = self.toponym("pick", ROUND_SLOT, "face", "5,5,20", "--bare").stdout.strip()
        answers = self.answer("resolve", ROUND_SLOT, "--faces-of", "slot", "--pieces-of", piece,
                              "--edges-of", BOTTOM, "--faces-of", "block", "--reference",
                              '{"edgesOf": {"facesOf": "blend"}}')["resolutions"]
        self.assertEqual([len(answer["entities"]) for answer in answers], [1, 2, 4, 7, 4])

    def test_the_command_demands_exactly_one(self):
        answers = self.answer("resolve", ROUND_SLOT, "face:block.end", "--faces-of", "slot",
                              "--exactly-one", code=1)["resolutions"]
        self.assertEqual([answer["status"] for answer in answers], ["AMBIGUOUS", "FOUND"])

    def test_an_audit_watches_a_set_in_a_document(self):
        document = round_slot()
        document["features"][-1]["fillet"] = {"radius": 1,
                                              "edges": [{"edgesOf": {"facesOf": "slot"}}]}
        text = self.toponym("audit", self.save("part.json", document), "--range", "x=30:90:2:1",
                            code=1).stdout
        self.assertIn("blend loses its set fillet.edges[0] for x > 68\n", text)


class ExplainTest(ApiTest):
    def setUp(self):
        super().setUp()
        [reference] = self.create(round_slot())["document"]["features"][-1]["fillet"]["edges"]
        self.rim = reference["name"]

    def test_the_last_part_leaves_one_of_two_rims(self):
        answer = self.ask("NamingService/Explain", name=self.rim, afterFeature="slot")
        self.assertEqual([len(part["candidates"]) for part in answer["parts"][-2:]], [2, 1])
        self.assertEqual(answer["resolution"], self.resolve(self.rim, afterFeature="slot"))

    def test_through_the_command(self):
        text = self.toponym("explain", ROUND_SLOT, self.rim, "--after", "slot").stdout
        self.assertRegex(text, r"(?s)^PART +INGREDIENT +FIT +MEANING\n.*\nFOUND ")
        self.assertRegex(self.toponym("explain", ROUND_SLOT, self.rim, code=1).stdout,
                         r"DELETED .*\n.*blend")
        self.assertRegex(self.toponym("explain", ROUND_SLOT, "?", code=1).stdout, "^UNKNOWN")
