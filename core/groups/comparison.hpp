#pragma once

#include "decision/source.hpp"
#include "groups/leads.hpp"

/// Groups that were each fitted by themselves: the figures of each, and the differences within each pair.
namespace hazardscope {

struct FittedGroup {
  /// Empty for a group that has no model to speak for it.
  std::optional<SourceRequest> source;
  /// Kaplan-Meier's, up to the common horizon; empty if the group was not watched that long.
  std::optional<Estimate> restricted_mean;
  /// Curves are compared between these ages only: its first failure, and the last age at which it was watched.
  double first_failure = 0, last_age = 0;
};

struct GroupsRequest {
  std::vector<FittedGroup> groups;
  double horizon = 0, level = 0.95;
  /// The models have no law, and so say nothing beyond a group's last age.
  bool law_free = false;
  /// As `SampleComparison` has it.
  bool staggered_entry = false;
};

struct GroupFigures {
  std::optional<Answer> median{}, b10{}, restricted_mean{};
};

/// The second group less the first.
struct GroupDifference {
  std::size_t first, second;
  GroupFigures figures{};
  std::optional<Answer> empirical_restricted_mean{};
  /// Of the first turning point of each kind.
  std::optional<Answer> minimum{}, maximum{};
  std::vector<Lead> leads{};
};

struct GroupComparison {
  std::vector<GroupFigures> groups;
  std::vector<GroupDifference> differences;
};

GroupComparison compare_groups(const GroupsRequest& request);

}  // namespace hazardscope
