// Planes, axes, points and frames, seen through where they put a small box.

#include <cmath>

#include <absl/strings/str_format.h>

#include "tests/modeling/attachment_support.h"

namespace toponym::test {
namespace {

using naming::Vec3;
using testing::HasSubstr;

// A block of w by 40 by h, with a hole of radius 5 at (20, 10).
const std::string kPlate =
    Block("w", 40, "h") + ", " + Cut("hole", kXY, Circle(20, 10, 5), kThrough);

std::string Vertex(const Scalar& x, const Scalar& y, const Scalar& z) {
  return Object("vertex", At(x, y, z));
}

std::string Edge(const Scalar& x, const Scalar& y, const Scalar& z) {
  return Object("edge", At(x, y, z));
}

// The marker lies far out on the plane, clear of the plate.
std::string Marked(const std::string& plane, const std::string& datums = "") {
  return Document("w: 60, h: 20",
                  {kPlate + (datums.empty() ? "" : ", ") + datums,
                   Extrude("mark", plane, Rectangle(200, 200, 201, 201), Length(1))});
}

std::string Text(Vec3 v) {
  const auto tidy = [](double x) { return std::round(x * 1000) / 1000 + 0.0; };
  return absl::StrFormat("(%g %g %g)", tidy(v.x), tidy(v.y), tidy(v.z));
}

// The origin, the x and the normal of the marker's sketch; or the first failure.
std::string FrameIn(const BuiltPart& part) {
  for (const v1::FeatureResult& feature : part.revision().features()) {
    if (feature.status() == v1::FeatureResult::FAILED) return feature.message();
  }
  const v1::Entity cap = part.Resolve("face:mark.start").entities(0);
  const auto vector = [](const auto& xyz) { return Vec3{xyz[0], xyz[1], xyz[2]}; };
  const Vec3 x = vector(cap.x_direction()), normal = -vector(cap.direction());
  return Text(vector(cap.centroid()) - 200.5 * (x + Cross(normal, x))) + Text(x) + Text(normal);
}

std::string FrameOf(const std::string& plane, const std::string& datums = "") {
  return FrameIn(BuiltPart(Marked(plane, datums)));
}

// The origin and the direction.
std::string AxisOf(const std::string& axis) {
  std::string frame = FrameOf(R"({"normalTo": {"datum": "a"}})", FeatureOf("a", "datumAxis", axis));
  if (frame.front() != '(') return frame;
  return frame.substr(0, frame.find(')') + 1) + frame.substr(frame.rfind('('));
}

std::string PointOf(const std::string& point) {
  const std::string frame = FrameOf(R"({"named": "XY", "through": [{"datum": "p"}]})",
                                    FeatureOf("p", "datumPoint", point));
  return frame.front() == '(' ? frame.substr(0, frame.find(')') + 1) : frame;
}

TEST(DatumPlanes, StandByOffsetAngleOrEntities) {
  const std::string lid =
      FeatureOf("lid", "datumPlane", Object("face", At(1, 1, "h"), R"("offset": 5)"));
  EXPECT_EQ(FrameOf(R"({"datum": "lid", "offset": 1})", lid), "(0 0 26)(1 0 0)(0 0 1)");
  EXPECT_EQ(FrameOf(R"({"datum": "lid", "named": "YZ", "flip": true, "offset": 2})", lid),
            "(-2 0 25)(0 1 0)(-1 0 0)");
  EXPECT_EQ(
      FrameOf(
          R"({"named": "XZ", "moves": [{"shift": [1, 2, 3]}, {"angle": 90, "about": [0, 0, 1]}]})"),
      "(1 -3 2)(0 0 1)(0 -1 0)");
  EXPECT_EQ(
      FrameOf(
          R"({"named": "XY", "moves": [{"angle": 90, "hinge": {"origin": [0, 5, 0], "direction": [1, 0, 0]}}]})"),
      "(0 5 -5)(1 0 0)(0 -1 0)");
  EXPECT_EQ(FrameOf(Object("between", "[" + FaceAt("w", 1, 1) + "," + FaceAt(0, 1, 1) + "]")),
            "(30 0 0)(0 1 0)(1 0 0)");
  EXPECT_EQ(FrameOf(Object("between", "[" + FaceAt(1, 1, "h") + "," + FaceAt(0, 1, 1) + "]")),
            "(5 0 15)(0.707 0 -0.707)(0.707 0 0.707)");
  EXPECT_EQ(FrameOf(Object("through", "[" + Vertex("w", 0, 0) + "," + Vertex("w", 0, "h") + "," +
                                          Vertex("w", 40, 0) + "]")),
            "(60 0 0)(0 0 1)(-1 0 0)");
}

TEST(DatumAxes, StandByEntities) {
  EXPECT_EQ(AxisOf(FaceAt(25, 10, 5)), "(20 10 0)(0 0 1)");
  EXPECT_EQ(AxisOf(R"({"sketch": "hole_sketch", "curve": "c", "flip": true})"),
            "(20 10 0)(0 0 -1)");
  EXPECT_EQ(AxisOf(R"({"sketch": "block_sketch", "curve": "north"})"), "(60 40 0)(-1 0 0)");
  EXPECT_EQ(AxisOf(R"({"named": "Y", "through": [)" + Vertex("w", 0, "h") + "]}"),
            "(60 0 20)(0 1 0)");
  EXPECT_EQ(AxisOf(Object("through", "[" + Vertex(0, 0, "h") + "," + Vertex(0, 0, 0) + "]")),
            "(0 0 20)(0 0 -1)");
  EXPECT_EQ(AxisOf(Object("intersection", "[" + FaceAt(1, 1, "h") + "," + FaceAt("w", 1, 1) + "]")),
            "(60 0 20)(0 1 0)");
  EXPECT_EQ(AxisOf(Object("normalTo", FaceAt(1, 40, 1))), "(0 40 0)(0 1 0)");
  EXPECT_EQ(AxisOf(Object("face", At(25, 10, 5), R"("tangentAt": {"at": [25, 10, 3]})")),
            "(25 10 3)(0 1 0)");
}

TEST(DatumPoints, StandByEntities) {
  EXPECT_EQ(PointOf(Edge(25, 10, "h")), "(20 10 20)");
  EXPECT_EQ(PointOf(Edge(1, 0, "h")), "(30 0 20)");
  EXPECT_EQ(PointOf(Object("face", At("w", 1, 1), R"("shift": [1, 0, 0])")), "(61 20 10)");
  EXPECT_EQ(PointOf(R"({"sketch": "block_sketch", "curve": "east", "fraction": 0.25})"),
            "(60 10 0)");
  EXPECT_EQ(PointOf(Object("between", "[" + Vertex(0, 0, 0) + "," + Vertex("w", 40, "h") + "]")),
            "(30 20 10)");
  EXPECT_EQ(PointOf(Object("axis", FaceAt(25, 10, 5), Field("plane", Offset("XY", 7)))),
            "(20 10 7)");
}

TEST(DatumFrames, FollowTwoAxesAndGivePlanesAndPoints) {
  const std::string frame =
      FeatureOf("f", "datumFrame",
                Object("origin", Vertex("w", 40, 0),
                       R"("z": {"named": "X"}, "y": {"direction": [1, 0, 1]})"));
  EXPECT_EQ(FrameOf(R"({"datum": "f"})", frame), "(60 40 0)(0 1 0)(1 0 0)");
  EXPECT_EQ(
      FrameOf(R"({"datum": "f", "named": "XZ", "through": [{"datum": "f", "at": [1, 2, 3]}]})",
              frame),
      "(63 41 2)(0 1 0)(0 0 -1)");
}

TEST(Sketches, MoveAndTurnWithTheirFace) {
  const std::string turned =
      R"json({"named": "XY", "moves": [{"angle": "a", "about": [0, 0, 1]}]})json";
  const std::string lid = Object(
      "face", At(1, 1, "h"),
      Field("originAt", Vertex("w", 0, 0)) + ", " +
          Field("xAlong", Object("through", "[" + Vertex(0, 0, 0) + "," + Vertex(0, 40, 0) + "]")));
  const BuiltPart part(Document("w: 60, h: 20, a: 0",
                                {Extrude("block", turned, Rectangle(0, 0, "w", 40), Length("h")),
                                 Extrude("mark", lid, Rectangle(200, 200, 201, 201), Length(1))}));
  EXPECT_EQ(FrameIn(part), "(60 0 20)(0 1 0)(0 0 1)");
  EXPECT_EQ(FrameIn(part.With("w", 80).With("h", 9).With("a", 90)), "(0 80 9)(-1 0 0)(0 0 1)");
}

TEST(Datums, StayWhereTheyWereWhenTheirEntityIsConsumedLater) {
  const std::string datums = FeatureOf("lid", "datumPlane", FaceAt(1, 1, "h")) + ", " +
                             Cut("shave", Offset("XY", 15), Circle(0, 0, 100), Length(30));
  const BuiltPart part(Marked(R"({"datum": "lid"})", datums));
  EXPECT_EQ(FrameIn(part.With("h", 25)), "(0 0 25)(1 0 0)(0 0 1)");
  EXPECT_EQ(part.document().features(4).datum_plane().x_size(), 3);
}

TEST(Datums, FailWithTheirCauseAndSoDoTheirUsers) {
  EXPECT_THAT(AxisOf(FaceAt(1, 1, 0)),
              HasSubstr("datumAxis.face: face:block.start is no cylinder"));
  EXPECT_THAT(AxisOf(Object("intersection", "[" + FaceAt(1, 1, 0) + "," + kXY + "]")),
              HasSubstr("parallel"));
  EXPECT_THAT(FrameOf(R"({"through": [{"at": [0, 0, 0]}, {"at": [1, 1, 1]}, {"at": [2, 2, 2]}]})"),
              HasSubstr("lie on one line"));
  const BuiltPart part(
      Marked(R"({"datum": "d"})", FeatureOf("d", "datumPlane", R"({"normal": [0, 0, 0]})")));
  EXPECT_EQ(part.Feature("mark_sketch").message(), R"(its datum "d" failed)");
}

TEST(Datums, TheMiddleOfASplitEdgeIsNoOnePoint) {
  const std::string notch = Cut("notch", kXY, Circle(40, "h - 30", 3), kThrough);
  const BuiltPart part(
      Marked(R"({"named": "XY", "originAt": {"edge": {"at": [1, 0, 0]}}})", notch));
  EXPECT_EQ(FrameIn(part), "(30 0 0)(1 0 0)(0 0 1)");
  EXPECT_THAT(FrameIn(part.With("h", 30)), HasSubstr("gives no one answer"));
}

TEST(Datums, WrongStructureIsRefusedWithItsPath) {
  const std::string axis = FeatureOf("a", "datumAxis", R"({"named": "Z"})");
  const auto refusal = [&](const std::string& plane) {
    return BuiltPart::Refusal(Marked(plane, axis));
  };
  EXPECT_THAT(refusal(R"({"datum": "nothing"})"), HasSubstr("plane.datum: there is no datum"));
  EXPECT_THAT(refusal(R"({"datum": "a"})"), HasSubstr(R"("a" is no datum plane)"));
  EXPECT_THAT(refusal(R"({"datum": "mark_sketch"})"), HasSubstr("does not come before"));
  EXPECT_THAT(refusal(R"({"named": "XY", "normal": [0, 0, 1]})"), HasSubstr("give one of"));
  EXPECT_THAT(refusal(R"({"named": "XY", "moves": [{"angle": 5}]})"),
              HasSubstr("plane.moves[0]: give"));
  EXPECT_THAT(refusal(R"({"between": [{"named": "XY"}]})"), HasSubstr("between: expected 2"));
  EXPECT_THAT(refusal(R"({"normalTo": {"sketch": "block_sketch", "curve": "z"}})"),
              HasSubstr("has no curve"));
  EXPECT_THAT(refusal(R"({"named": "XY", "originAt": {"vertex": {"name": "face:block.end"}}})"),
              HasSubstr("is no vertex"));
}

}  // namespace
}  // namespace toponym::test
