"""Loads a server of its own, on loopback, and prints what calls cost.

It fails unless memory stays level over a steady load with no refusal, and unless ten times the
clients get refusals, no other error, and a server that answers as before.
"""
import argparse
import collections
import contextlib
import os
import random
import secrets
import sqlite3
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))
import harness  # noqa: E402
from connect import HttpApi  # noqa: E402
from team import new_model, read_metrics  # noqa: E402

EDIT_SHARE = 0.05
MOST_GROWTH = 1.15
NAME = "face:block.start"


@dataclass(frozen=True)
class Plan:
    sessions: int
    requests: int
    users: int
    clients: int
    queue: int
    # Memory is level only once the cache of revisions is full, and the short form stores too few.
    stores_edits: bool
    seconds: int


FULL = Plan(sessions=1000, requests=100_000, users=16, clients=64, queue=512, stores_edits=True,
            seconds=3600)
SHORT = Plan(sessions=20, requests=2000, users=4, clients=4, queue=8, stores_edits=False,
             seconds=500)


def cpu_seconds(pids):
    fields = [Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split() for pid in pids]
    return sum(int(f[11]) + int(f[12]) for f in fields) / os.sysconf("SC_CLK_TCK")


def resident_mib(pid):
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def look_up(call, model):
    answer = call("NamingService/NameToEntity", modelId=model, names=[NAME])
    assert [e["name"] for e in answer["resolutions"][0]["entities"]] == [NAME], answer


def edit(call, model, dice, store):
    change = {"set": {"parameter": "x", "value": dice.uniform(20, 40)}}
    revision = call("ModelService/Edit", modelId=model, edits=[change],
                    dryRun=not store)["revision"]
    assert {feature["status"] for feature in revision["features"]} == {"OK"}, revision


class Load(contextlib.ExitStack):
    enterContext = contextlib.ExitStack.enter_context  # As HttpApi calls it.

    def __init__(self, plan):
        super().__init__()
        self.plan = plan
        self.deadline = time.monotonic() + plan.seconds

    def start(self):
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.secret = secrets.token_hex(32)
        (self.folder / "secret").write_text(self.secret)
        self.server = harness.Server(
            self.folder, "--admin-token-file", self.folder / "secret", "--log-level", "error",
            "--workers", "2", "--queue", str(self.plan.queue))
        self.callback(self.server.kill)
        self.pid = self.server.process.pid
        admin = HttpApi(self, self.server, self.secret)
        self.tokens = [
            admin("AccessService/CreateToken", token={"user": f"u{i}", "role": "EDITOR"})["secret"]
            for i in range(self.plan.users)]
        self.models = [[] for _ in self.tokens]
        self.run(self.plan.users, self.plan.sessions, lambda call, own, dice: own.append(
            new_model(call, harness.round_slot())[1]))

    def run(self, clients, steps, step, refusal=()):
        """Shares the steps among the clients, and counts them by how they ended."""
        def be_client(number):
            user, dice = number % self.plan.users, random.Random(steps + number)
            call, outcomes = HttpApi(self, self.server, self.tokens[user]), collections.Counter()
            for _ in range(number, steps, clients):
                assert time.monotonic() < self.deadline, "the load ran out of time"
                try:
                    step(call, self.models[user], dice)
                    outcomes["ok"] += 1
                except refusal as error:
                    outcomes[error.code] += 1
            call.connection.close()
            return outcomes

        with ThreadPoolExecutor(clients) as pool:
            return sum(pool.map(be_client, range(clients)), collections.Counter())

    def mixed(self, call, own, dice):
        model, roll = dice.choice(own), dice.random()
        if roll < EDIT_SHARE:
            edit(call, model, dice, self.plan.stores_edits)
        elif roll < 0.2:
            call("ModelService/GetRevision", modelId=model)
        else:
            look_up(call, model)

    def hold_steady(self):
        rounds, memory = 10, []
        for number in range(rounds):
            # Rounds differ by a step, and so in their seeds.
            self.run(self.plan.clients, self.plan.requests // rounds + number, self.mixed)
            memory.append(resident_mib(self.pid))
        print(f"{self.plan.sessions} sessions, {self.plan.requests} requests; MiB at each tenth:",
              *(f"{mib:.0f}" for mib in memory))
        assert memory[-1] <= MOST_GROWTH * memory[rounds // 2 - 1], "memory grows"

    def overload(self):
        clients, outcomes = 10 * self.plan.clients, collections.Counter()
        while not outcomes["resource_exhausted"]:
            outcomes += self.run(
                clients, 4 * clients, lambda call, own,
                dice: edit(call, dice.choice(own), dice, False),
                refusal=harness.CallError)
            assert set(outcomes) <= {"ok", "resource_exhausted"}, outcomes
        print(
            f"{clients} clients that only edit: {dict(outcomes)}; {resident_mib(self.pid):.0f} MiB")
        assert outcomes["ok"]
        self.run(self.plan.clients, 100, self.mixed)
        assert read_metrics(self.server, self.secret)["toponym_worker_restarts_total"] == 0

    def stored_bytes(self):
        with contextlib.closing(sqlite3.connect(self.folder / "toponym.db")) as database:
            return database.execute("SELECT page_count * page_size FROM pragma_page_count, "
                                    "pragma_page_size").fetchone()[0]

    def print_costs(self):
        workers = harness.children_of(self.pid)
        # CPU time comes in ticks of 10 ms, so a cost needs many calls.
        lookups, edits = self.plan.requests // 4, self.plan.requests // 100
        for what, count, step in [
                ("a lookup", lookups, lambda call, own, dice: look_up(call, own[0])),
                ("a stored edit", edits, lambda call, own, dice: edit(call, own[0], dice, True))]:
            before = cpu_seconds([self.pid]), cpu_seconds(workers), self.stored_bytes()
            self.run(1, count, step)
            after = cpu_seconds([self.pid]), cpu_seconds(workers), self.stored_bytes()
            server, worker, size = ((b - a) / count for a, b in zip(before, after))
            print(f"{what}: {1000 * server:.2f} ms of the server's CPU, {1000 * worker:.1f} ms of "
                  f"a worker's, {size / 1024:.1f} KiB stored")
        print(f"a worker: {max(map(resident_mib, workers)):.0f} MiB")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true", help="a fiftieth of the load")
    parser.add_argument("--requests", type=int, metavar="N", help="in the steady load")
    options = parser.parse_args()
    plan = SHORT if options.short else FULL
    with Load(replace(plan, requests=options.requests or plan.requests)) as load:
        load.start()
        load.hold_steady()
        load.overload()
        load.print_costs()


if __name__ == "__main__":
    main()
