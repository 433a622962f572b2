#pragma once

#include "boundary.hpp"
#include "model/model.hpp"

/// The structs that more than one group of operations takes or returns.
namespace hazardscope::wasm {

template <>
struct Names<TurnKind> {
  static constexpr std::array names{"minimum", "maximum"};
};

FIELDS(Observations, lower, upper, entry, count, covariates);
FIELDS(ModelRequest, model, data, fixed);

}  // namespace hazardscope::wasm
