// The curves that a sketch stores, as a document has them.
#ifndef TOPONYM_EXCHANGE_FREECAD_SKETCHER_GEOMETRY_H_
#define TOPONYM_EXCHANGE_FREECAD_SKETCHER_GEOMETRY_H_

#include <pugixml.hpp>
#include <string>

#include <absl/status/statusor.h>

#include "modeling/sketch/drawing.h"

namespace toponym::freecad {

using modeling::Figure;

// Arcs run counter-clockwise, as FreeCAD's constraints take them to.
absl::StatusOr<v1::Curve> CurveOf(pugi::xml_node geometry, const std::string& id);

absl::StatusOr<Figure> FigureOf(const v1::Curve& curve);

// How far the one has moved to become the other.
double Drift(const Figure& before, const Figure& after);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_SKETCHER_GEOMETRY_H_
