// Carriers whose faces a feature moves to another surface, as a draft does. They keep their keys,
// and so every name on them, but say where they are now.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_RELOCATION_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_RELOCATION_H_

#include <map>
#include <memory>

#include "kernel_adapter/internal/face.h"

namespace toponym::kernel {

class Relocation {
 public:
  // The carriers of `from`, for the face `to` that it has become.
  Sources Move(const Face& from, const TopoDS_Face& to);

  // Of several carriers with one key, a survey takes the first.
  void PrependTo(Sources& sources) const;

 private:
  std::map<std::string, std::shared_ptr<Source>> by_key_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_RELOCATION_H_
