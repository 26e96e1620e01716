"""The API through the Connect protocol, written from its specification."""
import contextlib
import http.client
import json
import struct

import harness
from harness import PATIENCE, CallError

ENVELOPE = struct.Struct(">BI")
END_OF_STREAM = 2


def envelope(message, flags=0):
    return ENVELOPE.pack(flags, len(message)) + message


def read_messages(response):
    """The bytes of each message of a stream. An error at its end is raised."""
    while True:
        flags, length = ENVELOPE.unpack(response.read(ENVELOPE.size))
        message = response.read(length)
        if flags == END_OF_STREAM:
            break
        yield message
    assert response.read() == b"", "there is more after the end of the stream"
    if error := json.loads(message).get("error"):
        raise CallError(error["code"], error["message"])


class HttpApi:
    """Takes and gives messages as dictionaries, all on one connection."""

    def __init__(self, test, server, token=None):
        self.headers = {"Authorization": f"Bearer {token}"} if token else {}
        self.connection = test.enterContext(
            contextlib.closing(http.client.HTTPConnection(server.http, timeout=PATIENCE)))

    def post(self, path, content_type, body):
        self.connection.request("POST", f"/toponym.v1.{path}", body,
                                self.headers | {"Content-Type": content_type})
        response = self.connection.getresponse()
        if response.status != 200:
            error = json.load(response)
            raise CallError(error["code"], error["message"])
        assert response.headers["Content-Type"] == content_type
        return response

    def __call__(self, path, **fields):
        return json.load(self.post(path, "application/json", json.dumps(fields).encode()))

    def stream(self, path, **fields):
        """Closing the generator early hangs up."""
        response = self.post(path, "application/connect+json",
                             envelope(json.dumps(fields).encode()))
        try:
            yield from map(json.loads, read_messages(response))
        except GeneratorExit:
            self.connection.close()
            raise


class ApiTest(harness.CommandTest):
    """A server with one session. Calls are about the model that was created last."""
    Api = HttpApi

    def setUp(self):
        super().setUp()
        self.server = self.start_server()
        self.call = self.Api(self, self.server)
        self.session = self.call("ModelService/CreateSession")["session"]["id"]

    def create(self, document):
        revision = self.call("ModelService/CreateModel", sessionId=self.session,
                             document=document)["revision"]
        self.model = revision["modelId"]
        return revision

    def ask(self, path, **fields):
        return self.call(path, modelId=self.model, **fields)

    def regenerate(self, **fields):
        return self.ask("ModelService/Regenerate", **fields)["revision"]

    def pick(self, kind, at, **fields):
        return self.ask("NamingService/EntityToName", entities=[{"kind": kind, "at": at}],
                        **fields)["entities"][0]["name"]

    def resolve(self, name, **fields):
        return self.ask("NamingService/NameToEntity", names=[name], **fields)["resolutions"][0]

    def refused(self, pattern):
        return self.assertRaisesRegex(CallError, pattern)
