#include "modeling/imports/step_export.h"

#include <vector>

#include "exchange/pmi/labels.h"
#include "exchange/pmi/pmi.h"
#include "kernel_adapter/export.h"
#include "modeling/api_types.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

absl::StatusOr<std::string> ExportNamedStep(const kernel::Survey& survey,
                                            const naming::Pipeline& pipeline,
                                            std::span<const v1::Tag> tags) {
  ASSIGN_OR_RETURN(const kernel::StepExport exported, kernel::ExportStep(survey));
  const naming::Complex& complex = survey.complex();
  pmi::Part21 file(exported.content);
  for (int i = 0; i < complex.size(); ++i) {
    const std::string name = Format(pipeline.NameOf(complex, naming::EntityId{i}));
    for (const pmi::RecordId record : exported.of_entity[i]) file.Rename(record, name);
  }
  std::vector<pmi::Bearers> carriers;
  for (const naming::Carrier& carrier : complex.carriers()) {
    const auto records = exported.on_carrier.find(carrier.key);
    if (records != exported.on_carrier.end()) carriers.push_back({carrier, records->second});
  }
  pmi::WriteCarriers(carriers, file);
  const auto records_of = [&](int id) {
    const bool exists = id >= 1 && id <= complex.size();
    return exists ? exported.of_entity[Index(EntityIdOf(id))] : std::vector<pmi::RecordId>();
  };
  pmi::WritePmi(tags, records_of, file);
  return file.Print();
}

}  // namespace toponym::modeling
