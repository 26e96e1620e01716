// A document's parameters, and the scalars that use them.
#ifndef TOPONYM_MODELING_PARAMETERS_H_
#define TOPONYM_MODELING_PARAMETERS_H_

#include <map>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

using Scalar = google::protobuf::Value;
using Scalars = google::protobuf::RepeatedPtrField<Scalar>;

class Parameters {
 public:
  // Refuses a bad name, a bad expression and a cycle. A parameter that merely has no value, as
  // after a division by zero, fails only the features that use it.
  static absl::StatusOr<Parameters> Of(const v1::Document& document);

  // Refuses a scalar that could have no value, whatever the parameters are.
  absl::Status Check(const Scalar& scalar, const std::string& path) const;

  // Precondition: the scalar has passed `Check`.
  absl::StatusOr<double> Evaluate(const Scalar& scalar) const;

  // Checks each scalar inside `message`, whose place is `path`, and puts its value in its place.
  absl::Status Substitute(google::protobuf::Message& message, const std::string& path) const;

  // One for each parameter that has no value.
  std::vector<std::string> Warnings() const;

 private:
  std::map<std::string, absl::StatusOr<double>> values_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PARAMETERS_H_
