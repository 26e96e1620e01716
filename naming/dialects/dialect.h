// A form of name from the literature, written and read on one part.
//
//   const Part part(complex, features);
//   const std::unique_ptr<Dialect> gao = MakeGao(part);
//   ASSIGN_OR_RETURN(std::string code, gao->Write(edge));
//   Resolution resolution = gao->Read(code);
//
// Each is as its paper has it, weaknesses included: after an edit, a text may lead to another
// entity with no warning. Only Toponym's own names promise otherwise.
#ifndef TOPONYM_NAMING_DIALECTS_DIALECT_H_
#define TOPONYM_NAMING_DIALECTS_DIALECT_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/complex.h"
#include "naming/resolver.h"

namespace toponym::naming::dialects {

// Refers to its part, which must outlive it. Immutable and safe to use from many threads.
class Dialect {
 public:
  virtual ~Dialect() = default;

  // FAILED_PRECONDITION says why the form has no name for this entity.
  virtual absl::StatusOr<std::string> Write(EntityId entity) const = 0;

  // Takes any bytes. Text that is too long or not in this form is kUnknown.
  Resolution Read(std::string_view text) const;

 private:
  // INVALID_ARGUMENT says what is wrong with the text.
  virtual absl::StatusOr<Resolution> Interpret(std::string_view text) const = 0;
};

// INVALID_ARGUMENT if the text is over `kMaxTextBytes`.
absl::Status CheckLength(std::string_view text);

// The answer for text that could not be read.
Resolution Unreadable(const absl::Status& fault);

// kFound for one entity and kAmbiguous for several. Precondition: there is one at least.
Resolution OneOf(std::vector<EntityId> fitting);

// Likewise, but several are kSplit.
Resolution AllOf(std::vector<EntityId> pieces);

Resolution MergedInto(EntityId entity);

// What `Write` answers for a solid, which none of the papers names.
absl::Status NoNameForSolid();

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_DIALECT_H_
