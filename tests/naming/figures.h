// Parts that show the points of the papers' figures. Each takes further fields of its document.
#ifndef TOPONYM_TESTS_NAMING_FIGURES_H_
#define TOPONYM_TESTS_NAMING_FIGURES_H_

#include <string>

#include "tests/support/recipes.h"

namespace toponym::test {

// XZ, turned by the parameter `a` about Z.
inline constexpr char kTurned[] =
    R"json({"normal": ["sin(a)", "-cos(a)", 0], "x": ["cos(a)", "sin(a)", 0]})json";

// Capoyleas, figures 1 and 4.
inline std::string RoundSlot(const std::string& more = "") {
  return Document("x: 30", {Block(60, 40, 20), Cut("slot", kXZ, Circle("x", 20, 8), kThrough)},
                  more);
}

// Capoyleas, figure 6. The mouths are at x - 12 and x + 12.
inline std::string ToroidalHole(const std::string& more = "") {
  return Document(
      "x: 35",
      {Block(70, 30, 30),
       Revolve("tunnel", Offset("XY", 30), Circle("x + 12", 15, 4),
               R"("operation": "CUT", "axis": {"origin": ["x", 0, 30], "direction": [0, 1, 0]})")},
      more);
}

// Capoyleas, figures 7 and 9; Gao, figure 5. The rims are at x = -6 and 6, and end at y = -8 and 8.
inline std::string SlottedDisc(const std::string& more = "") {
  return Document("a: 0",
                  {Extrude("disc", kXY, Circle(0, 0, 10), Length(15)),
                   Cut("slot", kTurned, Circle(0, 15, 6), kThrough)},
                  more);
}

// Capoyleas, figure 12. The lips are at z - 3 and z + 3.
inline std::string RingSeat(const std::string& more = "") {
  return Document(
      "z: 20",
      {Extrude("rod", kXY, Circle(0, 0, 12), Length(40)),
       Revolve("seat", kXZ, Circle(12, "z", 3), std::string(kAboutZ) + R"(, "operation": "CUT")")},
      more);
}

// Gao, figure 6: a round groove, whose rims have the radii r - 2 and r + 2.
inline std::string RoundGroove(const std::string& more = "") {
  return Document(
      "r: 10",
      {Extrude("plate", kXY, Rectangle(-30, -30, 30, 30), Length(-9)),
       Revolve("groove", kXZ, Circle("r", 0, 2), std::string(kAboutZ) + R"(, "operation": "CUT")")},
      more);
}

// A square slot from x to x + 10, and from before the front to y.
inline std::string SquareSlot(const std::string& more = "") {
  return Document("x: 25, y: 45",
                  {Block(60, 40, 20),
                   Cut("slot", Offset("XY", 20), Rectangle("x", -5, "x + 10", "y"), Length(-6))},
                  more);
}

// A hole through both walls of a tube, which leaves two bores and four mouths.
inline std::string PiercedTube(const std::string& more = "") {
  return Document(
      "a: 0",
      {Extrude("tube", kXY, Circle(0, 0, 20, "outer") + Circle(0, 0, 12, "inner"), Length(30)),
       Cut("hole", kTurned, Circle(0, 15, 3), kThrough)},
      more);
}

// The top is merged from two features while x is 60.
inline std::string FlushBoss(const std::string& more = "") {
  return Document("x: 60",
                  {Block(60, 40, 20),
                   Extrude("boss", Offset("XY", 20), Rectangle(30, 10, "x", 30), Length(10))},
                  more);
}

// `naming`, with dimension, carrier identities and only these after them.
inline std::string Only(const std::string& ingredients, const std::string& more = "") {
  return R"("naming": {)" + more + R"("ingredients": ["dimension", "carrier_identities")" +
         (ingredients.empty() ? "" : ", " + ingredients) + "]}";
}

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_NAMING_FIGURES_H_
