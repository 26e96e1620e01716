"""Tokens, roles, owners and shares, alike over gRPC and HTTP."""
import hashlib
import json
import os
import subprocess
import unittest

from google.protobuf import descriptor_pb2, descriptor_pool

import harness
from connect import HttpApi
from harness import BIN, PATIENCE, CallError
from stock_grpc import GrpcApi, connect, reflection, reflection_grpc
from team import TeamTest, fetch, new_model

# These mention no session and no model. Any other call must, or it could show another user's.
WITHOUT_IDS = {"CreateSession", "ListSessions", "GetCaller", "ImportFreeCad"}
FOR_ADMINS = {"CreateToken", "ListTokens", "RevokeToken", "ListAuditEntries"}
# Stated apart from the server's own table. A call that is not here must be refused to a reader.
FOR_READERS = ("Get", "List", "Export", "Classify", "EntityToName", "NameToEntity", "Explain",
               "Translate", "Lineage", "Diff", "Audit", "Impact", "Watch", "ImportFreeCad")


def served_methods(test, server):
    """Asks the running server, so a new call is walked without being listed here."""
    stub = reflection_grpc.ServerReflectionStub(connect(test, server))

    def ask(**question):
        [answer] = stub.ServerReflectionInfo(iter([reflection.ServerReflectionRequest(**question)]))
        return answer

    for listed in ask(list_services="").list_services_response.service:
        if listed.name.startswith("grpc."):
            continue
        files = ask(file_containing_symbol=listed.name).file_descriptor_response
        file = descriptor_pb2.FileDescriptorProto.FromString(files.file_descriptor_proto[0])
        for service in file.service:
            if listed.name.endswith(f".{service.name}"):
                yield from ((f"{service.name}/{method.name}", method) for method in service.method)


def mentions(message, session, model, above=()):
    """For each field of a message that can hold an id, the message with only that field."""
    for field in message.fields:
        if field.message_type:
            values = [] if field.message_type in above else mentions(
                field.message_type, session, model, (*above, message))
        else:
            values = [value for name, value in [("session_id", session), ("model_id", model)]
                      if name in field.name]
        for value in values:
            yield {field.json_name: [value] if field.label == field.LABEL_REPEATED else value}


def requests_of(method, session, model):
    message = descriptor_pool.Default().FindMessageTypeByName(method.input_type[1:])
    return list(mentions(message, session, model))


def outcome(call, path, method, request):
    try:
        if method.server_streaming:
            stream = call.stream(path, **request)
            next(stream)
            stream.close()
        else:
            call(path, **request)
    except CallError as error:
        return str(error)
    return "ok"


