#include "exchange/freecad/history.h"

#include <algorithm>
#include <map>
#include <set>

#include <absl/strings/str_join.h>

#include "modeling/errors.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using Objects = std::vector<const Object*>;

void Append(const Object& object, std::initializer_list<const char*> properties,
            std::vector<Link>& links) {
  for (const char* property : properties) {
    for (Link& link : object.Links(property)) links.push_back(std::move(link));
  }
}

const Object* Linked(const Object& object, const char* property) {
  const std::vector<Link> links = object.Links(property);
  return links.empty() ? nullptr : links.front().object;
}

// The group's order is only the tree's. What counts is which feature each one builds on.
Objects SolidsOf(const Object& body) {
  const std::vector<Link> members = body.Links("Group");
  std::set<const Object*> seen;
  for (const Link& member : members) {
    for (const Link& step : member.object->Links("Transformations")) seen.insert(step.object);
  }
  std::set<const Object*> own;
  for (const Link& member : members) {
    if (member.object->IsSolid()) own.insert(member.object);
  }
  Objects solids;
  for (const Link& member : members) {
    Objects chain;
    for (const Object* solid = member.object; own.contains(solid) && seen.insert(solid).second;
         solid = Linked(*solid, "BaseFeature")) {
      chain.push_back(solid);
    }
    solids.insert(solids.end(), chain.rbegin(), chain.rend());
  }
  return solids;
}

absl::StatusOr<const Object*> ChooseBody(const Project& project, const std::string& choice) {
  Objects bodies;
  for (const Object& object : project.objects()) {
    if (object.type() == "PartDesign::Body" && !SolidsOf(object).empty()) bodies.push_back(&object);
  }
  if (bodies.empty()) {
    return absl::InvalidArgumentError("the file has no PartDesign body with a solid feature");
  }
  if (choice.empty() && bodies.size() == 1) return bodies.front();
  for (const auto& title : {&Object::label, &Object::name}) {
    const auto chosen = std::ranges::find(bodies, choice, title);
    if (chosen != bodies.end()) return *chosen;
  }
  const std::string labels = absl::StrJoin(bodies, ", ", [](std::string* text, const Object* body) {
    *text += naming::Quote(body->label());
  });
  return modeling::Refusal(
      "body", choice.empty() ? "the file has several" : "there is no " + naming::Quote(choice),
      "; choose one of ", labels);
}

class Scheduler {
 public:
  explicit Scheduler(const History& history) : history_(history) {
    for (const Object* solid : history.solids) ranks_.emplace(solid, std::ssize(ranks_) + 1);
  }

  Objects Run(size_t first) {
    const Objects& solids = history_.solids;
    // What only the features in a base have used is not needed.
    std::set<const Object*> spent;
    for (size_t i = 0; i < first; ++i) {
      for (const Object* input : InputsOf(*solids[i])) spent.insert(input);
    }
    Objects helpers;
    for (size_t i = first; i < solids.size(); ++i) {
      for (const Object* input : InputsOf(*solids[i])) helpers.push_back(input);
    }
    for (const Link& member : history_.body->Links("Group")) {
      if (!spent.contains(member.object)) helpers.push_back(member.object);
    }
    std::erase_if(helpers, std::not_fn(IsHelper));
    for (const Object* helper : helpers) RankOf(helper, 0);

    for (size_t built = first; built <= solids.size(); ++built) {
      for (const Object* helper : resting_on_[static_cast<std::ptrdiff_t>(built)]) Place(helper, 0);
      if (built < solids.size()) Place(solids[built], 0);
    }
    for (const Object* helper : helpers) Place(helper, 0);
    return order_;
  }

 private:
  static bool IsHelper(const Object* object) { return object->IsSketch() || object->IsDatum(); }

  static Objects InputsOf(const Object& object) {
    std::vector<Link> links = LandmarksOf(object);
    Append(object, {"ExternalGeometry", "Profile", "Spine", "Sections"}, links);
    Objects inputs;
    for (const Link& link : links) inputs.push_back(link.object);
    return inputs;
  }

  // How many solids must be there before it.
  std::ptrdiff_t RankOf(const Object* object, size_t depth) {
    const auto [entry, is_new] = ranks_.emplace(object, 0);
    if (!is_new || !IsHelper(object) || depth == kMostMembers) return entry->second;
    for (const Object* input : InputsOf(*object)) {
      entry->second = std::max(entry->second, RankOf(input, depth + 1));
    }
    if (entry->second > 0) resting_on_[entry->second].push_back(object);
    return entry->second;
  }

  void Place(const Object* object, size_t depth) {
    if (depth == kMostMembers || !placed_.insert(object).second) return;
    for (const Object* input : InputsOf(*object)) {
      if (IsHelper(input)) Place(input, depth + 1);
    }
    order_.push_back(object);
  }

  const History& history_;
  std::map<const Object*, std::ptrdiff_t> ranks_;
  std::map<std::ptrdiff_t, Objects> resting_on_;
  std::set<const Object*> placed_;
  Objects order_;
};

}  // namespace

absl::StatusOr<History> HistoryOf(const Project& project, const std::string& choice) {
  ASSIGN_OR_RETURN(const Object* body, ChooseBody(project, choice));
  if (body->Links("Group").size() > kMostMembers) {
    return modeling::Refusal("body", "it has more than the limit of ", kMostMembers, " objects");
  }
  History history{body, SolidsOf(*body)};
  const auto tip = std::ranges::find(history.solids, Linked(*body, "Tip"));
  history.tip = std::min<size_t>(tip - history.solids.begin(), history.solids.size() - 1);
  return history;
}

std::vector<const Object*> Schedule(const History& history, size_t first) {
  return Scheduler(history).Run(first);
}

std::vector<Link> LandmarksOf(const Object& object) {
  const auto patterning = {"Axis", "Direction", "Direction2", "MirrorPlane"};
  std::vector<Link> links = object.Supports();
  Append(object, patterning, links);
  Append(object, {"ReferenceAxis", "NeutralPlane", "PullDirection"}, links);
  // A face that was once chosen stays in the file when another kind of limit is.
  constexpr int kUpToFace = 3, kUpToShape = 5;
  if (object.Index("Type") == kUpToFace) Append(object, {"UpToFace"}, links);
  if (object.Index("Type") == kUpToShape) Append(object, {"UpToShape"}, links);
  for (const Link& step : object.Links("Transformations")) Append(*step.object, patterning, links);
  return links;
}

}  // namespace toponym::freecad
