// Makes a parameter of each dimension, length and spreadsheet cell that the part depends on.
//
// One that has an expression keeps it, provided that it gives the value that the file stores.
// Otherwise it becomes that value, and the ledger says so.
#ifndef TOPONYM_EXCHANGE_FREECAD_VARIABLES_H_
#define TOPONYM_EXCHANGE_FREECAD_VARIABLES_H_

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/formula.h"
#include "exchange/freecad/ledger.h"
#include "modeling/parameters.h"

namespace toponym::freecad {

class Variables {
 public:
  Variables(const Project& project, Ledger& ledger) : project_(project), ledger_(ledger) {}

  // The parameter for a path such as "Length", "Constraints.[3]" or "AttachmentOffset.Base.z".
  std::string Of(const Object& object, const std::string& path);

  bool HasFormula(const Object& object, const std::string& path);
  // Whether it has an expression, or another value than the one that leaves it without effect.
  bool IsSet(const Object& object, const std::string& path, double idle = 0);

  // The values of the parameters that `message` uses.
  absl::StatusOr<modeling::Parameters> ValuesFor(google::protobuf::Message& message) const;

  // Adds the parameters that the document's features depend on.
  void Declare(v1::Document& document) const;

 private:
  struct Variable {
    modeling::Scalar definition;
    double value = 0;
  };

  // An object's properties that an expression can read or set, indexed once.
  struct Slots {
    // By path.
    std::map<std::string, std::string> formulas;
    std::map<std::string, pugi::xml_node> constraints;
    // From a constraint's name or a cell's alias to its path, and back.
    std::map<std::string, std::string> paths, titles;
  };

  const Slots& SlotsOf(const Object& object);
  std::optional<double> StoredValue(const Object& object, const std::string& path);
  std::string Claim(const Object& object, const std::string& path);

  absl::StatusOr<std::string> Define(const Object& object, const std::string& path);
  absl::StatusOr<std::string> Read(const Object& reader, const PropertyPath& path);
  absl::StatusOr<Variable> Translate(const Object& object, const std::string& formula);

  const Project& project_;
  Ledger& ledger_;
  Namespace taken_;
  std::map<const Object*, Slots> slots_;
  std::map<std::pair<const Object*, std::string>, absl::StatusOr<std::string>> names_;
  std::map<std::string, Variable> variables_;
  int depth_ = 0;
};

// "Constraints.[3]".
std::string ConstraintPath(size_t index);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_VARIABLES_H_
