"""Saves a small store of today's version in saved_stores/, with answers that must never change.

Run it once for each new migration: python3 -B tests/system/save_store.py
"""
import base64
import contextlib
import gzip
import json
import sqlite3
import subprocess
import tempfile
from pathlib import Path

from crowd import post
from harness import BIN, ROOT, Server, round_slot
from postgres import PROGRAMS, Postgres

FOLDER = Path(__file__).parent / "saved_stores"
ROD = {"features": [{"id": "rod", "importStep": {"file": "rod.step"}}]}


def fill(address):
    """Returns the entities of each revision, and the ids of all else."""
    session = post(address, "ModelService/CreateSession")["session"]["id"]
    files = {
        "rod.step": base64.b64encode((ROOT / "tests/naming/golden/rod.step").read_bytes()).decode()}
    slot, rod = (post(address, "ModelService/CreateModel", sessionId=session,
                      **part)["revision"]["modelId"]
                 for part in ({"document": round_slot()}, {"document": ROD, "files": files}))
    for x in (40, 45):
        post(address, "ModelService/Regenerate", modelId=slot, parameters={"x": x})
    post(address, "ModelService/DeleteRevision", modelId=slot, revision=2)
    post(address, "FamilyService/CreateFamily", family={
        "modelId": slot, "id": "slotted", "revision": 1, "essential": ["face:slot.side(c)"]})
    tags = post(address, "TagService/CreateTags", modelId=slot, tags=[
        {"externalId": "bore", "targets": [{"name": "face:slot.side(c)"}],
         "attributes": {"coat": "none"}}])["tags"]
    revisions = [{"modelId": model, "revision": number, "centroids": {
        entity["name"]: [round(value, 4) + 0 for value in entity["centroid"]] for entity in post(
            address, "ModelService/ListEntities", modelId=model, revision=number)["entities"]}}
        for model, number in ((slot, 1), (slot, 3), (rod, 1))]
    return {"session": session, "slot": slot, "rod": rod, "tags": [tag["id"] for tag in tags],
            "revisions": revisions}


def save(name, content):
    with open(FOLDER / name, "xb") as file:
        file.write(gzip.compress(content, mtime=0))


def main():
    with tempfile.TemporaryDirectory() as data:
        server, file = Server(data), Path(data) / "toponym.db"
        facts = fill(server.http)
        server.kill()
        with contextlib.closing(sqlite3.connect(file)) as database:
            [version] = database.execute("PRAGMA user_version").fetchone()
        save(f"{version}.sqlite.gz", file.read_bytes())
        save(f"{version}.json.gz", json.dumps(facts).encode())
        with Postgres() as postgres:
            subprocess.run([BIN / "toponymd", "restore", file, "--database", postgres.url],
                           check=True)
            save(f"{version}.postgres.gz",
                 subprocess.check_output([PROGRAMS / "pg_dump", "--no-owner", postgres.url]))


if __name__ == "__main__":
    main()
