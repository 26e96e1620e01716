// Limits, offsets, tapers, directions and faces as profiles.

#include <cmath>

#include "tests/modeling/attachment_support.h"

namespace toponym::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// Three shelves of 40 by 20, from z = 0 to 5, 15 to 20 and 30 to 35.
const std::string kShelves = Extrude(
    "rack", kXZ,
    Rectangle(0, 0, 40, 5, "a_") + Rectangle(0, 15, 40, 20, "b_") + Rectangle(0, 30, 40, 35, "c_"),
    Length(-20));
constexpr double kRack = 12000;
// A rod along Y about x = 20, z = 30.
const std::string kRod = Extrude("rod", kXZ, Circle(20, 30, 10), Length(-20));
constexpr double kRodVolume = 2000 * kPi;
// Of 4 by 5.
const std::string kPost = Rectangle(18, 5, 22, 10);
// The area between the rod's middle and its underside, over the post.
const double kSag = 2 * std::sqrt(96.0) + 100 * std::asin(0.2);

std::string WithOffset(const std::string& limit, const Scalar& offset) {
  return limit.substr(0, limit.size() - 1) + ", " + Field("offset", offset.json) + "}";
}

BuiltPart Racked(const std::string& operation, double height, const std::string& limits,
                 const std::string& curves = kPost) {
  return BuiltPart(
      Document("", {kShelves, Extrude("f", Offset("XY", height), curves,
                                      limits + R"(, "operation": ")" + operation + "\"")}));
}

TEST(Limits, EachOperationTakesItsOwnVolumes) {
  const std::string limits = FromTo(FaceAt(1, 1, 5), FaceAt(1, 1, 30));
  ExpectSound(Racked("ADD", 99, limits), kRack + 20 * 20);
  ExpectSound(Racked("CUT", 99, limits), kRack - 20 * 15);
  ExpectSound(Racked("INTERSECT", 99, FromTo(FaceAt(1, 1, 15), kAll)), 20 * 10);
  ExpectSound(Racked("ADD", 99, FromTo(kNext, FaceAt(1, 1, 30))), kRack + 20 * 10);
  ExpectSound(Racked("ADD", 99, FromTo(kAll, FaceAt(1, 1, 15))), kRack + 20 * 10);
  ExpectSound(Racked("ADD", 99, FromTo(FaceAt(1, 1, 20), kAll)), kRack + 20 * 10);
}

TEST(Limits, ARestrictionsCapMergesWithTheFaceThatItEndsOn) {
  const BuiltPart part = Racked("INTERSECT", -9, To(kNext));
  ExpectSound(part, 100);
  EXPECT_EQ(part.Answer("face:rack.side(a_north)"), Answer("MERGED", {part.Face({20, 7, 5})}));
}

TEST(Limits, NextIsTheFirstVolumeAfterTheSketch) {
  ExpectSound(Racked("CUT", 8, To(kNext)), kRack - 100);
  ExpectSound(Racked("CUT", 17, To(kNext) + R"(, "reverse": true)"), kRack - 40);
  ExpectSound(Racked("ADD", 0, To(kNext)), kRack + 200);
  ExpectSound(Racked("ADD", 8, To(kNext)), kRack + 140);
  ExpectSound(Racked("CUT", 0, FromTo(kNext, Object("plane", Offset("XY", 18)))), kRack - 60);
}

TEST(Limits, EachComponentGoesItsOwnWay) {
  const std::string ledge = Extrude("ledge", Offset("XY", 9), Rectangle(0, 0, 10, 20), Length(6));
  const BuiltPart part(Document(
      "", {kShelves, ledge,
           Extrude("f", Offset("XY", 5), kPost + Rectangle(2, 2, 4, 4, "s_"), To(kNext))}));
  ExpectSound(part, kRack + 1200 + 200 + 16);
}

