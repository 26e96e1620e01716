"""Adds up the outcomes of a run."""
from __future__ import annotations

from collections import Counter, defaultdict

from fate import LEFT_OUT, MISSES, RIGHT, WRONG
from trial import Outcome

COLUMNS = (RIGHT, *MISSES, LEFT_OUT)


class Tally:
    def __init__(self) -> None:
        self._by_edit: dict[str, Counter[str]] = defaultdict(Counter)
        self._all: Counter[str] = Counter()
        self._events: Counter[str] = Counter()
        self._round_trips: Counter[str] = Counter()
        self._name_lengths: list[int] = []
        self._unwalked = 0

    def add(self, outcome: Outcome) -> None:
        self._by_edit[outcome.case.edit["kind"]] += outcome.verdicts
        self._all += outcome.verdicts
        self._events += outcome.events
        self._round_trips += outcome.round_trips
        self._name_lengths += outcome.name_lengths
        self._unwalked += not outcome.verdicts

    @property
    def judged(self) -> int:
        return self._all.total() - self._all[LEFT_OUT]

    def passes(self, least_right: float) -> bool:
        """`least_right` is a percentage, of the references and of the round trips alike."""
        return self.judged > 0 and all(
            not counts[WRONG]
            and 100 * counts[RIGHT] >= least_right * (counts.total() - counts[LEFT_OUT])
            for counts in (self._all, self._round_trips))

    def __str__(self) -> str:
        if not self.judged:
            return "No reference was judged."
        rows = [*sorted(self._by_edit.items()), ("all", self._all)]
        lengths = sorted(self._name_lengths)
        return "\n".join([
            f"{'edit':10}" + "".join(f"{column:>10}" for column in COLUMNS),
            *(f"{edit:10}" + "".join(f"{row[c]:10}" for c in COLUMNS) for edit, row in rows),
            f"{self.judged} references judged, {100 * self._all[RIGHT] / self.judged:.3f}% right; "
            f"of those {self._events['gone']} gone and {self._events['in pieces']} in pieces",
            f"{self._unwalked} jumps left out, as a feature failed in their first steps",
            f"{self._round_trips[RIGHT]} of {self._round_trips.total()} names lead back to their "
            "entity",
            f"name length: median {lengths[len(lengths) // 2]}, "
            f"99th percentile {lengths[len(lengths) * 99 // 100]}, longest {lengths[-1]}"])
