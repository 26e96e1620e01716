#include "kernel_adapter/internal/inner_carriers.h"

#include <span>

#include <absl/strings/str_cat.h>

#include "naming/abridgement.h"
#include "naming/instance.h"
#include "naming/name.h"

namespace toponym::kernel {

std::string InnerCarriers::KeyOf(const std::string& outer_key, bool is_blend) const {
  return naming::CarrierKey(feature_, "inner", is_blend ? naming::Abridged(outer_key) : outer_key);
}

naming::Carrier InnerCarriers::Of(const naming::Carrier& outer) const {
  const bool is_blend = !outer.replaces.empty();
  naming::Carrier inner = outer;
  inner.key = KeyOf(outer.key, is_blend);
  for (std::string& alias : inner.aliases) alias = KeyOf(alias, is_blend);
  for (std::string& alias : inner.doubtful) alias = KeyOf(alias, is_blend);
  naming::AliasInOtherOrders(inner);
  inner.rank = rank_;
  inner.body = absl::StrCat(rank_, "/", outer.body);
  inner.replaces = KeysOf(outer.replaces);
  // The hollow is cut from the solid, and no parameter is kept from moving its faces.
  inner.subtracted = true;
  inner.fixed = false;
  return inner;
}

std::vector<std::string> InnerCarriers::KeysOf(std::vector<std::string> outer_keys) const {
  for (std::string& key : outer_keys) {
    const std::span<const naming::CarrierId> known = complex_.Find(key);
    key = KeyOf(key, !known.empty() && !complex_[known.front()].replaces.empty());
  }
  return outer_keys;
}

}  // namespace toponym::kernel
