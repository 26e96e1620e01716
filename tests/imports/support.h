// Parts that go out as STEP and come back.
#ifndef TOPONYM_TESTS_IMPORTS_SUPPORT_H_
#define TOPONYM_TESTS_IMPORTS_SUPPORT_H_

#include <string>
#include <vector>

#include "modeling/tags/tag.h"
#include "tests/support/built_part.h"

namespace toponym::test {

// With its names, and with these tags.
std::string StepOf(const BuiltPart& part, modeling::Tags tags = {});
// As another system would write it.
std::string ForeignStepOf(const BuiltPart& part);

// The feature "part", with more `fields` if they are given.
BuiltPart Imported(const std::string& step, const std::string& fields = "");
BuiltPart Replaced(const BuiltPart& imported, const std::string& step);

// What the PMI of its file gives, placed.
modeling::Tags TagsOf(const BuiltPart& imported);
v1::Tag ParseTag(const std::string& json);

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_IMPORTS_SUPPORT_H_
