#include "naming/matching/marks.h"

#include <algorithm>
#include <set>
#include <string>

#include "naming/matching/assignment.h"
#include "naming/matching/likeness.h"

namespace toponym::naming::matching {
namespace {

// A mark that someone meant outweighs all geometry. A serial number only settles a doubt.
constexpr double kMeant = 60, kSerial = 8, kOtherId = -5;

using Field = std::vector<std::string> Descriptor::*;
using Links = std::set<std::pair<int, int>>;

// The marks that only one face has. One that is still there comes before one that is gone.
std::map<std::string, int> Bearers(const Descriptors& faces, Field field) {
  std::map<std::string, int> bearers, gone;
  for (int face = 0; face < std::ssize(faces); ++face) {
    for (const std::string& mark : faces[face].*field) {
      const auto [entry, is_new] = (faces[face].gone ? gone : bearers).emplace(mark, face);
      if (!is_new) entry->second = kNobody;
    }
  }
  if (field == &Descriptor::persistent_ids) bearers.merge(gone);
  std::erase_if(bearers, [](const auto& entry) { return entry.second == kNobody; });
  return bearers;
}

std::string WithoutDigits(std::string label) {
  std::erase_if(label, [](char c) { return c >= '0' && c <= '9'; });
  return label;
}

struct Claims {
  Links meant, serial;
};

// A name is a serial number if several differ from it only in their digits, as "Face12" does.
Claims ClaimsOf(const Descriptors& before, const Descriptors& after, Field field) {
  constexpr int kLeastSeries = 3;
  const std::map<std::string, int> old = Bearers(before, field), now = Bearers(after, field);
  std::map<std::string, int> series;
  for (const auto& [mark, face] : old) ++series[WithoutDigits(mark)];
  Claims claims;
  for (const auto& [mark, face] : old) {
    const auto heir = now.find(mark);
    if (heir == now.end()) continue;
    const bool is_serial =
        field == &Descriptor::labels && series[WithoutDigits(mark)] >= kLeastSeries;
    (is_serial ? claims.serial : claims.meant).emplace(face, heir->second);
  }
  return claims;
}

// Holds links against the pairs that geometry is sure of.
class Trial {
 public:
  Trial(const Descriptors& before, const Descriptors& after, std::span<const int> sure)
      : before_(before), after_(after), sure_(sure), forebears_(after.size(), kNobody) {
    for (int face = 0; face < std::ssize(sure); ++face) {
      if (sure[face] != kNobody) forebears_[sure[face]] = face;
    }
  }

  // Any contradiction tells against serial numbers.
  bool Disagrees(const Links& links) const {
    return std::ranges::any_of(links, [&](const std::pair<int, int>& link) {
      return sure_[link.first] != kNobody && sure_[link.first] != link.second;
    });
  }

  // Two equal holes that change places look like none that moved, and only marks can tell. But a
  // mark is refuted if it goes to a different face, while one of the two has a twin of its own.
  bool Refutes(const Links& links) const {
    return std::ranges::any_of(links, [&](const std::pair<int, int>& link) {
      const auto [old, face] = link;
      return !AreTwins(old, face) &&
             (AreTwins(old, sure_[old]) || AreTwins(forebears_[face], face));
    });
  }

 private:
  bool AreTwins(int old, int face) const {
    return old != kNobody && face != kNobody && AreCongruent(before_[old], after_[face]);
  }

  const Descriptors &before_, &after_;
  std::span<const int> sure_;
  std::vector<int> forebears_;
};

std::vector<bool> HaveIds(const Descriptors& faces) {
  std::vector<bool> marked;
  for (const Descriptor& face : faces) marked.push_back(!face.persistent_ids.empty());
  return marked;
}

}  // namespace

Marks::Marks(const Descriptors& before, const Descriptors& after, std::span<const int> sure) {
  const auto believe = [&](const Links& links, double score) {
    for (const auto& link : links) scores_[link] += score;
  };
  const Trial trial(before, after, sure);
  const Links ids = ClaimsOf(before, after, &Descriptor::persistent_ids).meant;
  const bool ids_hold = !trial.Refutes(ids);
  if (!ids.empty() && ids_hold) {
    believe(ids, 2 * kMeant);
    marked_before_ = HaveIds(before);
    marked_after_ = HaveIds(after);
  }
  const Claims names = ClaimsOf(before, after, &Descriptor::labels);
  const bool names_hold = !trial.Refutes(names.meant);
  const bool numbers_hold = !trial.Disagrees(names.serial) && !trial.Refutes(names.serial);
  if (names_hold) believe(names.meant, kMeant);
  if (numbers_hold) believe(names.serial, kSerial);
  are_reused_ = !ids_hold || !names_hold || !numbers_hold;
}

double Marks::Score(int before, int after) const {
  if (const auto link = scores_.find({before, after}); link != scores_.end()) return link->second;
  return !marked_before_.empty() && marked_before_[before] && marked_after_[after] ? kOtherId : 0;
}

}  // namespace toponym::naming::matching
