"""Limits, deadlines, settings, logs, metrics and the drain."""
import base64
import json
import os
import select
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import harness
from harness import PATIENCE, children_of, has_ended, wait_until
from stock_grpc import connect, health, health_grpc
from team import TeamTest, fetch, new_model, probe, read_metrics


class OperationTest(TeamTest):
    def metric(self, name):
        return read_metrics(self.server, self.admin_secret).get(name)

    def open_socket(self):
        host, port = self.server.http.split(":")
        return self.enterContext(socket.create_connection((host, int(port)), PATIENCE))

    def start_with_a_stuck_worker(self, *flags):
        self.start("--workers", "1", "--feature-timeout", "3600", *flags)
        _, self.model = new_model(self.admin)
        [self.worker] = children_of(self.server.process.pid)
        os.kill(self.worker, signal.SIGSTOP)

    def begin_edit(self, model=None):
        background = ThreadPoolExecutor(1)
        self.addCleanup(background.shutdown, wait=False)
        return background.submit(self.api(self.admin_secret), "ModelService/Regenerate",
                                 modelId=model or self.model)

    def assert_worker_stopped_and_nothing_stored(self):
        wait_until(lambda: has_ended(self.worker))
        revision = self.admin("ModelService/Regenerate", modelId=self.model)["revision"]
        self.assertEqual(revision["number"], 2)

    def test_a_deadline_reaches_the_worker(self):
        self.start_with_a_stuck_worker()
        self.admin.headers["Connect-Timeout-Ms"] = "2000"
        with self.refused("deadline_exceeded"):
            self.admin("ModelService/Regenerate", modelId=self.model)
        del self.admin.headers["Connect-Timeout-Ms"]
        self.assert_worker_stopped_and_nothing_stored()

    def test_hanging_up_reaches_the_worker(self):
        self.start_with_a_stuck_worker()
        leaver = self.api(self.admin_secret)
        leaver.connection.request("POST", "/toponym.v1.ModelService/Regenerate",
                                  json.dumps({"modelId": self.model}),
                                  leaver.headers | {"Content-Type": "application/json"})
        wait_until(lambda: self.metric("toponym_workers_busy"))
        leaver.connection.close()
        self.assert_worker_stopped_and_nothing_stored()

    def test_a_full_queue_refuses_geometry_and_no_lookup(self):
        self.start("--workers", "1", "--queue", "1", "--feature-timeout", "3600")
        models = [new_model(self.admin)[1] for _ in range(3)]
        [worker] = children_of(self.server.process.pid)
        os.kill(worker, signal.SIGSTOP)
        edits = []
        for model, gauge in zip(models, ("toponym_workers_busy", "toponym_jobs_waiting")):
            edits.append(self.begin_edit(model))
            wait_until(lambda: self.metric(gauge))
        with self.refused("resource_exhausted: 1 jobs already wait"):
            self.admin("ModelService/Regenerate", modelId=models[2])
        self.assertEqual(self.metric('toponym_refusals_total{reason="QUEUE_FULL"}'), 1)
        answer = self.admin("NamingService/NameToEntity", modelId=models[0],
                            names=["face:block.start"])
        self.assertEqual(answer["resolutions"][0]["status"], "FOUND")
        os.kill(worker, signal.SIGCONT)
        self.assertEqual([edit.result()["revision"]["number"] for edit in edits], [2, 2])

    def test_quotas(self):
        self.start("--user-sessions", "1")
        hasty = self.user("hasty", callsPerMinute=1)
        with self.refused("resource_exhausted.*1 calls a minute"):
            for _ in range(3):
                hasty("ModelService/ListSessions")

        ada, bob = self.user("ada", storageMib=1), self.user("bob")
        session, model = new_model(ada)
        with self.refused("resource_exhausted.*already owns 1 sessions"):
            ada("ModelService/CreateSession")
        ada("AccessService/ShareSession", sessionId=session,
            share={"user": "bob", "role": "EDITOR"})

        def upload(call, name):
            return call("ModelService/Regenerate", modelId=model,
                        files={name: base64.b64encode(os.urandom(600_000)).decode()})

        upload(ada, "first")
        for call in (ada, bob):
            with self.refused('resource_exhausted.*"ada".*past their 1 MiB'):
                upload(call, "second")
        ada("ModelService/DeleteRevision", modelId=model, revision=2)
        self.assertEqual(upload(ada, "second")["revision"]["number"], 3)

    def test_batches_and_documents_have_a_size(self):
        self.start()
        session, model = new_model(self.admin)
        with self.refused("invalid_argument: names: it has 100001 items"):
            self.admin("NamingService/NameToEntity", modelId=model, names=[""] * 100_001)
        with self.refused("invalid_argument: document.features: .* at most 20000"):
            self.admin("ModelService/CreateModel", sessionId=session,
                       document={"features": [{}] * 20_001})

    def test_silent_and_dripping_connections_are_closed(self):
        self.start("--idle-timeout", "0.5")
        self.assertEqual(self.open_socket().recv(1), b"")
        dripping = self.open_socket()
        dripping.sendall(b"GET /healthz HTTP/1.1\r\nX-Slow: ")
        for _ in range(PATIENCE * 10):
            if select.select([dripping], [], [], 0.1)[0]:
                return
            dripping.sendall(b"x")
        self.fail("the connection is still open")

    def test_one_connection_too_many_is_told_so(self):
        self.start("--connections", "1", "--probes", "127.0.0.1:0")
        self.admin("ModelService/ListSessions")
        self.assertIn(b" 503 ", self.open_socket().recv(100))
        self.assertEqual(probe(self.server, "/healthz"), 200)
        self.admin("ModelService/ListSessions")

    def test_idle_sessions_expire_if_asked(self):
        self.start("--session-expiry", "0.2")
        self.admin("ModelService/CreateSession")
        wait_until(lambda: self.admin("ModelService/ListSessions") == {})

    def test_variables_set_flags_and_flags_win(self):
        variables = {"TOPONYMD_WORKERS": "3", "TOPONYMD_HTTP": "off"}
        with mock.patch.dict(os.environ, variables):
            self.start()
        self.assertEqual(self.metric("toponym_workers"), 3)
        with mock.patch.dict(os.environ, {"TOPONYMD_QUEUE": "many"}):
            with self.assertRaisesRegex(RuntimeError, "--queue"):
                self.start_server()
            self.toponym("build", harness.ROUND_SLOT)  # Its private server reads none.

    def test_settings_as_people_type_them(self):
        with mock.patch.dict(os.environ, {"TOPONYMD_DATABSE": "postgresql:///toponym"}):
            self.start("--workers", "08", "--log-level", "WARNING")
        self.server.await_log("TOPONYMD_DATABSE is the variable of no flag")
        self.assertEqual(self.metric("toponym_workers"), 8)
        for flag, value, cause in [("--session-expiry", "30d", "a number of seconds"),
                                   ("--idle-timeout", "nan", "a number of seconds"),
                                   ("--worker-memory", "2G", "a whole number from 64")]:
            with self.assertRaisesRegex(RuntimeError, f'{flag}: it must be {cause}.*not "{value}"'):
                self.start_server(flag, value)

    def test_json_lines_carry_the_request_id(self):
        self.start("--log-format", "json")
        headers = self.admin.headers | {"Content-Type": "application/json"}
        for offered in ("trace-7", 'not "plain"'):
            response = fetch(self.server, "POST", "/toponym.v1.ModelService/GetModel",
                             headers | {"X-Request-Id": offered}, '{"modelId": "é\\n"}'.encode())
            given = response.headers["X-Request-Id"]
            self.assertEqual(given == offered, offered == "trace-7")
            line = json.loads(self.server.await_log(".*GetModel.*")[0])
            self.assertEqual([line[key] for key in ("level", "requestId", "user", "code")],
                             ["debug", given, "admin", "NOT_FOUND"])
        label = '{method="ModelService/GetModel"'
        self.assertEqual(self.metric(f'toponym_calls_total{label},code="NOT_FOUND"}}'), 2)
        self.assertEqual(self.metric(f'toponym_call_duration_seconds_bucket{label},le="+Inf"}}'), 2)

    def test_a_server_that_is_leaving_is_alive_but_not_ready(self):
        self.start("--drain-delay", "3600", "--probes", "127.0.0.1:0")
        self.assertEqual(fetch(self.server, "GET", "/readyz").status, 200)
        self.server.process.terminate()
        wait_until(lambda: fetch(self.server, "GET", "/readyz").status == 503)
        check = health_grpc.HealthStub(connect(self, self.server)).Check
        wait_until(lambda: check(health.HealthCheckRequest()).status
                   == health.HealthCheckResponse.NOT_SERVING)
        self.assertEqual(fetch(self.server, "GET", "/healthz").status, 200)
        self.assertEqual([probe(self.server, path) for path in ("/healthz", "/readyz")], [200, 503])
        new_model(self.admin)

    def test_a_drain_finishes_running_calls_and_takes_no_more(self):
        self.start_with_a_stuck_worker("--drain-timeout", "3600")
        edit = self.begin_edit()
        wait_until(lambda: self.metric("toponym_workers_busy"))
        self.server.process.terminate()
        with self.refused("unavailable.*stopping"):
            wait_until(lambda: self.admin("ModelService/ListSessions") is None)
        os.kill(self.worker, signal.SIGCONT)
        self.assertEqual(edit.result()["revision"]["number"], 2)
        self.assertEqual(self.server.process.wait(PATIENCE), 0)

    def test_a_drain_has_an_end(self):
        self.start_with_a_stuck_worker("--drain-timeout", "0.1")
        edit = self.begin_edit()
        wait_until(lambda: self.metric("toponym_workers_busy"))
        self.server.process.terminate()
        with self.refused("unavailable"):
            edit.result()
        self.assertEqual(self.server.process.wait(PATIENCE), 0)
