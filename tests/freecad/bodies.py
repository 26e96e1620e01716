"""The bodies in the test files: each function draws one, and says how the tests are to edit it."""
import math

import Part

from drawing import CENTRE, END, EXTERNAL, START, X_AXIS, Y_AXIS, Vector, all_at, at, placement


def bracket(body):
    body.prefix = ""
    sheet = body.document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.Label = "Main sizes"
    for cell, alias, content in (("B1", "width", "=4 cm"), ("B2", "wall", "=width / 8"),
                                 ("B3", "unused", "7")):
        sheet.set(cell, content)
        sheet.setAlias(cell, alias)
    body.document.recompute()
    outline = body.sketch("Outline").rectangle(0, 0, 40, 30)
    outline.setExpression("Constraints.width", "<<Main sizes>>.width")
    plate = body.add("Pad", "Base plate", Profile=outline)
    plate.setExpression("Length", "2 * Sheet.wall")
    body.document.recompute()
    spot = body.sketch("Spot", at(plate, "Face", 20, 15, 10))
    spot.see(at(plate, "Edge", 40, 15, 10))
    circle = spot.loose_circle(30, 15, 4)
    spot.hold("Distance", circle, CENTRE, EXTERNAL, 10, name="inset")
    spot.hold("DistanceY", circle, CENTRE, 15, formula="<<Outline>>.Constraints.depth / 2")
    bore = body.add("Pocket", "Größe 8", Profile=spot.native, Type="ThroughAll")
    rim = body.add("Fillet", "Rim", Base=all_at(bore, "Edge", (34, 15, 10)), Radius=2)
    body.add("Chamfer", "Corner", Base=all_at(rim, "Edge", (0, 0, 5)), Size=3)
    body.edit(sheet, "width", 48)
    body.edit(spot.native, "inset", 12)


def ellipsoid(body):
    """Its second feature is of a kind that is not imported."""
    body.prefix = ""
    body.block()
    egg = body.add("AdditiveEllipsoid", "egg", Radius1=4, Radius2=6, Radius3=6,
                   Placement=placement(10, 15, 10))
    spot = body.sketch("spot", at(egg, "Face", 35, 15, 10)).circle(30, 15, 3)
    body.add("Pocket", "dent", Profile=spot, Length=4)


def lengths(body):
    base = body.sketch("base").rectangle(0, 0, 40, 30)
    both = body.add("Pad", "both", Profile=base, Type="TwoLengths", Length=8, Length2=3,
                    Reversed=True)
    body.add("Pad", "middle", Profile=body.sketch("rod", "XZ_Plane").circle(8, 3, 2), Length=12,
             Midplane=True)
    body.add("Pad", "tapered", Profile=body.sketch("top", z=3).rectangle(20, 5, 10, 10), Length=5,
             TaperAngle=-10)
    slant = body.add("Pad", "slant", Profile=body.sketch("pin", z=3).circle(10, 20, 3), Length=6,
                     UseCustomVector=True, Direction=Vector(1, 0, 2))
    body.add("Pad", "face", Profile=all_at(slant, "Face", (40, 15, 0)), Length=4)
    body.edit(both, "Length", 11)
    body.edit(slant, "Length", 8)


def limits(body):
    block = body.block()
    step = body.add("Pocket", "step", Profile=body.sketch("notch", z=10).rectangle(30, -1, 11, 32),
                    Length=6)
    floor = all_at(step, "Face", (35, 15, 4))
    body.add("Pad", "post", Profile=body.sketch("foot", z=20).circle(5, 5, 2), Type="UpToFirst",
             Reversed=True)
    body.add("Pocket", "well", Profile=body.sketch("mouth", z=10).circle(15, 15, 3),
             Type="UpToFace", UpToFace=floor, Offset=1)
    body.add("Pocket", "cross", Profile=body.sketch("side", "XZ_Plane", z=-15).circle(24, 5, 1),
             Type="ThroughAll", Midplane=True)
    body.edit(step, "Length", 4)
    body.edit(block, "Length", 9)


def turned(body):
    section = body.sketch("section", "XZ_Plane").rectangle(5, 0, 15, 8)
    ring = body.add("Revolution", "ring", Profile=section, ReferenceAxis=(section, ["V_Axis"]),
                    Angle=270, Reversed=True)
    tool = body.sketch("tool", "XZ_Plane")
    tool.circle(20, 4, 2)
    tool.line((0, 1), (0, 9), construction=True)
    body.add("Groove", "groove", Profile=tool.native, ReferenceAxis=(tool.native, ["Axis0"]),
             Angle=100, Midplane=True)
    body.edit(ring, "Angle", 200)


def holes(body):
    body.block()

    def hole(label, x, **properties):
        spot = body.sketch(label + "_spot", z=10).circle(x, 15, 1)
        return body.add("Hole", label, Profile=spot, Diameter=3, **properties)

    bored = hole("bored", 6, DepthType="ThroughAll", HoleCutType="Counterbore", HoleCutDiameter=6,
                 HoleCutDepth=2)
    hole("sunk", 16, Depth=6, HoleCutType="Countersink", HoleCutDiameter=6, DrillForDepth=True)
    last = hole("tapered", 26, Depth=5, DrillPoint="Flat", Tapered=True, TaperedAngle=85)
    body.add("Hole", "on_edge", Profile=all_at(last, "Edge", (27.5, 15, 10)), Diameter=5, Depth=2)
    body.edit(bored, "HoleCutDepth", 4)


