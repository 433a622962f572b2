#pragma once

#include "decision/life_tables.hpp"

/// The useful life: the flat floor of a bathtub hazard.
namespace hazardscope {

struct UsefulLife {
  Answer start, end;
};

/// The span about the hazard's lowest positive minimum in which it stays below 1 + `excess` times that.
UsefulLife useful_life(const LifeTables& tables, double excess);

}  // namespace hazardscope
