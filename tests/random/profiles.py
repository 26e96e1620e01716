"""Random closed profiles, whose every dimension is a parameter."""
from __future__ import annotations

import math
from random import Random

from shape import Json

Scalar = float | str
Point = list[Scalar]


class Dice(Random):
    """Random choices, and the parameters that they have made so far."""

    def __init__(self, seed: str) -> None:
        super().__init__(seed)
        self.parameters: dict[str, float] = {}

    def parameter(self, low: float, high: float) -> str:
        """A new parameter. One unit of it should move a surface by about a millimetre."""
        name = f"p{len(self.parameters)}"
        self.parameters[name] = round(self.uniform(low, high), 3)
        return name

    def near(self, value: float, spread: float) -> str:
        return self.parameter(value - spread, value + spread)

    def angle(self, low: float, high: float) -> str:
        return f"1.5*{self.parameter(low / 1.5, high / 1.5)}"

    def chance(self, share: float) -> bool:
        return self.random() < share


def polygon(corners: list[Point], bulges: dict[int, Point] | None = None) -> list[Json]:
    """The side that starts at a corner in `bulges` is an arc through that point."""
    curves = []
    for i, corner in enumerate(corners):
        ends = {"from": corner, "to": corners[(i + 1) % len(corners)]}
        curves.append({"id": f"a{i}", "arc": ends | {"through": bulges[i]}}
                      if bulges and i in bulges else {"id": f"l{i}", "line": ends})
    return curves


def rectangle(left: Scalar, low: Scalar, right: Scalar, high: Scalar) -> list[Json]:
    return polygon([[left, low], [right, low], [right, high], [left, high]])


def circle(x: Scalar, y: Scalar, radius: Scalar, id: str = "c") -> list[Json]:
    return [{"id": id, "circle": {"center": [x, y], "radius": radius}}]


def box(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    a, b = dice.near(size, size / 2), dice.near(size, size / 2)
    return rectangle(f"{x}-{a}", f"{y}-{b}", f"{x}+{a}", f"{y}+{b}")


def disc(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    return circle(x, y, dice.near(size, size / 3))


def ring(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    return box(dice, x, y, 1.4 * size) + circle(x, y, dice.near(size / 2, size / 8))


def pair(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    gap, radius = dice.near(1.3 * size, size / 4), dice.near(0.6 * size, size / 5)
    return circle(f"{x}-{gap}", y, radius) + circle(f"{x}+{gap}", y, radius, "d")


def obround(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    a, r = dice.near(size, size / 2), dice.near(0.6 * size, size / 4)
    left, right, low, high = f"{x}-{a}", f"{x}+{a}", f"{y}-{r}", f"{y}+{r}"
    return polygon([[left, low], [right, low], [right, high], [left, high]],
                   {1: [f"{right}+{r}", y], 3: [f"{left}-{r}", y]})


def channel(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    """A U, which can meet one face in two places."""
    a, b = dice.near(1.4 * size, size / 4), dice.near(size, size / 4)
    inner, floor = dice.near(0.6 * size, size / 4), f"{y}-{dice.near(size / 4, size / 4)}"
    return polygon([[f"{x}-{a}", f"{y}-{b}"], [f"{x}+{a}", f"{y}-{b}"], [f"{x}+{a}", f"{y}+{b}"],
                    [f"{x}+{inner}", f"{y}+{b}"], [f"{x}+{inner}", floor], [f"{x}-{inner}", floor],
                    [f"{x}-{inner}", f"{y}+{b}"], [f"{x}-{a}", f"{y}+{b}"]])


def star(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    """An irregular polygon, in which some sides are arcs."""
    count, phase = dice.randint(3, 6), dice.uniform(0, math.tau)

    def spoke(place: float) -> Point:
        angle, radius = phase + math.tau * place / count, dice.near(1.2 * size, size / 4)
        return [f"{x}+{radius}*({math.cos(angle):.4f})", f"{y}+{radius}*({math.sin(angle):.4f})"]

    return polygon([spoke(i) for i in range(count)],
                   {i: spoke(i + 0.5) for i in range(count) if dice.chance(0.25)})


def any_profile(dice: Dice, x: str, y: str, size: float) -> list[Json]:
    draw = dice.choice([box, box, disc, disc, disc, ring, pair, obround, channel, star, star])
    return draw(dice, x, y, size)
