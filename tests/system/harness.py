"""Starts the built programs for a test, on loopback, and ends them with it."""
import json
import os
import queue
import re
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TOPONYM_BIN", ROOT / "build" / "bin")).resolve()
ROUND_SLOT = ROOT / "examples" / "round_slot.json"
# Only so that a broken test ends. Nothing is judged by how long it takes.
PATIENCE = 120
# The long forms of the tests that have one.
THOROUGH = os.environ.get("TOPONYM_THOROUGH") == "1"


def round_slot():
    return json.loads(ROUND_SLOT.read_text())


def without_fillet():
    document = round_slot()
    del document["features"][-1]
    return document


def drilled_plate(holes):
    """A plate with a feature for each hole: a part that keeps a worker busy."""
    document = round_slot()
    document["features"] = document["features"][:2]
    for i in range(holes):
        circle = {"center": [f"w * {i % 10 + 1} / 11", 3 + 4 * (i // 10)], "radius": 1}
        document["features"] += [
            {"id": f"spot{i}",
             "sketch": {"plane": {"named": "XY"}, "curves": [{"id": "c", "circle": circle}]}},
            {"id": f"hole{i}",
             "extrude": {"sketch": f"spot{i}", "operation": "CUT", "to": {"all": True}}}]
    return document


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never came true")
        time.sleep(0.01)
    return result


def children_of(pid):
    listed = []
    for thread in Path(f"/proc/{pid}/task").iterdir():
        try:
            listed += (thread / "children").read_text().split()
        except (FileNotFoundError, ProcessLookupError):  # The thread has just ended.
            pass
    return [int(child) for child in listed]


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].startswith("Z")
    except (FileNotFoundError, ProcessLookupError):
        return True


class CallError(Exception):
    """A refused call. `code` is spelt as in Connect, such as "not_found"."""

    def __init__(self, code, message):
        super().__init__(f"{code}: {message}")
        self.code = code


class Server:
    def __init__(self, data, *flags, launcher=()):
        defaults = {"--http": "127.0.0.1:0", "--grpc": "127.0.0.1:0", "--log-level": "debug",
                    "--log-format": "text"}
        others = [f"{flag}={value}" for flag, value in defaults.items() if flag not in flags]
        self.process = subprocess.Popen(
            [*launcher, BIN / "toponymd", *others, "--data", data, *flags],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self._log = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read_log, daemon=True)
        self._reader.start()
        line = self.process.stdout.readline()
        ready = re.fullmatch(r"toponymd listening http=(\S+) grpc=(\S+)(?: probes=(\S+))?\n", line)
        if not ready:
            self.kill()
            log = [self._log.get() for _ in range(self._log.qsize())]
            raise RuntimeError(f"toponymd did not start: {line}{''.join(log)}")
        self.http, self.grpc, self.probes = ready.groups()

    def _read_log(self):
        for line in self.process.stderr:
            self._log.put(line)

    def await_log(self, pattern):
        """Reads on in the log, to the first line that matches."""
        while not (match := re.search(pattern, self._log.get(timeout=PATIENCE))):
            pass
        return match

    def signal_worker(self, feature, signal):
        """Signals the worker once it has begun this feature, and gives its process id."""
        pid = int(self.await_log(rf'worker (\d+) builds "{feature}"')[1])
        assert pid in children_of(self.process.pid), f"{pid} is not this server's worker"
        os.kill(pid, signal)
        return pid

    def kill(self):
        self.process.kill()
        self.process.wait()
        self._reader.join(PATIENCE)
        self.process.stdout.close()
        self.process.stderr.close()


class SystemTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start_server(self, *flags):
        """Every server of one test has the same data folder."""
        server = Server(self.folder / "data", *flags)
        self.addCleanup(server.kill)
        return server

    def assert_near(self, point, expected):
        self.assertEqual([round(float(value), 4) for value in point], expected)


class CommandTest(SystemTest):
    def toponym(self, *arguments, code=0, stdin=b"", env=None):
        """Runs the command in the test's folder, and checks its exit code."""
        result = subprocess.run(
            [BIN / "toponym", *arguments], cwd=self.folder, input=stdin, capture_output=True,
            env=os.environ | (env or {}), timeout=PATIENCE)
        self.assertEqual(result.returncode, code, result.stderr)
        result.stdout = result.stdout.decode(errors="replace")
        result.stderr = result.stderr.decode()
        return result

    def answer(self, *arguments, **options):
        return json.loads(self.toponym(*arguments, "--json", **options).stdout)

    def save(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return path
