// The audit's search and its wording, on troubles whose places are known.
#include <cmath>
#include <random>

#include "server/audit/search.h"
#include "server/audit/wording.h"
#include "tests/server/support.h"

namespace toponym::server::audit {
namespace {

using enum absl::StatusCode;

absl::StatusOr<Axes> AxesFrom(const std::string& ranges) {
  return AxesOf(FromJson<v1::AuditRequest>(R"({"ranges": [)" + ranges + "]}"));
}

Survey SurveyOf(const Axes& axes, const std::function<bool(const Point&)>& is_bad) {
  return Must(Search(axes, [&](const Point& point, const v1::AuditProgress& progress) {
    EXPECT_LT(progress.done(), progress.expected());
    return is_bad(point) ? Troubles{0} : Troubles{};
  }));
}

std::string WhereIs(const std::string& ranges, const std::function<bool(const Point&)>& is_bad) {
  const Axes axes = Must(AxesFrom(ranges));
  Survey survey = SurveyOf(axes, is_bad);
  v1::Finding finding;
  finding.mutable_stretches()->Add(survey.stretches[0].begin(), survey.stretches[0].end());
  return Where(finding, axes);
}

constexpr char kX[] = R"({"parameter": "x", "from": 0, "to": 80})";
constexpr char kXAndR[] =
    R"({"parameter": "x", "from": 0, "to": 80}, {"parameter": "r", "from": 4, "to": 12})";

TEST(AuditSearchTest, SaysWhereAlongOneParameter) {
  EXPECT_EQ(WhereIs(kX, [](const Point& p) { return p[0] < 8; }), "for x < 8.00");
  EXPECT_EQ(WhereIs(kX, [](const Point& p) { return p[0] <= 10; }), "for x < 10.00");
  EXPECT_EQ(WhereIs(kX, [](const Point& p) { return p[0] == 40; }), "for x = 40.00");
  EXPECT_EQ(WhereIs(kX, [](const Point& p) { return p[0] == 0; }), "for x = 0.00");
  EXPECT_EQ(WhereIs(kX, [](const Point& p) { return std::abs(p[0] - 20) < M_PI || p[0] > 77; }),
            "for 16.86 < x < 23.14 or x > 77.00");
  EXPECT_EQ(WhereIs(kX, [](const Point&) { return true; }), "throughout");
  EXPECT_EQ(WhereIs(R"({"parameter": "x", "from": -9, "to": 9, "tolerance": 0.25})",
                    [](const Point& p) { return p[0] > -1.2; }),
            "for x > -1.25");
}

TEST(AuditSearchTest, CitesOnlyTheParametersThatMatter) {
  EXPECT_EQ(WhereIs(kXAndR, [](const Point& p) { return p[1] > 10.5; }), "for r > 10.500");
  EXPECT_EQ(WhereIs(kXAndR, [](const Point& p) { return p[0] < p[1]; }),
            "for x < 4.00 at r = 4; ...; x < 12.00 at r = 12");
}

TEST(AuditSearchTest, FindsATroubleThatOnlyBisectionMeets) {
  const auto judge = [](const Point& p, const v1::AuditProgress&) {
    return p[0] < 3 ? Troubles{0} : p[0] < 3.5 ? Troubles{1} : Troubles{};
  };
  const Survey survey = Must(Search(Must(AxesFrom(kX)), judge));
  ASSERT_EQ(survey.stretches.at(1).size(), 1);
  EXPECT_EQ(survey.stretches.at(1)[0].from(), 3);
  EXPECT_EQ(survey.stretches.at(1)[0].to(), 3.5);
}

TEST(AuditSearchTest, AnyBoundaryIsFoundWithinHalfTheToleranceInFewSteps) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit(0, 1);
  for (int trial = 0; trial < 2000; ++trial) {
    v1::AuditRequest request;
    v1::AuditRequest::Range& range = *request.add_ranges();
    const double span = std::pow(10, 8 * unit(random) - 4);
    range.set_from((200 * unit(random) - 100) * span);
    range.set_to(range.from() + span);
    range.set_samples(2 + trial % 7);
    const double boundary = range.from() + span * unit(random);
    const Axes axes = Must(AxesOf(request));
    const Survey survey = SurveyOf(axes, [&](const Point& p) { return p[0] < boundary; });
    ASSERT_EQ(survey.stretches.at(0).size(), 1);
    EXPECT_NEAR(survey.stretches.at(0)[0].to(), boundary, 0.501 * axes[0].tolerance());
    EXPECT_LE(survey.variants, range.samples() + 14);
  }
}

TEST(AuditSearchTest, AnErrorOfTheJudgeEndsIt) {
  int asked = 0;
  const auto judge = [&](const Point&, const v1::AuditProgress&) -> absl::StatusOr<Troubles> {
    if (++asked < 3) return Troubles{};
    return absl::CancelledError("enough");
  };
  EXPECT_TRUE(Fails(Search(Must(AxesFrom(kXAndR)), judge), kCancelled, "enough"));
  EXPECT_EQ(asked, 3);
}

TEST(AuditSearchTest, RefusesRangesThatCannotBeSearched) {
  for (const auto& [ranges, cause] : std::map<std::string, std::string>{
           {"", "ranges: give at least one"},
           {R"({"from": 2, "to": 2})", "ranges[0].to"},
           {R"({"to": 1e10})", "ranges[0]: its ends"},
           {R"({"to": 1, "samples": 1})", "ranges[0].samples"},
           {R"({"to": 1, "tolerance": -1})", "ranges[0].tolerance"},
           {R"({"to": 1, "tolerance": 1e-300})", "ranges[0].tolerance"},
           {R"({"parameter": "x", "to": 1}, {"parameter": "x", "to": 2})", "ranges[1].parameter"},
           {R"({"to": 1, "samples": 101}, {"parameter": "x", "to": 1, "samples": 100})", "fewer"},
       }) {
    EXPECT_TRUE(Fails(AxesFrom(ranges), kInvalidArgument, cause));
  }
}

}  // namespace
}  // namespace toponym::server::audit
