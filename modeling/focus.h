// Narrows what a feature sees of the part, to the islands that matter to one step of it.
//
//   const Focus focus(bench, tools, operation);
//   ASSIGN_OR_RETURN(const kernel::Part next, kernel::Combine(bench.part(), tools, operation));
//   return bench.Commit(next);
//
// It lasts until it is destroyed or the feature commits. Whenever it is in doubt that less would
// give the same answer, the view stays the whole part.
#ifndef TOPONYM_MODELING_FOCUS_H_
#define TOPONYM_MODELING_FOCUS_H_

#include <span>

#include "modeling/picking.h"
#include "modeling/workbench.h"

namespace toponym::modeling {

class Focus {
 public:
  // For a Boolean with these tools.
  Focus(Workbench& bench, std::span<const kernel::Part> tools, kernel::Operation operation);
  // For a blend: the edges and vertices that its references name are as on the whole part.
  Focus(Workbench& bench, v1::Feature blend);
  // For the surface of a face. The face itself may lack some of its borders.
  Focus(Workbench& bench, const v1::Reference& face);
  // For finding what is picked. Its name may not be settled.
  Focus(Workbench& bench, const Pick& pick);

  Focus(const Focus&) = delete;
  Focus& operator=(const Focus&) = delete;
  ~Focus();

  // Shortcuts go together, so that a feature that is built again takes none.
  kernel::Route route() const;

 private:
  Worksite& site_;
};

// Whether the name, given or resolved on the complex that is in view, means the same on the whole
// part: it uses no context, and no island out of view could hold a rival.
bool IsSettled(const naming::Name& name, const naming::Complex& complex, Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FOCUS_H_
