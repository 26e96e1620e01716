"""Follows a page of the manual as its reader would, and checks the output that it shows.

A `sh` block is run. A block whose fence names a file is saved as that. A `text` block is what the
commands before it print, where "..." stands for anything.
"""
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

from harness import BIN, PATIENCE, ROOT, SystemTest


def blocks_of(page):
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```$", (ROOT / page).read_text(), re.M | re.S)


def free_address():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return f"127.0.0.1:{listener.getsockname()[1]}"


class PageTest(SystemTest):
    def setUp(self):
        super().setUp()
        server = self.start_server()
        self.addresses = {"127.0.0.1:8080": server.http, "127.0.0.1:50051": server.grpc,
                          "127.0.0.1:8081": free_address()}
        checkout = self.folder / "checkout"
        checkout.mkdir()
        (checkout / "build").symlink_to(BIN.parent)
        self.work = self.folder / "work"
        self.work.mkdir()
        for folder in checkout, self.work:
            (folder / "examples").symlink_to(ROOT / "examples")
        self.environment = os.environ | {
            "TOPONYM": str(checkout), "PYTHONPATH": "", "PIP_NO_INDEX": "1",
            "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
            "npm_config_prefer_offline": "true"}

    def localized(self, text):
        return re.sub(r"127\.0\.0\.1:\d+", lambda match: self.addresses[match[0]], text)

    def save(self, name, text):
        (self.work / name).write_text(self.localized(text))

    def shell(self, commands):
        script = "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n" + self.localized(commands)
        result = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script], cwd=self.work, env=self.environment,
            stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=PATIENCE)
        self.assertEqual(result.returncode, 0, f"{commands}\n{result.stdout}\n{result.stderr}")
        return result.stdout

    def assert_shown(self, printed, shown):
        pattern = ".+".join(re.escape(piece) for piece in self.localized(shown).split("..."))
        self.assertTrue(re.fullmatch(pattern, printed, re.S), f"\n{printed}\nis not\n{shown}")

    def follow(self, page):
        """Gives how many outputs were checked."""
        printed, checked = "", 0
        for language, file, text in blocks_of(page):
            if file:
                self.save(file, text)
            elif language == "sh":
                printed = self.shell(text)
            else:
                self.assertEqual(language, "text", f"nothing runs this block:\n{text}")
                self.assert_shown(printed, text)
                checked += 1
        return checked

    def tell_story(self, readme, file, command):
        (_, _, story), (_, _, shown) = blocks_of(readme)
        self.save(file, story)
        self.assert_shown(self.shell(f"{command} {file}"), shown)