TEST(Limits, FailWhereThereIsNoOneVolume) {
  const auto failure = [](const char* operation, double height, const std::string& limits,
                          const std::string& curves = kPost) {
    const BuiltPart part = Racked(operation, height, limits, curves);
    EXPECT_NEAR(part.revision().volume(), kRack, 1e-6) << limits;
    return LastFailure(part);
  };
  EXPECT_THAT(failure("CUT", 40, To(kNext)), HasSubstr("to: the sweep meets no material"));
  EXPECT_THAT(failure("ADD", 35, To(kNext)), HasSubstr("no face stops the whole profile"));
  EXPECT_THAT(failure("ADD", 5, To(FaceAt(1, 1, 15)), Circle(40, 10, 3)), HasSubstr("has no end"));
  EXPECT_THAT(failure("CUT", 0, To(FaceAt(0, 1, 1))), HasSubstr("to: the face bounds no volume"));
  EXPECT_THAT(failure("CUT", 0, FromTo(FaceAt(1, 1, 30), FaceAt(1, 1, 5))),
              HasSubstr("comes before"));
  EXPECT_THAT(failure("CUT", 0, To(Object("plane", kXZ))), HasSubstr("runs along the plane"));
  EXPECT_THAT(failure("CUT", 0, To(Object("plane", Offset("XY", -3)))),
              HasSubstr("nothing lies between"));
  EXPECT_THAT(failure("ADD", 5, To(kNext), kPost + Circle(60, 0, 2, "stray")), HasSubstr("stray"));

  const std::string tube =
      Extrude("tube", kXZ, Circle(20, 30, 10) + Circle(20, 30, 6, "bore"), Length(-20));
  EXPECT_THAT(
      LastFailure(BuiltPart(Document("", {tube, Cut("f", kXY, kPost, To(FaceAt(26, 1, 30)))}))),
      HasSubstr("the face bounds 2 separate volumes of material"));
  const std::string across = Cut("f", Offset("XZ", -30), Rectangle(5, 1, 9, 18), To(kNext));
  EXPECT_THAT(LastFailure(BuiltPart(Document("", {kShelves, across}))), HasSubstr("at once to 2"));
}

TEST(Limits, AnOffsetMovesTheLimitAlongTheSweep) {
  ExpectSound(Racked("ADD", 5, To(WithOffset(kNext, -3))), kRack + 140);
  ExpectSound(Racked("ADD", 5, To(WithOffset(FaceAt(1, 1, 15), 7))), kRack + 240);
  ExpectSound(Racked("CUT", 0, To(WithOffset(FaceAt(1, 1, 20), -1))), kRack - 180);
  ExpectSound(Racked("CUT", 0, FromTo(WithOffset(FaceAt(1, 1, 15), 2), kNext)), kRack - 60);
  ExpectSound(Racked("CUT", 0, FromTo(R"({"offset": 4})", WithOffset(Object("plane", kXY), 16))),
              kRack - 40);
  ExpectSound(Racked("ADD", 35, To(WithOffset(kAll, 2))), kRack + 40);
  ExpectSound(Racked("CUT", 0, To(WithOffset(kAll, -2))), kRack - 260);
}

TEST(Limits, AProtrusionMeetsACurvedFace) {
  const auto post = [](const std::string& limit) {
    return BuiltPart(Document("d: -2", {kRod, Extrude("f", kXY, kPost, To(limit))}));
  };
  const double whole = kRodVolume + 5 * (120 - kSag);
  for (const std::string& limit : {std::string(kNext), FaceAt(30, 1, 30), Object("first", "true"),
                                   Object("surface", At(30, 1, 30))}) {
    SCOPED_TRACE(limit);
    ExpectSound(post(limit), whole);
    const BuiltPart apart = post(WithOffset(limit, "d"));
    ExpectSound(apart, whole - 40);
    EXPECT_EQ(apart.Face({20, 7, 18}).name(), "face:f.end");
  }
  ExpectSound(post(WithOffset(Object("last", "true"), 3)), whole + 60);
}

TEST(Limits, ARoundHoleGoesThroughOneWallOfATube) {
  const std::string tube =
      Extrude("tube", kXZ, Circle(20, 30, 10) + Circle(20, 30, 6, "bore"), Length(-20));
  const double blind = BuiltPart(Document("", {tube, Cut("f", kXY, Circle(21, 9, 3), Length(30))}))
                           .revision()
                           .volume();
  for (const std::string& limit : {std::string(kNext), Object("surface", At(26, 1, 30))}) {
    ExpectSound(BuiltPart(Document("", {tube, Cut("f", kXY, Circle(21, 9, 3), To(limit))})), blind);
  }
}

