// std::bit_cast, which Emscripten 3.1's standard library lacks.
#pragma once

namespace hazardscope {

template <class To, class From>
constexpr To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}

}  // namespace hazardscope
