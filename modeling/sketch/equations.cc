#include "modeling/sketch/equations.h"

#include <algorithm>

namespace toponym::modeling::solver {
namespace {

// A vector that is shorter points wherever rounding has left it.
constexpr double kNothing = 1e-9;

}  // namespace

void Tape::Differentiate(const Term& term, std::vector<Partial>& gradient) {
  const auto first = std::ssize(gradient);
  const auto pass = [&](int node, double weight) {
    if (node < 0) return;
    nodes_[node].reached = true;
    nodes_[node].weight += weight;
  };
  pass(term.node, 1);
  for (int i = term.node; i >= 0; --i) {
    Node& node = nodes_[i];
    if (!node.reached) continue;
    pass(node.a, node.weight * node.by_a);
    pass(node.b, node.weight * node.by_b);
    if (node.unknown >= 0) {
      auto same = std::ranges::find(gradient.begin() + first, gradient.end(), node.unknown,
                                    &Partial::unknown);
      if (same == gradient.end()) same = gradient.insert(same, {node.unknown, 0});
      same->value += node.weight * node.by_a;
    }
    node.reached = false;
    node.weight = 0;
  }
}

Term Root(const Term& a) {
  const double root = std::sqrt(std::max(a.value, 0.0));
  return Tape::Of(root, a, root > kNothing ? 0.5 / root : 0);
}

Term Length(const Point& v) { return Root(Dot(v, v)); }

Term Angle(const Point& v) {
  const double x = v.x.value, y = v.y.value, square = x * x + y * y;
  const double inverse = square > kNothing * kNothing ? 1 / square : 0;
  return Tape::Of(std::atan2(y, x), v.x, -y * inverse, v.y, x * inverse);
}

Point Unit(const Point& v) {
  const Term length = Length(v);
  return length.value > kNothing ? (1 / length) * v : Point{1, 0};
}

void Equations::Add(const Term& term, Equation equation) {
  if (term.tape != nullptr) term.tape->Differentiate(term, partials_);
  const std::span<Partial> gradient = std::span(partials_).subspan(starts_.back());
  double square = 0;
  for (const Partial& partial : gradient) square += partial.value * partial.value;
  const bool is_flat = square <= 1e-24;
  equation.residual = term.value;
  equation.steepness = is_flat ? 1 : std::sqrt(square);
  for (Partial& partial : gradient)
    partial.value = is_flat ? 0 : partial.value / equation.steepness;
  equations_.push_back(equation);
  starts_.push_back(partials_.size());
}

std::vector<double> Equations::Times(const std::vector<double>& change) const {
  std::vector<double> product(equations_.size());
  for (int row = 0; row < size(); ++row) {
    for (const Partial& partial : Gradient(row))
      product[row] += partial.value * change[partial.unknown];
  }
  return product;
}

}  // namespace toponym::modeling::solver
