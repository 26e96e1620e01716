#include "exchange/freecad/ledger.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

namespace toponym::freecad {

std::string Namespace::Claim(const std::string& wish) {
  std::string name = wish;
  while (!uses_.emplace(name, 1).second) name = absl::StrCat(wish, "_", ++uses_[wish]);
  return name;
}

std::string Plain(const std::string& label) {
  constexpr size_t kLongest = 80;
  std::string plain;
  for (const char byte : label) {
    const bool continues_letter = (byte & 0xC0) == 0x80;
    if (plain.size() >= kLongest && !continues_letter) break;
    if (absl::ascii_isalnum(byte) || byte == '-' || !absl::ascii_isascii(byte)) {
      plain += byte;
    } else if (!plain.ends_with('_')) {
      plain += '_';
    }
  }
  if (plain.ends_with('_')) plain.pop_back();
  return plain.empty() ? "_" : plain;
}

Ledger::Ledger(const Project& project) {
  for (const Object& object : project.objects()) ids_[&object] = NewId(object.label());
}

void Ledger::Note(Finding::Kind kind, const Object& object, const std::string& message) {
  if (!said_.emplace(&object, message).second) return;
  Finding& finding = findings_.emplace_back();
  finding.set_kind(kind);
  finding.set_feature(IdOf(object));
  finding.set_message(message);
}

}  // namespace toponym::freecad
