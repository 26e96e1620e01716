"""A store of each version there has been opens, and keeps its names. See save_store.py."""
import contextlib
import functools
import gzip
import json
import sqlite3
import subprocess

import harness
from crowd import post
from harness import BIN
from postgres import PROGRAMS, Postgres
from save_store import FOLDER


def saved(version, kind):
    return gzip.decompress((FOLDER / f"{version}.{kind}.gz").read_bytes())


def versions(kind):
    return sorted(int(file.name.partition(".")[0]) for file in FOLDER.glob(f"*.{kind}.gz"))


def version_of(file):
    with contextlib.closing(sqlite3.connect(file)) as database:
        return database.execute("PRAGMA user_version").fetchone()[0]


class UpgradeTest(harness.SystemTest):
    def toponymd(self, *arguments):
        subprocess.run([BIN / "toponymd", *arguments], stdout=subprocess.DEVNULL, check=True)

    def unpack(self, version):
        data = self.folder / f"version{version}"
        data.mkdir()
        (data / "toponym.db").write_bytes(saved(version, "sqlite"))
        return data

    def assert_names_hold(self, call, centroids, **revision):
        answers = call("NamingService/NameToEntity", names=list(centroids),
                       **revision)["resolutions"]
        for (name, centroid), answer in zip(centroids.items(), answers, strict=True):
            self.assertEqual(answer["status"], "FOUND", name)
            self.assert_near(answer["entities"][0]["centroid"], centroid)

    def assert_serves(self, version, data, *flags):
        facts = json.loads(saved(version, "json"))
        server = harness.Server(data, "--workers", "1", *flags)
        self.addCleanup(server.kill)
        call = functools.partial(post, server.http)
        models = call("ModelService/ListModels", sessionId=facts["session"])["models"]
        self.assertEqual([model["id"] for model in models], [facts["slot"], facts["rod"]])
        for revision in facts["revisions"]:
            self.assert_names_hold(call, **revision)

        # A pick takes its id from a new build, which must agree with the saved snapshot.
        slot = functools.partial(call, modelId=facts["slot"])
        [rim] = slot("NamingService/EntityToName",
                     entities=[{"kind": "EDGE", "at": [53, 20, 20]}])["entities"]
        self.assert_near(rim["centroid"], [53, 20, 20])
        self.assertEqual(slot("FamilyService/GetFamily", familyId="slotted")["example"]["number"],
                         1)
        self.assertEqual([tag["id"] for tag in slot("TagService/ListTags").get("tags", [])],
                         facts["tags"])
        self.assertEqual(
            slot("ModelService/Regenerate", parameters={"x": 30})["revision"]["number"], 4)
        self.assert_names_hold(slot, facts["revisions"][0]["centroids"])
        call("ModelService/Regenerate", modelId=facts["rod"])
        self.assert_names_hold(call, facts["revisions"][2]["centroids"], modelId=facts["rod"])
        call("ModelService/CreateSession")

    def test_every_version_has_a_saved_store(self):
        self.start_server("--workers", "1")
        today = version_of(self.folder / "data/toponym.db")
        self.assertEqual(versions("sqlite"), list(range(1, today + 1)), "run save_store.py")
        self.assertEqual(versions("postgres")[-1], today)

    def test_sqlite(self):
        for version in versions("sqlite"):
            with self.subTest(version=version):
                self.assert_serves(version, self.unpack(version))

    def test_postgres(self):
        postgres = self.enterContext(Postgres())
        for version in versions("postgres"):
            with self.subTest(version=version):
                postgres.sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
                subprocess.run([PROGRAMS / "psql", "-Xq", "-vON_ERROR_STOP=1", postgres.url],
                               input=saved(version, "postgres"), stdout=subprocess.DEVNULL,
                               check=True)
                self.assert_serves(version, self.folder, "--database", postgres.url)

    def test_the_oldest_is_backed_up_as_it_is_and_moves_to_postgres(self):
        data, backup = self.unpack(1), self.folder / "backup.db"
        url = self.enterContext(Postgres()).url
        self.toponymd("backup", backup, "--data", data)
        self.toponymd("restore", backup, "--database", url)
        self.assertEqual([version_of(data / "toponym.db"), version_of(backup)], [1, 1])
        self.assert_serves(1, self.folder, "--database", url)
