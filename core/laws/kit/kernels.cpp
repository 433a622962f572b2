#include "laws/kit/kernels.hpp"

#include "numerics/lanes.hpp"

// Throughout, u = shape * log(t / scale), z = exp(u), and G = 1 - exp(-z) is the Weibull cdf.
namespace hazardscope {
namespace {

using lanes::Pair;

/// Work goes in short passes over a block, so that successive pairs overlap in the processor.
constexpr std::size_t block_pairs = 32;
using Column = std::array<Pair, block_pairs>;

/// Below this u, G is z to the last digit.
constexpr double least_u = -40;
/// Above this z, 1 - G no longer matters beside 1 even when multiplied by the power.
constexpr double greatest_z = 600;

struct Block {
  std::size_t pairs;
  Column log_time, count, u, z;
};

template <class Visit>
void for_each_block(const KernelParameters& p, const Ages& ages, double floor, Visit visit) {
  Block block;
  for (std::size_t first = 0; first < ages.size(); first += 2 * block_pairs) {
    const std::size_t size = std::min(ages.size() - first, 2 * block_pairs);
    block.pairs = (size + 1) / 2;
    for (std::size_t i = 0; i < size / 2; ++i) {
      block.log_time[i] = lanes::load(&ages.log_time[first + 2 * i]);
      block.count[i] = lanes::load(&ages.count[first + 2 * i]);
    }
    if (size % 2 == 1) {
      block.log_time[size / 2] = lanes::both(ages.log_time[first + size - 1]);
      block.count[size / 2] = Pair{ages.count[first + size - 1], 0};
    }
    for (std::size_t i = 0; i < block.pairs; ++i) {
      block.u[i] = lanes::at_most(p.shape * (block.log_time[i] - p.log_scale), 700);
      block.z[i] = lanes::exponential(lanes::at_least(block.u[i], floor)).value();
    }
    visit(block);
  }
}

/// For each x: exp(-x), its complement, and the log of that.
struct Complements {
  Column rest, probability, log_probability;

  Complements(const Column& x, std::size_t pairs, double greatest) {
    for (std::size_t i = 0; i < pairs; ++i) {
      const lanes::Exponential e = lanes::exponential(-lanes::at_most(x[i], greatest));
      rest[i] = e.value();
      probability[i] = e.complement();
    }
    for (std::size_t i = 0; i < pairs; ++i) log_probability[i] = lanes::log_probability(probability[i], rest[i]);
  }
};

struct Sums {
  Pair value{}, by_u{}, by_u_times_u{}, by_power{}, units{};

  void add_slope(Pair weighted, Pair u) {
    by_u += weighted;
    by_u_times_u += weighted * u;
  }

  KernelSum total(const KernelParameters& p) const {
    const double n = lanes::sum(units);  // each density has the factor shape * power
    return {lanes::sum(value) + n * (p.log_shape + p.log_power), lanes::sum(by_u_times_u) + n, lanes::sum(by_power) + n,
            -p.shape * lanes::sum(by_u)};
  }
};

/// What the floor took off u, which is also what it took off log G.
Pair below_floor(Pair u) { return u - lanes::at_least(u, least_u); }

}  // namespace

KernelSum weibull_log_pdfs(const KernelParameters& p, const Ages& ages) {
  Sums sums;
  for_each_block(p, ages, -700, [&](const Block& b) {
    for (std::size_t i = 0; i < b.pairs; ++i) {
      sums.units += b.count[i];
      sums.value += b.count[i] * (b.u[i] - b.z[i] - b.log_time[i]);
      sums.add_slope(b.count[i] * (1 - b.z[i]), b.u[i]);
    }
  });
  return sums.total(p);
}

KernelSum weibull_log_survivals(const KernelParameters& p, const Ages& ages) {
  Sums sums;
  for_each_block(p, ages, -700, [&](const Block& b) {
    for (std::size_t i = 0; i < b.pairs; ++i) {
      sums.value -= b.count[i] * b.z[i];
      sums.add_slope(-b.count[i] * b.z[i], b.u[i]);
    }
  });
  return sums.total(p);
}

KernelSum exp_weibull_log_pdfs(const KernelParameters& p, const Ages& ages) {
  Sums sums;
  for_each_block(p, ages, least_u, [&](const Block& b) {
    const Complements g(b.z, b.pairs, greatest_z);
    for (std::size_t i = 0; i < b.pairs; ++i) {
      const Pair log_cdf = p.power * (g.log_probability[i] + below_floor(b.u[i]));
      const Pair log_z_over_g = lanes::at_least(b.u[i], least_u) - g.log_probability[i];
      sums.units += b.count[i];
      sums.value += b.count[i] * (log_z_over_g - b.z[i] + log_cdf - b.log_time[i]);
      if (!p.with_gradient) continue;
      const Pair log_g_by_u = b.z[i] * g.rest[i] / g.probability[i];
      sums.add_slope(b.count[i] * ((1 - log_g_by_u) - b.z[i] + p.power * log_g_by_u), b.u[i]);
      sums.by_power += b.count[i] * log_cdf;
    }
  });
  return sums.total(p);
}

KernelSum exp_weibull_log_survivals(const KernelParameters& p, const Ages& ages) {
  Sums sums;
  for_each_block(p, ages, least_u, [&](const Block& b) {
    const Complements g(b.z, b.pairs, greatest_z);
    Column minus_log_cdf;
    for (std::size_t i = 0; i < b.pairs; ++i)
      minus_log_cdf[i] = -p.power * (g.log_probability[i] + below_floor(b.u[i]));
    const Complements s(minus_log_cdf, b.pairs, 700);
    for (std::size_t i = 0; i < b.pairs; ++i) {
      sums.value += b.count[i] * (s.log_probability[i] - (b.z[i] - lanes::at_most(b.z[i], greatest_z)));
      if (!p.with_gradient) continue;
      const Pair odds = b.count[i] * s.rest[i] / s.probability[i];
      sums.add_slope(-(p.power * g.rest[i] * odds) * (b.z[i] / g.probability[i]), b.u[i]);
      sums.by_power += minus_log_cdf[i] * odds;
    }
  });
  return sums.total(p);
}

}  // namespace hazardscope
