"""Processes die and disks fill under 32 clients, and no write is lost or doubled, no answer wrong.

With TOPONYM_THOROUGH=1 each test has 100 faults.
"""
import contextlib
import itertools
import os
import random
import resource
import signal
import sqlite3
import subprocess
from pathlib import Path

import harness
from crowd import CLIENTS, Crowd
from harness import ROOT, THOROUGH, children_of, wait_until
from postgres import Postgres, reserve_port
from stock_grpc import GrpcApi


class Replica:
    """A server that comes back at the same addresses."""

    def __init__(self, test, *flags, launcher=()):
        self.http, self.grpc = test.new_address(), test.new_address()
        self.start = lambda: harness.Server(test.folder / "data", "--workers", "1", "--http",
                                            self.http,
                                            "--grpc", self.grpc, *flags, launcher=launcher)
        self.server = self.start()
        test.addCleanup(lambda: self.server.kill())

    def kill_and_restart(self):
        self.server.kill()
        self.server = self.start()

    def kill_workers(self):
        for worker in children_of(self.server.process.pid):
            with contextlib.suppress(ProcessLookupError):
                os.kill(worker, signal.SIGKILL)


class CrowdTest(harness.SystemTest):
    def new_address(self):
        return f"127.0.0.1:{reserve_port(self.enterContext(contextlib.ExitStack()))}"

    def endure(self, crowd, faults, rounds):
        """Each fault strikes when a few of a round's calls are answered, and most are under way."""
        dice = random.Random(1)
        for fault in itertools.islice(itertools.cycle(faults), 100 if THOROUGH else rounds):
            crowd.start_round()
            crowd.await_calls(but=CLIENTS - dice.randint(1, CLIENTS // 2))
            fault()
            crowd.await_calls()
        crowd.judge()

    def start_haproxy(self, replicas):
        self.http, self.grpc = self.new_address(), self.new_address()
        settings = {"HTTP_BIND": self.http, "GRPC_BIND": self.grpc, "DNS": self.new_address()}
        for number, replica in enumerate(replicas, 1):
            settings |= {f"REPLICA{number}_HTTP": replica.http,
                         f"REPLICA{number}_GRPC": replica.grpc}
        proxy = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", "/usr/sbin/haproxy", "-q", "-f",
             ROOT / "deploy/haproxy.cfg"],
            env=os.environ | settings, stdout=subprocess.DEVNULL)
        self.addCleanup(proxy.wait)
        self.addCleanup(proxy.kill)

    def test_two_replicas_on_postgres(self):
        postgres = self.enterContext(Postgres())
        first, second = replicas = [Replica(self, "--database", postgres.url) for _ in range(2)]
        self.start_haproxy(replicas)

        def crash_postgres():
            postgres.kill()
            postgres.start()

        crowd = Crowd(self, self.http)
        self.endure(crowd, [first.kill_workers, first.kill_and_restart, crash_postgres,
                            second.kill_workers, second.kill_and_restart, crash_postgres], 6)
        # Each replica gives the same names, and so does gRPC through the proxy.
        for model in crowd.models:
            listings = [GrpcApi(self, place)("ModelService/ListEntities", modelId=model)
                        for place in (first, second, self)]
            self.assertEqual(listings[1:], listings[:-1])

    def assert_sound(self, data):
        """Of a copy, since the server may hold the original in another file system's view."""
        for name in ("toponym.db", "toponym.db-wal"):
            (self.folder / name).write_bytes((data / name).read_bytes())
        with contextlib.closing(sqlite3.connect(self.folder / "toponym.db")) as database:
            self.assertEqual(database.execute("PRAGMA integrity_check").fetchall(), [("ok",)])
            self.assertEqual(database.execute("PRAGMA foreign_key_check").fetchall(), [])

    def test_one_server_on_sqlite(self):
        server = Replica(self)
        self.endure(Crowd(self, server.http), [server.kill_and_restart, server.kill_workers], 4)
        self.assert_sound(self.folder / "data")

    def endure_no_room(self, server, fill, free, cause):
        crowd = Crowd(self, server.http)

        def run_out_of_room():
            before = len(crowd.refusals)

            def outcome():
                if len(crowd.refusals) > before:
                    return "refused"
                return len(crowd.finished) == crowd.started

            fill()
            # SQLite may first use up the room in its log.
            while wait_until(outcome) != "refused":
                crowd.start_round()
            self.assertRegex(str(crowd.refusals[-1]), cause)
            crowd.call("NamingService/NameToEntity", modelId=crowd.models[0], names=[crowd.rim])
            free()

        self.endure(crowd, [run_out_of_room], 2)

    def test_a_full_disk(self):
        data = self.folder / "data"
        data.mkdir()
        on_small_disk = ["unshare", "--map-root-user", "--mount", "sh", "-c",
                         'mount -t tmpfs -o size=1g disk "$0" && exec "$@"', data]
        if subprocess.run([*on_small_disk, "true"], capture_output=True).returncode != 0:
            self.skipTest("this system lets no process mount a file system of its own")
        server = Replica(self, launcher=on_small_disk)
        pid = server.server.process.pid
        inside = Path(f"/proc/{pid}/root{data}")

        def resize(size):
            return subprocess.run(["nsenter", f"--target={pid}", "--user", "--mount",
                                   "--preserve-credentials",
                                   "mount", "-o", f"remount,size={size}", data],
                                  capture_output=True).returncode == 0

        def fill():
            # It is refused if a write came in between.
            wait_until(lambda: resize(
                (disk := os.statvfs(inside)).f_frsize * (disk.f_blocks - disk.f_bfree)))

        self.endure_no_room(server, fill, lambda: resize("1g"),
                            "^resource_exhausted: .*disk is full")
        self.assert_sound(inside)

    def test_a_limit_on_the_size_of_files(self):
        server = Replica(self)

        def limit(size):
            resource.prlimit(server.server.process.pid, resource.RLIMIT_FSIZE,
                             (size, resource.RLIM_INFINITY))

        self.endure_no_room(server, lambda: limit(0), lambda: limit(resource.RLIM_INFINITY),
                            "^unavailable: .*disk I/O error")
        self.assert_sound(self.folder / "data")
