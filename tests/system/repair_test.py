"""Edits that erase identities, and the matches that restore them."""
import json

from connect import ApiTest
from harness import ROUND_SLOT, drilled_plate, round_slot

OLD_WALL = "face:hole0.side(old)"


def redrawn():
    document = round_slot()
    document["features"][0]["sketch"]["curves"][1]["id"] = "again"
    return document


def with_holes(**centres):
    document = drilled_plate(1)
    document["features"][2]["sketch"]["curves"] = [
        {"id": curve, "circle": {"center": centre, "radius": 4}}
        for curve, centre in centres.items()]
    return document


ONE_HOLE = with_holes(old=[10, 10])
TWO_HOLES = with_holes(far=[50, 30], near=[20, 10])


class RebindTest(ApiTest):
    def test_a_proposal_is_accepted(self):
        self.create(ONE_HOLE)
        [proposal] = self.regenerate(document=TWO_HOLES)["proposals"]
        self.assertEqual(self.resolve(OLD_WALL)["status"], "DELETED")
        match = proposal["candidates"][0]["match"]
        rebound = self.ask("ModelService/Rebind", matches=[match])["revision"]
        self.assertEqual((rebound["number"], rebound["document"]["matches"]), (3, [match]))
        found = self.resolve(OLD_WALL)
        self.assert_near(found["entities"][0]["centroid"], [20, 10, 10])
        self.assertTrue(found["restsOnMatch"])

    def test_a_wrong_match_stores_nothing(self):
        self.create(ONE_HOLE)
        with self.refused(r"invalid_argument: matches\[0\]"):
            self.ask("ModelService/Rebind", matches=[{"feature": "none", "knownAs": "a"}])
        self.assertEqual(self.ask("ModelService/GetModel")["model"]["newestRevision"], 1)

    def test_the_command_writes_a_clear_match_down(self):
        edited = self.save("edited.json", redrawn())
        table = self.toponym("build", edited, "--previous", ROUND_SLOT, "--set", "w=70", "-o",
                             "repaired.json").stdout
        self.assertRegex(table, 'MATCHED +curve "again" of "block" is known as "right"')
        self.toponym("resolve", edited, "face:block.side(right)", code=1)
        self.assertIn("rests on a match",
                      self.toponym("resolve", "repaired.json", "face:block.side(right)").stdout)

    def test_the_command_accepts_what_it_proposes(self):
        edit = ["build", self.save("two.json", TWO_HOLES), "--previous",
                self.save("one.json", ONE_HOLE)]
        self.assertRegex(self.toponym(*edit).stdout, r"UNCLEAR .*\n.* --accept 'hole0/near=old'\n")
        self.assertIn("was not proposed", self.toponym(*edit, "--accept", "a=b", code=2).stderr)
        accepted = self.answer(*edit, "--accept", "hole0/near=old", "-o", "repaired.json")
        self.assertNotIn("proposals", accepted)
        self.toponym("resolve", "repaired.json", OLD_WALL)

        [match] = accepted["newMatches"]
        own = self.answer("build", "two.json", "--match", json.dumps(match))
        self.assertEqual(own["document"], accepted["document"])
