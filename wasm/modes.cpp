#include "modes/system.hpp"
#include "source_fields.hpp"

namespace hazardscope::wasm {

OPTIONS(SystemRequest, source, times, fraction);
FIELDS(ModeContribution, share, b_life_without, incidence);
FIELDS(SystemTurn, kind, estimate, se, lower, upper);
FIELDS(FittedSystem, shape, turning_points, hazard, survival, density);
FIELDS(SystemSummary, b_life, contributions, fitted, shape_draws, log_first, log_last, log_first_failure, covariates);

OPERATIONS(modes) { expose<summarise_system>("summariseSystem"); }

}  // namespace hazardscope::wasm