TEST(Limits, ASurfaceReachesBeyondItsFace) {
  ExpectSound(Racked("ADD", 5, To(Object("surface", At(1, 1, 15))), Rectangle(38, 0, 48, 4)),
              kRack + 400);
  ExpectSound(Racked("CUT", 0, To(Object("first", "true"))), kRack - 100);
  ExpectSound(Racked("CUT", 0, To(WithOffset(Object("last", "true"), -1))), kRack - 280);
  ExpectSound(Racked("ADD", 10, FromTo(Object("first", "true"), Object("first", "true"))),
              kRack + 200);

  // Only the upper half of the rod is there, so the post passes through where the lower would be.
  const std::string vault =
      Extrude("vault", kXZ,
              Arc("under", {10, 30, 20, 40, 30, 30}) + Line("e", 30, 30, 30, 45) +
                  Line("n", 30, 45, 10, 45) + Line("w", 10, 45, 10, 30),
              Length(-6));
  ExpectSound(BuiltPart(Document(
                  "", {vault, Extrude("f", kXY, kPost, To(Object("surface", At(20, 1, 40))))})),
              6 * (300 - 50 * kPi) + 5 * (120 + kSag));
  const std::string wide =
      Extrude("f", kXY, Rectangle(15, 5, 32, 10), To(Object("surface", At(30, 1, 30))));
  EXPECT_NE(LastFailure(BuiltPart(Document("", {kRod, wide}))), "");
}

// Four fins of 30 degrees, from radius 10 to 20 and 4 high, that start at 0, 90, 180 and 270.
std::string Fins() {
  std::string fins;
  for (int i = 0; i < 4; ++i) {
    const std::string plane = R"({"named": "XZ", "moves": [{"about": [0, 1, 0], "angle": )" +
                              std::to_string(90 * i) + "}]}";
    fins +=
        (i == 0 ? "" : ", ") + Revolve("fin" + std::to_string(i), plane, Rectangle(10, 0, 20, 4),
                                       kAboutZ + std::string(R"(, "angle": 30)"));
  }
  return fins;
}

// The degrees of a ring of 2 by 2 that a revolution adds to the fins.
double Turned(const std::string& fields) {
  const BuiltPart part(Document(
      "", {Fins(), Revolve("f", kXZ, Rectangle(14, 1, 16, 3), kAboutZ + (", " + fields))}));
  EXPECT_EQ(part.Feature("f").message(), "") << fields;
  EXPECT_THAT(part.Astray(), testing::IsEmpty()) << fields;
  return std::round((part.revision().volume() - 400 * kPi) / (kPi / 3) * 1e4) / 1e4;
}

TEST(Revolutions, GoFromFaceToFaceRoundTheCircle) {
  const std::string cut = R"(, "operation": "CUT")", reverse = R"(, "reverse": true)";
  const std::string at_0 = FaceAt(11, 0, 1), at_90 = FaceAt(0, 11, 1), at_270 = FaceAt(0, -11, 1);
  EXPECT_EQ(Turned(FromTo(at_270, at_90) + cut), -90);
  EXPECT_EQ(Turned(FromTo(at_90, at_0) + cut), -120);
  EXPECT_EQ(Turned(FromTo(at_90, at_0) + cut + reverse), -60);
  EXPECT_EQ(Turned(FromTo(at_270, at_0)), 120);
  EXPECT_EQ(Turned(FromTo(kNext, at_0)), 60);
  EXPECT_EQ(Turned(FromTo(at_90, kNext) + cut), -30);
  EXPECT_EQ(Turned(FromTo(WithOffset(at_90, 10), kNext) + cut), -20);
}

