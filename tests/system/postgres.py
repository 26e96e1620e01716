"""A PostgreSQL of the test's own, on loopback and in a temporary folder.

As a program, it runs a command with that database's URL in TOPONYM_TEST_DATABASE.
"""
import contextlib
import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import children_of, has_ended, wait_until

PROGRAMS = max(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: float(path.parent.name))
# PostgreSQL refuses to run as root.
AS_USER = {"user": "nobody", "group": "nogroup", "extra_groups": []} if os.geteuid() == 0 else {}


def reserve_port(stack):
    """A port that the system gives nobody else, but on which SO_REUSEADDR can listen."""
    holder = stack.enter_context(socket.socket())
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind(("127.0.0.1", 0))
    return holder.getsockname()[1]


class Postgres(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.port = reserve_port(self)
        self.password = secrets.token_hex()
        self.url = (f"postgresql://toponym:{self.password}@127.0.0.1:{self.port}/postgres"
                    "?sslmode=disable")
        (self.folder / "password").write_text(self.password)
        if AS_USER:
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, AS_USER["user"])
        subprocess.run([PROGRAMS / "initdb", "data", "--username=toponym", "--pwfile=password",
                        "--auth=md5", "--encoding=UTF8", "--no-locale", "--no-sync"],
                       cwd=self.folder, stdout=subprocess.DEVNULL, check=True, **AS_USER)
        self.log = self.enter_context(open(self.folder / "log", "w"))
        self.start()
        self.callback(self.stop)

    def start(self):
        # Killing a process loses nothing that it has written, so the tests need no fsync.
        self.process = subprocess.Popen(
            ["setpriv", "--pdeathsig", "QUIT", PROGRAMS / "postgres", "-D", "data", "-h",
             "127.0.0.1", "-p", str(self.port), "-k", "", "-c", "fsync=off", "-c",
             "shared_buffers=16MB", "-c", "dynamic_shared_memory_type=mmap"],
            cwd=self.folder, stdout=self.log, stderr=self.log, **AS_USER)
        wait_until(self._is_ready)

    def _is_ready(self):
        assert self.process.poll() is None, (self.folder / "log").read_text()
        with contextlib.suppress(FileNotFoundError):
            lines = (self.folder / "data/postmaster.pid").read_text().split()
            return lines[:1] == [str(self.process.pid)] and lines[-1] == "ready"

    def kill(self):
        """Kills all its processes, so that the next start has to replay the log."""
        self.process.send_signal(signal.SIGSTOP)
        os.waitid(os.P_PID, self.process.pid, os.WSTOPPED)
        backends = children_of(self.process.pid)
        for backend in backends:
            os.kill(backend, signal.SIGKILL)
        wait_until(lambda: all(map(has_ended, backends)))
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def sql(self, statement):
        return subprocess.run([PROGRAMS / "psql", "-XAtc", statement, self.url], text=True,
                              stdout=subprocess.PIPE, check=True).stdout.strip()


if __name__ == "__main__":
    with Postgres() as postgres:
        environment = os.environ | {"TOPONYM_TEST_DATABASE": postgres.url}
        sys.exit(subprocess.call(sys.argv[1:], env=environment))