def patterns(body):
    block = body.block()
    spot = body.sketch("spot").circle(4, 4, 1)
    dent = body.add("Pocket", "dent", Profile=spot, Length=3, Reversed=True)
    row = body.add("LinearPattern", "row", Originals=[dent], Direction=(spot, ["H_Axis"]),
                   Length=12, Occurrences=3)
    middle = body.add("Plane", "middle", Support=[at(block, "Face", 20, 0, 5)], MapMode="FlatFace",
                      AttachmentOffset=placement(z=-15))
    body.add("Mirrored", "twin", Originals=[dent], MirrorPlane=(middle, [""]))
    body.edit(row, "Occurrences", 4)
    body.edit(row, "Length", 18)


def wheel(body):
    disc = body.sketch("disc").circle(0, 0, 20)
    body.add("Pad", "pad", Profile=disc, Length=6, Midplane=True)
    stud = body.add("Pad", "stud", Profile=body.sketch("spot", z=3).circle(14, 2, 2), Length=4)
    steps = [body.document.addObject("PartDesign::" + kind, kind)
             for kind in ("PolarPattern", "Mirrored")]
    steps[0].Label = "wheel_ring"
    steps[0].Axis, steps[0].Angle, steps[0].Occurrences = (disc, ["N_Axis"]), 120, 3
    steps[1].MirrorPlane = disc, ["H_Axis"]
    body.add("MultiTransform", "studs", Originals=[stud], Transformations=steps)
    body.edit(steps[0], "Angle", 100)


def blends(body):
    block = body.block()
    uneven = body.add("Chamfer", "uneven", Base=all_at(block, "Edge", (20, 0, 0), (20, 30, 0)),
                      ChamferType="Two distances", Size=1, Size2=3)
    angled = body.add("Chamfer", "angled", Base=all_at(uneven, "Edge", (0, 15, 0)), Size=0.5,
                      ChamferType="Distance and Angle", Angle=30, FlipDirection=True)
    body.add("Fillet", "top", Base=all_at(angled, "Face", (20, 15, 10)), Radius=2)
    body.edit(uneven, "Size2", 4)


def tub(body):
    block = body.block()
    draft = body.add("Draft", "draft", Base=all_at(block, "Face", (40, 15, 5)), Angle=10,
                     NeutralPlane=all_at(block, "Face", (20, 15, 0)))
    wall = body.add("Thickness", "wall", Base=all_at(draft, "Face", (20, 15, 10)), Value=2,
                    Reversed=True, Join="Intersection")
    body.edit(draft, "Angle", 5)
    body.edit(wall, "Value", 1)


def pipe(body):
    path = body.sketch("path", "XZ_Plane")
    line, bend = path.line((0, 0), (0, 10)), path.arc(8, 10, 8, 90, 180)
    path.hold("Tangent", line, END, bend, END)
    mouth = body.sketch("mouth").circle(0, 0, 2)
    body.add("AdditivePipe", "pipe", Profile=mouth, Spine=(path.native, ["Edge1", "Edge2"]))
    body.edit(mouth, "radius", 3)


def loft(body):
    top = body.sketch("top", z=12).rectangle(2, 2, 5, 5)
    body.add("AdditiveLoft", "loft", Profile=body.sketch("base").rectangle(0, 0, 10, 10),
             Sections=[top], Ruled=True)
    body.edit(top, "width", 7)


def spring(body):
    wire = body.sketch("wire", "XZ_Plane").rectangle(6, 0, 2, 1)
    coil = body.add("AdditiveHelix", "coil", Profile=wire, ReferenceAxis=(wire, ["V_Axis"]),
                    Mode="pitch-turns-angle", Pitch=4, Turns=0.75, LeftHanded=True, Reversed=True)
    body.edit(coil, "Pitch", 5)


def primitives(body):
    box = body.add("AdditiveBox", "box", Length=40, Width=30, Height=10)
    top = {"Support": [at(box, "Face", 20, 15, 10)], "MapMode": "FlatFace"}
    for x, kind, sizes in ((4, "AdditiveCylinder", {"Radius": 3, "Height": 4, "Angle": 200}),
                           (12, "AdditiveCone", {"Radius1": 3, "Radius2": 1, "Height": 4}),
                           (20, "SubtractiveSphere", {"Radius": 3}),
                           (28, "SubtractiveTorus", {"Radius1": 2.5, "Radius2": 1}),
                           (36, "AdditivePrism", {"Circumradius": 3, "Height": 2})):
        body.add(kind, kind, AttachmentOffset=placement(x, 6), **top, **sizes)
    body.add("AdditiveWedge", "wedge", AttachmentOffset=placement(5, 15, -1), X2min=1, Z2max=6,
             **top)
    body.edit(box, "Height", 14)


