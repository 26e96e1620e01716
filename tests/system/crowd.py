"""Clients that edit, tag and resolve at once, and the judge of what the server made of that."""
import collections
import contextlib
import http.client
import json
import queue
import random
import threading
import time
import uuid

from harness import PATIENCE, CallError, wait_until, without_fillet

CLIENTS = 32
MODELS = 8
RADIUS = 8
PASSING = {"unavailable", "resource_exhausted"}


def post(address, path, request_id=None, **fields):
    """One call on a connection of its own. Whatever keeps it from a server is "unavailable"."""
    headers = {"Content-Type": "application/json"}
    if request_id:
        headers["Idempotency-Key"] = request_id
    try:
        connection = http.client.HTTPConnection(address, timeout=PATIENCE)
        with contextlib.closing(connection):
            connection.request("POST", f"/toponym.v1.{path}", json.dumps(fields), headers)
            response = connection.getresponse()
            body = response.read()
    except (OSError, http.client.HTTPException) as error:
        raise CallError("unavailable", repr(error)) from error
    if response.status == 200:
        return json.loads(body)
    if response.status in (502, 503):
        raise CallError("unavailable", body.decode())
    error = json.loads(body)
    raise CallError(error["code"], error["message"])


class Crowd:
    """Four clients share each model. Each counts its edits in a parameter of its own, so that a
    lost or a doubled edit shows in the revisions."""

    def __init__(self, test, address):
        self.test, self.address = test, address
        self.refusals, self.failures, self.finished = [], [], []
        self.edits, self.tags, self.answers = [], [], []
        self.started = 0
        session = self.call("ModelService/CreateSession")["session"]["id"]
        document = without_fillet()
        document["parameters"] |= {f"count{seat}": 0 for seat in range(CLIENTS // MODELS)}
        self.models = [self.call("ModelService/CreateModel", sessionId=session,
                                 document=document)["revision"]["modelId"] for _ in range(MODELS)]
        picked = self.call("NamingService/EntityToName", modelId=self.models[0],
                           entities=[{"kind": "EDGE", "at": [30 + RADIUS, 20, 20]}])
        self.rim = picked["entities"][0]["name"]
        self.turns = [queue.SimpleQueue() for _ in range(CLIENTS)]
        for client in range(CLIENTS):
            threading.Thread(target=self._act, args=[client], daemon=True).start()
            test.addCleanup(self.turns[client].put, False)

    def call(self, path, request_id=None, **fields):
        """Sends the call again, as a client should, until it is answered."""
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return post(self.address, path, request_id, **fields)
            except CallError as error:
                if error.code not in PASSING or time.monotonic() > deadline:
                    raise
                self.refusals.append(error)
                time.sleep(0.3)

    def _write(self, dice, path, **fields):
        request_id = str(uuid.uuid4())
        answer = self.call(path, request_id, **fields)
        # Few faults fall just between a commit and its answer, so some answers are lost on purpose.
        if dice.random() < 0.25:
            self.test.assertEqual(self.call(path, request_id, **fields), answer)
        return answer

    def _act(self, client):
        dice, model, count, seen = random.Random(client), self.models[client % MODELS], 0, 1
        while self.turns[client].get():
            try:
                deed = dice.choice(["edit", "tag", "resolve"])
                if deed == "edit":
                    count += 1
                    changes = {f"count{client // MODELS}": count, "x": dice.randint(12, 48)}
                    revision = self._write(dice, "ModelService/Regenerate", modelId=model,
                                           parameters=changes)["revision"]
                    self.edits.append(revision)
                    seen = revision["number"]
                elif deed == "tag":
                    tag = {"targets": [{"name": self.rim}], "attributes": {"by": str(uuid.uuid4())}}
                    [made] = self._write(dice, "TagService/CreateTags", modelId=model, revision=1,
                                         tags=[tag])["tags"]
                    self.tags.append((model, made["id"], tag["attributes"]["by"]))
                else:
                    answer = self.call("NamingService/NameToEntity", modelId=model,
                                       names=[self.rim])
                    self.test.assertGreaterEqual(answer["revision"], seen)
                    self.answers.append((model, answer["revision"], answer["resolutions"][0]))
            except Exception as error:
                self.failures.append(error)
            self.finished.append(client)

    def start_round(self):
        """Every client begins one call."""
        self.started += CLIENTS
        for turn in self.turns:
            turn.put(True)

    def await_calls(self, but=0):
        wait_until(lambda: len(self.finished) >= self.started - but)
        if self.failures:
            raise self.failures[0]

    def _history(self, model):
        newest = self.call("ModelService/GetModel", modelId=model)["model"]["newestRevision"]
        return {number: self.call("ModelService/GetRevision", modelId=model,
                                  revision=number)["revision"]
                for number in range(1, newest + 1)}

    def _judge_edits(self, model, history):
        acknowledged = sorted((edit for edit in self.edits if edit["modelId"] == model),
                              key=lambda edit: edit["number"])
        self.test.assertEqual(list(history.values())[1:], acknowledged)
        for edit in acknowledged:
            before, after = (revision["document"]["parameters"]
                             for revision in (history[edit["number"] - 1], edit))
            steps = sorted(after[name] - before[name] for name in after if name.startswith("count"))
            self.test.assertEqual(steps, [0] * (len(steps) - 1) + [1])

    def _judge_answer(self, revision, resolution):
        """A killed worker fails the feature that it was building, and then there is no rim."""
        if any(feature["status"] == "FAILED" for feature in revision["features"]):
            self.test.assertEqual(resolution.get("entities", []), [])
            return
        [rim] = resolution["entities"]
        self.test.assertEqual(resolution["status"], "FOUND")
        self.test.assert_near(rim["centroid"],
                              [revision["document"]["parameters"]["x"] + RADIUS, 20, 20])

    def judge(self):
        self.await_calls()
        histories = {model: self._history(model) for model in self.models}
        stored_tags = []
        for model, history in histories.items():
            self._judge_edits(model, history)
            listed = self.call("TagService/ListTags", modelId=model, revision=1, pageSize=10_000)
            stored_tags += [(model, tag["id"], tag["attributes"]["by"])
                            for tag in listed.get("tags", [])]
        self.test.assertCountEqual(stored_tags, self.tags)
        for model, number, resolution in self.answers:
            self._judge_answer(histories[model][number], resolution)
        self.test.assertTrue(self.edits and self.tags and self.answers)
        print(f"{len(self.edits)} edits, {len(self.tags)} tags, {len(self.answers)} answers;",
              "sent again after",
              dict(collections.Counter(error.code for error in self.refusals)))
