// What the converters of one body share, and how they turn FreeCAD's links into references.
#ifndef TOPONYM_EXCHANGE_FREECAD_CONVERSION_H_
#define TOPONYM_EXCHANGE_FREECAD_CONVERSION_H_

#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/ledger.h"
#include "exchange/freecad/rebuild.h"
#include "exchange/freecad/scalars.h"
#include "exchange/freecad/variables.h"
#include "modeling/errors.h"

namespace toponym::freecad {

using modeling::Failure;

// How far a stored point may lie from the rebuilt one. Blends differ between kernels by a tenth of
// this.
inline constexpr double kSamePlace = 1e-3;

class Conversion {
 public:
  // Refers to its arguments, which must outlive it.
  Conversion(const Project& project, const modeling::Guide& guide, const modeling::Files& files)
      : project_(project),
        ledger_(project),
        variables_(project, ledger_),
        rebuild_(guide, files, variables_) {}

  const Project& project() const { return project_; }
  Ledger& ledger() { return ledger_; }
  Variables& variables() { return variables_; }
  Rebuild& rebuild() { return rebuild_; }
  modeling::Workbench& bench() { return rebuild_.bench(); }

  // An empty feature with the object's id.
  v1::Feature Start(const Object& object) const;
  // Says that the document now has the object, or for a solid its shape.
  void Finish(const Object& object);
  void AbsorbInBase(const Object& solid) { in_base_.insert(&solid); }
  // Fails unless the object is a feature of the document.
  absl::StatusOr<std::string> IdOf(const Object& object) const;

  // The entity that lies where the linked element does in the stored shape.
  absl::StatusOr<naming::EntityId> Locate(const Link& link);
  absl::StatusOr<v1::Reference> Bind(const Link& link);
  // Each entity once, since FreeCAD may have cut it in pieces.
  absl::Status BindAll(const std::vector<Link>& links,
                       google::protobuf::RepeatedPtrField<v1::Reference>& references);

  // The curve of a sketch that a link such as "Edge3" or "Axis0" means, or for "Vertex2" the point,
  // as a constraint would name it.
  absl::StatusOr<std::string> MemberOf(const Link& link);

  // A keepsake is a feature that holds on to an element of a solid, for a user that comes only
  // after further solids. One that is a sketch belongs to its user; a datum, with no user, serves
  // all.
  void AddKeepsake(const Link& link, const Object* user, const std::string& id);
  bool HasKeepsake(const Link& link) const;
  // Null if there is none, or if the linked solid is still the latest.
  const std::string* KeepsakeOf(const Link& link, const Object* user = nullptr) const;

 private:
  const Project& project_;
  Ledger ledger_;
  Variables variables_;
  Rebuild rebuild_;
  std::set<const Object*> finished_, in_base_;
  const Object* latest_solid_ = nullptr;
  std::map<std::tuple<const Object*, std::string, const Object*>, std::string> keepsakes_;
};

// The one link of a property.
absl::StatusOr<Link> OnlyLink(const Object& object, const char* property);

// The id of the curve at this position of a sketch's geometry: "line3".
std::string CurveId(pugi::xml_node geometry, size_t position);
bool IsConstruction(pugi::xml_node geometry);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_CONVERSION_H_
