// An impact report as a table for spreadsheets and scripts.
#ifndef TOPONYM_EXCHANGE_REPORT_CSV_H_
#define TOPONYM_EXCHANGE_REPORT_CSV_H_

#include <string>

#include "toponym/v1/impact.pb.h"

namespace toponym::exchange {

// RFC 4180, in UTF-8 with a byte-order mark. Text that a spreadsheet would take for a formula has
// an apostrophe put before it.
std::string ImpactCsv(const v1::ImpactReport& report);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_REPORT_CSV_H_
