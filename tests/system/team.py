"""A server with tokens, for the tests of access and limits."""
import http.client
import secrets

import harness
from connect import HttpApi
from harness import PATIENCE, CallError


def fetch(server, verb, path, headers=None, body=None, port="http"):
    """One request on a connection of its own. The response has its `content`."""
    connection = http.client.HTTPConnection(getattr(server, port), timeout=PATIENCE)
    try:
        connection.request(verb, path, body, headers or {})
        response = connection.getresponse()
        response.content = response.read()
        return response
    finally:
        connection.close()


def probe(server, path):
    return fetch(server, "GET", path, port="probes").status


def read_metrics(server, token=""):
    response = fetch(server, "GET", "/metrics", {"Authorization": f"Bearer {token}"})
    lines = response.content.decode().splitlines()
    return {name: float(value) for name, value in
            (line.split(" ") for line in lines if not line.startswith("#"))}


def new_model(call, document=None):
    """The ids of a new session, and of a model in it."""
    session = call("ModelService/CreateSession")["session"]["id"]
    revision = call("ModelService/CreateModel", sessionId=session,
                    document=document or harness.without_fillet())["revision"]
    return session, revision["modelId"]


class TeamTest(harness.CommandTest):
    Api = HttpApi

    def start(self, *flags):
        self.admin_secret = secrets.token_hex(32)
        file = self.save("admin", f"{self.admin_secret}\n".encode())
        self.server = self.start_server("--admin-token-file", file, *flags)
        self.admin = self.api(self.admin_secret)

    def api(self, secret):
        return self.Api(self, self.server, secret)

    def token(self, user, role="EDITOR", **more):
        return self.admin("AccessService/CreateToken", token={"user": user, "role": role, **more})

    def user(self, *arguments, **more):
        return self.api(self.token(*arguments, **more)["secret"])

    def refused(self, pattern):
        return self.assertRaisesRegex(CallError, pattern)
