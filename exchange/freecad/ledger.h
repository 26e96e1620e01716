// The ids that an import gives to FreeCAD's objects, and what it has to say of them.
#ifndef TOPONYM_EXCHANGE_FREECAD_LEDGER_H_
#define TOPONYM_EXCHANGE_FREECAD_LEDGER_H_

#include <map>
#include <set>
#include <string>
#include <vector>

#include "exchange/freecad/project.h"
#include "toponym/v1/freecad.pb.h"

namespace toponym::freecad {

using Finding = v1::ImportFreeCadResponse::Finding;

// Hands out each name once.
class Namespace {
 public:
  // `wish`, or that with a number.
  std::string Claim(const std::string& wish);

 private:
  std::map<std::string, int> uses_;
};

// A label with `_` for whatever a name would have to escape, and short enough for an id.
std::string Plain(const std::string& label);

class Ledger {
 public:
  // Gives every object its id, so that none depends on how far an import gets.
  explicit Ledger(const Project& project);

  const std::string& IdOf(const Object& object) const { return ids_.at(&object); }
  // For a feature that FreeCAD has no object for.
  std::string NewId(const std::string& wish) { return taken_.Claim(Plain(wish)); }

  void Note(Finding::Kind kind, const Object& object, const std::string& message);
  void Simplified(const Object& object, const std::string& message) {
    Note(Finding::SIMPLIFIED, object, message);
  }
  const std::vector<Finding>& findings() const { return findings_; }

 private:
  Namespace taken_;
  std::map<const Object*, std::string> ids_;
  std::vector<Finding> findings_;
  std::set<std::pair<const Object*, std::string>> said_;
};

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_LEDGER_H_
