"""Judges the judges: the oracles against formulas, and the trials against a server that lies."""
from __future__ import annotations

import math
from collections.abc import Callable

import trial
from api import Revision, Session
from cases import Case, operations
from continuity import fates_along
from fate import FLAGGED, PARTIAL, RIGHT, WRONG, Fate
from generator import cases_of
from harness import SystemTest
from mixes import FULL
from profiles import circle, rectangle
from reduction import reduce
from shape import EDGE, FACE, Json, Shape
from stillness import fates_in_place
from tally import Tally


def prism(id: str, curves: list[Json], **fields: object) -> list[Json]:
    return [{"id": f"{id}s", "sketch": {"plane": {"named": "XY"}, "curves": curves}},
            {"id": id, "extrude": {"sketch": f"{id}s", **fields}}]


BLOCK = prism("block", rectangle(0, 0, 60, 40), length=20)
# A round slot across the block's top, with its axis at (x, z).
SLOT = [{"id": "slots", "sketch": {"plane": {"named": "XZ"}, "curves": circle("x", "z", 8)}},
        {"id": "slot", "extrude": {"sketch": "slots", "operation": "CUT", "length": -40}}]


def part(features: list[Json], **parameters: float) -> Json:
    return {"parameters": {"x": 30, "z": 20} | parameters, "features": features}


def at(shape: Shape, kind: str, *centroid: float) -> int:
    found, = (e.id for e in shape.all(kind) if math.dist(e.centroid, centroid) < 1e-3)
    return found


class Liar(Session):
    """Passes every resolution of a name that starts with `prefix` through `lie`."""

    def __init__(self, url: str, prefix: str, lie: Callable[[Json], Json]) -> None:
        super().__init__(url)
        self._prefix, self._lie = prefix, lie

    def resolve(self, revision: Revision, names: list[str]) -> list[Json]:
        return [self._lie(answer) if name.startswith(self._prefix) else answer
                for name, answer in zip(names, super().resolve(revision, names))]


class OracleTest(SystemTest):
    def setUp(self) -> None:
        super().setUp()
        self.url = f"http://{self.start_server().http}"
        self.session = self.enterContext(Session(self.url))

    def shape(self, features: list[Json], **parameters: float) -> Shape:
        return self.session.create(part(features, **parameters)).shape

    def walk(self, features: list[Json], name: str, start: float, steps: int) -> list[Shape]:
        return [self.shape(features, **{name: start - 0.7 * i}) for i in range(steps + 1)]

    def test_a_piece_that_shrinks_to_nothing_is_gone(self) -> None:
        first, *_, last = shapes = self.walk(BLOCK + SLOT, "x", 12, 10)
        fates = fates_along(shapes, 2)
        self.assertEqual(fates[at(first, FACE, 2, 20, 20)], Fate())
        self.assertEqual(fates[at(first, EDGE, 4, 20, 20)], Fate())
        self.assertEqual(fates[at(first, EDGE, 20, 20, 20)], Fate({at(last, EDGE, 13, 20, 20)}))

    def test_a_face_is_followed_as_it_splits_and_as_it_joins(self) -> None:
        first, *_, last = shapes = self.walk(BLOCK + SLOT, "z", 29, 5)
        rim = math.sqrt(8 ** 2 - 5.5 ** 2)
        whole = at(first, FACE, 30, 20, 20)
        pieces = {at(last, FACE, x, 20, 20) for x in (15 - rim / 2, 45 + rim / 2)}
        self.assertEqual(fates_along(shapes, 2)[whole].sure, pieces)
        for piece in pieces:
            self.assertEqual(fates_along(shapes[::-1], 2)[piece].sure, {whole})

    def test_a_face_is_not_followed_onto_a_plane_that_passes_through_it(self) -> None:
        lid = prism("lid", rectangle(-5, -5, 65, 45), length="z", operation="INTERSECT")
        shapes = self.walk(BLOCK + lid, "z", 22, 6)
        fate = fates_along(shapes, 2)[at(shapes[0], FACE, 30, 20, 20)]
        self.assertEqual((fate.sure, bool(fate.possible)), (set(), True))

    def test_a_face_is_not_followed_onto_its_twin_that_passes_through_it(self) -> None:
        holes = [feature for id, x in (("a", "x"), ("b", "60 - x"))
                 for feature in prism(id, circle(x, 20, 8), length=20, operation="CUT")]
        shapes = self.walk(BLOCK + holes, "x", 32.45, 7)
        fates = fates_along(shapes, 2)
        walls = [face for face in shapes[0].all(FACE) if face.geometry == "CYLINDER"]
        self.assertEqual([(fates[wall.id].sure, len(fates[wall.id].possible)) for wall in walls],
                         [(set(), 2)] * 2)

    def test_what_stays_in_place_is_the_same(self) -> None:
        plain, slotted = self.shape(BLOCK), self.shape(BLOCK + SLOT)
        fates = fates_in_place(plain, slotted)
        for kind, y in ((FACE, 20), (EDGE, 0)):
            self.assertEqual(fates[at(plain, kind, 30, y, 20)],
                             Fate({at(slotted, kind, x, y, 20) for x in (11, 49)}))
        self.assertEqual(fates_in_place(slotted, plain)[at(slotted, EDGE, 22, 20, 20)], Fate())

    def test_each_kind_of_lie_is_caught(self) -> None:
        case = Case(part(BLOCK + SLOT), {"kind": "remove", "feature": "slot"})
        lies: list[tuple[str, str, Callable[[Json], Json]]] = [
            (RIGHT, "", lambda answer: answer),
            (FLAGGED, "face:block.start", lambda _: {"status": "DELETED"}),
            (PARTIAL, "face:block.end", lambda a: a | {"entities": a["entities"][:1]}),
            (WRONG, "face:slot", lambda a: a if "entities" in a else
             {"status": "FOUND", "entities": [{"id": 2}]})]
        for verdict, prefix, lie in lies:
            with self.subTest(verdict), Liar(self.url, prefix, lie) as liar:
                outcome, tally = trial.run(liar, case), Tally()
                tally.add(outcome)
                self.assertEqual(set(outcome.verdicts), {RIGHT, verdict})
                self.assertEqual(tally.passes(99.9), verdict == RIGHT)

    def test_a_miss_is_reduced_to_what_it_needs(self) -> None:
        hole = prism("hole", circle(9, 9, "r"), length=20, operation="CUT")
        case = Case(part(BLOCK + hole + SLOT, r=3),
                    {"kind": "jump", "parameters": {"r": 3.5, "x": 30.5}})
        with Liar(self.url, "face:slot", lambda _: {"status": "DELETED"}) as liar:
            small = reduce(liar, trial.run(liar, case, confirm=False)).case
        self.assertNotIn("hole", operations(small.document["features"]))
        self.assertEqual(small.edit["parameters"], {"x": 30.5})

    def test_a_seed_decides_the_cases(self) -> None:
        cases = cases_of(1, 1, self.session, FULL)
        self.assertEqual(cases, cases_of(1, 1, self.session, FULL))
        self.assertNotEqual(cases, cases_of(2, 1, self.session, FULL))
