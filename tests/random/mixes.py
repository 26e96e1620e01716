"""Which recipes a history draws from, and how often."""
from __future__ import annotations

import math
from dataclasses import dataclass

import forming
import placing
import recipes
from recipes import Recipe


@dataclass(frozen=True)
class Mix:
    base: Recipe
    # These refer to no entity, so they can stand anywhere in a history.
    free: list[Recipe]
    bound: list[Recipe]
    pattern_share: float = 0
    # An operation that leaves more is dropped. A pattern can, and its walks then take minutes.
    most_faces: float = math.inf


BASIC = Mix(
    recipes.base,
    [recipes.slot] * 3 + [recipes.hole] * 2 + [recipes.prism] * 2 + [recipes.flush] * 2
    + [recipes.tilted, recipes.turned, recipes.trim],
    [recipes.on_face] * 3 + [recipes.blend] * 4)

FULL = Mix(
    forming.base,
    [recipes.slot, recipes.hole, recipes.prism, recipes.flush, recipes.tilted, recipes.turned,
     placing.between_planes, placing.to_next, placing.tapered, placing.constrained,
     forming.primitive, forming.primitive, forming.sweep, forming.loft, forming.helix],
    [recipes.on_face, recipes.blend, recipes.blend, placing.to_face, placing.to_face,
     placing.raised_face, placing.on_datum, placing.from_edge, forming.drilled, forming.drilled,
     forming.shell, forming.shell, forming.draft, forming.draft, forming.bevel, forming.rim],
    pattern_share=0.22, most_faces=64)

MIXES = {"full": FULL, "basic": BASIC}
