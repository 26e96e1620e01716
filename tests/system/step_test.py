"""Tags go out in a STEP file, and come back as stored tags."""
from connect import ApiTest
from harness import round_slot

IMPORTED = {"features": [{"id": "part", "importStep": {"file": "part.step"}}]}
FLAT = {"type": "FLATNESS", "value": 0.05, "unit": "mm"}


class StepTest(ApiTest):
    def tags(self):
        return self.ask("TagService/ListTags").get("tags", [])

    def setUp(self):
        super().setUp()
        self.create(round_slot())
        self.base = self.pick("FACE", [1, 1, 0])
        self.ask("TagService/CreateTags", tags=[
            {"externalId": "seat", "targets": [{"name": self.base}], "geometricTolerance": FLAT}])
        step = self.ask("ModelService/Export", format="STEP")["content"]
        self.model = self.call("ModelService/CreateModel", sessionId=self.session,
                               document=IMPORTED, files={"part.step": step})["revision"]["modelId"]

    def test_pmi_becomes_stored_tags(self):
        [tag] = self.tags()
        self.assertEqual((tag["externalId"], tag["targets"], tag["geometricTolerance"]),
                         ("seat", [{"name": self.base}], FLAT))
        self.assertEqual(tag["placement"]["state"], "ATTACHED")

    def test_a_deleted_tag_does_not_come_back(self):
        self.ask("TagService/DeleteTags", externalIds=["seat"])
        self.regenerate(document=IMPORTED)
        self.ask("ModelService/Revert", revision=1)
        self.assertEqual(self.tags(), [])
