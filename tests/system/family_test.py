"""Families that are stored with a model."""
from connect import ApiTest
from harness import ROUND_SLOT, round_slot

WALL = "face:slot.side(c)"


class StoredFamilyTest(ApiTest):
    def setUp(self):
        super().setUp()
        self.example = self.create(round_slot())
        self.rim = self.pick("EDGE", [38, 20, 20])
        self.family = self.store(id="rimmed", essential=[self.rim, WALL])

    def store(self, **family):
        return self.call("FamilyService/CreateFamily",
                         family={"modelId": self.model, **family})["family"]

    def classify(self, family, x):
        return self.call("NamingService/Classify", family=family,
                         candidate={"parameters": {"x": x}})

    def test_the_example_query_outlasts_edits_and_a_restart(self):
        self.regenerate(parameters={"x": 56})
        self.server.kill()
        self.call = self.Api(self, self.start_server())
        answer = self.ask("FamilyService/GetFamily", familyId="rimmed")
        self.assertEqual(answer["family"], self.family)
        self.assertEqual(answer["example"], self.example)
        self.assertEqual([entity["name"] for entity in answer["essential"]], [self.rim, WALL])

    def test_without_names_every_entity_is_essential(self):
        self.store(id="all")
        self.assertEqual(self.ask("FamilyService/GetFamily", familyId="all")["essential"],
                         self.ask("ModelService/ListEntities")["entities"])

    def test_classify_takes_its_id_or_the_whole_of_it(self):
        by_id = {"modelId": self.model, "id": "rimmed"}
        self.assertTrue(self.classify(by_id, 45)["member"])
        self.assertEqual([lost["name"] for lost in self.classify(by_id, 56)["missing"]], [self.rim])
        self.assertEqual(self.classify(self.family, 56), self.classify(by_id, 56))
        with self.refused("invalid_argument: family.id: .*differs"):
            self.classify(by_id | {"essential": [WALL]}, 45)
        with self.refused('not_found: family.id: there is no family "x"'):
            self.classify(by_id | {"id": "x"}, 45)

    def test_lists_in_pages(self):
        second = self.store(id="a")
        page = self.ask("FamilyService/ListFamilies", pageSize=1)
        self.assertEqual(page["families"], [self.family])
        self.assertEqual(self.ask("FamilyService/ListFamilies", pageToken=page["nextPageToken"]),
                         {"families": [second]})

    def test_a_wrong_family_is_not_stored(self):
        for cause, family in [
            ("already_exists: family.id", {"id": "rimmed"}),
            ("invalid_argument: family.id", {}),
            ("not_found: family.revision", {"id": "b", "revision": 2}),
            (r"invalid_argument: family.essential\[1\]", {"id": "b", "essential": [WALL, "?"]}),
        ]:
            with self.refused(cause):
                self.store(**family)
        self.assertEqual(self.ask("FamilyService/ListFamilies"), {"families": [self.family]})

    def test_it_keeps_its_example_until_it_is_deleted(self):
        self.regenerate()
        with self.refused('failed_precondition: .*"rimmed"'):
            self.ask("ModelService/DeleteRevision", revision=1)
        self.ask("FamilyService/DeleteFamily", familyId="rimmed")
        with self.refused("not_found: familyId"):
            self.ask("FamilyService/DeleteFamily", familyId="rimmed")
        self.ask("ModelService/DeleteRevision", revision=1)

    def test_it_goes_with_its_model(self):
        self.ask("ModelService/DeleteModel")
        with self.refused("not_found: modelId"):
            self.ask("FamilyService/GetFamily", familyId="rimmed")

    def test_through_the_command(self):
        def toponym(*arguments, code=0):
            return self.toponym(*arguments, "--server", self.server.grpc, code=code).stdout

        family = f"{self.model}/a/b"
        toponym("family", "create", family, self.rim)
        self.assertRegex(toponym("family", "list", self.model), f"revision 1 +1 +no +{family}\n")
        self.assertIn(self.rim, toponym("family", "show", family))
        toponym("classify", ROUND_SLOT, "--family", family)
        toponym("classify", ROUND_SLOT, "--family", family, "--set", "x=56", code=1)
        self.assertIn(f"the essential {self.rim} is lost for x > 52.00",
                      toponym("audit", ROUND_SLOT, "--range", "x=30:56:2", "--family", family,
                              code=1))
        toponym("family", "delete", family)
        toponym("family", "show", family, code=2)
