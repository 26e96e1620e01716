// What a document says of how its entities are to be named.
#ifndef TOPONYM_MODELING_GUIDANCE_H_
#define TOPONYM_MODELING_GUIDANCE_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "modeling/parameters.h"
#include "naming/pipeline.h"

namespace toponym::modeling {

class Guide {
 public:
  // Refuses an unknown ingredient and the like. A separator or an attribute that these parameters
  // give no place is left out, with a warning.
  static absl::StatusOr<Guide> Of(const v1::Naming& naming, const Parameters& parameters);

  const naming::Pipeline& pipeline() const { return pipeline_; }

  // Puts the separators and the attributes on one state of the part.
  kernel::Survey Apply(const kernel::Survey& survey) const;

  // `last` is the finished part, after `Apply`.
  std::vector<std::string> Warnings(const kernel::Survey& last) const;

 private:
  explicit Guide(naming::Pipeline pipeline) : pipeline_(std::move(pipeline)) {}

  absl::Status AddSeparator(v1::Naming::Separator separator, const Parameters& parameters,
                            const std::string& path);
  absl::Status AddAttribute(v1::Naming::Attribute attribute, const Parameters& parameters,
                            const std::string& path);

  naming::Pipeline pipeline_;
  std::vector<naming::Guidance::Separator> separators_;
  std::vector<v1::Naming::Attribute> attributes_;
  std::vector<std::string> warnings_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_GUIDANCE_H_
