#include "proto/json/tree.h"

#include <utility>

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <nlohmann/json.hpp>

#include "proto/json/text.h"

namespace toponym::json {
namespace {

using Json = nlohmann::json;
using Kind = Node::Kind;

// Deeper than any message of the API, and shallow enough to recurse over.
constexpr size_t kMaxDepth = 64;
// A node is fifty times the size of its text, so a limit on the text alone bounds too little.
constexpr size_t kMaxValues = 2'000'000;

// The library words an error as "[id] where - cause; last read: 'token'; expected ...". The token
// can be megabytes long, or end in half a character.
std::string CauseOf(const Json::exception& error) {
  const std::string what = error.what();
  const size_t dash = what.find(" - ");
  if (dash == std::string::npos) return "the number is out of range";
  const std::string cause = what.substr(dash + 3);
  return cause.substr(0, cause.find("; last read"));
}

// The offset at which the word or the character that holds `offset` starts.
size_t StartOfWord(std::string_view text, size_t offset) {
  constexpr std::string_view kDelimiters = " \t\r\n{}[]:,\"";
  if (kDelimiters.find(text[offset]) != std::string_view::npos) return offset;
  return text.find_last_of(kDelimiters, offset) + 1;
}

bool StartsWithNonFinite(std::string_view text) {
  const std::string start(text.substr(text.starts_with('-') ? 1 : 0, 3));
  return absl::EqualsIgnoreCase(start, "nan") || absl::EqualsIgnoreCase(start, "inf");
}

// The offset of the comma that stands just before a closing bracket at `offset`, or npos.
size_t TrailingComma(std::string_view text, size_t offset) {
  if (text[offset] != ']' && text[offset] != '}') return std::string_view::npos;
  const size_t before = text.substr(0, offset).find_last_not_of(" \t\r\n");
  return before != std::string_view::npos && text[before] == ',' ? before : std::string_view::npos;
}

class TreeBuilder final : public Json::json_sax_t {
 public:
  explicit TreeBuilder(std::string_view text) : text_(text) {}

  absl::StatusOr<Node> Build() && {
    if (!Json::sax_parse(text_, this, Json::input_format_t::json, /*strict=*/true,
                         /*ignore_comments=*/true)) {
      return absl::InvalidArgumentError(error_);
    }
    return std::move(root_);
  }

  bool null() override { return Add(Kind::kNull, "null"); }
  bool boolean(bool value) override { return Add(Kind::kBoolean, value ? "true" : "false"); }
  bool number_integer(int64_t value) override { return Add(Kind::kNumber, absl::StrCat(value)); }
  bool number_unsigned(uint64_t value) override { return Add(Kind::kNumber, absl::StrCat(value)); }
  bool number_float(double, const std::string& text) override { return Add(Kind::kNumber, text); }
  bool string(std::string& text) override { return Add(Kind::kString, std::move(text)); }
  bool binary(Json::binary_t&) override { return false; }
  bool start_object(size_t) override { return Open(Kind::kObject); }
  bool start_array(size_t) override { return Open(Kind::kList); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }

  bool key(std::string& key) override {
    open_.back().children.push_back({.key = std::move(key)});
    return true;
  }

  bool parse_error(size_t bytes_read, const std::string&, const Json::exception& error) override {
    if (bytes_read > text_.size()) return FailAt(text_.size(), "the text ends too early");
    const size_t offset = StartOfWord(text_, bytes_read - 1);
    const std::string_view rest = text_.substr(offset);
    if (StartsWithNonFinite(rest)) return FailAt(offset, "NaN and Infinity are not allowed");
    if (const size_t comma = TrailingComma(text_, offset); comma != std::string_view::npos) {
      return FailAt(comma, "nothing follows this comma. Remove it.");
    }
    return FailAt(offset, absl::StrCat(CauseOf(error), ", at ", Excerpt(rest)));
  }

 private:
  bool Add(Kind kind, std::string text) { return Attach({.kind = kind, .text = std::move(text)}); }

  bool Attach(Node node) {
    if (++values_ > kMaxValues) return Fail(absl::StrCat("more than ", kMaxValues, " values"));
    if (open_.empty()) {
      root_ = std::move(node);
    } else if (Node& parent = open_.back(); parent.kind == Kind::kList) {
      parent.children.push_back(std::move(node));
    } else {
      node.key = std::move(parent.children.back().key);
      parent.children.back() = std::move(node);
    }
    return true;
  }

  bool Open(Kind kind) {
    open_.push_back({.kind = kind});
    return open_.size() <= kMaxDepth ||
           Fail(absl::StrCat("nested more than ", kMaxDepth, " levels deep"));
  }

  bool Close() {
    Node node = std::move(open_.back());
    open_.pop_back();
    return Attach(std::move(node));
  }

  bool FailAt(size_t offset, const std::string& cause) {
    return Fail(absl::StrCat("not valid JSON in ", DescribePosition(text_, offset), ": ", cause));
  }

  bool Fail(const std::string& cause) {
    const std::string path = Path();
    error_ = absl::StrCat(path, path.empty() ? "" : ": ", cause);
    return false;
  }

  // The path of the value that is being read.
  std::string Path() const {
    std::string path;
    for (const Node& node : open_) {
      if (node.kind == Kind::kList) {
        absl::StrAppend(&path, "[", node.children.size(), "]");
      } else if (!node.children.empty() && AwaitsValue(node.children.back())) {
        absl::StrAppend(&path, path.empty() ? "" : ".", Shorten(node.children.back().key));
      }
    }
    return path;
  }

  static bool AwaitsValue(const Node& member) {
    return member.kind == Kind::kNull && member.text.empty();
  }

  std::string_view text_;
  std::vector<Node> open_;
  Node root_;
  size_t values_ = 0;
  std::string error_;
};

}  // namespace

absl::StatusOr<Node> ParseTree(std::string_view text) { return TreeBuilder(text).Build(); }

}  // namespace toponym::json
