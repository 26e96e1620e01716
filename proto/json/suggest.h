// Helps with a misspelt word.
#ifndef TOPONYM_PROTO_JSON_SUGGEST_H_
#define TOPONYM_PROTO_JSON_SUGGEST_H_

#include <string>
#include <vector>

namespace toponym::json {

// A sentence that offers the choice nearest to `word`, or all of them if none is near.
std::string Suggest(const std::string& word, const std::vector<std::string>& choices);

}  // namespace toponym::json

#endif  // TOPONYM_PROTO_JSON_SUGGEST_H_
