// Text in columns, for a terminal.
#ifndef TOPONYM_CLIENT_CLI_TABLE_H_
#define TOPONYM_CLIENT_CLI_TABLE_H_

#include <string>
#include <string_view>
#include <vector>

namespace toponym::cli {

using Row = std::vector<std::string>;

// Lines up the rows by their width on screen, in any script. The last cell of a row is never
// padded and widens no column, so that long names and messages go there.
std::string FormatTable(const std::vector<Row>& rows);

// The text on one line, with control characters and broken bytes written as "\xNN".
std::string Printable(std::string_view text);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_TABLE_H_
