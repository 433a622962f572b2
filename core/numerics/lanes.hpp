#pragma once

#include <cstdint>
#include <cstring>
#include <numbers>

#include "numerics/bit_cast.hpp"

/// Two doubles at a time. Compiler vector types, since Eigen 3.4 has no WebAssembly back end.
namespace hazardscope::lanes {

using Pair = double __attribute__((vector_size(16)));
using Bits = std::uint64_t __attribute__((vector_size(16)));

inline Pair both(double x) { return Pair{x, x}; }
inline double sum(Pair x) { return x[0] + x[1]; }
inline Pair at_most(Pair x, double limit) { return both(limit) < x ? both(limit) : x; }
inline Pair at_least(Pair x, double limit) { return x < both(limit) ? both(limit) : x; }

inline Pair load(const double* from) {
  Pair x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

// log 2 in two parts; the first has few enough bits that its product with an exponent is exact.
inline constexpr double ln2_high = 0x1.62e42fee00000p-1;
inline constexpr double ln2_low = 0x1.a39ef35793c76p-33;
// Adding this leaves the nearest integer in the low bits.
inline constexpr double integer_shift = 0x1.8p52;

/// exp(x) as power * (1 + rest), from which both exp(x) and 1 - exp(x) follow without cancellation.
struct Exponential {
  Pair power, rest;

  Pair value() const { return power + power * rest; }
  Pair complement() const { return (1 - power) - power * rest; }
};

/// For |x| <= 700.
inline Exponential exponential(Pair x) {
  const Pair shifted = x * std::numbers::log2e + integer_shift;
  const Pair k = shifted - integer_shift;
  const Pair r = (x - k * ln2_high) - k * ln2_low;
  const Pair r2 = r * r;
  const Pair r4 = r2 * r2;
  // Taylor's series, grouped as Estrin does so that the products overlap in time.
  const Pair low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  const Pair middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  const Pair high = (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600);
  return {bit_cast<Pair>((bit_cast<Bits>(shifted) + 1023) << 52), r + r2 * (low + r4 * (middle + r4 * high))};
}

/// log(p) for a normal p in (0, 1], given also 1 - p, which holds the digits when p is near 1.
inline Pair log_probability(Pair p, Pair complement) {
  constexpr auto root_half = bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  constexpr auto one = bit_cast<std::uint64_t>(1.0);
  const Bits biased = (bit_cast<Bits>(p) + (one - root_half)) >> 52;
  const Pair k = bit_cast<Pair>(biased + bit_cast<std::uint64_t>(integer_shift)) - (integer_shift + 1023);
  const Pair mantissa = bit_cast<Pair>(bit_cast<Bits>(p) - (biased << 52) + one);
  const Pair f = k == both(0) ? -complement : mantissa - 1;
  // log(1 + f) = 2 atanh(s)
  const Pair s = f / (2 + f);
  const Pair z = s * s;
  const Pair z2 = z * z;
  const Pair z4 = z2 * z2;
  const Pair low = (2.0 / 3 + z * (2.0 / 5)) + z2 * (2.0 / 7 + z * (2.0 / 9));
  const Pair high = (2.0 / 11 + z * (2.0 / 13)) + z2 * (2.0 / 15 + z * (2.0 / 17)) + z4 * (2.0 / 19);
  return k * std::numbers::ln2 + s * (2 + z * (low + z4 * high));
}

}  // namespace hazardscope::lanes
