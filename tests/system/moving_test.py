"""The commands that move a store or a model, beside running servers."""
import subprocess

import harness
from crowd import post
from harness import BIN, ROUND_SLOT
from postgres import Postgres


class MovingTest(harness.CommandTest):
    def setUp(self):
        super().setUp()
        self.old = self.start_server("--workers", "1")
        self.model = self.answer("build", ROUND_SLOT, "--set", "x=45", "--keep", "--server",
                                 self.old.grpc)["modelId"]

    def toponymd(self, *arguments, code=0):
        result = subprocess.run([BIN / "toponymd", *arguments], cwd=self.folder,
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stdout + result.stderr

    def entities(self, server, model):
        return post(server.http, "ModelService/ListEntities", modelId=model)

    def test_a_served_store_moves_into_a_served_database_and_back(self):
        postgres = self.enterContext(Postgres())
        new = self.start_server("--workers", "1", "--database", postgres.url)
        self.toponymd("backup", "first copy.db", "--data", "data")
        said = self.toponymd("restore", "first copy.db", "--database", postgres.url)
        self.assertRegex(said, 'Copied .* to the PostgreSQL database "postgres" on "127.0.0.1"')
        self.assertEqual(self.entities(new, self.model), self.entities(self.old, self.model))

        post(new.http, "ModelService/Regenerate", modelId=self.model, parameters={"x": 20})
        self.toponymd("--database", postgres.url, "backup", "second.db")
        self.assertIn("--replace", self.toponymd("restore", "second.db", "--data", "data", code=1))
        self.toponymd("restore", "second.db", "--data", "data", "--replace")
        self.assertEqual(self.entities(self.old, self.model), self.entities(new, self.model))

        wrong = postgres.url.replace(postgres.password, "guessed")
        said = self.toponymd("--database", wrong, "--http", "127.0.0.1:0", "--grpc", "off", code=1)
        self.assertRegex(said, "--database: .*password authentication failed")
        self.assertNotIn("guessed", said)

    def test_a_model_moves_by_a_file(self):
        server = ["--server", self.old.grpc]
        self.toponym("save", self.model, "-o", "slot.toponym", *server)
        loaded = self.answer("load", "slot.toponym", *server)
        self.assertNotEqual(loaded["id"], self.model)
        self.assertEqual(self.entities(self.old, loaded["id"]), self.entities(self.old, self.model))
        self.assertIn("not a file that ExportModel wrote",
                      self.toponym("load", ROUND_SLOT, *server, code=2).stderr)
        self.assertIn("--server", self.toponym("load", "slot.toponym", code=2).stderr)
        self.assertEqual(len(post(self.old.http, "ModelService/ListSessions")["sessions"]), 2)
