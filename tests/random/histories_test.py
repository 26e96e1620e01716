"""A small run of random histories, and the saved cases of misses that have been put right."""
from __future__ import annotations

from pathlib import Path

import agreement
import histories
from harness import ROOT, Server, SystemTest


def cases_in(folder: str) -> list[str]:
    return ["--case", *sorted(map(str, (Path(__file__).parent / folder).glob("*.json")))]


class HistoriesTest(SystemTest):
    def judge(self, *flags: str, least_right: float = 100) -> None:
        url = f"http://{self.start_server().http}"
        self.assertEqual(
            histories.main(["--url", url, "--least-right", str(least_right), *flags]), 0)

    def test_histories_that_are_all_right_stay_so(self) -> None:
        # Not every history is all right yet: docs/results.md has the share.
        self.judge("--mix", "basic", "--seed", "7", "--history", "2", "3", "4", "7")

    def test_misses_that_were_put_right_stay_so(self) -> None:
        self.judge(*cases_in("misses"))

    def test_misses_that_are_flagged_do_not_turn_wrong(self) -> None:
        # Three of their 868 references are flagged, and a fourth would fail this.
        self.judge(*cases_in("flagged"), least_right=99.6)

    def test_the_shortcuts_change_no_answer(self) -> None:
        plain = Server(self.folder / "plain", "--plain-geometry")
        self.addCleanup(plain.kill)
        documents = [str(path) for path in sorted((ROOT / "examples/features").glob("*.json"))
                     if "importStep" not in path.read_text()]
        self.assertEqual(agreement.main([f"http://{self.start_server().http}",
                                         f"http://{plain.http}",
                                         *documents, "--seed", "7", "--histories", "8"]), 0)
