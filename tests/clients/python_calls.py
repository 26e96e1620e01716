"""Runs where the wheel is installed, against a real server."""
import json
import unittest
from pathlib import Path

import toponym
from toponym import Client, Entity, Error, Resolution
from toponym.v1.family_pb2 import AuditRequest, AuditResponse
from toponym.v1.model_pb2 import GetModelRequest, GetModelResponse


class CallsTest(unittest.TestCase):
    def setUp(self):
        self.client = self.enterContext(Client("127.0.0.1:50051"))
        part = json.loads(Path("examples/round_slot.json").read_text())
        self.model = self.client.create_model(self.client.create_session(), part)

    def test_the_package_carries_its_types(self):
        folder = Path(toponym.__file__).parent
        self.assertIn("site-packages", folder.parts)
        self.assertTrue((folder / "py.typed").exists())
        self.assertTrue((folder / "v1" / "entity_pb2.pyi").exists())

    def test_edits_and_undo(self):
        rim = self.model.pick(Entity.EDGE, (38, 20, 20))
        self.model.edit({"suppress": {"feature": "blend"}}, {"suppress": {"feature": "slot"}})
        self.assertEqual(len(list(self.model.entities())), 1 + 6 + 12 + 8)
        self.assertEqual(self.model.resolve(rim.name).status, Resolution.DELETED)
        self.assertEqual(self.model.revert(1).number, 3)
        self.assertEqual(self.model.resolve(rim.name).entities[0], rim)
        self.assertEqual(self.model.export("GLTF")[:4], b"glTF")

    def test_an_edit_does_not_overwrite_another_unseen(self):
        other = self.client.open_model(self.model.id)
        other.set(x=40)
        with self.assertRaisesRegex(Error, "^ABORTED: baseRevision"):
            self.model.set(x=20)

    def test_errors_name_their_cause(self):
        with self.assertRaisesRegex(Error, r"^INVALID_ARGUMENT: edits\[0\].set.parameter"):
            self.model.set(y=1)
        with self.assertRaisesRegex(Error, "^INVALID_ARGUMENT: .*supress"):
            self.model.edit({"supress": {}})
        with self.assertRaisesRegex(TypeError, "no call takes a GetModelRequest"):
            self.client.call(GetModelRequest(), AuditResponse)
        with self.assertRaisesRegex(TypeError, "GetModel is made with `call`"):
            next(self.client.stream(GetModelRequest(), GetModelResponse))
        with self.assertRaisesRegex(Error, "^NOT_FOUND"):
            next(self.client.stream(AuditRequest(model_id="none"), AuditResponse))
