#include "decision/source.hpp"

#include "decision/fitted_life_tables.hpp"
#include "numerics/fault.hpp"

namespace hazardscope {

Source::Source(const SourceRequest& request) : request_(request) {
  const auto add_fit = [&](const ModelRequest& asked) {
    const Model model(asked);
    at_ = model.covariates_at(request.at);
    fits_.push_back({model, maximise(model)});
    if (!fits_.back().maximum.best.lifetime(model, at_)) throw Fault("no-law");
  };
  if (request.fit) add_fit(*request.fit);
  for (const ModelRequest& mode : request.mode_fits) add_fit(mode);
  if (!request.draws) return;
  draws_ = lifetime_draws(*request.draws);
  if (!request.data.covariates.empty()) at_ = given_or(request.at, Sample(request.data).covariate_mean);
}

std::unique_ptr<Lifetime> Source::lifetime(std::size_t draw, std::span<const double> covariates) const {
  if (draws_) return draws_->lifetime(draw, covariates);
  return request_.fit ? fits_[0].maximum.best.lifetime(fits_[0].model, covariates) : system_lifetime(fits_, covariates);
}

DrawSet Source::draw_set(std::size_t most) const {
  DrawSet set;
  if (draws_)
    draws_->add_to(set, std::min(most, draws()), at_);
  else
    set.add(lifetime(0, at_));
  return set;
}

std::unique_ptr<LifeTables> Source::life_tables() const {
  const IntervalRequest& intervals = request_.intervals;
  if (request_.fit) return std::make_unique<FittedLifeTables>(fits_[0].model, fits_[0].maximum, intervals, at_);
  if (!draws_) return std::make_unique<FittedSystemTables>(fits_, at_, intervals.level);
  std::vector<std::unique_ptr<Lifetime>> lifetimes(draws_->size());
  for (std::size_t draw = 0; draw < lifetimes.size(); ++draw) lifetimes[draw] = lifetime(draw, at_);
  return std::make_unique<LifeTables>(std::move(lifetimes), intervals.level);
}

}  // namespace hazardscope
