// Equations and their gradients. A `Term` is written like a number and records how it was made, so
// that the chain rule gives its gradient: automatic differentiation in reverse mode.
#ifndef TOPONYM_MODELING_SKETCH_EQUATIONS_H_
#define TOPONYM_MODELING_SKETCH_EQUATIONS_H_

#include <cmath>
#include <span>
#include <vector>

namespace toponym::modeling::solver {

class Tape;

struct Term {
  Term(double constant = 0) : value(constant) {}  // NOLINT(google-explicit-constructor)
  Term(double number, Tape* on, int at) : value(number), tape(on), node(at) {}

  double value;
  // Null for a constant.
  Tape* tape = nullptr;
  int node = -1;
};

struct Partial {
  int unknown;
  double value;
};

class Tape {
 public:
  // `scale` is by how much the unknown changes when its curve moves by about a millimetre.
  Term Unknown(int index, double value, double scale) {
    nodes_.push_back({.by_a = scale, .unknown = index});
    return {value, this, static_cast<int>(nodes_.size()) - 1};
  }

  // A function of `a` and `b`, with its two derivatives.
  static Term Of(double value, const Term& a, double by_a, const Term& b = {}, double by_b = 0) {
    Tape* tape = a.tape != nullptr ? a.tape : b.tape;
    if (tape == nullptr) return value;
    tape->nodes_.push_back({a.node, b.node, by_a, by_b});
    return {value, tape, static_cast<int>(tape->nodes_.size()) - 1};
  }

  // Appends one partial for each unknown that `term` was made from, even if it is zero.
  void Differentiate(const Term& term, std::vector<Partial>& gradient);

  // Its terms are then void.
  void Clear() { nodes_.clear(); }

 private:
  struct Node {
    int a = -1, b = -1;
    double by_a = 0, by_b = 0;
    int unknown = -1;
    bool reached = false;
    double weight = 0;
  };

  std::vector<Node> nodes_;
};

inline Term operator+(const Term& a, const Term& b) {
  return Tape::Of(a.value + b.value, a, 1, b, 1);
}
inline Term operator-(const Term& a, const Term& b) {
  return Tape::Of(a.value - b.value, a, 1, b, -1);
}
inline Term operator-(const Term& a) { return Tape::Of(-a.value, a, -1); }
inline Term operator*(const Term& a, const Term& b) {
  return Tape::Of(a.value * b.value, a, b.value, b, a.value);
}
inline Term operator/(const Term& a, const Term& b) {
  const double quotient = a.value / b.value;
  return Tape::Of(quotient, a, 1 / b.value, b, -quotient / b.value);
}
inline Term Sin(const Term& a) { return Tape::Of(std::sin(a.value), a, std::cos(a.value)); }
inline Term Cos(const Term& a) { return Tape::Of(std::cos(a.value), a, -std::sin(a.value)); }
// Zero, and flat, unless `a` is positive.
Term Root(const Term& a);

struct Point {
  Term x, y;
};

inline Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(const Term& s, const Point& v) { return {s * v.x, s * v.y}; }
inline Term Dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y; }
inline Term Cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }
inline Point Left(const Point& v) { return {-v.y, v.x}; }
inline Point Heading(const Term& angle) { return {Cos(angle), Sin(angle)}; }

// Where `v` is next to nothing, these are flat.
Term Length(const Point& v);
Term Angle(const Point& v);
Point Unit(const Point& v);

// `residual` is to be zero, or for an angle a multiple of `period`.
struct Equation {
  double residual = 0;
  double period = 0;
  // It gives a size or a place, and not a shape: it is from a dimension, a projection or FIXED.
  bool driven = false;
  // Which constraint it comes from.
  int owner = 0;
  // The length of its gradient. A residual over this is a distance in millimetres.
  double steepness = 1;

  // By how much the residual is beyond what is allowed.
  double Excess(double allowance) const {
    return period > 0 ? std::remainder(residual - allowance, period) : residual - allowance;
  }
};

// A system's equations at one value of its unknowns.
class Equations {
 public:
  // Fills in the residual and the steepness.
  void Add(const Term& term, Equation equation);

  int size() const { return static_cast<int>(equations_.size()); }
  const Equation& operator[](int row) const { return equations_[row]; }

  // A unit vector, or zero.
  std::span<const Partial> Gradient(int row) const {
    return std::span(partials_).subspan(starts_[row], starts_[row + 1] - starts_[row]);
  }

  // Each gradient times `change`.
  std::vector<double> Times(const std::vector<double>& change) const;

 private:
  std::vector<Equation> equations_;
  std::vector<Partial> partials_;
  std::vector<size_t> starts_ = {0};
};

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_EQUATIONS_H_
