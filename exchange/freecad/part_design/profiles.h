// What a feature sweeps: a sketch, some of its curves, or faces and edges of the part.
#ifndef TOPONYM_EXCHANGE_FREECAD_PART_DESIGN_PROFILES_H_
#define TOPONYM_EXCHANGE_FREECAD_PART_DESIGN_PROFILES_H_

#include <functional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/part_design/readings.h"

namespace toponym::freecad {

struct Profile {
  // One of these two.
  std::string sketch;
  google::protobuf::RepeatedPtrField<v1::Reference> faces;
  // The sketch, if FreeCAD has none for it.
  Reading made;
};

enum class Takes : bool { kSketch, kSketchOrFaces };

// The best way first, and never none. The links are all into one object.
absl::StatusOr<std::vector<Profile>> ProfilesOf(const std::vector<Link>& links, Takes takes,
                                                const Object& user, Conversion& conversion);

// Each choice with each way to give the object's profile, which `give` writes into it.
absl::StatusOr<Readings> WithProfile(const Object& object, Takes takes, const Features& choices,
                                     const std::function<void(const Profile&, v1::Feature&)>& give,
                                     Conversion& conversion);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_PART_DESIGN_PROFILES_H_
