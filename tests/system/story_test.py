"""Figure 1 of Capoyleas, Chen and Hoffmann, played by three clients that share no code."""
import json
import os
import subprocess
import unittest

import harness
from harness import BIN, PATIENCE, ROOT, CallError, round_slot
from stock_grpc import GrpcApi


class CurlApi:
    def __init__(self, test, server):
        self._url = f"http://{server.http}"

    def __call__(self, path, **fields):
        output = subprocess.run(
            ["curl", "--disable", "--silent", "--show-error", "--noproxy", "*", "--json", "@-",
             "--write-out", "\n%{http_code}", f"{self._url}/toponym.v1.{path}"],
            input=json.dumps(fields), stdout=subprocess.PIPE, text=True, check=True,
            timeout=PATIENCE).stdout
        body, _, status = output.rpartition("\n")
        reply = json.loads(body)
        if status != "200":
            raise CallError(reply["code"], reply["message"])
        return reply


class Story:
    """The slot starts at x = 30 with radius 8, and its left rim has a fillet."""

    def setUp(self):
        super().setUp()
        self.call = self.Api(self, self.start_server())
        self.session = self.call("ModelService/CreateSession")["session"]["id"]
        self.first = self.create(round_slot())
        self.model = self.first["modelId"]

    def create(self, document):
        return self.call("ModelService/CreateModel", sessionId=self.session,
                         document=document)["revision"]

    def move_slot(self, x):
        return self.call("ModelService/Regenerate", modelId=self.model,
                         parameters={"x": x})["revision"]

    def pick(self, kind, at, **more):
        return self.call("NamingService/EntityToName", modelId=self.model,
                         entities=[{"kind": kind, "at": at, **more}])["entities"][0]["name"]

    def resolve(self, name, **more):
        return self.call("NamingService/NameToEntity", modelId=self.model, names=[name],
                         **more)["resolutions"][0]

    def assert_found_at(self, resolution, centroid):
        self.assertEqual(resolution["status"], "FOUND", resolution)
        self.assertEqual(len(resolution["entities"]), 1)
        self.assert_near(resolution["entities"][0]["centroid"], centroid)

    def test_the_fillet_stays_on_its_rim(self):
        [rim] = self.first["document"]["features"][-1]["fillet"]["edges"]
        self.assertEqual(list(rim), ["name"])
        blend = self.pick("FACE", [21.6, 20, 19.4], tolerance=0.1)
        x, y, z = self.resolve(blend)["entities"][0]["centroid"]

        moved = self.move_slot(45)
        self.assertEqual({feature["status"] for feature in moved["features"]}, {"OK"})
        self.assertAlmostEqual(moved["volume"], self.first["volume"], places=3)
        self.assert_found_at(self.resolve(blend), [round(v, 4) for v in (x + 15, y, z)])

    def test_a_name_follows_its_rim_until_it_is_gone(self):
        rim = self.pick("EDGE", [38, 20, 20])
        self.move_slot(45)
        self.assert_found_at(self.resolve(rim), [53, 20, 20])

        self.move_slot(56)
        gone = self.resolve(rim)
        self.assertEqual(gone["status"], "DELETED")
        self.assertNotIn("entities", gone)
        self.assertIn("slot", gone["message"])
        self.assert_found_at(self.resolve(rim, revision=1), [38, 20, 20])

    def test_the_fillet_fails_rather_than_jump_to_the_other_rim(self):
        other_rim = self.pick("EDGE", [38, 20, 20])
        blend = self.move_slot(4)["features"][-1]
        self.assertEqual(blend["status"], "FAILED")
        [rim] = self.first["document"]["features"][-1]["fillet"]["edges"]
        self.assertIn(rim["name"], blend["message"])
        self.assert_found_at(self.resolve(other_rim), [12, 20, 20])
        self.assertEqual(self.move_slot(30)["features"][-1]["status"], "OK")

    def test_a_wrong_document_is_refused_and_stores_nothing(self):
        document = round_slot()
        document["features"][1]["extrude"]["sketch"] = "nowhere"
        with self.assertRaisesRegex(CallError, r"^invalid_argument: .*features\[1\].*nowhere"):
            self.create(document)
        models = self.call("ModelService/ListModels", sessionId=self.session)["models"]
        self.assertEqual([model["id"] for model in models], [self.model])


class GrpcioTest(Story, harness.SystemTest):
    Api = GrpcApi


class CurlTest(Story, harness.SystemTest):
    Api = CurlApi


class ScriptTest(unittest.TestCase):
    def test_the_story_of_the_run_script(self):
        result = subprocess.run([ROOT / "scripts/story"], capture_output=True, text=True,
                                env=os.environ | {"TOPONYM_BIN": str(BIN)})
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertRegex(result.stdout, r"(?s)FOUND.*at 53,.*FAILED.*DELETED")
