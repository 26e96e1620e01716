// One connected region of a profile. The rules of attachment hold for each on its own.
#ifndef TOPONYM_KERNEL_ADAPTER_ATTACHMENT_COMPONENT_H_
#define TOPONYM_KERNEL_ADAPTER_ATTACHMENT_COMPONENT_H_

#include <string>
#include <vector>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "kernel_adapter/sweep.h"

namespace toponym::kernel::attachment {

struct Component {
  struct Border {
    TopoDS_Edge edge;
    // What stands in the brackets of its side's key, and of that key's aliases.
    Identity detail;
    bool matched = false;
  };

  TopoDS_Face face;
  std::vector<Border> borders;
};

// In an order that does not depend on the kernel's.
std::vector<Component> ComponentsOf(const Profile& profile, const Author& author);
std::vector<Component> ComponentsOf(const FaceProfile& profile, const Author& author);

}  // namespace toponym::kernel::attachment

#endif  // TOPONYM_KERNEL_ADAPTER_ATTACHMENT_COMPONENT_H_
