#include "tests/dialects/sample.h"

#include <fstream>
#include <sstream>
#include <stdexcept>

#include <absl/strings/str_join.h>

#include "proto/json/codec.h"

namespace toponym::dialects_test {
namespace {

Answer AnswerOf(const v1::Translation& translation) {
  Answer answer{translation.resolution().status()};
  for (const v1::Entity& entity : translation.resolution().entities())
    answer.ids.insert(entity.id());
  return answer;
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Answer& answer) {
  return out << Status::Status_Name(answer.status) << " " << absl::StrJoin(answer.ids, ", ");
}

std::string Pad(const std::string& id, const std::string& plane, const std::string& curves,
                double length) {
  return test::Extrude(id, plane, curves, test::Length(length));
}

std::string Pocket(const std::string& id, const std::string& plane, const std::string& curves,
                   double length) {
  return test::Cut(id, plane, curves, test::Length(length));
}

std::string Turned(const std::string& id, const std::string& curves, const std::string& fields) {
  return test::Revolve(id, kXZ, curves, (fields.empty() ? "" : fields + ", ") + test::kAboutZ);
}

std::string Block() { return test::Block(60, 40, 20); }

std::string Slot(const std::string& id, const std::string& curves) {
  return Pocket(id, Offset("XZ", 50), curves, -100);
}

std::string ReadFile(const std::string& path) {
  const std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

Sample::Sample(std::initializer_list<std::string> features)
    : Sample(test::BuiltPart(test::Document("", features))) {}

Sample::Sample(test::BuiltPart built)
    : built_(std::move(built)), part_{built_.catalog(), built_.document()} {
  for (const v1::FeatureResult& feature : built_.revision().features()) {
    if (feature.status() == v1::FeatureResult::FAILED) throw std::runtime_error(feature.message());
  }
}

absl::StatusOr<int> Sample::Pick(const v1::EntitySelector& selector) const {
  internal::Job job;
  *job.mutable_pick()->add_selectors() = selector;
  try {
    return built_.Run(job).picked(0);
  } catch (const std::exception& refusal) {
    return absl::InvalidArgumentError(refusal.what());
  }
}

absl::StatusOr<v1::TranslateResponse> Sample::Run(const v1::TranslateRequest& request,
                                                  const Sample* target) const {
  return modeling::Translate(request, part_, target == nullptr ? nullptr : &target->part_,
                             [&](const v1::EntitySelector& selector) { return Pick(selector); });
}

v1::Translation Sample::Translate(const std::string& text, Form from, Form to, const Sample* target,
                                  Matching matching) const {
  v1::TranslateRequest request;
  request.add_names(text);
  request.set_from(from);
  request.set_to(to);
  request.set_matching(matching);
  return Run(request, target).value().translations(0);
}

v1::Translation::Text Sample::Spell(Form form, int id) const {
  const v1::Translation translation = Translate(part_.catalog.Entity(id).name(), TOPONYM, form);
  if (AnswerOf(translation) != Found(id)) throw std::runtime_error(json::Print(translation));
  return translation.texts(0);
}

Answer Sample::Read(Form form, const std::string& text) const {
  return AnswerOf(Translate(text, form, TOPONYM));
}

Answer Sample::Match(int id, const Sample& target, Matching matching) const {
  return AnswerOf(Translate(Write(KAIST, id), KAIST, KAIST, &target, matching));
}

}  // namespace toponym::dialects_test
