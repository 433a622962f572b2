#include "law_free_fields.hpp"

namespace hazardscope::wasm {

FIELDS(LawFreeCausesRequest, all, parts);
FIELDS(InfluenceRequest, data, first_column);
FIELDS(CovariateInfluence, ratio, p);

OPERATIONS(law_free) {
  expose<law_free_posterior>("lawFreePosterior");
  expose<law_free_causes>("lawFreeCauses");
  expose<covariate_influence>("covariateInfluence");
}

}  // namespace hazardscope::wasm
