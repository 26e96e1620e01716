#include "naming/name.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming {
namespace {

constexpr std::array kKinds = {"vertex", "edge", "face", "solid"};
constexpr size_t kMaxSides = 256;
constexpr size_t kMaxClauses = 256;
constexpr size_t kMaxDigits = 9;

bool StandsForItself(char c) {
  return absl::ascii_isalnum(c) || c == '_' || c == '-' || !absl::ascii_isascii(c);
}

// The length of the space or control character beyond ASCII that starts `text`, or 0. They are
// escaped too, since they get trimmed or folded where names are stored.
size_t InvisibleLength(std::string_view text) {
  const auto between = [&](std::string_view low, std::string_view high) {
    const std::string_view head = text.substr(0, low.size());
    return low <= head && head <= high;
  };
  if (between("\xC2\x80", "\xC2\xA0")) return 2;
  const bool invisible =
      between("\xE2\x80\x80", "\xE2\x80\x8F") || between("\xE2\x80\xA8", "\xE2\x80\xAF") ||
      between("\xE3\x80\x80", "\xE3\x80\x80") || between("\xEF\xBB\xBF", "\xEF\xBB\xBF");
  return invisible ? 3 : 0;
}

std::string_view Trim(std::string_view text) {
  while (!text.empty() && absl::ascii_isspace(text.front())) text.remove_prefix(1);
  while (!text.empty() && absl::ascii_isspace(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<char> EscapedByte(std::string_view text) {
  if (text.size() < 3 || text[0] != '%') return std::nullopt;
  unsigned value = 0;
  const char* end = text.data() + 3;
  if (std::from_chars(text.data() + 1, end, value, 16).ptr != end) return std::nullopt;
  return static_cast<char>(value);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  absl::StatusOr<Name> Parse() {
    Name name;
    ASSIGN_OR_RETURN(name.kind, ParseKind());
    do {
      ASSIGN_OR_RETURN(name.sides.emplace_back(), ParseSide());
    } while (Take('|'));
    if (Take('{')) {
      do {
        ASSIGN_OR_RETURN(name.clauses.emplace_back(), ParseClause());
      } while (Take(','));
      if (!Take('}')) return Expected("\"}\"");
    }
    if (at_ < text_.size()) return Expected("the end");
    return name;
  }

 private:
  absl::StatusOr<Kind> ParseKind() {
    const std::string_view word = TakeWhile(absl::ascii_isalnum);
    if (Take(':')) {
      const auto* kind = std::ranges::find(kKinds, word);
      if (kind != kKinds.end()) return static_cast<Kind>(kind - kKinds.begin());
      if (word.size() > 1 && word[0] == 'v' && absl::ascii_isdigit(word[1])) {
        return absl::InvalidArgumentError("it is in a newer syntax than this version reads");
      }
    }
    return absl::InvalidArgumentError("a name starts with face:, edge:, vertex: or solid:");
  }

  absl::StatusOr<Side> ParseSide() {
    Side side;
    do {
      ASSIGN_OR_RETURN(side.emplace_back(), ParseCarrier());
    } while (Take('+'));
    return side;
  }

  absl::StatusOr<std::string> ParseCarrier() {
    const size_t start = at_;
    RETURN_IF_ERROR(SkipId());
    while (Take('[')) {
      RETURN_IF_ERROR(SkipNumber());
      if (Take('.')) {
        RETURN_IF_ERROR(SkipId());
      } else if (!text_.substr(at_).starts_with('[')) {
        return Expected("\".\" and the original's face");
      }
    }
    if (!Take('.') || TakeWhile(absl::ascii_isalpha).empty()) return Expected("\".\" and a role");
    RETURN_IF_ERROR(SkipBrackets());
    return std::string(text_.substr(start, at_ - start));
  }

  absl::Status SkipId() {
    const size_t start = at_;
    while (at_ < text_.size() && (StandsForItself(text_[at_]) || EscapedByte(text_.substr(at_)))) {
      ++at_;
    }
    return at_ == start ? Expected("a feature's id") : absl::OkStatus();
  }

  // An instance's, with the bracket after it.
  absl::Status SkipNumber() {
    const std::string_view digits = TakeWhile(absl::ascii_isdigit);
    if (digits.empty() || digits.front() == '0' || digits.size() > kMaxDigits) {
      return Expected("an instance's number");
    }
    return Take(']') ? absl::OkStatus() : Expected("\"]\"");
  }

  absl::StatusOr<Clause> ParseClause() {
    Clause clause;
    const auto in_word = [](char c) { return !Contains(std::string_view(" ,{}()"), c); };
    for (TakeWhile(absl::ascii_isblank); at_ < text_.size(); TakeWhile(absl::ascii_isblank)) {
      const size_t start = at_;
      if (TakeWhile(in_word).empty()) break;
      RETURN_IF_ERROR(SkipBrackets());
      clause.emplace_back(text_.substr(start, at_ - start));
    }
    if (clause.empty()) return Expected("evidence");
    return clause;
  }

  // What is inside is only ever compared, so nesting costs no recursion.
  absl::Status SkipBrackets() {
    if (!Take('(')) return absl::OkStatus();
    for (int depth = 1; depth > 0; ++at_) {
      if (at_ == text_.size()) return Expected("\")\"");
      if (text_[at_] == '(') ++depth;
      if (text_[at_] == ')') --depth;
    }
    return absl::OkStatus();
  }

  bool Take(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  template <typename Predicate>
  std::string_view TakeWhile(Predicate wanted) {
    const size_t start = at_;
    while (at_ < text_.size() && wanted(text_[at_])) ++at_;
    return text_.substr(start, at_ - start);
  }

  absl::Status Expected(const char* what) const {
    return absl::InvalidArgumentError(absl::StrCat("expected ", what, " at byte ", at_ + 1));
  }

  std::string_view text_;
  size_t at_ = 0;
};

absl::Status CheckCounts(const Name& name) {
  if (name.sides.size() > kMaxSides || name.clauses.size() > kMaxClauses) {
    return absl::InvalidArgumentError("it has too many parts");
  }
  if (name.kind >= Kind::kFace && name.sides.size() > 1) {
    return absl::InvalidArgumentError(absl::StrCat("a ", Format(name.kind), " has no \"|\""));
  }
  if (name.kind < Kind::kFace && name.sides.size() < 2) {
    return absl::InvalidArgumentError("an edge or a vertex is named by at least two faces");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Name> ParseName(std::string_view text) {
  if (text.size() > kMaxNameBytes) {
    return absl::InvalidArgumentError(absl::StrCat("it is longer than ", kMaxNameBytes, " bytes"));
  }
  ASSIGN_OR_RETURN(Name name, Parser(Trim(text)).Parse());
  RETURN_IF_ERROR(CheckCounts(name));
  return name;
}

std::string Format(const Name& name) {
  return absl::StrCat(Format(name.kind), ":", FormatWithoutKind(name));
}

std::string FormatWithoutKind(const Name& name) {
  const auto joined_by = [](const char* separator) {
    return [separator](std::string* out, const std::vector<std::string>& words) {
      absl::StrAppend(out, absl::StrJoin(words, separator));
    };
  };
  std::string text = absl::StrJoin(name.sides, "|", joined_by("+"));
  if (name.clauses.empty()) return text;
  return absl::StrCat(text, "{", absl::StrJoin(name.clauses, ", ", joined_by(" ")), "}");
}

std::string Format(const Side& side) { return absl::StrJoin(side, "+"); }

const char* Format(Kind kind) { return kKinds[static_cast<int>(kind)]; }

std::string EscapeId(std::string_view id) {
  std::string text;
  size_t invisible_end = 0;
  for (size_t i = 0; i < id.size(); ++i) {
    invisible_end = std::max(invisible_end, i + InvisibleLength(id.substr(i)));
    if (i >= invisible_end && StandsForItself(id[i])) {
      text += id[i];
    } else {
      absl::StrAppendFormat(&text, "%%%02X", static_cast<unsigned char>(id[i]));
    }
  }
  return text;
}

std::string CarrierKey(std::string_view feature, std::string_view role, std::string_view detail) {
  std::string key = EscapeId(feature).append(".").append(role);
  return detail.empty() ? key : key.append("(").append(detail).append(")");
}

std::string FeatureOf(std::string_view key) {
  key = key.substr(0, key.find_first_of(".["));
  std::string id;
  while (!key.empty()) {
    const std::optional<char> escaped = EscapedByte(key);
    id += escaped.value_or(key.front());
    key.remove_prefix(escaped ? 3 : 1);
  }
  return id;
}

std::string RoleOf(std::string_view key) {
  key = key.substr(0, key.find('('));
  return std::string(key.substr(key.rfind('.') + 1));
}

std::string Digest(std::string_view text) {
  // FNV-1a, and then the finaliser of MurmurHash3, since FNV's last bytes barely reach its top
  // bits.
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  hash = (hash ^ hash >> 33) * 0xff51afd7ed558ccd;
  hash ^= hash >> 33;
  std::string digest(7, ' ');
  for (char& c : digest) {
    c = "0123456789abcdefghjkmnpqrstvwxyz"[hash % 32];
    hash /= 32;
  }
  return digest;
}

std::string Quote(const std::string& id) {
  return absl::StrCat("\"", absl::Utf8SafeCEscape(id), "\"");
}

}  // namespace toponym::naming
