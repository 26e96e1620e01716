"""Workers and the server die in the middle of a request, and nothing acknowledged is lost."""
import os
import signal
import sqlite3
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import harness
from harness import CallError, children_of, drilled_plate, has_ended, round_slot, wait_until
from stock_grpc import GrpcApi

HOLES = 40


class FaultsTest(harness.SystemTest):
    def setUp(self):
        super().setUp()
        self.background = self.enterContext(ThreadPoolExecutor())

    def start(self, *flags):
        self.server = self.start_server("--workers", "2", *flags)
        self.call = GrpcApi(self, self.server)

    def create(self, document):
        session = self.call("ModelService/CreateSession")["session"]["id"]
        return self.call("ModelService/CreateModel", sessionId=session,
                         document=document)["revision"]

    def edit(self, revision, **changes):
        return self.call("ModelService/Regenerate", modelId=revision["modelId"],
                         **changes)["revision"]

    def begin_long_edit(self, revision):
        return self.background.submit(self.edit, revision, document=drilled_plate(HOLES))

    def stored(self, revision):
        """The revision and its entities, as the server has them now."""
        key = {"modelId": revision["modelId"], "revision": revision["number"]}
        return (self.call("ModelService/GetRevision", **key)["revision"],
                self.call("ModelService/ListEntities", pageSize=10_000, **key)["entities"])

    def assert_one_feature_lost(self, revision, worker, cause):
        blamed = self.server.await_log(rf'worker {worker} .* in "(\w+)"')[1]
        [failed] = [feature for feature in revision["features"] if feature["id"] == blamed]
        self.assertEqual(failed["status"], "FAILED")
        self.assertRegex(failed["message"], f'{cause}.*"{blamed}"')
        # The block's six faces, and one for each other hole.
        self.assertEqual(revision["faceCount"], 6 + HOLES - 1)
        self.assertTrue(has_ended(worker))

    def test_a_killed_worker_fails_one_feature(self):
        self.start()
        first = self.create(round_slot())
        before = self.stored(first)
        request = self.begin_long_edit(first)
        worker = self.server.signal_worker("hole1", signal.SIGKILL)

        damaged = request.result()
        self.assert_one_feature_lost(damaged, worker, "SIGKILL")
        self.assertEqual(self.stored(first), before)
        self.assertEqual(self.edit(first, parameters={"w": 61})["faceCount"], 6 + HOLES)

    def test_a_hung_worker_fails_one_feature(self):
        self.start("--feature-timeout", "10")
        request = self.begin_long_edit(self.create(round_slot()))
        worker = self.server.signal_worker("hole1", signal.SIGSTOP)
        self.assert_one_feature_lost(request.result(), worker, "deadline")

    @unittest.skipIf(os.environ.get("ASAN_OPTIONS"), "a sanitized worker has no memory cap")
    def test_a_kernel_that_runs_out_of_memory_is_said_to(self):
        self.start("--worker-memory", "64")
        document = drilled_plate(1)
        rows = {row: {"direction": direction, "spacing": 0.01, "count": 50}
                for row, direction in (("first", [1, 0, 0]), ("second", [0, 1, 0]))}
        document["features"].append(
            {"id": "grid", "rectangularPattern": {"features": ["hole0"], **rows}})
        revision = self.create(document)
        self.assertIn("ran out of its 64 MiB", revision["features"][-1]["message"])
        self.assertEqual(revision["faceCount"], 7)

    def test_other_requests_go_on_while_a_worker_hangs(self):
        self.start("--feature-timeout", "3600")
        first = self.create(round_slot())
        before = self.stored(first)
        request = self.begin_long_edit(first)
        worker = self.server.signal_worker("hole1", signal.SIGSTOP)

        self.assertEqual(self.stored(first), before)
        self.assertEqual(self.create(round_slot())["volume"], first["volume"])
        self.assertFalse(request.done())
        os.kill(worker, signal.SIGCONT)
        self.assertEqual(request.result()["faceCount"], 6 + HOLES)

    def test_idle_workers_that_die_cost_nothing(self):
        self.start()
        first = self.create(round_slot())
        for worker in children_of(self.server.process.pid):
            os.kill(worker, signal.SIGKILL)
            wait_until(lambda: has_ended(worker))
        moved = self.edit(first, parameters={"x": 45})
        self.assertEqual({feature["status"] for feature in moved["features"]}, {"OK"})

    def test_a_revision_with_a_lost_feature_is_the_same_after_a_restart(self):
        self.start()
        request = self.begin_long_edit(self.create(round_slot()))
        self.server.signal_worker("hole1", signal.SIGSEGV)
        damaged = request.result()
        before = self.stored(damaged)
        self.server.kill()

        self.start()
        self.assertEqual(self.stored(damaged), before)
        # Picks need the shape, so the part is built again, and must lack the same hole.
        top = self.call("NamingService/EntityToName", modelId=damaged["modelId"],
                        entities=[{"kind": "FACE", "at": [30, 39, 20]}])["entities"][0]
        self.assertIn(top, before[1])

    def test_a_server_killed_in_a_request_keeps_all_that_it_acknowledged(self):
        self.start()
        first = self.create(round_slot())
        revisions = [first] + [self.edit(first, parameters={"x": x}) for x in (45, 4, 20)]
        before = [self.stored(revision) for revision in revisions]
        request = self.begin_long_edit(first)
        self.server.signal_worker("hole1", signal.SIGSTOP)
        workers = children_of(self.server.process.pid)
        self.server.kill()
        with self.assertRaisesRegex(CallError, "^unavailable"):
            request.result()
        wait_until(lambda: all(has_ended(worker) for worker in workers))

        self.start()
        self.assertEqual([self.stored(revision) for revision in revisions], before)
        self.assertEqual([revision for revision, _ in before], revisions)
        entities = before[-1][1]
        answers = self.call("NamingService/NameToEntity", modelId=first["modelId"],
                            names=[entity["name"] for entity in entities])["resolutions"]
        self.assertEqual([answer["entities"] for answer in answers], [[e] for e in entities])
        self.assertEqual(self.edit(first, parameters={"x": 30})["number"], 5)

    def edit_until_the_server_dies(self, revision, acknowledged):
        with self.assertRaisesRegex(CallError, "^unavailable"):
            for step in range(10_000):
                acknowledged.append(self.edit(revision, parameters={"x": 20 + step % 20}))

    def test_a_server_killed_again_and_again_among_writes(self):
        self.start()
        models = [self.create(round_slot()) for _ in range(3)]
        acknowledged = []
        for more in (3, 5, 8, 13):
            enough = len(acknowledged) + more
            writers = [self.background.submit(self.edit_until_the_server_dies, model, acknowledged)
                       for model in models]
            wait_until(lambda: len(acknowledged) >= enough)
            self.server.kill()
            for writer in writers:
                writer.result()
            self.start()
            self.assertEqual([self.stored(revision)[0] for revision in acknowledged], acknowledged)

        self.server.kill()
        [file] = [path for path in (self.folder / "data").iterdir()
                  if path.read_bytes().startswith(b"SQLite format 3")]
        with closing(sqlite3.connect(file)) as database:
            self.assertEqual(database.execute("PRAGMA integrity_check").fetchall(), [("ok",)])
