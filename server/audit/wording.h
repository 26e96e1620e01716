// A finding in one sentence.
#ifndef TOPONYM_SERVER_AUDIT_WORDING_H_
#define TOPONYM_SERVER_AUDIT_WORDING_H_

#include <string>

#include "server/audit/grid.h"

namespace toponym::server::audit {

// "blend loses its edge". `noun` is what a reference is to its feature, here "its edge".
std::string WhatHappens(const v1::Finding& finding, const std::string& noun);

// "for x < 8.00". Where that depends on other parameters it gives the first and the last line of
// the grid: "for x < 4.00 at r = 4; ...; x < 12.00 at r = 12". Precondition: there is a stretch.
std::string Where(const v1::Finding& finding, const Axes& axes);

}  // namespace toponym::server::audit

#endif  // TOPONYM_SERVER_AUDIT_WORDING_H_
