"""Starts the programs that speed.py times."""
from __future__ import annotations

import contextlib
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from parts import Json, plate
from toponym import Client
from toponym.connection import parse
from toponym.v1 import model_pb2 as api
from toponym.v1.document_pb2 import Document

BUILD = Path(__file__).resolve().parent.parent / "build"
# So that no time goes to loading libraries. No part that is timed has its sizes.
WARM_UP, WARM_SIZES = plate(3), {"base": 9.5, "early": 3.5, "last": 3.5}


@dataclass
class Timed:
    seconds: float
    revision: api.Revision


@dataclass
class Server:
    client: Client
    session: str
    pid: int
    http: str
    grpc: str

    def build(self, document: Json | Document, files: Mapping[str, bytes] | None = None) -> Timed:
        request = api.CreateModelRequest(
            session_id=self.session, document=parse(Document, document), files=files)
        start = time.perf_counter()
        revision = self.client.call(request, api.CreateModelResponse).revision
        return Timed(time.perf_counter() - start, revision)

    def edit(self, model: str, parameters: Mapping[str, float]) -> Timed:
        request = parse(api.RegenerateRequest, {"modelId": model, "parameters": parameters})
        start = time.perf_counter()
        revision = self.client.call(request, api.RegenerateResponse).revision
        return Timed(time.perf_counter() - start, revision)

    def peak_mib(self) -> float:
        """Of the server and its workers together."""
        children = " ".join(path.read_text()
                            for path in Path(f"/proc/{self.pid}/task").glob("*/children"))
        reports = (Path(f"/proc/{pid}/status").read_text() for pid in [self.pid, *children.split()])
        return sum(int(report.partition("VmHWM:")[2].split()[0]) for report in reports) / 1024

    def metric(self, name: str) -> float:
        with urllib.request.urlopen(f"http://{self.http}/metrics") as response:
            return float(re.findall(rf"^{name} (\S+)$", response.read().decode(), re.M)[0])


@contextlib.contextmanager
def server(*flags: str) -> Iterator[Server]:
    """A new one, which has built nothing like the part, with a store on the checkout's disk."""
    with tempfile.TemporaryDirectory(dir=BUILD) as data, subprocess.Popen(
            [BUILD / "bin/toponymd", "--http", "127.0.0.1:0", "--grpc", "127.0.0.1:0", "--data",
             data, "--log-level", "error", *flags], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            http, grpc = re.findall(r"=(\S+)", process.stdout.readline())
            with Client(grpc) as client:
                started = Server(client, client.create_session(), process.pid, http, grpc)
                for _ in range(int(started.metric("toponym_workers"))):
                    started.build(WARM_UP.document(WARM_SIZES))
                yield started
        finally:
            process.terminate()


def plain(lines: str, warm_up: str = WARM_UP.plain(WARM_SIZES)) -> tuple[float, float]:
    """The seconds that the kernel alone takes, and the volume that it gives."""
    output = subprocess.run([BUILD / "bin/plain_benchmark"], input=f"{warm_up}\n{lines}",
                            capture_output=True, text=True, check=True).stdout
    seconds, volume = map(float, output.splitlines()[-1].split())
    return seconds, volume


def check_volume(title: str, revision: api.Revision, volume: float) -> None:
    if abs(revision.volume - volume) > 1e-5 * volume:
        failed = [feature.message for feature in revision.features if feature.message]
        sys.exit(f"{title}: the volume is {revision.volume}, and not {volume}. {failed}")
