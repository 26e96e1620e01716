// Between UTF-8 and the escapes of a STEP string.
#ifndef TOPONYM_EXCHANGE_PMI_ENCODING_H_
#define TOPONYM_EXCHANGE_PMI_ENCODING_H_

#include <string>
#include <string_view>

namespace toponym::pmi {

// Gives printable ASCII with no apostrophe or semicolon. Some readers take a doubled apostrophe
// before a comma for the end of the string.
std::string Encode(std::string_view utf8);

// `content` is what stands between the apostrophes. The result is always valid UTF-8: bytes that
// are not are read as Latin-1.
std::string Decode(std::string_view content);

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_ENCODING_H_
