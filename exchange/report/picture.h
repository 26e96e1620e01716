// Draws a mesh, with hidden faces removed, where no graphics card is at hand.
#ifndef TOPONYM_EXCHANGE_REPORT_PICTURE_H_
#define TOPONYM_EXCHANGE_REPORT_PICTURE_H_

#include <array>
#include <cstdint>
#include <map>
#include <string>

#include <absl/status/statusor.h>

#include "naming/vec3.h"
#include "toponym/v1/mesh.pb.h"

namespace toponym::exchange {

using Colour = std::array<std::uint8_t, 3>;

struct Picture {
  static constexpr int kWidth = 960;
  static constexpr int kHeight = 680;

  struct Pixel {
    int x = 0, y = 0;
  };

  std::string png;
  // For each coloured entity that can be seen, a pixel on it.
  std::map<int, Pixel> spots;
};

// Seen from far off in the direction `eye`, which is not vertical, with Z up. Entities that are not
// in `colours` are grey.
absl::StatusOr<Picture> Draw(const v1::Mesh& mesh, naming::Vec3 eye,
                             const std::map<int, Colour>& colours);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_REPORT_PICTURE_H_
