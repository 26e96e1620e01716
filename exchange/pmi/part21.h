// The records of a STEP file (ISO 10303-21), with no knowledge of its schema.
//
// The kernel's reader drops the values of many tolerances and every entity that it does not know,
// so whatever is not geometry is read and written here.
//
//   const Part21 file(content);
//   for (const Record& datum : file.All("DATUM")) label = datum.Fields()[4].text;
//
// Reading never fails: what is missing or garbled is a null value, and so are its fields.
#ifndef TOPONYM_EXCHANGE_PMI_PART21_H_
#define TOPONYM_EXCHANGE_PMI_PART21_H_

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace toponym::pmi {

using RecordId = std::int64_t;

struct Value {
  enum class Kind : std::uint8_t { kNull, kNumber, kText, kEnum, kReference, kList, kTyped };

  const Value& operator[](size_t position) const;
  // The records that it refers to, at any depth of lists.
  std::vector<RecordId> References() const;

  Kind kind = Kind::kNull;
  double number = 0;
  RecordId reference = 0;
  // A text in UTF-8, an enumeration's value without the dots, or a type.
  std::string text;
  // Of a list, or of a typed value.
  std::vector<Value> items;
};

struct Record {
  bool Is(std::string_view type) const { return Own(type).kind != Value::Kind::kNull; }
  // The fields written under this type. Null if it has no such part.
  const Value& Own(std::string_view type) const;
  // The fields of a simple record, in which those of supertypes come first; or those of one part of
  // a complex record.
  const Value& Fields(std::string_view supertype = "") const;

  RecordId id = 0;
  // One for a simple record, and one for each type of a complex one.
  std::vector<Value> parts;
};

class Part21 {
 public:
  explicit Part21(std::string_view content);

  // It has no parts if there is no such record.
  Record At(RecordId id) const;
  Record At(const Value& reference) const { return At(reference.reference); }
  std::vector<Record> All(const std::string& type) const;
  const std::map<std::string, std::vector<RecordId>>& types() const { return by_type_; }

  // Appends a record, and returns the reference to it. What is added cannot be found by type.
  std::string Add(std::string body);
  // Sets the first field of a simple record whose first field is a text.
  void Rename(RecordId id, std::string_view name);
  std::string Print() const;

 private:
  void Enter(std::string statement);

  // Without space, comments and the final semicolon.
  std::vector<std::string> header_;
  std::map<RecordId, std::string> bodies_;
  std::map<std::string, std::vector<RecordId>> by_type_;
};

// Values as they are written. A text cannot end its string, its record or its line.
std::string Text(std::string_view utf8);
std::string Real(double number);
std::string Reference(RecordId id);
std::string List(const std::vector<std::string>& values);
std::string Typed(std::string_view type, const std::vector<std::string>& fields);
// Of `Typed` parts, in any order.
std::string Complex(std::vector<std::string> parts);

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_PART21_H_
