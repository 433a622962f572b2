source("node_modules/hazardscope/integrations/hazardscope.R")

# Most are still running, so the median's interval has no upper end. The lots' names look like formulas.
parts <- data.frame(hours = c(1:8, rep(20, 12)) * 1e5, failed = rep(c(TRUE, FALSE), c(8, 12)), lot = c("=é", "-5 °C"))
found <- suppressWarnings(hazardscope(parts, model = "exponential", by = "lot", tables = c("estimates", "groups")))
estimates <- found$tables$estimates
groups <- found$tables$groups
stopifnot(
  # The exponential law's scale is the time at risk over the failures.
  all.equal(estimates$estimate[grepl("^Likelihood", estimates$method)], sum(parts$hours) / 8, tolerance = 1e-6),
  is.numeric(groups$estimate), is.numeric(groups$upper), Inf %in% groups$upper,
  setequal(setdiff(groups$lot, ""), parts$lot),
  startsWith(readLines(found$figures$hazard, 1), "<svg")
)

said <- function(call, kind) tryCatch(call, condition = function(found) if (inherits(found, kind)) conditionMessage(found))
stopifnot(
  isTRUE(grepl("wiebull", said(hazardscope(parts, model = "wiebull"), "error"))),
  is.character(said(hazardscope(data.frame(time = c(3, 5)), figures = NULL), "warning"))
)
