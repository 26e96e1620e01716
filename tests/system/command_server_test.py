"""The toponym command leaves nothing behind, on its own server or another, however it ends."""
import os
import pty
import signal
import subprocess

import harness
from harness import BIN, PATIENCE, ROUND_SLOT, children_of, drilled_plate, has_ended, wait_until
from stock_grpc import GrpcApi


class LongCommandTest(harness.CommandTest):
    def begin_long_build(self, *flags, stderr=None):
        self.scratch = self.folder / "tmp"
        self.scratch.mkdir()
        command = self.enterContext(subprocess.Popen(
            [BIN / "toponym", "build", self.save("plate.json", drilled_plate(60)), *flags],
            env=os.environ | {"TMPDIR": str(self.scratch), "TERM": "xterm"},
            stdout=subprocess.DEVNULL, stderr=stderr,
            # A shell starts its background jobs with SIGINT ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)))
        self.addCleanup(command.kill)
        return command


class PrivateServerTest(LongCommandTest):
    def end_while_serving(self, signal_number):
        command = self.begin_long_build()
        [server] = wait_until(lambda: children_of(command.pid))
        workers = wait_until(lambda: children_of(server))
        command.send_signal(signal_number)
        self.assertEqual(command.wait(PATIENCE), -signal_number)
        wait_until(lambda: all(has_ended(pid) for pid in [server, *workers]))

    def test_its_folder_goes_with_the_command(self):
        self.assertEqual(self.begin_long_build().wait(PATIENCE), 0)
        self.assertEqual(list(self.scratch.iterdir()), [])

    def test_it_is_cleared_away_after_ctrl_c(self):
        self.end_while_serving(signal.SIGINT)
        self.assertEqual(list(self.scratch.iterdir()), [])

    def test_it_dies_with_a_killed_command(self):
        self.end_while_serving(signal.SIGKILL)


class SharedServerTest(LongCommandTest):
    def setUp(self):
        super().setUp()
        self.server = self.start_server()
        self.call = GrpcApi(self, self.server)
        self.flags = ["--server", self.server.grpc]

    def test_names_are_those_of_a_private_server(self):
        self.assertEqual(self.answer("names", ROUND_SLOT, *self.flags),
                         self.answer("names", ROUND_SLOT))
        self.assertEqual(self.call("ModelService/ListSessions"), {})

    def test_keep_leaves_the_model(self):
        revision = self.answer("build", ROUND_SLOT, "--keep", *self.flags)
        stored = self.call("ModelService/GetRevision", modelId=revision["modelId"])
        self.assertEqual(stored["revision"], revision)

    def test_progress_shows_on_a_terminal_until_ctrl_c(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = self.begin_long_build(*self.flags, stderr=terminal)
        os.close(terminal)
        self.server.signal_worker("hole1", signal.SIGSTOP)
        shown = b""
        while b"Building plate.json... " not in shown:
            shown += os.read(screen, 1024)

        command.send_signal(signal.SIGINT)
        self.assertEqual(command.wait(PATIENCE), -signal.SIGINT)
        self.assertEqual(self.call("ModelService/ListSessions"), {})

    def test_timeout_gives_up_on_a_stopped_server(self):
        self.server.process.send_signal(signal.SIGSTOP)
        result = self.toponym("build", ROUND_SLOT, "--timeout", "0.2", *self.flags, code=2)
        self.assertIn("Deadline", result.stderr)
