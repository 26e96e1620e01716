"""What FreeCAD writes from 1.0 on, put into an earlier version's files of the same shapes."""
from samples import BRACKET, GALLERY, ImportTest, Sample, feature


def stored_line(x1, y1, x2, y2):
    return (f'<Geometry type="Part::GeomLineSegment"><LineSegment StartX="{x1}" StartY="{y1}" '
            f'EndX="{x2}" EndY="{y2}"/></Geometry>')


def external_curves(*lines):
    curves = "".join(stored_line(*line) for line in ((0, 0, 1, 0), (0, 0, 0, 1), *lines))
    return f"<GeometryList>{curves}</GeometryList>"


class LaterVersionsTest(ImportTest):
    def test_two_sides_and_symmetric(self):
        sample = Sample(GALLERY).set("lengths_both", Type=0, Type2=0, SideType=1)
        sample.set("lengths_middle", Midplane=False, SideType=2)
        self.assertEqual(self.document(sample, body="lengths"),
                         self.document(GALLERY, body="lengths"))

    def test_a_pattern_by_its_spacing(self):
        sample = Sample(GALLERY).set("patterns_row", Mode=1, Offset=6.0, Length=99.0)
        row = feature(self.document(sample, body="patterns"), "patterns_row")["linearPattern"]
        self.assertEqual((row["spacing"], row.get("length")), ("patterns_row_Offset", None))

    def test_a_suppressed_feature(self):
        sample = Sample(BRACKET).set("Corner", Suppressed=True)
        sample.value("Corner", "Shape").set("file", sample.value("Rim", "Shape").get("file"))
        self.assertTrue(feature(self.document(sample), "Corner")["suppressed"])

    def test_a_face_as_external_geometry_stands_for_its_edges(self):
        sample = Sample(BRACKET)
        face = sample.value("Spot", "Support")[0]
        link = f'<LinkSubList><Link obj="{face.get("obj")}" sub="{face.get("sub")}"/></LinkSubList>'
        sample.set("Spot", Support=None, AttachmentSupport=link, ExternalGeometry=link,
                   ExternalGeo=external_curves((40, 30, 40, 0), (0, 0, 0, 30)))
        curves = feature(self.document(sample), "Spot")["sketch"]["curves"]
        self.assertEqual([curve["project"]["edge"]["name"] for curve in curves[1:]],
                         [f"edge:Base_plate.end|Base_plate.side(line{n})" for n in (2, 4)])

    def test_external_geometry_that_has_lost_its_link_is_fixed(self):
        sample = Sample(BRACKET).set("Spot", ExternalGeometry="<LinkSubList/>",
                                     ExternalGeo=external_curves((40, 30, 40, 0)))
        self.assertRegex(self.findings(sample), "^Spot SIMPLIFIED external1 is fixed where[^\n]*$")
