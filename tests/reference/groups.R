# Writes groups.json: what R's survival package gives for simulated groups. Run from this folder with `Rscript groups.R`.
library(survival)
set.seed(2)
numbers <- function(x) paste0("[", paste(ifelse(is.finite(x), sprintf("%.12g", x), "null"), collapse = ","), "]")
object <- function(x, each) paste0("{", paste0('"', names(x), '":', sapply(x, each), collapse = ","), "}")

simulated <- function(n, shapes, scales, end, late = FALSE) {
  arm <- rep(seq_along(shapes) - 1, each = n)
  life <- ceiling(rweibull(length(arm), shapes[arm + 1], scales[arm + 1]))
  stop <- ceiling(runif(length(arm), end / 4, end))
  rows <- data.frame(time = pmin(life, stop), status = as.numeric(life <= stop), arm = arm, entry = 0, count = 1,
                     load = round(rnorm(length(arm)), 2))
  if (late) {
    rows$entry <- floor(runif(nrow(rows), 0, end / 4))
    rows$count <- sample(1:4, nrow(rows), replace = TRUE)
  }
  rows[rows$entry < rows$time, ]
}

case <- function(rows, horizon) {
  units <- rows[rep(seq_len(nrow(rows)), rows$count), ]
  curves <- survfit(Surv(entry, time, status) ~ arm, units, conf.type = "log-log")
  table <- summary(curves, rmean = horizon)$table
  expected <- list(horizon = horizon, median = table[, "median"], lower = table[, "0.95LCL"], upper = table[, "0.95UCL"],
                   mean = table[, "rmean"], se = table[, "se(rmean)"],
                   # The score test of Cox's exact partial likelihood is the log-rank test, and allows late entry.
                   logRank = coxph(Surv(entry, time, status) ~ factor(arm), units, ties = "exact", iter.max = 0)$score)
  if (all(units$entry == 0)) {
    ranks <- survdiff(Surv(time, status) ~ arm, units)
    stopifnot(abs(ranks$chisq - expected$logRank) < 1e-8)
    gain <- function(formula, pooled) {
      separate <- sapply(split(units, units$arm), function(part) survreg(formula, part)$loglik[2])
      2 * (sum(separate) - survreg(pooled, units)$loglik[2])
    }
    expected <- c(expected, list(
      expectedFailures = ranks$exp,
      sameShape = gain(Surv(time, status) ~ 1, Surv(time, status) ~ factor(arm)),
      sameShapeWithLoad = gain(Surv(time, status) ~ load, Surv(time, status) ~ factor(arm) * load)))
  }
  object(list(data = rows, expected = expected), function(x) object(x, numbers))
}

cases <- list(
  threeArms = case(simulated(40, c(1, 1.5, 3), c(30, 40, 50), 90), 50),
  heavilyCensored = case(simulated(30, c(1.2, 1.2), c(45, 150), 60), 40),
  lateEntry = case(simulated(20, c(1.5, 2), c(60, 80), 160, late = TRUE), 70)
)
writeLines(object(c(source = sprintf('"R survival %s"', packageVersion("survival")), cases), identity), "groups.json")