TEST(Revolutions, StartAtTheProfileWithoutFrom) {
  EXPECT_EQ(Turned(To(kNext)), 60);
  EXPECT_EQ(Turned(To(WithOffset(kNext, -15))), 45);
  EXPECT_EQ(Turned(To(FaceAt(0, -11, 1))), 180);
  EXPECT_EQ(Turned(To(Object("plane", kYZ))), 60);
  EXPECT_EQ(Turned(To(Object("surface", At(0, -11, 1)))), 180);
  EXPECT_EQ(Turned(To(Object("first", "true")) + R"(, "reverse": true)"), 60);
  EXPECT_EQ(Turned(R"("angle": 80, "symmetric": true)"), 50);
  EXPECT_EQ(Turned(R"("angle": 35, "backAngle": 20)"), 25);
}

TEST(Revolutions, StopAtAPlaneThatMissesTheAxis) {
  const BuiltPart part(
      Document("", {Revolve("f", kXZ, Rectangle(10, 0, 20, 1),
                            kAboutZ + (", " + To(Object("plane", Offset("YZ", 5)))))}));
  const auto segment = [](double r) {
    return r * r * std::acos(5 / r) - 5 * std::sqrt(r * r - 25);
  };
  ExpectSound(part, (segment(20) - segment(10)) / 2);
  EXPECT_THAT(
      LastFailure(BuiltPart(Document(
          "", {Revolve("f", kXZ, Circle(9, 0, 1), kAboutZ + (", " + To(Object("plane", kXY))))}))),
      HasSubstr("square to the axis"));
}

BuiltPart Tapered(const std::string& curves, const std::string& fields) {
  return BuiltPart(Document("t: 45", {Extrude("f", kXY, curves, fields + R"(, "taper": "t")")}));
}

TEST(Tapers, LeanTheSidesInAsTheyLeaveTheSketch) {
  const std::string square = Rectangle(0, 0, 10, 10);
  ExpectSound(Tapered(square, Length(2)), (1000.0 - 216) / 6);
  ExpectSound(Tapered(square, Length(-2)).With("t", -45), (2744.0 - 1000) / 6);
  ExpectSound(Tapered(Circle(0, 0, 9) + Circle(0, 0, 2, "bore"), Length(1)), kPi / 3 * (217 - 19));
  const std::string slot = Line("s", 0, -3, 8, -3) + Arc("e", {8, -3, 11, 0, 8, 3}) +
                           Line("n", 8, 3, 0, 3) + Arc("w", {0, 3, -3, 0, 0, -3});
  ExpectSound(Tapered(slot, Length(1)), 8 * 5 + kPi / 3 * 19);
  ExpectSound(Tapered(square, R"("length": 2, "backLength": 1, "backTaper": 0)"), 784.0 / 6 + 100);
  ExpectSound(Tapered(square, FromTo(R"({"offset": 1})", Object("plane", Offset("XY", 2)))),
              296.0 / 6);
}

TEST(Tapers, KeepNamesAndFailWhereTheProfileClosesUp) {
  const BuiltPart part = Tapered(Rectangle(0, 0, 10, 10), R"("length": 4, "symmetric": true)");
  ExpectSound(part, 784.0 / 3);
  const BuiltPart straight = part.With("t", 0);
  EXPECT_EQ(part.Answer(straight.Edge({5, 0, -2}).name()), Found(part.Edge({5, 2, -2})));
  EXPECT_EQ(part.Resolve(straight.Face({5, 0, 1}).name()).status(), v1::Resolution::SPLIT);
  for (const std::string& curves : {Rectangle(0, 0, 10, 10), Rectangle(0, 0, 10, 30),
                                    Circle(0, 0, 5), Circle(0, 0, 20) + Circle(0, 0, 10, "bore")}) {
    EXPECT_THAT(LastFailure(Tapered(curves, Length(6))), HasSubstr("taper")) << curves;
  }
}

TEST(Tapers, ReachTheNextFaceBeforeTheyCloseUp) {
  const std::string fields = To(kNext) + R"(, "taper": 45)";
  ExpectSound(Racked("ADD", 12, fields, Rectangle(5, 5, 15, 15)), kRack + (1000.0 - 64) / 6);
  EXPECT_NE(LastFailure(Racked("ADD", 5, fields, Rectangle(5, 5, 15, 15))), "");
}

