#include "naming/ingredients/adjacency.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "naming/borders.h"
#include "naming/ingredients/weighing.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming {
namespace {

using Neighbours = std::vector<Neighbour>;

// How many neighbours of one body a name lists against one rival, and how many bodies.
constexpr size_t kMostOfOneBody = 2;
constexpr size_t kMostBodies = 4;

// The latest feature's first. The order depends on no coordinate, so neither does the choice.
Neighbours NeighboursOf(const Complex& complex, const Shortlist& shortlist,
                        const Candidate& piece) {
  Neighbours neighbours;
  for (const Border& border : BordersOf(complex, shortlist, piece)) {
    neighbours.push_back(border.neighbour);
  }
  std::ranges::sort(neighbours, [&](Neighbour a, Neighbour b) {
    return std::tie(complex[b.carrier].rank, complex[a.carrier].key, a.mark) <
           std::tie(complex[a.carrier].rank, complex[b.carrier].key, b.mark);
  });
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  return neighbours;
}

// What `mine` has and `theirs` lacks, once for each carrier of a face. A face's mark counts only
// where the rival has its opposite.
Neighbours Distinguishing(const Neighbours& mine, const Neighbours& theirs) {
  Neighbours result;
  for (Neighbour neighbour : mine) {
    if (Contains(theirs, neighbour)) continue;
    if (neighbour.mark > Mark::kAtEnd) {
      if (!result.empty() && result.back().carrier == neighbour.carrier) continue;
      if (!Contains(theirs, Neighbour{neighbour.carrier, Opposite(neighbour.mark)})) continue;
    }
    result.push_back(neighbour);
  }
  return result;
}

struct Rival {
  EntityId entity;
  Neighbours neighbours;
};

// Chooses few neighbours that set a piece apart from each of its rivals.
class ContextBuilder {
 public:
  ContextBuilder(const Complex& complex, Neighbours mine)
      : complex_(complex), mine_(std::move(mine)) {}

  // Uses the bodies that border both pieces, each in its own way. The latest split them.
  void AddSplitters(const Neighbours& rival) {
    const Neighbours near = Distinguishing(mine_, rival), far = Distinguishing(rival, mine_);
    std::vector<std::string> bodies;
    for (Neighbour neighbour : near) {
      if (!OfBody(far, BodyOf(neighbour)).empty()) AddOnce(bodies, BodyOf(neighbour));
    }
    if (bodies.empty() || IsBeyond(rival)) return;
    AddOnce(foreign_, OfBody(far, bodies.front()).front());
    // The earliest body is the likeliest to outlast the split.
    if (bodies.size() > kMostBodies)
      bodies.erase(bodies.begin() + kMostBodies - 1, bodies.end() - 1);
    for (const std::string& body : bodies) AddOwn(OfBody(near, body));
  }

  // For a rival with which the piece shares no body, as with a bore through separate ribs.
  void AddStrangers(const Neighbours& rival) {
    if (!own_.empty() && (IsBeyond(rival) || !Intersect(own_, rival))) return;
    const Neighbours near = Distinguishing(mine_, rival);
    if (own_.empty()) AddOwn(Earliest(near));
    if (Intersect(own_, rival)) Exclude(rival);
  }

  // When a splitter withdraws, whatever is left on the piece's side of it is taken for the piece.
  // So a name that speaks of a splitter also rules out the rivals that it never touched.
  void ExcludeBystanders(const std::vector<Rival>& rivals) {
    if (foreign_.empty()) return;
    for (const Rival& rival : rivals) {
      if (foreign_.size() < kMostBodies && !Intersect(foreign_, rival.neighbours))
        Exclude(rival.neighbours);
    }
  }

  void Exclude(const Neighbours& rival) {
    for (Neighbour neighbour : Earliest(Distinguishing(rival, mine_))) {
      if (Intersect(OfBody(own_, BodyOf(neighbour)), rival)) continue;
      return AddOnce(foreign_, neighbour);
    }
  }

  // For an edge: an end that no clause speaks of yet. Otherwise a piece that appears beyond that
  // end could not be told from one that has been cut off.
  void AddOpenEnds(const std::vector<Rival>& rivals) {
    for (const Mark end : {Mark::kAtStart, Mark::kAtEnd}) {
      if (std::ranges::find(own_, end, &Neighbour::mark) != own_.end()) continue;
      for (Neighbour neighbour : Earliest(mine_)) {
        const auto has_it = [&](const Rival& rival) {
          return Contains(rival.neighbours, neighbour);
        };
        if (neighbour.mark != end || std::ranges::any_of(rivals, has_it)) continue;
        own_.push_back(neighbour);
        break;
      }
    }
  }

  // For a blend on one piece of an edge: what ends it.
  void AddEnds(const Carrier& blend) {
    Neighbours ends = mine_;
    std::erase_if(ends, [&](Neighbour neighbour) {
      return neighbour.mark > Mark::kAtEnd ||
             Contains(blend.replaces, complex_[neighbour.carrier].key);
    });
    AddOwn(ends);
  }

  Context Build() const { return {Witnesses(own_), Witnesses(foreign_)}; }

