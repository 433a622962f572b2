#pragma once

#include "decision/burn_in.hpp"
#include "decision/failure_count.hpp"
#include "decision/lives.hpp"
#include "decision/orders.hpp"
#include "decision/replacement.hpp"
#include "decision/source.hpp"
#include "decision/useful_life.hpp"
#include "decision/warranty.hpp"

namespace hazardscope {

struct PredictRequest {
  SourceRequest source;
  double age = 0, units = 1;
  std::vector<double> ranks;
  std::optional<double> horizon;
  bool among_running = false;
  std::optional<std::vector<double>> joint_times, times;
};

struct Prediction {
  PredictedLife lifetime;
  PredictiveCurves curves;
  std::vector<Forecast> ranks;
  std::optional<FailureCount> failures;
  std::optional<JointSurvival> joint_survival;
};

Prediction predict(const PredictRequest& request);

struct MeanLifeQuestion {
  double age = 0;
};

struct UsefulLifeQuestion {
  double within_percent = 0;
};

struct DecideRequest {
  SourceRequest source;
  std::vector<double> b_life, reliability;
  std::optional<MeanLifeQuestion> mean_life;
  std::optional<UsefulLifeQuestion> useful_life;
  std::optional<BurnIn> burn_in;
  std::optional<Replacement> replacement;
  std::optional<Warranty> warranty;
};

struct Decision {
  std::vector<BoundedAnswer> b_life, reliability;
  std::optional<MeanLife> mean_life;
  std::optional<UsefulLife> useful_life;
  std::optional<Policy> burn_in, replacement;
  std::optional<WarrantyClaims> warranty;
};

Decision decide(const DecideRequest& request);

struct Ageing {
  /// As `ageing_probabilities` orders them.
  std::vector<double> probabilities;
  std::vector<double> range;
};

Ageing ageing(const SourceRequest& request);

struct OrdersRequest {
  SourceRequest first, second;
  bool paired = false;
};

Orders orders(const OrdersRequest& request);

}  // namespace hazardscope
