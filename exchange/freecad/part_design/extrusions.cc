// Pads and pockets, revolutions and grooves.
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "exchange/freecad/landmarks.h"
#include "exchange/freecad/part_design/profiles.h"
#include "modeling/placement/frames.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

// The values are the file's. What is "up to last" for an addition is "through all" for a cut.
enum Method { kBlind, kLast, kFirst, kUpToFace, kBothWays, kUpToShape };
enum Sides { kOneSide, kTwoSides, kSymmetric };

constexpr double kFullTurn = 360;

absl::StatusOr<std::vector<v1::Limit>> LimitsAt(const Link& link, const Object& user,
                                                Conversion& conversion) {
  std::vector<v1::Limit> limits;
  if (conversion.KeepsakeOf(link) == nullptr) {
    if (const absl::StatusOr<v1::Reference> face = conversion.Bind(link); face.ok()) {
      *limits.emplace_back().mutable_surface() = *face;
      *limits.emplace_back().mutable_face() = *face;
      return limits;
    }
  }
  ASSIGN_OR_RETURN(*limits.emplace_back().mutable_plane(), PlaneOrFixed(link, user, conversion));
  return limits;
}

// `side` is "" or "2", as the names of the properties end.
absl::StatusOr<std::vector<v1::Limit>> LimitsOf(const Object& object, const std::string& side,
                                                Conversion& conversion) {
  const int method = object.Index("Type" + side);
  std::vector<v1::Limit> limits;
  if (method == kLast && OperationOf(object) == v1::Boolean::CUT) {
    limits.emplace_back().set_all(true);
    return limits;
  }
  if (method == kLast) {
    limits.emplace_back().set_last(true);
    limits.emplace_back().set_all(true);
  } else if (method == kFirst) {
    limits.emplace_back().set_first(true);
    limits.emplace_back().set_next(true);
  } else if (method == kUpToFace || method == kUpToShape) {
    const std::string property = (method == kUpToFace ? "UpToFace" : "UpToShape") + side;
    ASSIGN_OR_RETURN(const Link link, OnlyLink(object, property.c_str()));
    ASSIGN_OR_RETURN(limits, LimitsAt(link, object, conversion));
  } else {
    return Failure("its type ", method, " is not imported");
  }
  if (!conversion.variables().IsSet(object, "Offset" + side)) return limits;
  const std::string offset = conversion.variables().Of(object, "Offset" + side);
  for (v1::Limit& limit : limits) Put(limit.mutable_offset(), offset);
  return limits;
}

std::string Negated(const std::string& name) { return "-" + name; }

class Extruder {
 public:
  Extruder(const Object& object, Conversion& conversion)
      : object_(object), conversion_(conversion), feature_(conversion.Start(object)) {}

  absl::StatusOr<Features> Run() {
    v1::Extrude& extrude = *feature_.mutable_extrude();
    extrude.set_operation(OperationOf(object_));
    extrude.set_reverse((extrude.operation() == v1::Boolean::CUT) != object_.Flag("Reversed"));
    RETURN_IF_ERROR(Direct(extrude));
    const int method = object_.Index("Type"), sides = object_.Index("SideType");
    const bool is_two_sided = method == kBothWays || sides == kTwoSides;
    extrude.set_symmetric(object_.Has("SideType") ? sides == kSymmetric : object_.Flag("Midplane"));
    if (is_two_sided) extrude.set_symmetric(false);
    const bool is_blind = method == kBlind || method == kBothWays;
    const bool is_blind_behind = object_.Index("Type2") == kBlind;
    if (is_blind && (!is_two_sided || is_blind_behind)) return Blind(is_two_sided);
    if (!is_two_sided) return Limited("");
    if (is_blind) extrude.set_reverse(!extrude.reverse());
    if (is_blind || is_blind_behind) {
      Put(extrude.mutable_from()->mutable_offset(), Negated(Length(is_blind ? "" : "2")));
      return Limited(is_blind ? "2" : "");
    }
    ASSIGN_OR_RETURN(const std::vector<v1::Limit> behind, LimitsOf(object_, "2", conversion_));
    *extrude.mutable_from() = behind.front();
    if (extrude.from().has_offset()) {
      Put(extrude.mutable_from()->mutable_offset(),
          Negated(extrude.from().offset().string_value()));
    }
    return Limited("");
  }

 private:
  // The stored direction has a pocket's sign in it, but not that of `Reversed`.
  absl::Status Direct(v1::Extrude& extrude) {
    const std::vector<Link> axes = object_.Links("ReferenceAxis"), own = object_.Links("Profile");
    const Vec3 direction = Unit(object_.Vector("Direction"));
    if (object_.Flag("UseCustomVector")) {
      Put(extrude.mutable_direction(), direction);
      extrude.set_reverse(object_.Flag("Reversed"));
    } else if (!axes.empty() && axes.front().sub != "N_Axis") {
      ASSIGN_OR_RETURN(*extrude.mutable_along(), AxisOrFixed(axes.front(), object_, conversion_));
    } else {
      return absl::OkStatus();
    }
    if (own.empty() || (object_.Has("AlongSketchNormal") && !object_.Flag("AlongSketchNormal"))) {
      return absl::OkStatus();
    }
    const absl::StatusOr<kernel::Element> face = conversion_.project().ElementAt(own.front());
    const Vec3 normal = own.front().object->PlacementIn("Placement").Frame().normal;
    rise_ = std::abs(Dot(direction, face.ok() ? face->normal.value_or(normal) : normal));
    return absl::OkStatus();
  }

