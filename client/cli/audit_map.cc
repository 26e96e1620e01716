#include "client/cli/audit_map.h"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include "client/cli/table.h"

namespace toponym::cli {
namespace {

using Axis = v1::AuditReport::Axis;
using Point = std::array<double, 2>;

// In pixels.
constexpr int kLeft = 80;
constexpr int kTop = 20;
constexpr int kWidth = 640;
constexpr int kHeight = 420;
constexpr int kLegendTop = kTop + kHeight + 64;
constexpr int kLegendRow = 20;
constexpr int kLeastPageWidth = kLeft + kWidth + 40;
constexpr int kLetterWidth = 7;
constexpr int kMostLabels = 11;

// From Okabe and Ito's palette, which the colour-blind can tell apart.
constexpr std::array kColours = {"#D55E00", "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9"};
// For the regions that are left when the colours have run out.
constexpr char kGrey[] = "#888888";

using Region = std::vector<const v1::Finding*>;

// Losses first.
std::vector<Region> RegionsOf(const v1::AuditReport& report) {
  std::vector<Region> regions;
  std::map<std::string, size_t> by_extent;
  for (const v1::Finding& finding : report.findings()) {
    std::string extent = finding.loss() ? "loss" : "";
    for (const v1::Finding::Stretch& stretch : finding.stretches()) {
      extent += stretch.SerializeAsString();
    }
    const auto [entry, is_new] = by_extent.try_emplace(extent, regions.size());
    if (is_new) regions.emplace_back();
    regions[entry->second].push_back(&finding);
  }
  std::stable_partition(regions.begin(), regions.end(),
                        [](const Region& region) { return region[0]->loss(); });
  return regions;
}

std::string Escaped(const std::string& text) {
  return absl::StrReplaceAll(Printable(text), {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}});
}

std::string Text(double x, double y, const char* anchor, const std::string& text) {
  return absl::StrFormat("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>\n", x, y, anchor,
                         Escaped(text));
}

std::string Caption(const Region& region) {
  return absl::StrCat(region[0]->loss() ? "Loss: " : "", region[0]->message(),
                      region.size() > 1 ? absl::StrCat(", and ", region.size() - 1, " more") : "");
}

class Plot {
 public:
  explicit Plot(const v1::AuditReport& report) : axes_{&report.axes(0), &report.axes(1)} {}

  std::string Draw(const Region& region, const char* colour) const {
    const Lines lines = LinesOf(*region[0]);
    std::string outline;
    for (int i = 0; i + 1 < axes_[0]->values_size(); ++i) {
      for (int j = 0; j + 1 < axes_[1]->values_size(); ++j) {
        outline += Polygon(CutCell({axes_[0]->values(i), axes_[1]->values(j)},
                                   {axes_[0]->values(i + 1), axes_[1]->values(j + 1)}, lines));
      }
    }
    std::string titles;
    for (const v1::Finding* finding : region) titles += Escaped(finding->message()) + "\n";
    return absl::StrFormat(
        "<g fill='%s'><title>%s</title>\n<path d='%s'/>\n<g stroke='black'>\n%s</g></g>\n", colour,
        titles, outline, Boundaries(*region[0]));
  }

  std::string Frame() const {
    std::string svg =
        absl::StrFormat("<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='black'/>\n",
                        kLeft, kTop, kWidth, kHeight);
    for (const double x : axes_[0]->values()) {
      for (const double y : axes_[1]->values()) svg += Dot({x, y}, 1);
    }
    for (int axis = 0; axis < 2; ++axis) {
      const int count = axes_[axis]->values_size();
      for (int i = 0; i < count; i += (count + kMostLabels - 1) / kMostLabels) {
        const double value = axes_[axis]->values(i);
        const Point at = OnPage({value, value});
        svg += axis == 0 ? Text(at[0], kTop + kHeight + 18, "middle", absl::StrCat(value))
                         : Text(kLeft - 8, at[1] + 4, "end", absl::StrCat(value));
      }
    }
    return absl::StrCat(
        svg, Text(kLeft + kWidth / 2.0, kTop + kHeight + 38, "middle", axes_[0]->parameter()),
        "<g transform='rotate(-90)'>",
        Text(-kTop - kHeight / 2.0, 18, "middle", axes_[1]->parameter()), "</g>\n");
  }

 private:
  // The stretches by the axis along which they run, and by their value on the other.
  using Lines = std::map<std::pair<int, double>, std::vector<const v1::Finding::Stretch*>>;

  int AxisOf(const v1::Finding::Stretch& stretch) const {
    return stretch.parameter() == axes_[0]->parameter() ? 0 : 1;
  }

  static double Across(const v1::Finding::Stretch& stretch) { return stretch.at().begin()->second; }

