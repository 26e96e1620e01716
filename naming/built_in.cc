// The ingredients that come with the library.
#include "naming/ingredients/adjacency.h"
#include "naming/ingredients/arbitrary.h"
#include "naming/ingredients/attributes.h"
#include "naming/ingredients/carrier_identities.h"
#include "naming/ingredients/carrier_signs.h"
#include "naming/ingredients/containment.h"
#include "naming/ingredients/convexity.h"
#include "naming/ingredients/crossing.h"
#include "naming/ingredients/dimension.h"
#include "naming/ingredients/edge_type.h"
#include "naming/ingredients/end_faces.h"
#include "naming/ingredients/feature_orientation.h"
#include "naming/ingredients/full_context.h"
#include "naming/ingredients/local_naming.h"
#include "naming/ingredients/local_ordering.h"
#include "naming/ingredients/local_orientation.h"
#include "naming/ingredients/manifoldness.h"
#include "naming/ingredients/ordered_adjacency.h"
#include "naming/ingredients/ordered_use.h"
#include "naming/ingredients/reduced_context.h"
#include "naming/ingredients/reference_lines.h"
#include "naming/ingredients/tangency.h"
#include "naming/ingredients/vertex_orientation.h"
#include "naming/pipeline.h"

namespace toponym::naming {

Registry Registry::BuiltIn(int context_depth) {
  Registry registry;
  const auto add = [&]<typename Type>(const char* id, Type ingredient) {
    registry.Add(id, std::make_shared<Type>(std::move(ingredient))).IgnoreError();  // None clash.
  };
  add("adjacency", Adjacency());
  add("arbitrary", Arbitrary());
  add("attributes", Attributes());
  add("carrier_identities", CarrierIdentities());
  add("carrier_signs", CarrierSigns());
  add("containment", Containment());
  add("convexity", Convexity());
  add("crossing", Crossing());
  add("dimension", Dimension());
  add("edge_type", EdgeType());
  add("end_faces", EndFaces());
  add("feature_orientation", FeatureOrientation());
  add("full_context", FullContext(context_depth));
  add("local_naming", LocalNaming());
  add("local_ordering", LocalOrdering());
  add("local_orientation", LocalOrientation());
  add("manifoldness", Manifoldness());
  add("ordered_adjacency", OrderedAdjacency());
  add("ordered_use", OrderedUse());
  add("reduced_context", ReducedContext(context_depth));
  add("reference_lines", ReferenceLines());
  add("tangency", Tangency());
  add("vertex_orientation", VertexOrientation());
  return registry;
}

// What no edit changes comes first, then what the user says, then context from near to far. Left
// out are those that say less than adjacency does, and those that break on a small edit.
std::vector<std::string> Pipeline::StandardOrder() {
  return {"dimension",    "carrier_identities", "feature_orientation", "convexity",
          "attributes",   "carrier_signs",      "adjacency",           "ordered_adjacency",
          "crossing",     "vertex_orientation", "reference_lines",     "manifoldness",
          "tangency",     "edge_type",          "containment",         "local_ordering",
          "local_naming", "ordered_use",        "reduced_context"};
}

}  // namespace toponym::naming
