// Ties the entities of a complex to the kernel's shapes.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SURVEY_DATA_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SURVEY_DATA_H_

#include <vector>

#include <TopoDS_Shape.hxx>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

struct Survey::Data {
  Part part;
  naming::Complex complex;
  // The shapes that each entity stands for.
  std::vector<std::vector<TopoDS_Shape>> shapes;
};

absl::StatusOr<Survey::Data> SurveyPart(const Part& part);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SURVEY_DATA_H_
