"""A part whose parameters split, merge and lose its faces, and a short notation for tags.

    z
    20 +--+   +-------+                 `floor` under 20 cuts the slot, which splits the TOP.
       |  +---+       +--+ +--+ step    `step` at 20 merges the TOP with the LEDGE.
     0 +-----------------+ +--+         `x` beyond the part loses the BORE.
       0  10  20      60  x   100
"""
from connect import ApiTest

TOP, BOTTOM, LEDGE = "face:block.end", "face:block.start", "face:ledge.end"
LEFT, RIGHT, BORE = "face:block.side(west)", "face:ledge.side(east)", "face:bore.side(c)"
SPLIT, MERGE, LOSE = {"floor": 15}, {"step": 20}, {"x": 200}


def rectangle(x0, y0, x1, y1):
    corners = [[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]
    return [{"id": side, "line": {"from": corners[i], "to": corners[i + 1]}}
            for i, side in enumerate(["south", "east", "north", "west"])]


def circle(x, y, radius, name="c"):
    return [{"id": name, "circle": {"center": [x, y], "radius": radius}}]


def extrusion(name, curves, offset=0, **fields):
    plane = {"named": "XY", "offset": offset}
    return [{"id": f"{name}_sketch", "sketch": {"plane": plane, "curves": curves}},
            {"id": name, "extrude": {"sketch": f"{name}_sketch", **fields}}]


def cut(name, curves, offset=0):
    return extrusion(name, curves, offset, operation="CUT", length=50)


def stepped_block():
    return {"parameters": {"step": 10, "floor": 25, "x": 80, "r": 5},
            "features": [*extrusion("block", rectangle(0, 0, 60, 40), length=20),
                         *extrusion("ledge", rectangle(60, 0, 100, 40), length="step"),
                         *cut("slot", rectangle(10, -1, 20, 41), "floor"),
                         *cut("bore", circle("x", 20, "r"))]}


def targets(*names):
    return [{"name": name} if isinstance(name, str) else name for name in names]


def on(*names, **fields):
    return {"targets": targets(*names), **fields}


def note(name, **fields):
    return on(name, attributes={"note": "x"}) | fields


def tolerance(kind, value=0.05, datums="", **fields):
    return {"geometricTolerance": {"type": kind, "value": value, **fields,
                                   "datums": [{"label": label} for label in datums]}}


def dimension(kind, nominal, both_ways=None, **fields):
    limits = {} if both_ways is None else {"plus": both_ways, "minus": both_ways}
    return {"dimension": {"type": kind, "nominal": nominal, **limits, **fields}}


def condition(kind, **fields):
    return {"boundaryCondition": {"type": kind, **fields}}


class TagTest(ApiTest):
    def setUp(self):
        super().setUp()
        self.create(self.part())

    part = staticmethod(stepped_block)

    def add(self, *tags, **fields):
        return self.ask("TagService/CreateTags", tags=list(tags), **fields)["tags"]

    def update(self, *tags, **fields):
        return self.ask("TagService/UpdateTags", tags=list(tags), **fields)["tags"]

    def listed(self, **fields):
        return self.ask("TagService/ListTags", **fields).get("tags", [])

    def placements(self, parameters):
        self.regenerate(parameters=parameters)
        return [tag["placement"] for tag in self.listed()]

    def impact(self, **fields):
        return self.ask("TagService/Impact", **fields)["report"]