  static Point On(int axis, double along, double across) {
    return axis == 0 ? Point{along, across} : Point{across, along};
  }

  Lines LinesOf(const v1::Finding& finding) const {
    Lines lines;
    for (const v1::Finding::Stretch& stretch : finding.stretches()) {
      lines[{AxisOf(stretch), Across(stretch)}].push_back(&stretch);
    }
    return lines;
  }

  // As in marching squares: the ends of what the stretches cover of a cell's border, in turn.
  static std::vector<Point> CutCell(Point low, Point high, const Lines& lines) {
    const std::array corners = {low, Point{high[0], low[1]}, high, Point{low[0], high[1]}};
    std::vector<Point> polygon;
    for (int side = 0; side < 4; ++side) {
      const int axis = side % 2;
      const double across = corners[side][1 - axis];
      const auto line = lines.find({axis, across});
      if (line == lines.end()) continue;
      const size_t start = polygon.size();
      for (const v1::Finding::Stretch* stretch : line->second) {
        const double from = std::max(stretch->from(), low[axis]);
        const double to = std::min(stretch->to(), high[axis]);
        if (from <= to)
          polygon.insert(polygon.end(), {On(axis, from, across), On(axis, to, across)});
      }
      if (side >= 2) std::reverse(polygon.begin() + start, polygon.end());
    }
    return polygon;
  }

  Point OnPage(Point point) const {
    const auto fraction = [&](int axis) {
      const auto& values = axes_[axis]->values();
      return (point[axis] - values[0]) / (values[values.size() - 1] - values[0]);
    };
    return {kLeft + fraction(0) * kWidth, kTop + (1 - fraction(1)) * kHeight};
  }

  std::string Polygon(std::vector<Point> corners) const {
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    std::string path;
    for (const Point& corner : corners) {
      const Point at = OnPage(corner);
      absl::StrAppendFormat(&path, "%s%.1f %.1f", path.empty() ? "M" : "L", at[0], at[1]);
    }
    return path.empty() ? path : path + "Z";
  }

  std::string Dot(Point point, int radius) const {
    const Point at = OnPage(point);
    return absl::StrFormat("<circle cx='%.1f' cy='%.1f' r='%d'/>\n", at[0], at[1], radius);
  }

  // They also show a region that has no width.
  std::string Boundaries(const v1::Finding& finding) const {
    std::string dots;
    for (const v1::Finding::Stretch& stretch : finding.stretches()) {
      const int axis = AxisOf(stretch);
      if (stretch.from_is_boundary()) dots += Dot(On(axis, stretch.from(), Across(stretch)), 3);
      if (stretch.to_is_boundary()) dots += Dot(On(axis, stretch.to(), Across(stretch)), 3);
    }
    return dots;
  }

  std::array<const Axis*, 2> axes_;
};

class Legend {
 public:
  void Add(const char* colour, const std::string& caption) {
    absl::StrAppendFormat(&svg_,
                          "<rect x='%d' y='%d' width='14' height='14' fill='%s' "
                          "stroke='gray'/>\n%s",
                          kLeft, bottom_ - 12, colour, Text(kLeft + 22, bottom_, "start", caption));
    right_ = std::max<int>(right_, kLeft + 40 + kLetterWidth * caption.size());
    bottom_ += kLegendRow;
  }

  const std::string& svg() const { return svg_; }
  int right() const { return right_; }
  int bottom() const { return bottom_; }

 private:
  std::string svg_;
  int right_ = kLeastPageWidth;
  int bottom_ = kLegendTop;
};

}  // namespace

std::string DrawMap(const v1::AuditReport& report) {
  const Plot plot(report);
  const std::vector<Region> regions = RegionsOf(report);
  std::string drawn;
  Legend legend;
  legend.Add("white", "Nothing found. Small dots are samples, large ones boundaries.");
  for (size_t i = 0; i < regions.size(); ++i) {
    const bool has_colour = i < kColours.size();
    // The first is on top, and hides the others: mixed colours would be in no legend.
    drawn.insert(0, plot.Draw(regions[i], has_colour ? kColours[i] : kGrey));
    if (has_colour) legend.Add(kColours[i], Caption(regions[i]));
  }
  if (regions.size() > kColours.size()) {
    legend.Add(kGrey, absl::StrCat("Other regions: ", regions.size() - kColours.size()));
  }
  return absl::StrFormat(
      "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' "
      "font-family='sans-serif' font-size='12'>\n<rect width='100%%' height='100%%' "
      "fill='white'/>\n"
      "%3$s%4$s%5$s</svg>\n",
      legend.right(), legend.bottom(), drawn, plot.Frame(), legend.svg());
}

}  // namespace toponym::cli