def attached(body):
    block = body.block()
    corners = [at(block, "Vertex", *point) for point in ((0, 0, 10), (40, 0, 10), (0, 30, 0))]
    slope = body.sketch("slope", corners, "ThreePointsPlane").circle(10, 10, 2)
    peg = body.add("Pad", "peg", Profile=slope, Length=9)
    side = body.sketch("side", at(block, "Face", 40, 15, 5), x=2, angle=20).rectangle(5, 0, 6, 2)
    tab = body.add("Pad", "tab", Profile=side, Length=3)
    axis = body.add("Line", "axis", Support=[at(tab, "Edge", 40, 30, 5)], MapMode="TwoPointLine")
    across = body.sketch("across", (axis, ""), "ObjectXY").circle(0, 0, 3)
    body.add("Pocket", "corner", Profile=across, Type="ThroughAll", Midplane=True)
    body.edit(peg, "Length", 11)
    body.edit(block, "Length", 12)


def constrained(body):
    slot = body.sketch("slot")
    low, high = slot.line((0, -4), (20, -4)), slot.line((20, 4), (0, 4))
    left, right = slot.arc(0, 0, 4, 90, 270), slot.arc(20, 0, 4, -90, 90)
    for first, second in ((low, right), (right, high), (high, left), (left, low)):
        slot.hold("Tangent", first, END, second, START)
    slot.hold("Equal", left, right)
    slot.hold("Coincident", left, CENTRE, X_AXIS, START)
    slot.hold("PointOnObject", right, CENTRE, X_AXIS)
    slot.hold("Diameter", left, 8, name="width")
    slot.hold("Distance", low, 20, name="length")
    body.add("Pad", "bar", Profile=slot.native, Length=3)
    notch = body.sketch("notch")
    base, side, _ = notch.polygon((-2, 0), (2, 0), (0, 2))
    notch.hold("Symmetric", base, START, base, END, Y_AXIS)
    notch.hold("PointOnObject", base, START, X_AXIS)
    notch.hold("PointOnObject", side, END, Y_AXIS)
    notch.hold("DistanceX", base, END, 2)
    notch.hold("Angle", side, START, base, END, math.radians(45), name="slope")
    body.add("Pocket", "cut", Profile=notch.native, Type="ThroughAll", Reversed=True)
    body.edit(slot.native, "width", 10)
    body.edit(notch.native, "slope", 55)


def freeform(body):
    oval = body.sketch("oval")
    ellipse = oval.add(Part.Ellipse(Vector(12, 9), Vector(-4.8, 6.4), Vector(0, 0)))
    oval.native.exposeInternalGeometry(ellipse)
    oval.hold("Coincident", ellipse, CENTRE, X_AXIS, START)
    oval.hold("Distance", ellipse + 1, 30, name="major")
    oval.hold("Distance", ellipse + 2, 16)
    oval.hold("Angle", ellipse + 1, math.atan2(-9, -12))
    body.add("Pad", "disc", Profile=oval.native, Length=3)
    leaf = body.sketch("leaf", z=3)
    spline = leaf.add(Part.BSplineCurve([Vector(-4, 0), Vector(-2, 4), Vector(3, 3), Vector(4, 0)]))
    leaf.native.exposeInternalGeometry(spline)
    line = leaf.line((4, 0), (-4, 0))
    leaf.hold("Coincident", spline, END, line, START)
    leaf.hold("Coincident", spline, START, line, END)
    body.add("Pad", "relief", Profile=leaf.native, Length=2)
    body.edit(oval.native, "major", 34)


def seen(body):
    """A sketch that leans on an edge which a later feature has taken away, and on a sketch."""
    block = body.block()
    rim = at(block, "Edge", 40, 15, 10)
    blend = body.add("Fillet", "blend", Base=(block, [rim[1]]), Radius=3)
    spot = body.sketch("spot", at(blend, "Face", 20, 15, 10))
    spot.see(rim)
    spot.see(at(block.Profile[0], "Vertex", 40, 30, 0))
    circle = spot.loose_circle(30, 20, 2)
    spot.hold("DistanceX", circle, CENTRE, EXTERNAL, END, 10)
    spot.hold("DistanceY", circle, CENTRE, EXTERNAL - 1, START, 10)
    body.add("Pad", "pin", Profile=spot.native, Length=5)
    body.edit(block.Profile[0], "width", 50)
    body.edit(block.Profile[0], "depth", 36)


def rolled_back(body):
    """Its tip is not its last feature."""
    block = body.block()
    body.add("Fillet", "later", Base=all_at(block, "Edge", (0, 0, 5)), Radius=3)
    body.native.Tip = block
    body.edit(block, "Length", 12)


FILES = {
    "bracket": [bracket],
    "ellipsoid": [ellipsoid],
    "gallery": [lengths, limits, turned, holes, patterns, wheel, blends, tub, pipe, loft, spring,
                primitives, attached, constrained, freeform, seen, rolled_back],
}