 private:
  const std::string& BodyOf(Neighbour neighbour) const { return complex_[neighbour.carrier].body; }

  Neighbours OfBody(Neighbours neighbours, const std::string& body) const {
    std::erase_if(neighbours, [&](Neighbour neighbour) { return BodyOf(neighbour) != body; });
    return neighbours;
  }

  Neighbours Earliest(Neighbours neighbours) const {
    std::ranges::stable_sort(neighbours, {},
                             [&](Neighbour one) { return complex_[one.carrier].rank; });
    return neighbours;
  }

  bool IsBeyond(const Neighbours& rival) const {
    return std::ranges::any_of(foreign_, [&](Neighbour far_wall) {
      return Contains(rival, far_wall) && !Intersect(OfBody(own_, BodyOf(far_wall)), rival);
    });
  }

  void AddOwn(const Neighbours& neighbours) {
    for (size_t i = 0; i < std::min(neighbours.size(), kMostOfOneBody); ++i) {
      AddOnce(own_, neighbours[i]);
    }
  }

  std::vector<Witness> Witnesses(const Neighbours& neighbours) const {
    std::vector<Witness> witnesses;
    for (Neighbour one : neighbours) witnesses.push_back({complex_[one.carrier].key, one.mark});
    std::ranges::sort(witnesses, [](const Witness& a, const Witness& b) {
      return std::tie(a.mark, a.key) < std::tie(b.mark, b.key);
    });
    return witnesses;
  }

  const Complex& complex_;
  const Neighbours mine_;
  Neighbours own_, foreign_;
};

// Those with the most in common first: they are the next pieces, and what parts them from this one
// often parts the rest as well.
std::vector<Rival> RivalsOf(const Complex& complex, const Shortlist& shortlist, EntityId entity,
                            const Neighbours& mine) {
  using Order = std::tuple<int, std::vector<Clause>>;
  std::vector<std::pair<Order, Rival>> ordered;
  for (const Candidate& other : shortlist.candidates) {
    if (other.entity == entity) continue;
    Rival rival{other.entity, NeighboursOf(complex, shortlist, other)};
    Context all;
    int shared = 0;
    for (Neighbour one : rival.neighbours) {
      all.own.push_back({complex[one.carrier].key, one.mark});
      shared += Contains(mine, one) ? 1 : 0;
    }
    ordered.emplace_back(Order{-shared, WriteContext(all)}, std::move(rival));
  }
  std::ranges::sort(ordered, {}, &std::pair<Order, Rival>::first);
  std::vector<Rival> rivals;
  rivals.reserve(ordered.size());
  for (auto& [order, rival] : ordered) rivals.push_back(std::move(rival));
  return rivals;
}

const Carrier* PartialBlend(const Complex& complex, const Shortlist& shortlist) {
  for (const std::vector<CarrierId>& side : shortlist.sides) {
    if (complex[side.front()].one_of_several) return &complex[side.front()];
  }
  return nullptr;
}

}  // namespace

void Adjacency::Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                         Name& name) const {
  const Carrier* partial_blend = PartialBlend(complex, shortlist);
  if (shortlist.candidates.size() == 1 && partial_blend == nullptr) return;
  const Neighbours mine = NeighboursOf(complex, shortlist, shortlist.Of(entity));
  const std::vector<Rival> rivals = RivalsOf(complex, shortlist, entity, mine);

  ContextBuilder builder(complex, mine);
  for (const Rival& rival : rivals) builder.AddSplitters(rival.neighbours);
  for (const Rival& rival : rivals) builder.AddStrangers(rival.neighbours);
  builder.ExcludeBystanders(rivals);
  if (rivals.empty()) builder.AddEnds(*partial_blend);
  if (builder.Build().own.empty()) return;
  if (name.kind == Kind::kEdge) builder.AddOpenEnds(rivals);

  // Walls that do not close round the piece can take in a rival that touches none of them.
  Shortlist trial = shortlist;
  WeighContext(complex, builder.Build(), trial);
  for (const Rival& rival : rivals) {
    const auto is_rival = [&](const Candidate& one) { return one.entity == rival.entity; };
    if (std::ranges::any_of(trial.candidates, is_rival)) builder.Exclude(rival.neighbours);
  }
  Context context = builder.Build();
  std::vector<Neighbours> pieces = {mine};
  for (const Rival& rival : rivals) pieces.push_back(rival.neighbours);
  if (!rivals.empty()) context.siblings = SiblingsOf(complex, shortlist, pieces);
  for (Clause& clause : WriteContext(context)) name.clauses.push_back(std::move(clause));
}

absl::Status Adjacency::Judge(const Complex& complex, const Name& name,
                              std::span<const Clause> clauses, Shortlist& shortlist) const {
  ASSIGN_OR_RETURN(const Context context, ReadContext(name.kind, clauses));
  WeighContext(complex, context, shortlist);
  return absl::OkStatus();
}

std::string Adjacency::Explain(const Name& name, const Clause& clause) const {
  return ExplainWitness(name.kind, clause);
}

}  // namespace toponym::naming
