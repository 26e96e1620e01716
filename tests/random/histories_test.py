"""A small run of random histories, and the saved cases of misses that have been put right."""
from __future__ import annotations

from pathlib import Path

import histories
from harness import SystemTest


class HistoriesTest(SystemTest):
    def test_no_name_goes_astray(self) -> None:
        url = f"http://{self.start_server().http}"
        self.assertEqual(histories.main(["--url", url, "--seed", "1", "--references", "5000"]), 0)
        if saved := sorted(map(str, Path(__file__).parent.glob("misses/*.json"))):
            self.assertEqual(
                histories.main(["--url", url, "--least-right", "100", "--case", *saved]), 0)
