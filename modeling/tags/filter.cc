#include "modeling/tags/filter.h"

#include <algorithm>

#include <absl/strings/str_cat.h>

#include "modeling/errors.h"
#include "modeling/tags/tag.h"

namespace toponym::modeling {
namespace {

template <typename List, typename Value>
bool Allows(const List& list, const Value& value) {
  return list.empty() || std::find(list.begin(), list.end(), value) != list.end();
}

}  // namespace

absl::StatusOr<TagFilter> TagFilter::Create(const v1::TagFilter& filter, const Catalog& part) {
  TagFilter created(filter);
  for (int i = 0; i < filter.names_size(); ++i) {
    const v1::Resolution resolution = part.Resolve(filter.names(i));
    if (resolution.status() == v1::Resolution::UNKNOWN) {
      return Refusal(absl::StrCat("filter.names[", i, "]"), resolution.message());
    }
    for (const v1::Entity& entity : resolution.entities()) created.entities_.insert(entity.id());
  }
  return created;
}

bool TagFilter::Passes(const v1::Tag& tag) const {
  const auto has_attribute = [&](const auto& wanted) {
    const auto own = tag.attributes().find(wanted.first);
    return own != tag.attributes().end() && (wanted.second.empty() || own->second == wanted.second);
  };
  const v1::TagFilter& filter = *filter_;
  return Allows(filter.kinds(), KindOf(tag)) && Allows(filter.ids(), tag.id()) &&
         Allows(filter.external_ids(), tag.external_id()) &&
         Allows(filter.states(), tag.placement().state()) &&
         (!filter.has_needs_review() || filter.needs_review() == tag.placement().needs_review()) &&
         std::ranges::all_of(filter.attributes(), has_attribute) &&
         (filter.names().empty() || IsOnNamedEntity(tag));
}

// A lost tag is still found under its own name.
bool TagFilter::IsOnNamedEntity(const v1::Tag& tag) const {
  const auto is_named = [&](const v1::Tag::Target& one) {
    return Allows(filter_->names(), one.name());
  };
  const auto is_meant = [&](const v1::Entity& one) { return entities_.contains(one.id()); };
  return std::ranges::any_of(tag.targets(), is_named) ||
         std::ranges::any_of(tag.origins(), is_named) ||
         std::ranges::any_of(tag.placement().entities(), is_meant) ||
         std::ranges::any_of(tag.placement().origins(), is_meant);
}

}  // namespace toponym::modeling
