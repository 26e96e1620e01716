"""A short way to draw bodies in FreeCAD, for make_files.py."""
import math

import FreeCAD
import Part
from Sketcher import Constraint

Vector = FreeCAD.Vector
START, END, CENTRE = 1, 2, 3
X_AXIS, Y_AXIS, EXTERNAL = -1, -2, -3


def placement(x=0, y=0, z=0, axis=(0, 0, 1), angle=0):
    return FreeCAD.Placement(Vector(x, y, z), Vector(*axis), angle)


def at(feature, kind, *point):
    """The link to the face, edge or vertex that is nearest to a point."""
    probe = Part.Vertex(*point)
    elements = getattr(feature.Shape, "Vertexes" if kind == "Vertex" else kind + "s")
    gaps = [element.distToShape(probe)[0] for element in elements]
    return feature, f"{kind}{gaps.index(min(gaps)) + 1}"


def all_at(feature, kind, *points):
    return feature, [at(feature, kind, *point)[1] for point in points]


class Sketch:
    def __init__(self, native):
        self.native = native

    def add(self, geometry, construction=False):
        return self.native.addGeometry(geometry, construction)

    def hold(self, *arguments, name=None, formula=None):
        index = self.native.addConstraint(Constraint(*arguments))
        if name:
            self.native.renameConstraint(index, name)
        if formula:
            self.native.setExpression(f"Constraints[{index}]", formula)

    def see(self, link):
        self.native.addExternal(link[0].Name, link[1])

    def line(self, start, end, construction=False):
        return self.add(Part.LineSegment(Vector(*start), Vector(*end)), construction)

    def arc(self, x, y, radius, start, end):
        circle = Part.Circle(Vector(x, y), Vector(0, 0, 1), radius)
        return self.add(Part.ArcOfCircle(circle, math.radians(start), math.radians(end)))

    def polygon(self, *corners):
        lines = [self.line(a, b) for a, b in zip(corners, corners[1:] + corners[:1])]
        for line, sequel in zip(lines, lines[1:] + lines[:1]):
            self.hold("Coincident", line, END, sequel, START)
        return lines

    def rectangle(self, x, y, width, depth):
        lines = self.polygon((x, y), (x + width, y), (x + width, y + depth), (x, y + depth))
        for line, way in zip(lines, ("Horizontal", "Vertical") * 2):
            self.hold(way, line)
        self.hold("DistanceX", lines[0], START, x, name="x")
        self.hold("DistanceY", lines[0], START, y, name="y")
        self.hold("DistanceX", lines[0], width, name="width")
        self.hold("Distance", lines[1], depth, name="depth")
        return self.native

    def loose_circle(self, x, y, radius):
        circle = self.add(Part.Circle(Vector(x, y), Vector(0, 0, 1), radius))
        self.hold("Radius", circle, radius, name="radius")
        return circle

    def circle(self, x, y, radius):
        circle = self.loose_circle(x, y, radius)
        self.hold("DistanceX", circle, CENTRE, x, name="x")
        self.hold("DistanceY", circle, CENTRE, y, name="y")
        return self.native


class Body:
    def __init__(self, document, label):
        self.document = document
        self.native = document.addObject("PartDesign::Body", "Body")
        self.native.Label = label
        self.prefix = label + "_"
        self.edits = []

    def origin(self, role):
        return next(one for one in self.native.Origin.OriginFeatures if one.Role == role), ""

    def add(self, kind, label, **properties):
        """Its label is the body's, and then its own."""
        self.document.recompute()
        module = "" if "::" in kind else "PartDesign::"
        feature = self.document.addObject(module + kind, kind.rpartition(":")[2])
        feature.Label = self.prefix + label
        if "Originals" in properties:  # Without them, FreeCAD takes it for a step of another.
            feature.Originals = properties["Originals"]
        self.native.addObject(feature)
        for name, value in properties.items():
            setattr(feature, name, value)
        if feature.isDerivedFrom("PartDesign::Feature"):
            self.native.Tip = feature
        self.document.recompute()
        return feature

    def sketch(self, label, on="XY_Plane", mode="FlatFace", **offset):
        support = [self.origin(on)] if isinstance(on, str) else on if isinstance(on, list) else [on]
        return Sketch(self.add("Sketcher::SketchObject", label, Support=support, MapMode=mode,
                               AttachmentOffset=placement(**offset)))

    def block(self):
        """40 by 30 by 10, from the origin."""
        return self.add("Pad", "block", Profile=self.sketch("base").rectangle(0, 0, 40, 30),
                        Length=10)

    def edit(self, feature, dimension, value):
        """The tests will set the parameter of this property, named constraint or alias."""
        self.edits.append((feature, dimension, value))
