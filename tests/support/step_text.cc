#include "tests/support/step_text.h"

#include <algorithm>
#include <map>
#include <random>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "exchange/pmi/part21.h"

namespace toponym::test {
namespace {

using naming::Vec3;

// An export has a record on each line.
std::vector<std::string> Lines(const std::string& step) { return absl::StrSplit(step, '\n'); }

std::string Replaced(const std::string& step, const std::map<pmi::RecordId, std::string>& bodies) {
  std::vector<std::string> lines = Lines(step);
  for (std::string& line : lines) {
    const auto body =
        line.starts_with('#') ? bodies.find(std::stoll(line.substr(1))) : bodies.end();
    if (body != bodies.end()) line = absl::StrCat("#", body->first, "=", body->second, ";");
  }
  return absl::StrJoin(lines, "\n");
}

Vec3 VectorOf(const pmi::Record& record) {
  const pmi::Value& list = record.Fields()[1];
  return {list[0].number, list[1].number, list[2].number};
}

std::string Written(const std::string& type, Vec3 v) {
  return pmi::Typed(type, {"''", pmi::List({pmi::Real(v.x), pmi::Real(v.y), pmi::Real(v.z)})});
}

}  // namespace

std::string Anonymous(const std::string& step) {
  pmi::Part21 file(step);
  for (const char* type : {"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "ADVANCED_FACE", "EDGE_CURVE",
                           "VERTEX_POINT", "SHAPE_ASPECT"}) {
    for (const pmi::Record& record : file.All(type)) file.Rename(record.id, "");
  }
  return file.Print();
}

std::string Shuffled(const std::string& step, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<std::string> lines = Lines(step);
  for (std::string& line : lines) {
    if (line.find("CLOSED_SHELL") == std::string::npos) continue;
    const size_t open = line.rfind('(') + 1, close = line.find(')');
    std::vector<std::string> faces = absl::StrSplit(line.substr(open, close - open), ',');
    std::shuffle(faces.begin(), faces.end(), random);
    line.replace(open, close - open, absl::StrJoin(faces, ","));
  }
  const auto first = std::ranges::find(lines, "DATA;") + 1;
  std::shuffle(first, std::find(first, lines.end(), "ENDSEC;"), random);
  return absl::StrJoin(lines, "\n");
}

std::string Moved(const std::string& step, const naming::matching::Motion& motion) {
  const pmi::Part21 file(step);
  std::map<pmi::RecordId, std::string> bodies;
  for (const std::string type : {"CARTESIAN_POINT", "DIRECTION"}) {
    for (const pmi::Record& record : file.All(type)) {
      if (record.Fields()[1].items.size() != 3) continue;
      const Vec3 v = VectorOf(record);
      bodies[record.id] = Written(type, type == "DIRECTION" ? motion.Turned(v) : motion(v));
    }
  }
  // The part's own frame stays, or a reader would move it all once more.
  for (const pmi::Record& shape : file.All("ADVANCED_BREP_SHAPE_REPRESENTATION")) {
    const pmi::Record frame = file.At(shape.Fields()[1][0]);
    for (const int field : {1, 2, 3}) bodies.erase(frame.Fields()[field].reference);
  }
  return Replaced(step, bodies);
}

std::string WithAxesFlipped(const std::string& step) {
  const pmi::Part21 file(step);
  std::map<pmi::RecordId, std::string> bodies;
  for (const pmi::Record& cylinder : file.All("CYLINDRICAL_SURFACE")) {
    const pmi::Record axis = file.At(file.At(cylinder.Fields()[1]).Fields()[2]);
    bodies[axis.id] = Written("DIRECTION", -VectorOf(axis));
  }
  // The curves in the surfaces' own parameters no longer hold, so the edges do without them.
  for (const char* type : {"SURFACE_CURVE", "SEAM_CURVE"}) {
    for (const pmi::Record& curve : file.All(type)) {
      const pmi::RecordId surface = file.At(curve.Fields()[2][0]).Fields()[1].reference;
      bodies[curve.id] =
          pmi::Typed("SURFACE_CURVE", {"''", pmi::Reference(curve.Fields()[1].reference),
                                       pmi::List({pmi::Reference(surface)}), ".CURVE_3D."});
    }
  }
  return Replaced(step, bodies);
}

std::string WithRecords(const std::string& step, const std::string& records) {
  return std::string(step).insert(step.rfind("ENDSEC;"), records + "\n");
}

}  // namespace toponym::test
