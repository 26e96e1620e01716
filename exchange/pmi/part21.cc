#include "exchange/pmi/part21.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "exchange/pmi/encoding.h"

namespace toponym::pmi {
namespace {

using Kind = Value::Kind;

const Value& Null() {
  static const Value kNull;
  return kNull;
}

// The position after the apostrophe that ends the string which starts at `open`.
size_t EndOfString(std::string_view text, size_t open) {
  size_t end = open;
  while (end < text.size() && text[end] == '\'') {
    end = std::min(text.find('\'', end + 1), text.size() - 1) + 1;
  }
  return end;
}

// Reads values from a statement that has no space outside its strings.
class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  // Takes at least one character, unless the next ends a value.
  Value Next(int depth = 0) {
    constexpr int kDeepest = 16;
    if (depth > kDeepest) rest_ = {};
    if (rest_.starts_with('(')) return {.kind = Kind::kList, .items = Items(depth)};
    if (rest_.starts_with('\'')) {
      const std::string_view quoted = Take(EndOfString(rest_, 0));
      return {.kind = Kind::kText, .text = Decode(quoted.substr(1, quoted.size() - 2))};
    }
    const std::string_view word = Take(rest_.find_first_of("(),'"));
    if (!rest_.starts_with('(')) return Scalar(word);
    return {.kind = Kind::kTyped, .text = Decode(word), .items = Items(depth)};
  }

 private:
  std::string_view Take(size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // The parts of a complex record have no commas between them.
  std::vector<Value> Items(int depth) {
    std::vector<Value> items;
    for (Take(1); !rest_.empty() && !rest_.starts_with(')');) {
      items.push_back(Next(depth + 1));
      if (rest_.starts_with(',')) Take(1);
    }
    Take(1);
    return items;
  }

  static Value Scalar(std::string_view word) {
    if (word.size() > 2 && word.starts_with('.') && word.ends_with('.')) {
      return {.kind = Kind::kEnum, .text = Decode(word.substr(1, word.size() - 2))};
    }
    Value value;
    const char* end = word.data() + word.size();
    if (word.starts_with('#')) {
      std::from_chars(word.data() + 1, end, value.reference);
      value.kind = Kind::kReference;
    } else if (const char* first = word.data() + (word.starts_with('+') ? 1 : 0);
               std::from_chars(first, end, value.number).ec == std::errc() &&
               std::isfinite(value.number)) {
      value.kind = Kind::kNumber;
    }
    return value.kind == Kind::kNull ? Value() : value;
  }

  std::string_view rest_;
};

std::vector<Value> PartsOf(std::string_view body) {
  Value value = Parser(body).Next();
  if (value.kind == Kind::kList) return std::move(value.items);
  return {std::move(value)};
}

}  // namespace

const Value& Value::operator[](size_t position) const {
  return position < items.size() ? items[position] : Null();
}

std::vector<RecordId> Value::References() const {
  if (kind == Kind::kReference) return {reference};
  std::vector<RecordId> all;
  for (const Value& item : items) {
    const std::vector<RecordId> some = item.References();
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

const Value& Record::Own(std::string_view type) const {
  const auto part = std::ranges::find(parts, type, &Value::text);
  return part == parts.end() ? Null() : *part;
}

const Value& Record::Fields(std::string_view supertype) const {
  return parts.size() == 1 ? parts.front() : Own(supertype);
}

Part21::Part21(std::string_view content) {
  std::string statement;
  bool in_string = false;
  for (size_t at = 0; at < content.size(); ++at) {
    const char c = content[at];
    if (c == '\'') in_string = !in_string;
    // A line may be broken anywhere, even in a string.
    if (c == '\n' || c == '\r') continue;
    if (!in_string && c == '/' && content.substr(at).starts_with("/*")) {
      at = std::min(content.find("*/", at + 2), content.size()) + 1;
    } else if (!in_string && c == ';') {
      Enter(std::exchange(statement, {}));
    } else if (in_string || (c != ' ' && c != '\t')) {
      statement += c;
    }
  }
}

void Part21::Enter(std::string statement) {
  const size_t equals = statement.find('=');
  if (!statement.starts_with('#') || equals == std::string::npos) {
    if (bodies_.empty()) header_.push_back(std::move(statement));
    return;
  }
  RecordId id = 0;
  std::from_chars(statement.data() + 1, statement.data() + equals, id);
  const auto [entry, is_new] = bodies_.emplace(id, statement.substr(equals + 1));
  if (!is_new) return;
  const std::string& body = entry->second;
  if (!body.starts_with('(')) return by_type_[body.substr(0, body.find('('))].push_back(id);
  for (const Value& part : PartsOf(body)) by_type_[part.text].push_back(id);
}

Record Part21::At(RecordId id) const {
  const auto found = bodies_.find(id);
  return found == bodies_.end() ? Record{} : Record{id, PartsOf(found->second)};
}

std::vector<Record> Part21::All(const std::string& type) const {
  const auto found = by_type_.find(type);
  if (found == by_type_.end()) return {};
  std::vector<Record> records;
  records.reserve(found->second.size());
  for (const RecordId id : found->second) records.push_back(At(id));
  return records;
}

std::string Part21::Add(std::string body) {
  const RecordId id = bodies_.empty() ? 1 : bodies_.rbegin()->first + 1;
  bodies_[id] = std::move(body);
  return Reference(id);
}

void Part21::Rename(RecordId id, std::string_view name) {
  const auto found = bodies_.find(id);
  if (found == bodies_.end()) return;
  std::string& body = found->second;
  const size_t open = body.find('(') + 1;
  if (body[open] == '\'') body.replace(open, EndOfString(body, open) - open, Text(name));
}

std::string Part21::Print() const {
  std::string content;
  for (const std::string& statement : header_) absl::StrAppend(&content, statement, ";\n");
  for (const auto& [id, body] : bodies_) absl::StrAppend(&content, "#", id, "=", body, ";\n");
  return content + "ENDSEC;\nEND-ISO-10303-21;\n";
}

std::string Text(std::string_view utf8) { return absl::StrCat("'", Encode(utf8), "'"); }

std::string Real(double number) {
  std::array<char, 32> digits{};
  std::string text(digits.data(),
                   std::to_chars(digits.data(), digits.data() + digits.size(), number + 0.0).ptr);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".");
  return absl::AsciiStrToUpper(text);
}

std::string Reference(RecordId id) { return absl::StrCat("#", id); }

std::string List(const std::vector<std::string>& values) {
  return absl::StrCat("(", absl::StrJoin(values, ","), ")");
}

std::string Typed(std::string_view type, const std::vector<std::string>& fields) {
  return std::string(type) + List(fields);
}

std::string Complex(std::vector<std::string> parts) {
  std::ranges::sort(parts);
  return absl::StrCat("(", absl::StrJoin(parts, ""), ")");
}

}  // namespace toponym::pmi
