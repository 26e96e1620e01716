#include "exchange/report/picture.h"

#include <png.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "naming/status_macros.h"

namespace toponym::exchange {
namespace {

using naming::Vec3;

constexpr int kWidth = Picture::kWidth;
constexpr int kHeight = Picture::kHeight;
constexpr size_t kPixels = size_t{kWidth} * kHeight;
constexpr int kMargin = 30;
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr Colour kPaper = {255, 255, 255};
constexpr Colour kFaceGrey = {222, 225, 230};
constexpr Colour kEdgeGrey = {45, 50, 58};

Vec3 Node(const google::protobuf::RepeatedField<float>& triples, int index) {
  return {triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]};
}

// Takes the part to pixels: x to the right, y down, and z towards the eye.
class Camera {
 public:
  Camera(const v1::Mesh& mesh, Vec3 eye)
      : eye_(Unit(eye)), right_(Unit(Cross({0, 0, 1}, eye_))), down_(Cross(right_, eye_)) {
    Vec3 least{kInfinity, kInfinity}, most = -least;
    for (const v1::EntityMesh& face : mesh.faces()) {
      for (int i = 0; i < face.positions_size() / 3; ++i) {
        const Vec3 point = Turned(Node(face.positions(), i));
        least = {std::min(least.x, point.x), std::min(least.y, point.y)};
        most = {std::max(most.x, point.x), std::max(most.y, point.y)};
      }
    }
    if (!(most.x > least.x && most.y > least.y)) return;
    scale_ = std::min((kWidth - 2 * kMargin) / (most.x - least.x),
                      (kHeight - 2 * kMargin) / (most.y - least.y));
    shift_ = Vec3{kWidth / 2.0, kHeight / 2.0} - 0.5 * scale_ * (least + most);
  }

  Vec3 Turned(Vec3 v) const { return {Dot(v, right_), Dot(v, down_), Dot(v, eye_)}; }
  Vec3 Project(Vec3 point) const { return scale_ * Turned(point) + shift_; }

 private:
  Vec3 eye_, right_, down_, shift_;
  double scale_ = 0;
};

class Canvas {
 public:
  explicit Canvas(const Camera& camera) : camera_(camera) {}

  void Fill(const v1::EntityMesh& face, Colour colour) {
    const Vec3 light = naming::Unit({-0.35, -0.6, 0.72});
    for (int i = 0; i + 2 < face.indices_size(); i += 3) {
      std::array<Vec3, 3> corners;
      Vec3 brightness;
      for (int k = 0; double* at : {&brightness.x, &brightness.y, &brightness.z}) {
        const int node = face.indices(i + k);
        corners[k++] = camera_.Project(Node(face.positions(), node));
        *at = 0.72 + 0.28 * Dot(camera_.Turned(Node(face.normals(), node)), light);
      }
      FillTriangle(corners, brightness, face.id(), colour);
    }
  }

  void Stroke(const v1::EntityMesh& edge, Colour colour, int reach) {
    for (int i = 0; i + 1 < edge.indices_size(); i += 2) {
      const Vec3 from = camera_.Project(Node(edge.positions(), edge.indices(i)));
      const Vec3 span = camera_.Project(Node(edge.positions(), edge.indices(i + 1))) - from;
      const int steps = 1 + static_cast<int>(std::hypot(span.x, span.y));
      for (int step = 0; step <= steps; ++step) {
        Dab(from + (1.0 * step / steps) * span, reach, edge.id(), colour);
      }
    }
  }

  void Mark(const v1::EntityMesh& vertex, Colour colour) {
    constexpr int kReach = 6;
    Dab(camera_.Project(Node(vertex.positions(), 0)), kReach, vertex.id(), colour);
  }

  // Where a curved face turns away there is no edge to draw. Call it before any is drawn.
  void OutlineFaces() {
    for (size_t pixel = kWidth; pixel < kPixels - kWidth; ++pixel) {
      const auto is_other = [&](size_t next) { return owners_[next] != owners_[pixel]; };
      if (is_other(pixel + 1) || is_other(pixel + kWidth)) colours_[pixel] = kEdgeGrey;
    }
  }

  // Of each entity's pixels that have most room round them, the one nearest to their mean.
  std::map<int, Picture::Pixel> Spots(const std::map<int, Colour>& wanted) const {
    std::map<int, std::vector<Vec3>> pixels;
    for (int y = 0; y < kHeight; y += 2) {
      for (int x = 0; x < kWidth; x += 2) {
        const int owner = owners_[y * kWidth + x];
        if (owner != 0 && wanted.contains(owner)) pixels[owner].push_back({1.0 * x, 1.0 * y});
      }
    }
    const std::vector<int> room = Room();
    std::map<int, Picture::Pixel> spots;
    for (const auto& [entity, own] : pixels) {
      Vec3 mean;
      for (const Vec3 pixel : own) mean = mean + (1.0 / own.size()) * pixel;
      const auto rank = [&](Vec3 p) {
        return std::pair(-room[static_cast<int>(p.y * kWidth + p.x)], Distance(p, mean));
      };
      const Vec3 spot = *std::ranges::min_element(own, {}, rank);
      spots[entity] = {static_cast<int>(spot.x), static_cast<int>(spot.y)};
    }
    return spots;
  }

