// What the targets of a constraint stand for, and whether they suit its kind. It needs no geometry,
// so it serves both to check a document and to solve it.
#ifndef TOPONYM_MODELING_SKETCH_TARGETS_H_
#define TOPONYM_MODELING_SKETCH_TARGETS_H_

#include <cstdint>
#include <string>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include "toponym/v1/sketch.pb.h"

namespace toponym::modeling::solver {

enum class Form : std::uint8_t {
  kPoint,
  kLine,
  kCircle,
  kArc,
  kEllipse,
  kEllipticalArc,
  kSpline,
  kPeriodicSpline,
  // A projection, before the part is built.
  kUnknown,
};

struct Target {
  enum class Part : std::uint8_t {
    kWhole,
    kFrom,
    kTo,
    kMiddle,
    kCentre,
    kMajor,
    kMinor,
    kFocus1,
    kFocus2,
    kPole
  };

  // The position and the form of the curve or the point that it is, or is a part of.
  int figure = 0;
  Form form = Form::kPoint;
  Part part = Part::kWhole;
  int pole = 0;

  bool is_point() const { return part != Part::kWhole || form == Form::kPoint; }
  bool is_end() const { return part == Part::kFrom || part == Part::kTo; }
  bool is_line() const { return !is_point() && form == Form::kLine; }
  bool is_circular() const { return !is_point() && (form == Form::kCircle || form == Form::kArc); }
  bool is_freeform() const { return !is_point() && !is_line() && !is_circular(); }
};

class Targets {
 public:
  // The sketch's origin and its x and y axes have the first positions.
  static constexpr int kOwn = 3;

  Targets();

  // It takes the next position.
  void Add(const std::string& id, Form form, int poles = 0);

  absl::StatusOr<Target> Find(const std::string& text) const;

  // A message starts with the field of the constraint that is at fault: ".of[1]: ...".
  absl::StatusOr<std::vector<Target>> Of(const v1::Constraint& constraint) const;

 private:
  struct Entry {
    int position;
    Form form;
    int poles;
  };

  absl::flat_hash_map<std::string, Entry> entries_;
  int count_ = 0;
};

inline bool IsDimension(v1::Constraint::Kind kind) { return kind >= v1::Constraint::DISTANCE; }

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_TARGETS_H_
