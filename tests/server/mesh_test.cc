// Meshes with identity, on the real worker.
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <gmock/gmock.h>

#include "naming/vec3.h"
#include "tests/server/api_fixture.h"
#include "tests/support/recipes.h"

namespace toponym::server {
namespace {

using naming::Vec3;
using Numbers = google::protobuf::RepeatedField<float>;
using Place = std::array<float, 3>;

Place PlaceOf(const Numbers& numbers, int node) {
  return {numbers[3 * node], numbers[3 * node + 1], numbers[3 * node + 2]};
}

Vec3 At(const Numbers& numbers, int node) {
  const auto [x, y, z] = PlaceOf(numbers, node);
  return {x, y, z};
}

std::vector<v1::EntityMesh> All(const v1::Mesh& mesh) {
  std::vector<v1::EntityMesh> all;
  for (const auto* kind : {&mesh.faces(), &mesh.edges(), &mesh.vertices()}) {
    all.insert(all.end(), kind->begin(), kind->end());
  }
  return all;
}

// The triangles' sides that no neighbour runs along the other way, each with its lesser end first.
std::set<std::pair<Place, Place>> Border(const v1::EntityMesh& face) {
  std::set<std::pair<Place, Place>> sides, border;
  for (int i = 0; i < face.indices_size(); ++i) {
    sides.emplace(PlaceOf(face.positions(), face.indices(i)),
                  PlaceOf(face.positions(), face.indices(i - i % 3 + (i + 1) % 3)));
  }
  for (const auto& [from, to] : sides) {
    if (!sides.contains({to, from})) border.insert(std::minmax(from, to));
  }
  return border;
}

std::string Plate() {
  return test::Document("x: 20",
                        {test::Block(60, 40, 10),
                         test::Cut("near", test::kXY, test::Circle("x", 20, 5), test::kThrough),
                         test::Cut("far", test::kXY, test::Circle(45, 20, 5), test::kThrough),
                         test::Fillet("round", 2, {test::At(50, 20, 10), test::At(0, 0, 5)})});
}

std::string Ball() {
  const std::string half = test::Arc("a", {0, -10, 10, 0, 0, 10}) + test::Line("l", 0, 10, 0, -10);
  return test::Document("", {test::Revolve("ball", test::kXZ, half, test::kAboutZ)});
}

class MeshTest : public ApiFixture {
 protected:
  MeshTest() : ApiFixture(REAL_WORKER) {}

