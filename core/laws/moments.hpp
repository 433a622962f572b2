#pragma once

#include "laws/law.hpp"

namespace hazardscope {

/// E (T - about)^order; infinite where the tail is too heavy.
double moment(const Lifetime& lifetime, int order, double about = 0);

/// The expected further life of a unit that has reached `age`.
double mean_residual_life(const Lifetime& lifetime, double age);

/// How the density rises and falls.
Course density_course(const Lifetime& lifetime);

/// The age at which the density is highest.
double mode(const Lifetime& lifetime);

}  // namespace hazardscope
