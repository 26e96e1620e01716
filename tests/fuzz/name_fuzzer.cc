// Parses any bytes as a name, and resolves them on a small complex.
#include <cmath>
#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "naming/resolver.h"
#include "tests/fuzz/checks.h"
#include "tests/fuzz/grooved_bar.h"

extern "C" size_t LLVMFuzzerMutate(std::uint8_t* data, size_t size, size_t capacity);

namespace toponym::fuzz {
namespace {

using naming::Name;
using Status = naming::Resolution::Status;

struct Subject {
  Subject() {
    for (int i = 0; i < complex.size(); ++i) {
      names.push_back(pipeline.NameOf(complex, naming::EntityId{i}));
      Require(resolver.Resolve(Format(names.back())).entities == std::vector{naming::EntityId{i}},
              "each name leads back to its entity");
      for (const naming::Clause& clause : names.back().clauses) {
        words.insert(words.end(), clause.begin(), clause.end());
      }
    }
    for (const naming::Carrier& carrier : complex.carriers()) keys.push_back(carrier.key);
    for (const auto& [feature, fate] : lineage.features) keys.push_back(feature + ".end");
    words.insert(words.end(), keys.begin(), keys.end());
    for (const std::string& id : pipeline.registry().Ids()) {
      const std::vector<std::string> own = pipeline.registry().ById(id)->Keywords();
      keywords.insert(keywords.end(), own.begin(), own.end());
    }
  }

  naming::Pipeline pipeline = naming::Pipeline::Standard();
  naming::Complex complex = GroovedBar();
  naming::Lineage lineage = GroovedBarLineage();
  naming::Resolver resolver{pipeline, complex, lineage};
  std::vector<Name> names;
  std::vector<std::string> keys, keywords;
  std::vector<std::string> words = {"0", "1", "2", "3", "+", "-", "middle", "4294967297"};
};

const Subject& TheSubject() {
  static const Subject kSubject;
  return kSubject;
}

bool CountFits(Status status, size_t count) {
  if (status == Status::kDeleted || status == Status::kUnknown) return count == 0;
  if (status == Status::kAmbiguous) return count > 0;
  return status == Status::kSplit ? count > 1 : count == 1;
}

void Check(std::string_view text) {
  const Subject& subject = TheSubject();
  const naming::Resolution resolution = subject.resolver.Resolve(text);
  const std::vector<naming::EntityId>& entities = resolution.entities;
  RequireReadable(resolution.reason, text);
  Require(CountFits(resolution.status, entities.size()), "the status fits the entities");
  Require(std::set(entities.begin(), entities.end()).size() == entities.size(),
          "no entity is given twice");

  const absl::StatusOr<Name> name = naming::ParseName(text);
  if (!name.ok()) return Require(resolution.status == Status::kUnknown, "no name is UNKNOWN");
  const absl::StatusOr<Name> again = naming::ParseName(Format(*name));
  Require(again.ok() && *again == *name, "a name reads back as it is written");
  for (const naming::EntityId entity : entities) {
    Require(subject.complex[entity].kind == name->kind, "the entities are of the name's kind");
    const double length = Norm(subject.resolver.DirectionOf(*name, entity));
    Require(length == 0 || std::abs(length - 1) < 1e-9, "a direction is a unit vector or none");
  }
}

// Bytes changed at random seldom get past the parser, so this changes whole parts of a name.
std::string Recombine(std::string_view text, std::minstd_rand& random) {
  const Subject& subject = TheSubject();
  const auto any = [&](auto& list) -> auto& { return list[random() % list.size()]; };
  Name name = naming::ParseName(text).value_or(any(subject.names));
  switch (random() % 6) {
    case 0:
      return Format(any(subject.names));
    case 1:
      name.clauses = any(subject.names).clauses;
      break;
    case 2:
      any(name.sides).push_back(any(subject.keys));
      break;
    case 3:
      any(name.sides) = {any(subject.keys)};
      break;
    case 4:
      name.sides.push_back({any(subject.keys)});
      break;
    default:
      name.clauses.push_back({any(subject.keywords)});
      while (random() % 3 != 0) name.clauses.back().push_back(any(subject.words));
  }
  return Format(name);
}

}  // namespace
}  // namespace toponym::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  toponym::fuzz::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(std::uint8_t* data, size_t size, size_t capacity,
                                          unsigned seed) {
  std::minstd_rand random(seed);
  if (random() % 2 == 0) return LLVMFuzzerMutate(data, size, capacity);
  char* const text = reinterpret_cast<char*>(data);
  return toponym::fuzz::Recombine({text, size}, random).copy(text, capacity);
}