  absl::StatusOr<std::string> Png() const {
    png_image image{
        .version = PNG_IMAGE_VERSION, .width = kWidth, .height = kHeight, .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = 2 * kPixels * sizeof(Colour);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, colours_.data(), 0, nullptr) ==
        0) {
      return absl::InternalError(absl::StrCat("cannot write the picture: ", image.message));
    }
    bytes.resize(size);
    return bytes;
  }

 private:
  // How many steps each pixel is from one of another entity, up to what a label needs.
  std::vector<int> Room() const {
    constexpr int kEnough = 40;
    std::vector<int> room(kPixels, kEnough);
    const auto relax = [&](size_t pixel, size_t next) {
      room[pixel] = std::min(room[pixel], owners_[next] == owners_[pixel] ? room[next] + 1 : 0);
    };
    for (size_t i = kWidth; i < kPixels; ++i) {
      relax(i, i - 1);
      relax(i, i - kWidth);
    }
    for (size_t i = kPixels - kWidth - 1; i > 0; --i) {
      relax(i, i + 1);
      relax(i, i + kWidth);
    }
    return room;
  }

  void FillTriangle(const std::array<Vec3, 3>& corners, Vec3 brightness, int owner, Colour colour) {
    const Vec3 xs{corners[0].x, corners[1].x, corners[2].x};
    const Vec3 ys{corners[0].y, corners[1].y, corners[2].y};
    const Vec3 zs{corners[0].z, corners[1].z, corners[2].z};
    // A pixel's weights on the corners are linear in x and y. The far side has a positive area.
    const double area = Dot(Cross(xs, ys), {1, 1, 1});
    if (!(area < 0)) return;
    const Vec3 at_zero = (1 / area) * Cross(xs, ys);
    const Vec3 by_x = (1 / area) * Cross(ys, {1, 1, 1}), by_y = (1 / area) * Cross({1, 1, 1}, xs);
    const auto [left, right] = std::minmax({xs.x, xs.y, xs.z});
    const auto [top, bottom] = std::minmax({ys.x, ys.y, ys.z});
    for (int y = static_cast<int>(top); y <= bottom; ++y) {
      for (int x = static_cast<int>(left); x <= right; ++x) {
        constexpr double kOnSide = -1e-9;
        const Vec3 weights = at_zero + x * by_x + y * by_y;
        if (weights.x < kOnSide || weights.y < kOnSide || weights.z < kOnSide) continue;
        const int pixel = y * kWidth + x;
        if (Dot(weights, zs) < depths_[pixel]) continue;
        depths_[pixel] = Dot(weights, zs);
        owners_[pixel] = owner;
        const double shade = std::clamp(Dot(weights, brightness), 0.0, 1.0);
        for (size_t k = 0; k < colour.size(); ++k) colours_[pixel][k] = shade * colour[k];
      }
    }
  }

  void Dab(Vec3 point, int reach, int owner, Colour colour) {
    // An edge lies on its faces, which come nearer within the pixel.
    constexpr double kLift = 3;
    const int x = std::lround(point.x), y = std::lround(point.y);
    if (x < reach || x >= kWidth - reach || y < reach || y >= kHeight - reach) return;
    if (point.z + kLift < depths_[y * kWidth + x]) return;
    for (int row = y - reach; row < y + reach; ++row) {
      std::fill_n(&colours_[row * kWidth + x - reach], 2 * reach, colour);
      std::fill_n(&owners_[row * kWidth + x - reach], 2 * reach, owner);
    }
  }

  const Camera& camera_;
  std::vector<Colour> colours_ = std::vector(kPixels, kPaper);
  std::vector<double> depths_ = std::vector(kPixels, -kInfinity);
  std::vector<int> owners_ = std::vector(kPixels, 0);
};

}  // namespace

absl::StatusOr<Picture> Draw(const v1::Mesh& mesh, Vec3 eye, const std::map<int, Colour>& colours) {
  const Camera camera(mesh, eye);
  Canvas canvas(camera);
  for (const v1::EntityMesh& face : mesh.faces()) {
    canvas.Fill(face, colours.contains(face.id()) ? colours.at(face.id()) : kFaceGrey);
  }
  canvas.OutlineFaces();
  for (const v1::EntityMesh& edge : mesh.edges()) canvas.Stroke(edge, kEdgeGrey, 1);
  for (const v1::EntityMesh& edge : mesh.edges()) {
    if (colours.contains(edge.id())) canvas.Stroke(edge, colours.at(edge.id()), 3);
  }
  for (const v1::EntityMesh& vertex : mesh.vertices()) {
    if (colours.contains(vertex.id())) canvas.Mark(vertex, colours.at(vertex.id()));
  }
  Picture picture{.spots = canvas.Spots(colours)};
  ASSIGN_OR_RETURN(picture.png, canvas.Png());
  return picture;
}

}  // namespace toponym::exchange
