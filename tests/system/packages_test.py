"""What is installed works far from the checkout, and other CMake projects can use it."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

import harness
from harness import BIN, ROOT, ROUND_SLOT, THOROUGH

BUILD = BIN.parent
STORY = "beside block.end\nbeside slot.side(c)\nnow at x = 53\n"


def setting(name):
    """One of the build's own, without which a consumer might not link with its libraries."""
    lines = (BUILD / "CMakeCache.txt").read_text().splitlines()
    return next(line.partition("=")[2] for line in lines if line.startswith(name + ":"))


class PackagesTest(harness.SystemTest):
    def run_here(self, *command, path=BIN):
        environment = os.environ | {
            "PATH": f"{path}:{os.environ['PATH']}", "TOPONYM_BIN": str(path)}
        result = subprocess.run(command, cwd=self.folder, env=environment, text=True,
                                capture_output=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def configure_consumer(self, *flags):
        shutil.copytree(ROOT / "examples/own_client", self.folder / "consumer")
        settings = {name: setting(name) for name in
                    ("CMAKE_CXX_COMPILER", "CMAKE_CXX_FLAGS", "CMAKE_EXE_LINKER_FLAGS")}
        # CMake reads the variable, which scripts/sanitize sets, only if it is given no flags.
        settings["CMAKE_CXX_FLAGS"] += " " + os.environ.get("CXXFLAGS", "")
        self.run_here("cmake", "-S", "consumer", "-B", "consumer/build", "-G", "Ninja", *flags,
                      *(f"-D{name}={value}" for name, value in settings.items()))

    def run_consumer(self, programs):
        self.run_here("cmake", "--build", "consumer/build", "--parallel",
                      os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", "2"))
        shutil.copy(ROUND_SLOT, self.folder / "part.json")
        self.assertEqual(self.run_here("consumer/build/own_client", "part.json", path=programs),
                         STORY)

    def test_the_debian_packages_play_the_story_and_serve_find_package(self):
        self.run_here("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "packages")
        [programs] = self.folder.glob("packages/toponym_*.deb")
        [libraries] = self.folder.glob("packages/libtoponym-dev_*.deb")
        needs = self.run_here("dpkg-deb", "--field", programs, "Depends")
        for library in ("libocct-modeling-algorithms", "libpq5", "libsqlite3", "libgrpc++"):
            self.assertIn(library, needs)
        for package in (programs, libraries):
            self.run_here("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root/usr"
        self.assertTrue((prefix / "lib/systemd/system/toponym.service").exists())
        self.assertEqual((prefix / "share/toponym/web/index.html").exists(),
                         setting("TOPONYM_WEB") == "ON")
        for file in prefix.rglob("*.cmake"):
            self.assertNotIn(str(ROOT), file.read_text())

        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        self.assertIn("DELETED", self.run_here("scripts/story", path=prefix / "bin"))
        self.configure_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_consumer(prefix / "bin")

    @unittest.skipUnless((ROOT / ".git").exists(), "this is no git checkout")
    def test_fetch_content_takes_only_the_two_libraries(self):
        commit = self.run_here("git", "-C", ROOT, "rev-parse", "HEAD").strip()
        self.configure_consumer(f"-DTOPONYM_GIT={ROOT.as_uri()}", f"-DTOPONYM_TAG={commit}")
        commands = self.run_here("ninja", "-C", "consumer/build", "-t", "commands").split()
        folders = {Path(word.partition("toponym-src/")[2]).parts[0]
                   for word in commands if "toponym-src/" in word and word.endswith(".cc")}
        self.assertEqual(folders, {"client", "naming", "proto"})
        self.assertNotIn("OpenCASCADE", (self.folder / "consumer/build/CMakeCache.txt").read_text())
        if THOROUGH:
            self.run_consumer(BIN)
