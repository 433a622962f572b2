#pragma once

// Each file of operations is compiled twice: into the module, and into the program that prints its TypeScript types.
#ifdef HAZARDSCOPE_DECLARATIONS
#include "declarations/typescript.hpp"
#else
#include "convert.hpp"
#endif
