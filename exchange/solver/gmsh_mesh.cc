#include "exchange/solver/gmsh_mesh.h"

#include <iomanip>
#include <sstream>
#include <utility>

#include "modeling/errors.h"
#include "naming/status_macros.h"

namespace toponym::exchange {
namespace {

using modeling::Refusal;

struct ElementType {
  int dimension;
  int nodes;
};

class Reader {
 public:
  explicit Reader(const std::string& content) : in_(content) {}

  absl::StatusOr<GmshMesh> Read() {
    std::string section, version, binary;
    in_ >> section >> version >> binary;
    if (section != "$MeshFormat" || version != "2.2" || binary != "0") {
      return Refusal("mesh", "expected the file that `gmsh -3 part.geo` writes: MSH 2.2 as text");
    }
    while (in_ >> section) {
      if (section == "$PhysicalNames") RETURN_IF_ERROR(ReadEach(section, &Reader::ReadName));
      if (section == "$Nodes") RETURN_IF_ERROR(ReadEach(section, &Reader::ReadNode));
      if (section == "$Elements") RETURN_IF_ERROR(ReadEach(section, &Reader::ReadElement));
    }
    return std::move(mesh_);
  }

 private:
  absl::Status ReadEach(const std::string& section, absl::Status (Reader::*read)()) {
    int count = 0;
    for (in_ >> count; in_ && count > 0; --count) {
      const absl::Status status = (this->*read)();
      if (in_) RETURN_IF_ERROR(status);
    }
    if (std::string end; in_ >> end && end == "$End" + section.substr(1)) return absl::OkStatus();
    return Refusal("mesh", "its section ", section, " is damaged or cut short");
  }

  absl::Status ReadName() {
    std::pair<int, int> key;
    in_ >> key.first >> key.second;
    in_ >> std::quoted(names_[key]);
    return absl::OkStatus();
  }

  absl::Status ReadNode() {
    int number = 0;
    naming::Vec3 at;
    in_ >> number >> at.x >> at.y >> at.z;
    if (number > 0 && mesh_.nodes.emplace(number, at).second) return absl::OkStatus();
    return Refusal("mesh", "the node number ", number, " is not positive, or is used twice");
  }

  absl::Status ReadElement() {
    static const std::map<int, ElementType> types = {
        {15, {0, 1}}, {8, {1, 3}}, {9, {2, 6}}, {11, {3, 10}}};
    int number = 0, code = 0, labels = 0, physical = 0;
    in_ >> number >> code >> labels >> physical;
    for (int ignored = 0; in_ && labels > 1; --labels) in_ >> ignored;
    const auto type = types.find(code);
    if (type == types.end()) {
      return Refusal("mesh", "element ", number, " is of type ", code,
                     ". Only tetrahedra of second order are read.");
    }
    Element element(type->second.nodes);
    for (int& node : element) {
      in_ >> node;
      if (!mesh_.nodes.contains(node)) return Refusal("mesh", "there is no node ", node);
    }
    mesh_.groups[names_[{type->second.dimension, physical}]].push_back(std::move(element));
    return absl::OkStatus();
  }

  std::istringstream in_;
  GmshMesh mesh_;
  // By dimension and number.
  std::map<std::pair<int, int>, std::string> names_;
};

}  // namespace

absl::StatusOr<GmshMesh> ReadGmshMesh(const std::string& content) { return Reader(content).Read(); }

}  // namespace toponym::exchange
