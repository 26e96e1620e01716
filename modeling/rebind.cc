#include "modeling/rebind.h"

#include <algorithm>

#include "modeling/errors.h"
#include "modeling/repair/feature_matching.h"
#include "modeling/repair/known_ids.h"
#include "modeling/sketch/members.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Quote;

absl::Status Check(const v1::Match& match, const v1::Document& document, const std::string& path) {
  const auto feature = std::ranges::find(document.features(), match.feature(), &v1::Feature::id);
  if (feature == document.features().end()) {
    return Refusal(path + ".feature", "there is no feature ", Quote(match.feature()));
  }
  if (match.known_as().empty()) return Refusal(path + ".knownAs", "it is missing");
  const bool is_curve = !match.curve().empty() || match.shared();
  std::vector<std::string> peers;
  if (!is_curve) {
    for (const v1::Feature& peer : document.features()) peers.push_back(peer.id());
  } else if (const v1::Sketch* sketch = SketchOf(*feature, document)) {
    peers = CurveIds(*sketch);
  }
  const std::string& own = is_curve ? match.curve() : match.feature();
  if (!naming::Contains(peers, own)) {
    return Refusal(path + ".curve", Quote(match.feature()), " sweeps no curve ", Quote(own));
  }
  const KnownIds ids(document);
  for (const std::string& peer : peers) {
    const std::string& known_as = is_curve ? ids.Of(match.feature(), peer) : ids.Of(peer);
    if (peer == own || match.shared() || known_as != match.known_as()) continue;
    return Refusal(path + ".knownAs", "names know ", Quote(peer), " as ", Quote(known_as));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Rebind(const v1::RebindRequest& request, v1::Document& document) {
  if (request.matches().empty()) return Refusal("matches", "give at least one");
  auto& matches = *document.mutable_matches();
  for (const v1::Match& match : request.matches()) {
    const auto is_replaced = [&](const v1::Match& old) {
      return old.feature() == match.feature() && old.curve() == match.curve() &&
             (!match.shared() || old.known_as() == match.known_as());
    };
    matches.erase(std::remove_if(matches.begin(), matches.end(), is_replaced), matches.end());
    *matches.Add() = match;
  }
  for (int i = 0; i < request.matches_size(); ++i) {
    RETURN_IF_ERROR(Check(request.matches(i), document, absl::StrCat("matches[", i, "]")));
  }
  return absl::OkStatus();
}

}  // namespace toponym::modeling
