// What features did, kept for the patterns that will do it again elsewhere.
#ifndef TOPONYM_MODELING_JOURNAL_H_
#define TOPONYM_MODELING_JOURNAL_H_

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/blend.h"
#include "kernel_adapter/boolean.h"
#include "kernel_adapter/placement.h"
#include "naming/instance.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

// Makes a tool that goes through all again, long enough to pass these points too.
using Lengthen = std::function<absl::StatusOr<kernel::Part>(std::span<const naming::Vec3>)>;

struct ToolUse {
  kernel::Part tool;
  kernel::Operation operation;
  // Null unless it is a cut through all.
  Lengthen lengthen;
};

struct BlendUse {
  kernel::Survey before;
  std::vector<kernel::BlendEdge> edges;
  kernel::BlendShape shape;
  kernel::Part after;
};

using Deed = std::variant<ToolUse, BlendUse>;

struct Original {
  Deed deed;
  kernel::Author author;
  // Its tool is the whole part, with all ranks below its author's.
  bool is_whole_part = false;
  // How many instances of earlier patterns it holds.
  int instances = 1;
};

// An original, or one copy of it.
struct Step {
  std::shared_ptr<const Original> original;
  // Of the feature that took the step.
  int rank = 0;
  kernel::Placement placement;
  // The outermost first.
  std::vector<naming::Instance> instances;
  // What stands before the original's keys, and then what else may if a pattern has aliases.
  std::vector<std::string> prefixes = {""};
};

// Puts a copy's carrier under the keys that follow from `original`'s.
void NameAsCopy(const naming::Carrier& original, const Step& copy, naming::Carrier& carrier);

// The instances, as a warning lists them: "row[2], row[3], row[4] and 6 more".
std::string ListInstances(const std::vector<const Step*>& copies);

class Journal {
 public:
  struct Entry {
    // A pattern's are its originals and its copies.
    std::vector<Step> steps;
    // Its own ids in names, and those of all that it repeats.
    std::set<std::string> features;
  };

  // It keeps only what a pattern of this document asks for.
  explicit Journal(const v1::Document& document);

  void Want(const std::string& id) { wanted_.insert(id); }
  bool Wants(const std::string& id) const { return wanted_.contains(id); }
  // Null if the feature has done nothing.
  const Entry* Find(const std::string& id) const;

  void Record(const std::string& id, const kernel::Author& author, Deed deed);
  void Record(const std::string& id, const kernel::Author& author, Entry pattern, int instances);
  void Forget(const std::string& id) { entries_.erase(id); }

  // The most that any pattern has had so far, those of inner patterns counted.
  int most_instances() const { return most_instances_; }

 private:
  Entry& Open(const std::string& id, const kernel::Author& author);

  std::set<std::string> wanted_;
  std::map<std::string, Entry> entries_;
  int most_instances_ = 1;
};

// What a pattern or a mirror repeats. Empty for any other feature.
struct Seed {
  const google::protobuf::RepeatedPtrField<std::string>& features;
  bool whole_part;
};
Seed SeedOf(const v1::Feature& feature);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_JOURNAL_H_