class Access:
    def setUp(self):
        super().setUp()
        self.start()
        self.ada = self.user("ada")
        self.session, self.model = new_model(self.ada)

    def share(self, user, role):
        self.ada("AccessService/ShareSession", sessionId=self.session,
                 share={"user": user, "role": role})

    def walk(self):
        methods = list(served_methods(self, self.server))
        self.assertGreater(len(methods), 40)
        return methods

    def test_every_call_needs_a_token_that_is_in_force(self):
        revoked = self.token("ada", "ADMIN")
        self.admin("AccessService/RevokeToken", tokenId=revoked["token"]["id"])
        strangers = [self.api(secret) for secret in (None, "wrong", revoked["secret"])]
        for path, method in self.walk():
            for stranger in strangers:
                self.assertRegex(outcome(stranger, path, method, {}), "^unauthenticated", path)

    def test_every_id_of_another_user_is_answered_as_one_that_does_not_exist(self):
        bob = self.user("bob")
        absent = "0" * len(self.model)
        for path, method in self.walk():
            requests = requests_of(method, self.session, self.model)
            self.assertEqual(not requests, method.name in WITHOUT_IDS | FOR_ADMINS, path)
            for theirs, nobodys in zip(requests, requests_of(method, absent, absent)):
                answer = outcome(bob, path, method, theirs)
                self.assertRegex(answer, "^not_found", (path, theirs))
                self.assertEqual(answer.replace(self.session, absent).replace(self.model, absent),
                                 outcome(bob, path, method, nobodys))
            if requests:
                self.assertNotEqual(outcome(bob, path, method, {}), "ok", path)
        self.assertEqual(bob("ModelService/ListSessions"), {})

    def test_every_call_asks_for_its_role(self):
        own_reader, guest = self.user("ada", "READER"), self.user("bob")
        self.share("bob", "READER")
        for path, method in self.walk():
            reads = method.name.startswith(FOR_READERS) and method.name not in FOR_ADMINS
            for request in requests_of(method, self.session, self.model) or [{}]:
                for caller in [own_reader] + [guest] * (method.name != "CreateSession"):
                    answer = outcome(caller, path, method, request)
                    self.assertEqual(answer.startswith("permission_denied"), not reads,
                                     (path, answer))

    def test_a_share_lets_in_until_it_is_taken_away(self):
        bob = self.user("bob")
        self.share("bob", "READER")
        edit = {"modelId": self.model, "edits": [{"set": {"parameter": "x", "value": 40}}]}
        bob("ModelService/Edit", dryRun=True, **edit)
        self.share("bob", "EDITOR")
        self.assertEqual(bob("ModelService/Edit", **edit)["revision"]["number"], 2)
        self.assertEqual([s["owner"] for s in bob("ModelService/ListSessions")["sessions"]],
                         ["ada"])
        self.assertEqual(bob("AccessService/ListShares", sessionId=self.session)["shares"],
                         [{"user": "bob", "role": "EDITOR"}])
        for path in ["ModelService/DeleteSession", "AccessService/ShareSession"]:
            with self.refused('permission_denied.*owner, "ada"'):
                bob(path, sessionId=self.session)

        watch = bob.stream("TagService/Watch", modelId=self.model)
        next(watch)
        self.ada("AccessService/UnshareSession", sessionId=self.session, user="bob")
        self.ada("ModelService/Regenerate", modelId=self.model)
        with self.refused("not_found"):
            for news in watch:
                self.assertNotIn("revision", news)

    def test_the_audit_log_has_writes_and_no_secret(self):
        bob = self.token("bob")
        for model in (self.model, bob["secret"]):
            with self.refused("not_found"):
                self.api(bob["secret"])("ModelService/DeleteModel", modelId=model)
        self.share("bob", "READER")
        self.ada("ModelService/GetModel", modelId=self.model)
        first = self.admin("AccessService/ListAuditEntries", pageSize=3)
        entries = first["entries"] + self.admin("AccessService/ListAuditEntries",
                                                pageToken=first["nextPageToken"])["entries"]
        self.assertEqual([(e["user"], e["method"], e["code"], e.get("modelId")) for e in entries], [
            ("admin", "CreateToken", "OK", None),
            ("ada", "CreateSession", "OK", None),
            ("ada", "CreateModel", "OK", self.model),
            ("admin", "CreateToken", "OK", None),
            ("bob", "DeleteModel", "NOT_FOUND", self.model),
            ("bob", "DeleteModel", "NOT_FOUND", None),
            ("ada", "ShareSession", "OK", None)])
        self.assertEqual(entries[3]["subjectToken"], bob["token"])
        self.assertEqual(entries[6]["share"], {"user": "bob", "role": "READER"})
        self.assertIn("127.0.0.1", entries[6]["peer"])
        stored = b"".join(file.read_bytes() for file in (self.folder / "data").iterdir())
        self.assertIn(hashlib.sha256(bob["secret"].encode()).hexdigest().encode(), stored)
        for secret in (bob["secret"], self.admin_secret):
            self.assertNotIn(secret.encode(), stored)


class GrpcTest(Access, TeamTest):
    Api = GrpcApi


class ConnectTest(Access, TeamTest):
    def test_wrong_tokens_and_shares_are_refused_with_their_cause(self):
        for token, cause in [({"role": "READER"}, "token.user"), ({"user": "a"}, "token.role"),
                             ({"user": "a ", "role": "READER"}, "without spaces"),
                             ({"user": "a", "role": "READER", "expireTime": "2001-01-01T00:00:00Z"},
                              "in the future")]:
            with self.refused(f"invalid_argument.*{cause}"):
                self.admin("AccessService/CreateToken", token=token)
        for user, role, cause in [("bbo", "READER", "no user"), ("ada", "EDITOR", "owns"),
                                  ("ada", "ADMIN", "READER or EDITOR")]:
            with self.refused(cause):
                self.share(user, role)

    def test_an_admin_sees_all_and_a_new_token_finds_its_users_sessions(self):
        for caller in (self.admin, self.user("ada", "READER")):
            self.assertEqual([s["id"] for s in caller("ModelService/ListSessions")["sessions"]],
                             [self.session])
            caller("ModelService/GetModel", modelId=self.model)

    def test_a_stranger_gets_health_but_no_metrics_and_cannot_upload(self):
        self.assertEqual([fetch(self.server, "GET", path).status
                          for path in ("/healthz", "/readyz", "/metrics")], [200, 200, 401])
        # The body is announced and never sent.
        response = fetch(self.server, "POST", "/toponym.v1.ModelService/CreateModel",
                         {"Content-Type": "application/json", "Content-Length": "100000000"})
        self.assertEqual((response.status, response.headers["WWW-Authenticate"]), (401, "Bearer"))

    def test_the_command_takes_a_token_from_a_variable_or_a_file(self):
        secret = self.token("ada")["secret"]
        build = ["build", harness.ROUND_SLOT, "--server", self.server.grpc]
        self.assertIn("needs a token", self.toponym(*build, code=2).stderr)
        self.toponym(*build, env={"TOPONYM_TOKEN": secret})
        self.toponym(*build, "--token-file", self.save("token", f"{secret}\r\n".encode("utf-16")))
        self.assertIn("one word", self.toponym(*build, env={"TOPONYM_TOKEN": "é"}, code=2).stderr)


