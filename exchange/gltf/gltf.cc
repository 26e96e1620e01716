#include "exchange/gltf/gltf.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

namespace toponym::exchange {
namespace {

using google::protobuf::RepeatedField;
using Entities = google::protobuf::RepeatedPtrField<v1::EntityMesh>;
using Json = nlohmann::json;

// glTF takes these numbers from OpenGL.
enum Mode : std::uint8_t { kPoints = 0, kLines = 1, kTriangles = 4 };
enum ComponentType : std::uint16_t { kUnsignedInt = 5125, kFloat = 5126 };
enum Target : std::uint16_t { kArrayBuffer = 34962, kElementArrayBuffer = 34963 };

constexpr size_t kWordSize = 4;

std::string Word(std::uint32_t word) {
  std::string bytes;
  for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
  return bytes;
}

std::string Chunk(const std::string& type, std::string content, char padding) {
  content.append((kWordSize - content.size() % kWordSize) % kWordSize, padding);
  return Word(content.size()) + type + content;
}

Json Material(double grey) {
  return {{"pbrMetallicRoughness",
           {{"baseColorFactor", {grey, grey, grey, 1}},
            {"metallicFactor", 0},
            {"roughnessFactor", 0.6}}}};
}

class Writer {
 public:
  // A group without entities is left out, since glTF allows no empty list.
  void AddGroup(const char* name, Mode mode, const Entities& entities) {
    std::vector<size_t> children;
    for (const v1::EntityMesh& entity : entities) {
      const size_t mesh = Add("meshes", {{"name", entity.name()},
                                         {"primitives", Json::array({Primitive(entity, mode)})}});
      const Json extras = {{"id", entity.id()}, {"name", entity.name()}};
      children.push_back(
          Add("nodes", {{"name", entity.name()}, {"mesh", mesh}, {"extras", extras}}));
    }
    if (!children.empty())
      groups_.push_back(Add("nodes", {{"name", name}, {"children", children}}));
  }

  std::string Finish() && {
    constexpr double kHalfRoot = std::numbers::sqrt2 / 2, kMetres = 1e-3;
    const size_t part = Add("nodes", {{"name", "part"},
                                      {"children", groups_},
                                      {"rotation", {-kHalfRoot, 0, 0, kHalfRoot}},
                                      {"scale", {kMetres, kMetres, kMetres}}});
    root_["asset"] = {{"version", "2.0"}, {"generator", "Toponym"}};
    root_["scene"] = Add("scenes", {{"nodes", Json::array({part})}});
    root_["materials"] = Json::array({Material(0.7), Material(0.02)});
    Add("buffers", {{"byteLength", buffer_.size()}});
    const std::string chunks =
        Chunk("JSON", root_.dump(), ' ') + Chunk({'B', 'I', 'N', '\0'}, std::move(buffer_), '\0');
    return "glTF" + Word(2) + Word(3 * kWordSize + chunks.size()) + chunks;
  }

 private:
  size_t Add(const char* list, Json item) {
    root_[list].push_back(std::move(item));
    return root_[list].size() - 1;
  }

  template <typename Number>
  size_t AddView(const RepeatedField<Number>& numbers, Target target) {
    const size_t start = buffer_.size();
    for (const Number number : numbers) buffer_ += Word(std::bit_cast<std::uint32_t>(number));
    return Add("bufferViews", {{"buffer", 0},
                               {"byteOffset", start},
                               {"byteLength", buffer_.size() - start},
                               {"target", target}});
  }

  size_t AddVectors(const RepeatedField<float>& numbers) {
    std::array least = {numbers[0], numbers[1], numbers[2]};
    std::array greatest = least;
    for (int i = 0; i < numbers.size(); ++i) {
      least[i % 3] = std::min(least[i % 3], numbers[i]);
      greatest[i % 3] = std::max(greatest[i % 3], numbers[i]);
    }
    return Add("accessors", {{"bufferView", AddView(numbers, kArrayBuffer)},
                             {"componentType", kFloat},
                             {"type", "VEC3"},
                             {"count", numbers.size() / 3},
                             {"min", least},
                             {"max", greatest}});
  }

  size_t AddIndices(const RepeatedField<std::uint32_t>& indices) {
    return Add("accessors", {{"bufferView", AddView(indices, kElementArrayBuffer)},
                             {"componentType", kUnsignedInt},
                             {"type", "SCALAR"},
                             {"count", indices.size()}});
  }

  Json Primitive(const v1::EntityMesh& entity, Mode mode) {
    Json primitive = {{"mode", mode}, {"material", mode == kTriangles ? 0 : 1}};
    primitive["attributes"]["POSITION"] = AddVectors(entity.positions());
    if (mode == kTriangles) primitive["attributes"]["NORMAL"] = AddVectors(entity.normals());
    if (mode != kPoints) primitive["indices"] = AddIndices(entity.indices());
    return primitive;
  }

  Json root_ = Json::object();
  std::string buffer_;
  std::vector<size_t> groups_;
};

}  // namespace

absl::StatusOr<std::string> WriteGltf(const v1::Mesh& mesh) {
  if (mesh.faces().empty()) return absl::FailedPreconditionError("the part has no solid to export");
  for (const Entities* kind : {&mesh.faces(), &mesh.edges(), &mesh.vertices()}) {
    for (const v1::EntityMesh& entity : *kind) {
      if (!entity.positions().empty()) continue;
      return absl::FailedPreconditionError("the kernel cannot mesh " + entity.name());
    }
  }
  Writer writer;
  writer.AddGroup("faces", kTriangles, mesh.faces());
  writer.AddGroup("edges", kLines, mesh.edges());
  writer.AddGroup("vertices", kPoints, mesh.vertices());
  return std::move(writer).Finish();
}

}  // namespace toponym::exchange
