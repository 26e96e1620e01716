#include "exchange/report/balloons.h"

#include <algorithm>
#include <cmath>

#include <absl/strings/str_format.h>

namespace toponym::exchange {
namespace {

using Pixel = Picture::Pixel;

constexpr size_t kMostBalloons = 60;
constexpr int kRadius = 17;
constexpr int kPitch = 2 * kRadius + 6;

double Distance(Pixel a, Pixel b) { return std::hypot(a.x - b.x, a.y - b.y); }

std::vector<Pixel> FreePlaces(const std::vector<Balloon>& balloons) {
  std::vector<Pixel> places;
  for (int y = kPitch / 2; y < Picture::kHeight; y += kPitch) {
    for (int x = kPitch / 2; x < Picture::kWidth; x += kPitch) {
      const auto is_near = [&](const Balloon& one) {
        return Distance(one.anchor, {x, y}) < kPitch;
      };
      if (std::ranges::none_of(balloons, is_near)) places.push_back({x, y});
    }
  }
  return places;
}

}  // namespace

std::string BalloonsSvg(std::vector<Balloon> balloons) {
  balloons.resize(std::min(balloons.size(), kMostBalloons));
  std::vector<Pixel> places = FreePlaces(balloons);
  std::string leaders, circles;
  for (const Balloon& balloon : balloons) {
    const auto place = std::ranges::min_element(
        places, {}, [&](Pixel one) { return Distance(one, balloon.anchor); });
    if (place == places.end()) break;
    absl::StrAppendFormat(&leaders,
                          R"(<path d="M%1$d %2$dL%3$d %4$d"/><circle cx="%1$d" cy="%2$d" r="2"/>)",
                          balloon.anchor.x, balloon.anchor.y, place->x, place->y);
    absl::StrAppendFormat(&circles,
                          R"(<a href="#row%1$d"%2$s><circle cx="%3$d" cy="%4$d" r="%5$d"/>)"
                          R"(<text x="%3$d" y="%4$d" dy="7">%1$d</text></a>)",
                          balloon.number, balloon.needs_review ? R"( class="review")" : "",
                          place->x, place->y, kRadius);
    places.erase(place);
  }
  return leaders + circles;
}

}  // namespace toponym::exchange
