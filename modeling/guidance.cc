#include "modeling/guidance.h"

#include <algorithm>

#include "modeling/api_types.h"
#include "modeling/errors.h"
#include "modeling/picking.h"
#include "modeling/placement/checks.h"
#include "modeling/references.h"
#include "naming/spectrum.h"
#include "naming/status_macros.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

absl::StatusOr<naming::Pipeline> PipelineOf(const v1::Naming& naming) {
  const int depth = naming.context_depth();
  if (depth < 0 || depth > naming::kDeepestContext) {
    return Refusal("document.naming.contextDepth", "it is from 1 to ", naming::kDeepestContext);
  }
  auto registry =
      naming::Registry::BuiltIn(depth > 0 ? depth : naming::Registry::kUsualContextDepth);
  std::vector<std::string> order;
  for (const std::string& id : naming.ingredients()) {
    if (registry.ById(id) == nullptr) {
      return Refusal(absl::StrCat("document.naming.ingredients[", order.size(), "]"),
                     "there is no ingredient ", json::Excerpt(id), ". ",
                     json::Suggest(id, registry.Ids()));
    }
    order.push_back(id);
  }
  absl::StatusOr<naming::Pipeline> pipeline = naming::Pipeline::Create(
      std::move(registry), order.empty() ? naming::Pipeline::StandardOrder() : order);
  if (!pipeline.ok()) return Refusal("document.naming.ingredients", pipeline.status().message());
  return pipeline;
}

std::optional<naming::EntityId> Bearer(const v1::Naming::Attribute& attribute,
                                       const kernel::Survey& survey) {
  const auto near =
      survey.Nearest(FromApi(attribute.kind()), ToVec3(attribute.at()), kPickTolerance);
  if (!near.ok() || near->size() != 1) return std::nullopt;
  return near->front().entity;
}

}  // namespace

absl::StatusOr<Guide> Guide::Of(const v1::Naming& naming, const Parameters& parameters) {
  ASSIGN_OR_RETURN(naming::Pipeline pipeline, PipelineOf(naming));
  Guide guide(std::move(pipeline));
  const auto warn_of_failure = [&](const absl::Status& status) {
    if (!absl::IsFailedPrecondition(status)) return status;
    guide.warnings_.emplace_back(status.message());
    return absl::OkStatus();
  };
  for (int i = 0; i < naming.separators_size(); ++i) {
    const std::string path = absl::StrCat("document.naming.separators[", i, "]");
    RETURN_IF_ERROR(warn_of_failure(guide.AddSeparator(naming.separators(i), parameters, path)));
  }
  for (int i = 0; i < naming.attributes_size(); ++i) {
    const std::string path = absl::StrCat("document.naming.attributes[", i, "]");
    RETURN_IF_ERROR(warn_of_failure(guide.AddAttribute(naming.attributes(i), parameters, path)));
  }
  return guide;
}

absl::Status Guide::AddSeparator(v1::Naming::Separator separator, const Parameters& parameters,
                                 const std::string& path) {
  RETURN_IF_ERROR(CheckId(separator.id(), path + ".id"));
  if (std::ranges::count(separators_, separator.id(), &naming::Guidance::Separator::id) > 0) {
    return Refusal(path + ".id", "duplicate id ", naming::Quote(separator.id()));
  }
  RETURN_IF_ERROR(CheckFixedPlane(separator.plane(), path + ".plane"));
  RETURN_IF_ERROR(parameters.Substitute(separator, path));
  const absl::StatusOr<kernel::Axis> plane = FixedPlane(separator.plane());
  if (!plane.ok()) return Failure(path, ": ", plane.status().message());
  const naming::Vec3 offset = separator.plane().offset().number_value() * plane->direction;
  separators_.push_back({separator.id(), plane->origin + offset, plane->direction});
  return absl::OkStatus();
}

absl::Status Guide::AddAttribute(v1::Naming::Attribute attribute, const Parameters& parameters,
                                 const std::string& path) {
  RETURN_IF_ERROR(CheckId(attribute.name(), path + ".name"));
  RETURN_IF_ERROR(CheckId(attribute.value(), path + ".value"));
  RETURN_IF_ERROR(Require(attribute.kind() != v1::Entity::KIND_UNSPECIFIED, path + ".kind"));
  RETURN_IF_ERROR(CheckCoordinates(attribute.at(), 3, path + ".at"));
  RETURN_IF_ERROR(parameters.Substitute(attribute, path));
  attributes_.push_back(std::move(attribute));
  return absl::OkStatus();
}

kernel::Survey Guide::Apply(const kernel::Survey& survey) const {
  if (separators_.empty() && attributes_.empty()) return survey;
  naming::Guidance guidance{separators_};
  for (const v1::Naming::Attribute& attribute : attributes_) {
    if (const std::optional<naming::EntityId> entity = Bearer(attribute, survey)) {
      guidance.attributes.push_back({*entity, attribute.name(), attribute.value()});
    }
  }
  return survey.With(std::move(guidance));
}

std::vector<std::string> Guide::Warnings(const kernel::Survey& last) const {
  std::vector<std::string> warnings = warnings_;
  for (const v1::Naming::Attribute& attribute : attributes_) {
    if (Bearer(attribute, last)) continue;
    warnings.push_back(absl::StrCat("the point of the attribute ", naming::Quote(attribute.name()),
                                    " is not on exactly one ", Format(FromApi(attribute.kind()))));
  }
  return warnings;
}

}  // namespace toponym::modeling
