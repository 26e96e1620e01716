"""The stream of a model's revisions."""
import contextlib
import json
import queue
import subprocess
import threading

import harness
from harness import PATIENCE
from stock_grpc import GrpcApi
from tagging import BORE, LOSE, SPLIT, TOP, TagTest, note


def news(events):
    """Leaves out the responses that only show that the stream is alive."""
    return (event for event in events if len(event.keys() - {"position"}) > 0)


class Watching:
    def watch(self, **fields):
        """On a connection of its own. Gives the position at which it starts, and what follows."""
        api = self.Api(self, self.server)
        events = api.stream("TagService/Watch", modelId=self.model, **fields)
        self.enterContext(contextlib.closing(events))
        return next(events).get("position", 0), news(events)

    def test_it_tells_what_needs_review(self):
        self.add(note(TOP), note(BORE))
        start, events = self.watch()
        self.regenerate(parameters=SPLIT | LOSE)
        event = next(events)
        self.assertEqual((start, event["position"], event["revision"]["number"]), (1, 2, 2))
        self.assertEqual(event["impact"]["counts"], {"split": 1, "lost": 1, "needsReview": 1})
        self.assertEqual([one["tag"]["id"] for one in event["impact"]["impacts"]], ["t2"])

    def test_it_resumes_without_a_gap_after_a_crash(self):
        _, events = self.watch(after=0)
        self.regenerate(parameters={"r": 2})
        seen = [next(events)["position"] for _ in range(2)]
        for radius in 3, 4:
            self.regenerate(parameters={"r": radius})
        self.ask("ModelService/DeleteRevision", revision=3)
        self.server.kill()
        self.server = self.start_server()
        self.call = self.Api(self, self.server)
        _, events = self.watch(after=seen[-1])
        self.regenerate(parameters={"r": 5})
        rest = [next(events) for _ in range(3)]
        self.assertEqual(seen + [event["position"] for event in rest], [1, 2, 3, 4, 5])
        self.assertEqual(rest[0], {"position": 3, "deleted": True})
        self.assertEqual(rest[1]["impact"]["fromRevision"], 2)

    def test_it_ends_with_its_model(self):
        with self.refused("invalid_argument: after: expected 0 to 1"):
            self.watch(after=2)
        _, events = self.watch()
        self.ask("ModelService/DeleteModel")
        with self.refused("not_found: modelId"):
            next(events)

    def test_it_lets_the_server_stop(self):
        _, events = self.watch()
        self.server.process.terminate()
        with self.refused("unavailable"):
            next(events)


class OverHttp(Watching, TagTest):
    pass


class OverGrpc(Watching, TagTest):
    Api = GrpcApi


class Command(TagTest):
    def test_it_waits_for_a_server_that_restarts(self):
        watcher = self.enterContext(subprocess.Popen(
            [harness.BIN / "toponym", "watch", self.model, "--json", "--server", self.address],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        lines = queue.SimpleQueue()
        reader = threading.Thread(target=lambda: [lines.put(line) for line in watcher.stdout])
        reader.start()
        self.addCleanup(reader.join)
        self.addCleanup(watcher.kill)
        self.assertEqual(json.loads(lines.get(timeout=PATIENCE)), {"position": 1})
        self.server.kill()
        self.call = self.Api(self, self.start_server())
        for radius in 2, 3:
            self.regenerate(parameters={"r": radius})
        self.assertEqual([json.loads(lines.get(timeout=PATIENCE))["revision"]["number"]
                          for _ in range(2)], [2, 3])
        self.ask("ModelService/DeleteModel")
        self.assertEqual(watcher.wait(PATIENCE), 2)

    def start_server(self):
        self.address = f"unix:{self.folder}/grpc"
        return super().start_server("--grpc", self.address)
