"""Lookups on the shape as it stands after a feature."""
from connect import ApiTest
from harness import ROUND_SLOT, round_slot

ROUNDED_RIM = [22, 20, 20]


class AfterFeatureTest(ApiTest):
    def setUp(self):
        super().setUp()
        [reference] = self.create(round_slot())["document"]["features"][-1]["fillet"]["edges"]
        self.rim = reference["name"]

    def test_an_edge_is_there_until_its_fillet(self):
        self.assertEqual(self.pick("EDGE", ROUNDED_RIM, afterFeature="slot"), self.rim)
        found = self.resolve(self.rim, afterFeature="slot")
        self.assert_near(found["entities"][0]["centroid"], ROUNDED_RIM)
        for feature in ("block", "blend", ""):
            self.assertEqual(self.resolve(self.rim, afterFeature=feature)["status"], "DELETED")

    def test_each_shape_has_its_own_list(self):
        self.assertNotIn("entities", self.ask("ModelService/ListEntities", afterFeature="outline"))
        page = self.ask("ModelService/ListEntities", afterFeature="block", pageSize=20)
        token = page["nextPageToken"]
        rest = self.ask("ModelService/ListEntities", afterFeature="block", pageToken=token)
        self.assertEqual(len(page["entities"] + rest["entities"]), 1 + 6 + 12 + 8)
        with self.refused("pageToken: it is not from this list"):
            self.ask("ModelService/ListEntities", pageToken=token)

    def test_a_misspelt_feature(self):
        with self.refused('invalid_argument: afterFeature: .*"slto".* slot'):
            self.resolve(self.rim, afterFeature="slto")

    def test_through_the_command(self):
        def bare(verb, *arguments):
            return self.toponym(verb, ROUND_SLOT, *arguments, "--after", "slot", "--bare").stdout

        self.assertEqual(bare("pick", "edge", "37,20,20", "--set", "x=45"), f"{self.rim}\n")
        self.assertEqual(bare("resolve", self.rim), f"{self.rim}\n")
        self.assertIn(self.rim, bare("names").splitlines())
