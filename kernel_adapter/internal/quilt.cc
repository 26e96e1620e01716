#include "kernel_adapter/internal/quilt.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/interpolation.h"

namespace toponym::kernel {
namespace {

constexpr int kSamples = 33;
// A border that jumps by more than this in a surface's parameters has passed through a pole.
constexpr double kPoleGap = 1e-3;

// Finds curves in the parameters of a patch's surface.
class Chart {
 public:
  explicit Chart(const Patch& patch)
      : surface_(patch.surface),
        inverse_(patch.surface),
        middle_(inverse_.ValueOfUV(ToPoint(patch.middle), Precision::Confusion())) {}

  // With the trace's own parameter. Most are straight, which is known without going near the ends,
  // where there may be a pole.
  Handle(Geom2d_Curve) Draw(const Trace& trace) {
    const gp_XY early = Find(trace.At(0.25)).XY(), late = Find(trace.At(0.75)).XY();
    const std::vector<gp_XY> ends = {1.5 * early - 0.5 * late, 1.5 * late - 0.5 * early};
    if (Handle(Geom2d_Curve) straight = Through(ends, trace); Error(straight, trace) < 1e-5) {
      return straight;
    }
    std::vector<gp_XY> points;
    for (const Vec3 point : trace.Sample(kSamples - 1)) points.push_back(Find(point).XY());
    return Through(points, trace);
  }

  Vec3 At(const gp_Pnt2d& uv) const { return ToVec3(surface_->Value(uv.X(), uv.Y())); }

  double Error(const Handle(Geom2d_Curve) & curve, const Trace& trace) const {
    double error = 0;
    for (const double at : Evenly(0, 1, trace.is_line() ? kSamples : 3 * kSamples)) {
      error = std::max(error, Distance(At(curve->Value(trace.Parameter(at))), trace.At(at)));
    }
    return error;
  }

 private:
  gp_Pnt2d Find(Vec3 point) {
    gp_Pnt2d uv =
        inverse_.NextValueOfUV(middle_, ToPoint(point), Precision::Confusion(), kOnePlace);
    const auto near = [](double value, double to, double period) {
      return to + std::remainder(value - to, period);
    };
    if (surface_->IsUPeriodic()) uv.SetX(near(uv.X(), middle_.X(), surface_->UPeriod()));
    if (surface_->IsVPeriodic()) uv.SetY(near(uv.Y(), middle_.Y(), surface_->VPeriod()));
    return uv;
  }

  static Handle(Geom2d_Curve) Through(const std::vector<gp_XY>& points, const Trace& trace) {
    const int count = static_cast<int>(points.size());
    const double first = trace.Parameter(0), last = trace.Parameter(1);
    const gp_XY speed = (points.back() - points.front()) / (last - first);
    if (count == 2 && std::abs(speed.Modulus() - 1) < 1e-9) {
      return new Geom2d_Line(gp_Pnt2d(points.front() - first * speed), gp_Dir2d(speed));
    }
    std::vector<double> coordinates;
    for (const gp_XY& point : points) coordinates.insert(coordinates.end(), {point.X(), point.Y()});
    const Interpolant fit = Interpolate(coordinates, Evenly(first, last, count), kFittingDegree);
    TColgp_Array1OfPnt2d poles(1, count);
    for (int i = 0; i < count; ++i) poles(i + 1) = {fit.Pole(i)[0], fit.Pole(i)[1]};
    return new Geom2d_BSplineCurve(poles, fit.knots, fit.multiplicities, fit.degree);
  }