class FirstTokenTest(TeamTest):
    def token_command(self, *arguments, code=0):
        result = subprocess.run(
            [BIN / "toponymd", "token", *arguments, "--data", self.folder / "data"],
            capture_output=True, text=True, timeout=PATIENCE)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stdout.strip() if code == 0 else result.stderr

    def test_the_command_closes_a_running_server_for_good(self):
        self.server = self.start_server()
        anyone = HttpApi(self, self.server)
        session = anyone("ModelService/CreateSession")["session"]
        self.assertEqual(anyone("AccessService/GetCaller"), {})
        with self.refused("failed_precondition.*toponymd token create"):
            anyone("AccessService/CreateToken", token={"user": "me", "role": "ADMIN"})

        self.admin = self.api(self.token_command("create", "--user", "ada", "--role", "Admin",
                                                 "--days", "30"))
        with self.refused("unauthenticated"):
            anyone("ModelService/ListSessions")
        self.assertEqual(self.admin("ModelService/ListSessions")["sessions"], [session])
        token = json.loads(self.token_command("list"))
        self.assertEqual(self.admin("AccessService/GetCaller")["token"], token)

        self.assertIn("no token has this id", self.token_command("revoke", "x", code=1))
        self.token_command("revoke", token["id"])
        with self.refused("unauthenticated.*revoked"):
            self.admin("ModelService/ListSessions")
        self.server.kill()
        self.server = self.start_server()
        with self.refused("unauthenticated"):
            self.api(None)("ModelService/ListSessions")

    @unittest.skipUnless(os.geteuid() == 0, "only root can give files away")
    def test_what_root_makes_in_the_folder_of_a_service_is_the_services(self):
        data, service = self.folder / "data", 10001
        data.mkdir()
        os.chown(data, service, service)
        self.token_command("create", "--user", "ada", "--role", "admin")
        self.start_server()
        owners = {file.name: (file.stat().st_uid, file.stat().st_mode & 0o777)
                  for file in data.iterdir()}
        self.assertEqual(owners, dict.fromkeys(
            ["lock", "toponym.db", "toponym.db-shm", "toponym.db-wal"], (service, 0o600)))

    def test_an_admin_token_file_is_read_as_editors_save_it(self):
        secret = "0123456789abcdef" * 2
        for encoding in ("utf-8-sig", "utf-16"):
            file = self.save("admin", f"{secret}\r\n".encode(encoding))
            self.server = self.start_server("--admin-token-file", file)
            self.assertEqual(self.api(secret)("AccessService/GetCaller")["token"]["role"], "ADMIN")
            self.server.kill()
        for content in (b"", b"short", f"{secret}\n{secret}".encode()):
            with self.assertRaisesRegex(RuntimeError, "--admin-token-file.*32 or more"):
                self.start_server("--admin-token-file", self.save("admin", content))


class BrowserTest(harness.SystemTest):
    PATH = "/toponym.v1.ModelService/CreateSession"
    FRIEND = "https://plm.example"

    def setUp(self):
        super().setUp()
        self.server = self.start_server("--allow-origin", f"http://a.example,{self.FRIEND}/",
                                        "--allow-host", "cad.example")

    def post(self, **headers):
        return fetch(self.server, "POST", self.PATH, {"Content-Type": "application/json"} | headers)

    def test_only_its_own_pages_and_the_listed_ones_may_call(self):
        for origin in ("http://other.example", "null", "http://127.0.0.1:1", f"{self.FRIEND}.org"):
            response = self.post(Origin=origin)
            self.assertEqual(response.status, 403, origin)
            self.assertNotIn("Access-Control-Allow-Origin", response.headers)
        self.assertEqual(self.post(Host="other.example", Origin="http://other.example").status, 403)
        self.assertEqual(HttpApi(self, self.server)("ModelService/ListSessions"), {})

        self.assertEqual(self.post(Origin=f"http://{self.server.http}").status, 200)
        self.assertEqual(self.post(Host="cad.example", Origin="https://cad.example").status, 200)
        self.assertEqual(self.post(Origin=self.FRIEND).headers["Access-Control-Allow-Origin"],
                         self.FRIEND)

    def test_preflight(self):
        asked = {"Access-Control-Request-Method": "POST",
                 "Access-Control-Request-Headers": "authorization,content-type"}
        response = fetch(self.server, "OPTIONS", self.PATH, asked | {"Origin": self.FRIEND})
        self.assertEqual([response.headers[f"Access-Control-Allow-{what}"]
                          for what in ("Origin", "Methods", "Headers")],
                         [self.FRIEND, "POST", "authorization,content-type"])
        self.assertEqual(
            fetch(self.server, "OPTIONS", self.PATH, asked | {"Origin": "null"}).status, 403)