  v1::Revision Open(const std::string& document) { return Create(R"("document": )" + document); }
  v1::Mesh Mesh(const std::string& fields = "") {
    return Ask<v1::GetMeshResponse>(InModel(fields)).mesh();
  }
};

TEST_F(MeshTest, DrawsEachEntityUnderItsIdAndName) {
  Open(Plate());
  for (const std::string fields : {"", R"("afterFeature": "near")"}) {
    const auto entities = Ask<v1::ListEntitiesResponse>(InModel(fields)).entities();
    const std::vector<v1::EntityMesh> drawn = All(Mesh(fields));
    ASSERT_EQ(drawn.size(), entities.size() - 1);
    for (const v1::EntityMesh& one : drawn) {
      const v1::Entity& entity = entities[one.id() - 1];
      EXPECT_EQ(one.name(), entity.name());
      EXPECT_EQ(one.geometry(), entity.geometry());
      const auto node = [&](int i) { return At(one.positions(), one.indices(i)); };
      const bool is_face = entity.kind() == v1::Entity::FACE;
      double measure = 0;
      for (int i = 0; i < one.indices_size(); i += is_face ? 3 : 2) {
        const Vec3 side = node(i + 1) - node(i);
        measure += is_face ? Norm(Cross(side, node(i + 2) - node(i))) / 2 : Norm(side);
      }
      EXPECT_NEAR(measure, entity.measure(), 0.01 * entity.measure()) << one.name();
    }
  }
}

TEST_F(MeshTest, TheLinesAreExactlyTheBordersOfTheFacesSoNoSeamIsDrawn) {
  Open(Plate());
  const v1::Mesh mesh = Mesh();
  std::map<std::pair<Place, Place>, int> borders, lines;
  for (const v1::EntityMesh& face : mesh.faces()) {
    for (const auto& side : Border(face)) ++borders[side];
  }
  for (const v1::EntityMesh& edge : mesh.edges()) {
    for (int i = 0; i < edge.indices_size(); i += 2) {
      const Place from = PlaceOf(edge.positions(), edge.indices(i));
      const Place to = PlaceOf(edge.positions(), edge.indices(i + 1));
      lines[std::minmax(from, to)] += 2;
    }
  }
  EXPECT_GT(lines.size(), 100);
  EXPECT_EQ(borders, lines);
}

TEST_F(MeshTest, TrianglesAndNormalsFaceOutward) {
  for (const std::string& document : {Plate(), Ball()}) {
    const double expected = Open(document).volume();
    double volume = 0;
    const v1::Mesh mesh = Mesh();
    for (const v1::EntityMesh& face : mesh.faces()) {
      const auto node = [&](int i) { return At(face.positions(), face.indices(i)); };
      for (int i = 0; i < face.indices_size(); ++i) {
        const int first = i - i % 3;
        const Vec3 area = Cross(node(first + 1) - node(first), node(first + 2) - node(first));
        volume += Dot(node(i), area) / 18;
        ASSERT_GT(Dot(At(face.normals(), face.indices(i)), Unit(area)), 0.8) << face.name();
      }
    }
    EXPECT_NEAR(volume, expected, 0.01 * expected);
  }
}

TEST_F(MeshTest, KeepsWithinTheTolerance) {
  Open(Ball());
  for (const double tolerance : {0.1, 0.01}) {
    const v1::Mesh mesh = Mesh(absl::StrCat(R"("options": {"tolerance": )", tolerance, "}"));
    EXPECT_EQ(mesh.tolerance(), tolerance);
    ASSERT_EQ(All(mesh).size(), 1);
    const v1::EntityMesh& ball = mesh.faces(0);
    const auto node = [&](int i) { return At(ball.positions(), ball.indices(i)); };
    double worst = 0;
    for (int i = 0; i < ball.indices_size(); i += 3) {
      worst = std::max(worst, 10 - Norm(node(i) + node(i + 1) + node(i + 2)) / 3);
    }
    EXPECT_LE(worst, tolerance);
    EXPECT_GT(worst, tolerance / 10);
  }
  for (const std::string tolerance : {"-1", "1e-9", R"("NaN")"}) {
    EXPECT_TRUE(Refused("GetMesh", InModel(R"("options": {"tolerance": )" + tolerance + "}"),
                        "options.tolerance: "));
  }
}

TEST_F(MeshTest, AfterAnEditOnlyWhatChangedIsSent) {
  Open(Plate());
  std::map<std::uint64_t, v1::EntityMesh> held;
  std::vector<std::string> digests;
  for (const v1::EntityMesh& one : All(Mesh())) {
    held[one.digest()] = one;
    digests.push_back(absl::StrCat("\"", one.digest(), "\""));
  }
  Regenerate(R"("parameters": {"x": 25})");
  const std::vector<v1::EntityMesh> whole = All(Mesh());
  const std::vector<v1::EntityMesh> delta =
      All(Mesh(R"("options": {"known": [)" + absl::StrJoin(digests, ",") + "]}"));
  ASSERT_EQ(delta.size(), whole.size());
  std::vector<std::string> sent;
  for (size_t i = 0; i < delta.size(); ++i) {
    v1::EntityMesh one = delta[i].name().empty() ? held.at(delta[i].digest()) : delta[i];
    one.set_id(delta[i].id());
    EXPECT_EQ(one.SerializeAsString(), whole[i].SerializeAsString());
    if (!delta[i].positions().empty()) sent.push_back(one.name());
  }
  EXPECT_THAT(
      sent, testing::UnorderedElementsAre("face:block.start", "face:block.end", "face:near.side(c)",
                                          testing::StartsWith("edge:block.start|near.side(c)"),
                                          testing::StartsWith("edge:block.end|near.side(c)")));
}

TEST_F(MeshTest, APartWithoutASolidHasAnEmptyMeshAndNoGltf) {
  Open("{}");
  EXPECT_TRUE(All(Mesh()).empty());
  EXPECT_TRUE(Fails(Call("Export", InModel(R"("format": "GLTF")")),
                    absl::StatusCode::kFailedPrecondition, "no solid"));
}

}  // namespace
}  // namespace toponym::server