  Handle(Geom_Surface) surface_;
  ShapeAnalysis_Surface inverse_;
  gp_Pnt2d middle_;
};

// An edge as a loop passes along it.
struct Side {
  TopoDS_Edge edge;
  std::vector<gp_XY> uv;
};

void Cover(const TopoDS_Vertex& vertex, Vec3 point, double at_least = 0) {
  const double gap = Distance(ToVec3(BRep_Tool::Pnt(vertex)), point);
  BRep_Builder().UpdateVertex(vertex, std::max(at_least, 1.1 * gap));
}

void Join(TopoDS_Edge& edge, const TopoDS_Vertex& from, const TopoDS_Vertex& to) {
  BRep_Builder().Add(edge, from.Oriented(TopAbs_FORWARD));
  BRep_Builder().Add(edge, to.Oriented(TopAbs_REVERSED));
}

Side Lay(const TopoDS_Edge& edge, const Trace& trace, const TopoDS_Face& face, Chart& chart) {
  const Handle(Geom2d_Curve) curve = chart.Draw(trace);
  const double tolerance = std::max(Precision::Confusion(), 1.5 * chart.Error(curve, trace));
  if (BRep_Tool::Surface(face)->IsKind(STANDARD_TYPE(Geom_Plane))) {
    BRep_Builder().UpdateEdge(edge, tolerance);  // The kernel projects onto a plane by itself.
  } else {
    BRep_Builder().UpdateEdge(edge, curve, face, tolerance);
  }
  Side side{edge};
  for (const double at : Evenly(0, 1, 9)) side.uv.push_back(curve->Value(trace.Parameter(at)).XY());
  Cover(TopExp::FirstVertex(edge), chart.At(side.uv.front()), tolerance);
  Cover(TopExp::LastVertex(edge), chart.At(side.uv.back()), tolerance);
  return side;
}

TopoDS_Edge PoleEdge(const Side& before, const Side& after, const TopoDS_Face& face) {
  const BRep_Builder builder;
  const gp_XY step = after.uv.front() - before.uv.back();
  const TopoDS_Vertex pole = TopExp::LastVertex(before.edge, /*CumOri=*/true);
  TopoDS_Edge edge;
  builder.MakeEdge(edge);
  builder.UpdateEdge(edge, new Geom2d_Line(gp_Pnt2d(before.uv.back()), gp_Dir2d(step)), face,
                     Precision::Confusion());
  Join(edge, pole, pole);
  builder.Range(edge, 0, step.Modulus());
  builder.Degenerated(edge, true);
  return edge;
}

// Adds to `area` what the loop encloses in the surface's parameters, twice over.
TopoDS_Wire WireOf(const std::vector<Side>& sides, const TopoDS_Face& face, double& area) {
  const BRep_Builder builder;
  TopoDS_Wire wire;
  builder.MakeWire(wire);
  for (size_t i = 0; i < sides.size(); ++i) {
    const Side &side = sides[i], &next = sides[(i + 1) % sides.size()];
    builder.Add(wire, side.edge);
    if ((next.uv.front() - side.uv.back()).Modulus() > kPoleGap) {
      builder.Add(wire, PoleEdge(side, next, face));
    }
    for (size_t j = 0; j < side.uv.size(); ++j) {
      area += side.uv[j].Crossed(j + 1 < side.uv.size() ? side.uv[j + 1] : next.uv.front());
    }
  }
  wire.Closed(true);
  return wire;
}

}  // namespace

int Quilt::VertexAt(Vec3 point) {
  const double height = Dot(point, Unit(Vec3{0.2113, 0.3779, 0.9014}));
  for (auto near = vertex_heights_.lower_bound(height - kOnePlace);
       near != vertex_heights_.end() && near->first <= height + kOnePlace; ++near) {
    const TopoDS_Vertex& vertex = vertices_[near->second];
    if (BRep_Tool::Pnt(vertex).Distance(ToPoint(point)) > kOnePlace) continue;
    Cover(vertex, point);
    return near->second;
  }
  BRep_Builder().MakeVertex(vertices_.emplace_back(), ToPoint(point), Precision::Confusion());
  return vertex_heights_.emplace(height, static_cast<int>(vertices_.size()) - 1)->second;
}

std::pair<Quilt::Seam*, bool> Quilt::SeamAlong(const Trace& trace) {
  const int from = VertexAt(trace.At(0)), to = VertexAt(trace.At(1));
  for (const bool against : {true, false}) {
    auto [one, last] = seams_.equal_range(against ? std::pair(to, from) : std::pair(from, to));
    for (; one != last; ++one) {
      if (Distance(one->second.trace.At(0.5), trace.At(0.5)) <= kOnePlace) {
        return {&one->second, against};
      }
    }
  }
  TopoDS_Edge edge;
  BRep_Builder().MakeEdge(edge, trace.curve()->BasisCurve(), Precision::Confusion());
  Join(edge, vertices_[from], vertices_[to]);
  BRep_Builder().Range(edge, trace.Parameter(0), trace.Parameter(1));
  return {&seams_.emplace(std::pair(from, to), Seam{trace, edge})->second, false};
}

TopoDS_Face Quilt::Add(const Patch& patch) {
  const BRep_Builder builder;
  TopoDS_Face face;
  builder.MakeFace(face, patch.surface, Precision::Confusion());
  Chart chart(patch);
  std::vector<TopoDS_Wire> wires;
  double area = 0;
  for (const std::vector<Trace>& loop : patch.loops) {
    std::vector<Side> sides;
    for (const Trace& trace : loop) {
      if (trace.is_point()) continue;
      const auto [seam, against] = SeamAlong(trace);
      seam->faces[against ? 1 : 0].push_back(static_cast<int>(faces_.size()));
      Side& side = sides.emplace_back(Lay(seam->edge, seam->trace, face, chart));
      if (!against) continue;
      side.edge.Reverse();
      std::ranges::reverse(side.uv);
    }
    wires.push_back(WireOf(sides, face, area));
  }
  // Where the surface looks inward, its loops are turned round and then the face as a whole.
  for (const TopoDS_Wire& wire : wires)
    builder.Add(face, wire.Oriented(area < 0 ? TopAbs_REVERSED : TopAbs_FORWARD));
  if (area < 0) face.Reverse();
  return faces_.emplace_back(face);
}

std::vector<int> Quilt::ShellOfEachFace() const {
  std::vector<int> shell(faces_.size());
  std::iota(shell.begin(), shell.end(), 0);
  const auto root = [&](int face) {
    while (shell[face] != face) face = shell[face] = shell[shell[face]];
    return face;
  };
  for (const auto& [ends, seam] : seams_) {
    const int left = root(seam.faces[0].front()), right = root(seam.faces[1].front());
    shell[std::max(left, right)] = std::min(left, right);
  }
  for (int face = 0; face < std::ssize(shell); ++face) shell[face] = root(face);
  return shell;
}

std::optional<TopoDS_Shape> Quilt::Close() const {
  for (const auto& [ends, seam] : seams_) {
    if (seam.faces[0].size() != 1 || seam.faces[1].size() != 1) return std::nullopt;
  }
  const BRep_Builder builder;
  const std::vector<int> shell_of = ShellOfEachFace();
  std::map<int, TopoDS_Shell> shells;
  for (size_t i = 0; i < faces_.size(); ++i) {
    TopoDS_Shell& shell = shells[shell_of[i]];
    if (shell.IsNull()) builder.MakeShell(shell);
    builder.Add(shell, faces_[i]);
  }
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (auto& [first_face, shell] : shells) {
    shell.Closed(true);
    builder.Add(solid, shell);
  }
  return solid;
}

}  // namespace toponym::kernel
