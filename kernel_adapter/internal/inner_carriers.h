// The carriers on the inside of a shell's wall. Each follows one on the outside.
//
//   hollow.inner(block.side(front))
//   hollow.inner(round.blend(#4k2m9xq))
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_INNER_CARRIERS_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_INNER_CARRIERS_H_

#include <string>
#include <vector>

#include "naming/complex.h"

namespace toponym::kernel {

// Refers to its arguments, which must outlive it. The surface of a carrier is left to the caller.
class InnerCarriers {
 public:
  // `complex` is the part just before the shell.
  InnerCarriers(const naming::Complex& complex, const std::string& feature, int rank)
      : complex_(complex), feature_(feature), rank_(rank) {}

  naming::Carrier Of(const naming::Carrier& outer) const;
  std::vector<std::string> KeysOf(std::vector<std::string> outer_keys) const;

 private:
  std::string KeyOf(const std::string& outer_key, bool is_blend) const;

  const naming::Complex& complex_;
  const std::string& feature_;
  int rank_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_INNER_CARRIERS_H_