  // Along the direction, though the author may have given it along the normal.
  std::string Length(const std::string& side) {
    const std::string name = conversion_.variables().Of(object_, "Length" + side);
    return Tidy(rise_) == 1 ? name : absl::StrCat(name, " / ", Spell(rise_));
  }

  // FreeCAD's angle leans the sides out.
  void Taper(const std::string& property, Scalar* taper) {
    Variables& variables = conversion_.variables();
    variables.IsSet(object_, property) ? Put(taper, Negated(variables.Of(object_, property)))
                                       : Put(taper, 0);
  }

  Features Blind(bool is_two_sided) {
    v1::Extrude& extrude = *feature_.mutable_extrude();
    Put(extrude.mutable_length(), Length(""));
    if (is_two_sided) {
      Put(extrude.mutable_back_length(),
          object_.Number("Length") < 0 ? Negated(Length("2")) : Length("2"));
    }
    const auto is_set = [&](const char* name) {
      return conversion_.variables().IsSet(object_, name);
    };
    if (is_set("TaperAngle") || (is_two_sided && is_set("TaperAngle2"))) {
      Taper("TaperAngle", extrude.mutable_taper());
      if (is_two_sided) Taper("TaperAngle2", extrude.mutable_back_taper());
    }
    return {feature_};
  }

  absl::StatusOr<Features> Limited(const std::string& side) {
    ASSIGN_OR_RETURN(const std::vector<v1::Limit> limits, LimitsOf(object_, side, conversion_));
    Features choices;
    for (const v1::Limit& limit : limits) {
      v1::Extrude& extrude = *choices.emplace_back(feature_).mutable_extrude();
      *extrude.mutable_to() = limit;
      if (!limit.all()) extrude.set_symmetric(false);
    }
    if (limits.front().all() && conversion_.variables().IsSet(object_, "TaperAngle")) {
      Vary(choices,
           [&](v1::Feature& one) { Taper("TaperAngle", one.mutable_extrude()->mutable_taper()); });
    }
    return choices;
  }

  const Object& object_;
  Conversion& conversion_;
  v1::Feature feature_;
  // How far it leaves the plane of its profile in a unit of length.
  double rise_ = 1;
};

template <typename Sweep>
void Give(const Profile& profile, Sweep& sweep) {
  sweep.set_sketch(profile.sketch);
  *sweep.mutable_faces() = profile.faces;
}

}  // namespace

absl::StatusOr<Readings> ReadExtrusion(const Object& object, Conversion& conversion) {
  ASSIGN_OR_RETURN(Features choices, Extruder(object, conversion).Run());
  // Old versions ignore `Reversed` with two lengths, and go back to a face that lies behind.
  Vary(choices,
       [](v1::Feature& one) { one.mutable_extrude()->set_reverse(!one.extrude().reverse()); });
  return WithProfile(
      object, Takes::kSketchOrFaces, choices,
      [](const Profile& profile, v1::Feature& one) { Give(profile, *one.mutable_extrude()); },
      conversion);
}

absl::StatusOr<Readings> ReadRevolution(const Object& object, Conversion& conversion) {
  Variables& variables = conversion.variables();
  v1::Feature feature = conversion.Start(object);
  v1::Revolve& revolve = *feature.mutable_revolve();
  revolve.set_operation(OperationOf(object));
  revolve.set_reverse(object.Flag("Reversed"));
  ASSIGN_OR_RETURN(const Link axis, OnlyLink(object, "ReferenceAxis"));
  ASSIGN_OR_RETURN(*revolve.mutable_axis(), AxisOrFixed(axis, object, conversion));
  const int method = object.Index("Type");
  Features choices;
  if (method == kBothWays) {
    Put(revolve.mutable_angle(), variables.Of(object, "Angle"));
    Put(revolve.mutable_back_angle(), variables.Of(object, "Angle2"));
  } else if (method == kBlind && variables.IsSet(object, "Angle", kFullTurn)) {
    Put(revolve.mutable_angle(), variables.Of(object, "Angle"));
    revolve.set_symmetric(object.Flag("Midplane"));
  } else if (method != kBlind) {
    ASSIGN_OR_RETURN(const std::vector<v1::Limit> limits, LimitsOf(object, "", conversion));
    for (const v1::Limit& limit : limits) {
      if (!limit.all()) *choices.emplace_back(feature).mutable_revolve()->mutable_to() = limit;
    }
  }
  if (choices.empty()) choices.push_back(feature);
  Vary(choices,
       [](v1::Feature& one) { one.mutable_revolve()->set_reverse(!one.revolve().reverse()); });
  return WithProfile(
      object, Takes::kSketchOrFaces, choices,
      [](const Profile& profile, v1::Feature& one) { Give(profile, *one.mutable_revolve()); },
      conversion);
}

}  // namespace toponym::freecad
