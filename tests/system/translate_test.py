"""Names in the papers' forms."""
from connect import ApiTest
from harness import ROUND_SLOT, round_slot


class TranslateTest(ApiTest):
    def setUp(self):
        super().setUp()
        self.create(round_slot())
        self.rim = self.pick("EDGE", [38, 20, 20])

    def translate(self, name, source, **fields):
        return self.ask("NamingService/Translate", names=[name], **{"from": source},
                        **fields)["translations"][0]

    def test_each_form_leads_back_to_its_entity(self):
        for form in ("CAPOYLEAS", "GAO", "KAIST", "KAIST_XML", "KAIST_PART21", "PICK"):
            with self.subTest(form):
                [written] = self.translate(self.rim, "TOPONYM", to=form)["texts"]
                self.assertEqual(self.translate(written["text"], form)["texts"],
                                 [{"text": self.rim}])

    def test_a_pick_is_read_on_the_source_and_written_for_the_target(self):
        self.regenerate(parameters={"x": 45})
        for target in ({"targetRevision": 2}, {"targetModelId": self.model}):
            moved = self.translate("EDGE(38, 20, 20)", "PICK", revision=1, **target)["resolution"]
            self.assert_near(moved["entities"][0]["centroid"], [53, 20, 20])
        self.assertNotIn("entities", self.translate("EDGE(38, 20, 20)", "PICK")["resolution"])
        with self.refused("not_found: targetRevision"):
            self.translate(self.rim, "TOPONYM", targetRevision=3)

    def test_through_the_command(self):
        def bare(*arguments, code=0):
            return self.toponym("translate", ROUND_SLOT, *arguments, "--bare", code=code).stdout

        file = self.save("rim.stp", bare(self.rim, "--to", "kaist-part21").encode())
        self.assertEqual(bare("--file", file, "--from", "KAIST_PART21"), f"{self.rim}\n")
        self.assertRegex(bare(self.rim, "--to", "pick", "--set", "x=45"), r"^EDGE\(53, ")
        self.assertEqual(bare(self.rim, "--to", "gao", "--set", "x=56", code=1), "")
        self.assertRegex(self.toponym("translate", ROUND_SLOT, self.rim, "--to", "pick", "--target",
                                      ROUND_SLOT, "--matching", "global").stdout,
                         r"FOUND +edge:.*\n +edge \d+, line.*\n +EDGE\(38, ")
