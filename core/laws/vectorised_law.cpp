#include "laws/vectorised_law.hpp"

#include <algorithm>
#include <tuple>

namespace hazardscope {

VectorisedLaw::VectorisedLaw(const Law& law, std::vector<double> working)
    : law_(law), working_(std::move(working)), lifetimes_(size()) {
  std::vector<Batch> columns(law.parameters.size());
  for (std::size_t batch = 0; batch < batch_count(); ++batch) {
    for (std::size_t i = 0, used = lanes_used(batch); i < Batch::size; ++i) {
      const double* draw = working_of(batch * Batch::size + std::min(i, used - 1));
      for (std::size_t j = 0; j < columns.size(); ++j) columns[j][i] = draw[j];
    }
    auto lifetime = law.with_batch(columns.data());
    if (!lifetime) return;
    batches_.push_back(std::move(lifetime));
  }
}

const Lifetime& VectorisedLaw::lifetime(std::size_t draw) const {
  if (!lifetimes_[draw]) lifetimes_[draw] = law_.with(working_of(draw));
  return *lifetimes_[draw];
}

Batch VectorisedLaw::with_scalar_fallback(Batch values, std::size_t batch,
                                          FunctionRef<double(const Lifetime&)> exact) const {
  for (std::size_t i = 0, used = lanes_used(batch); i < used; ++i) {
    if (std::isnan(values[i])) values[i] = exact(lifetime(batch * Batch::size + i));
  }
  return values;
}

Batch VectorisedLaw::log_pdf(std::size_t batch, double log_time) const {
  Batch values = batches_.empty() ? Batch(NAN) : batches_[batch]->log_pdf(log_time);
  if (values.has_nan())
    values = with_scalar_fallback(values, batch, [&](const Lifetime& one) { return one.log_pdf(log_time); });
  return values;
}

Batch VectorisedLaw::log_survival(std::size_t batch, double log_time) const {
  Batch values = batches_[batch]->log_survival(log_time);
  if (values.has_nan())
    values = with_scalar_fallback(values, batch, [&](const Lifetime& one) { return one.tails(log_time).log_survival; });
  return values;
}

void VectorisedLaw::log_pdfs(double log_time, double* values) const {
  for (std::size_t batch = 0; batch < batch_count(); ++batch) {
    std::copy_n(log_pdf(batch, log_time).lane.data(), lanes_used(batch), values + batch * Batch::size);
  }
}

void VectorisedLaw::tails(double log_time, double* log_survivals, double* log_hazards) const {
  for (std::size_t batch = 0; batch < batch_count(); ++batch) {
    const TailProbabilities<Batch> found =
        batches_.empty() ? TailProbabilities<Batch>{NAN, NAN, NAN} : batches_[batch]->tails(log_time);
    for (std::size_t i = 0, used = lanes_used(batch); i < used; ++i) {
      const std::size_t draw = batch * Batch::size + i;
      TailProbabilities<double> one{0, found.log_survival[i], found.log_hazard[i]};
      if (std::isnan(one.log_survival + one.log_hazard)) one = lifetime(draw).tails(log_time);
      log_survivals[draw] = one.log_survival;
      log_hazards[draw] = one.log_hazard;
    }
  }
}

void VectorisedLaw::add_log_likelihoods(const Group& rows, double* sums) const {
  // Intervals and delayed entry need branches; and over several ages, a law's own SIMD sum is faster still.
  const bool plain = rows.intervals.empty() && rows.entered.size() == 0;
  if (batches_.empty() || !plain || (law_.has_simd_sums() && rows.size() > 8)) {
    for (std::size_t draw = 0; draw < size(); ++draw)
      sums[draw] += law_.log_likelihood(working_of(draw), rows, nullptr, Path::fastest);
    return;
  }
  const auto& [failed, running] = std::tie(rows.failed, rows.running);
  for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
    Batch sum = 0;
    for (std::size_t i = 0; i < failed.size(); ++i) sum.add(failed.count[i], log_pdf(batch, failed.log_time[i]));
    for (std::size_t i = 0; i < running.size(); ++i)
      sum.add(running.count[i], log_survival(batch, running.log_time[i]));
    for (std::size_t i = 0; i < lanes_used(batch); ++i) sums[batch * Batch::size + i] += sum[i];
  }
}

}  // namespace hazardscope