TEST(Directions, ShearTheExtrusion) {
  const BuiltPart part(
      Document("z: 4", {Extrude("f", kXY, kPost, R"("length": 10, "direction": [3, 0, "z"])")}));
  ExpectSound(part, 160);
  EXPECT_EQ(part.Face({26, 7, 8}).name(), "face:f.end");
  EXPECT_EQ(part.With("z", -4).Face({26, 7, -8}).name(), "face:f.end");
  EXPECT_THAT(LastFailure(part.With("z", 0)), HasSubstr("lies in the plane"));
  const BuiltPart strut = Racked("ADD", 5, To(kNext) + R"(, "along": {"direction": [1, 0, 1]})");
  ExpectSound(strut, kRack + 200);
  EXPECT_TRUE(strut.Contains({29, 7, 14}));
}

TEST(FaceProfiles, NameTheirSidesAfterTheirEdges) {
  const std::string pad =
      FeatureOf("f", "extrude", R"({"faces": [{"at": [1, 1, 5]}], "length": 2, "taper": "t"})");
  const BuiltPart part(Document(
      "w: 20, t: 0", {Block("w", 10, 5), Cut("hole", kXY, Circle(5, 5, 2), kThrough), pad}));
  ExpectSound(part, 7 * (200 - 4 * kPi));
  EXPECT_EQ(part.Face({1, 1, 7}).name(), "face:f.end");
  const BuiltPart tapered = part.With("t", 10);
  const v1::Entity side = tapered.Face({10, std::tan(kPi / 18), 6});
  EXPECT_EQ(side.name(), "face:f.side(block.end|block.side(south))");
  EXPECT_EQ(tapered.With("w", 30).Resolve(side.name()).status(), v1::Resolution::FOUND);
  EXPECT_THAT(tapered.Astray(), testing::IsEmpty());
}

TEST(FaceProfiles, TakeAMergedFaceWholeAndTurnAboutAnEdge) {
  const std::string wing = Extrude("wing", kXY, Rectangle(10, 0, 20, 4), Length(5));
  const auto with = [&](const char* kind, const std::string& fields) {
    return BuiltPart(
        Document("", {Block(10, 10, 5), wing, FeatureOf("f", kind, Object("faces", fields))}));
  };
  ExpectSound(with("extrude", R"([{"at": [1, 1, 5]}], "length": -2, "operation": "CUT")"), 140 * 3);
  ExpectSound(
      with(
          "revolve",
          R"([{"at": [20, 1, 1]}], "angle": 90, "axis": {"origin": [20, 4, 0], "direction": [0, 0, 1]})"),
      700 + 20 * kPi);
  EXPECT_THAT(
      LastFailure(
          with("revolve",
               R"([{"at": [20, 1, 1]}], "axis": {"origin": [20, 1, 0], "direction": [0, 0, 1]})")),
      HasSubstr("crosses its axis"));
  EXPECT_THAT(
      LastFailure(with("extrude", R"([{"at": [1, 1, 5]}, {"at": [1, 1, 0]}], "length": 1)")),
      HasSubstr("faces[1]: the faces do not lie in one plane"));
}

TEST(Limits, WrongStructureIsRefusedWithItsPath) {
  const auto refusal = [](const std::string& fields) {
    return BuiltPart::Refusal(Document("", {Extrude("f", kXY, kPost, fields)}));
  };
  EXPECT_THAT(refusal(To("{}")), HasSubstr("extrude.to: give one of"));
  EXPECT_THAT(refusal(To(R"({"next": false})")), HasSubstr("extrude.to: give one of"));
  EXPECT_THAT(refusal(FromTo(kNext, kNext)), HasSubstr("next needs a face"));
  EXPECT_THAT(refusal(FromTo(kAll, kNext)), HasSubstr("next needs a face"));
  EXPECT_THAT(refusal(To(kNext) + R"(, "symmetric": true)"), HasSubstr("extrude.symmetric"));
  EXPECT_THAT(refusal(Length(1) + R"(, "direction": [1, 2])"), HasSubstr("extrude.direction"));
  EXPECT_THAT(
      BuiltPart::Refusal(Document("", {Revolve("f", kXZ, kPost, kAboutZ + (", " + To(kAll)))})),
      AllOf(HasSubstr("revolve.to"), HasSubstr("no meaning")));
}

}  // namespace
}  // namespace toponym::test
