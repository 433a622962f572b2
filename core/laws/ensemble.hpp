#pragma once

// The former name, until its users have moved.
#include "laws/vectorised_law.hpp"

namespace hazardscope {
using Ensemble = VectorisedLaw;
}
