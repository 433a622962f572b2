#include "groups/comparison.hpp"
#include "groups/hazard_ratio.hpp"
#include "groups/samples.hpp"
#include "source_fields.hpp"

namespace hazardscope::wasm {

FIELDS(GroupSamples, groups);
FIELDS(LogRank, statistic, df, p, observed, expected);
FIELDS(SampleComparison, common_horizon, interval_censored, staggered_entry, log_rank);
FIELDS(LikelihoodRatioRequest, separate, pooled, df);
FIELDS(LikelihoodRatio, statistic, df, p);

FIELDS(FittedGroup, source, restricted_mean, first_failure, last_age);
FIELDS(GroupsRequest, groups, horizon, level, law_free, staggered_entry);
FIELDS(GroupFigures, median, b10, restricted_mean);
FIELDS(Lead, second_ahead, from, to, clear, gap);
FIELDS(GroupDifference, first, second, figures, empirical_restricted_mean, minimum, maximum, leads);
FIELDS(GroupComparison, groups, differences);

template <>
struct Names<RatioObstacle> {
  static constexpr std::array names{"never-together", "unbounded"};
};

OPTIONS(HazardRatioRequest, data, level, times, seed);
FIELDS(SpanRatio, from, to, ratio);
FIELDS(HazardRatio, overall, curve, shapes, early, late, reversal);
FIELDS(HazardRatioResult, ratio, obstacle);

OPERATIONS(groups) {
  expose<hazard_ratio>("hazardRatio");
  expose<compare_samples>("compareSamples");
  expose<likelihood_ratio_test>("likelihoodRatioTest");
  expose<compare_groups>("compareGroups");
}

}  // namespace hazardscope::wasm
