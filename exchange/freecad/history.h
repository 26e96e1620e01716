// The order in which a body's objects go into a document.
//
// A link in FreeCAD names an element of one feature's shape, however much comes after that feature,
// while a reference is read on the part as it stands. So a sketch or a datum goes right after the
// last solid feature that it rests on, and one that rests on none just before its first use.
#ifndef TOPONYM_EXCHANGE_FREECAD_HISTORY_H_
#define TOPONYM_EXCHANGE_FREECAD_HISTORY_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/project.h"

namespace toponym::freecad {

inline constexpr size_t kMostMembers = 2'000;

struct History {
  const Object* body = nullptr;
  // Each builds on the one before.
  std::vector<const Object*> solids;
  // The one that gives the body its shape.
  size_t tip = 0;
};

// `choice` is a body's label or name, and may be empty if the file has only one.
absl::StatusOr<History> HistoryOf(const Project& project, const std::string& choice);

// The solids from position `first` on, with their sketches and datums.
std::vector<const Object*> Schedule(const History& history, size_t first);

// The planes, axes and points that an object is placed or limited by.
std::vector<Link> LandmarksOf(const Object& object);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_HISTORY_H_
