// Ids for faces and solids that are seen for the first time.
//
// A face takes its persistent id or the file's own name for it where that is unique, and otherwise
// a digest of its rounded geometry. Rounding can tip either way on another kernel, which is one
// reason why ids are kept in the document.
#ifndef TOPONYM_MODELING_IMPORTS_FRESH_IDS_H_
#define TOPONYM_MODELING_IMPORTS_FRESH_IDS_H_

#include <initializer_list>
#include <string>
#include <vector>

#include "kernel_adapter/step_import.h"

namespace toponym::modeling {

// For a digest. The steps fall between the round numbers that designers choose.
std::string Rounded(std::initializer_list<double> values, double step);

// One for each face, all different. Without `use_marks` all are digests.
std::vector<std::string> FreshFaceIds(const kernel::Strangers& strangers, bool use_marks);

// One for each solid, all different. That of a lone solid is empty.
std::vector<std::string> FreshSolidIds(const kernel::Strangers& strangers);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_FRESH_IDS_H_
