// KAIST's basic names of a part's faces, which the slides take from Wu and others.
//
//   start, end   X,0,-1,0,0,0   X,0,-2,0,0,0
//   side         X,SKETCH,CURVE,0,0,0
//                X,SKETCH,CURVE,SKETCH,LINE,0            of a revolve about a line of its sketch
//                X,SKETCH,CURVE,PATH,LEG,0               of a sweep
//   blend        X,FEATURE,ELEMENT,FEATURE,ELEMENT,0     of the two faces that met there
//   copy         PATTERN,SKETCH,CURVE,0,0,N              the original's ids, and the copy's number
#ifndef TOPONYM_NAMING_DIALECTS_BASIC_NAMES_H_
#define TOPONYM_NAMING_DIALECTS_BASIC_NAMES_H_

#include <map>
#include <vector>

#include "naming/dialects/kaist_name.h"
#include "naming/dialects/part.h"

namespace toponym::naming::dialects {

// Refers to the part, which must outlive it.
class BasicNames {
 public:
  explicit BasicNames(const Part& part);

  const Complex& complex() const { return complex_; }

  // Those of a face or a solid, each once: its own, and then those of what was merged into it.
  std::vector<BasicName> Of(EntityId face) const;

  // The faces or solids that have this name among theirs, or the edges or vertices of those faces.
  std::vector<EntityId> On(const BasicName& name, Kind kind) const;

 private:
  const Complex& complex_;
  // By carrier.
  std::vector<BasicName> names_;
  std::map<BasicName, std::vector<CarrierId>> carriers_;
};

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_BASIC_NAMES_H_
