// Turns an exported STEP file into one that another system might have written.
#ifndef TOPONYM_TESTS_SUPPORT_STEP_TEXT_H_
#define TOPONYM_TESTS_SUPPORT_STEP_TEXT_H_

#include <string>

#include "naming/matching/motion.h"

namespace toponym::test {

// With no names on its solids, faces, edges and vertices.
std::string Anonymous(const std::string& step);

// With its records in another order, and also the faces of each shell.
std::string Shuffled(const std::string& step, unsigned seed);

// With the part moved as a whole.
std::string Moved(const std::string& step, const naming::matching::Motion& motion);

// With the axis of each cylinder pointing the other way.
std::string WithAxesFlipped(const std::string& step);

// With more records, whose numbers must be free.
std::string WithRecords(const std::string& step, const std::string& records);

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_SUPPORT_STEP_TEXT_H_
