# Writes empirical.json: what R's survival package gives. Run from this folder with `Rscript empirical.R`.
library(survival)
set.seed(1)
numbers <- function(x) paste0("[", paste(ifelse(is.finite(x), sprintf("%.12g", x), "null"), collapse = ","), "]")
object <- function(x, each) paste0("{", paste0('"', names(x), '":', sapply(x, each), collapse = ","), "}")
entry <- function(data, values) object(list(data = data, expected = values), function(x) object(x, numbers))

product_limit <- function(data) {
  from <- if (is.null(data$entry)) 0 * data$time else data$entry
  fit <- survfit(Surv(from, data$time, data$status) ~ 1, weights = data$count, conf.type = "log-log", robust = FALSE)
  at <- fit$n.event > 0
  entry(data, list(time = fit$time[at], estimate = fit$surv[at], lower = fit$lower[at], upper = fit$upper[at],
                   cumulativeHazard = fit$cumhaz[at], cumulativeHazardError = fit$std.chaz[at]))
}

turnbull <- function(data) {
  fit <- survfit(Surv(data$lower, data$upper, type = "interval2") ~ 1)
  # Read between inspections' ends, where the estimate is defined.
  time <- sort(unique(data$upper[!is.na(data$upper)]))
  entry(data, list(time = time, estimate = summary(fit, times = time, extend = TRUE)$surv))
}

from <- round(runif(80, 0, 6))
life <- rweibull(150, 1.5, 8)
visit <- sample(2:4, 150, replace = TRUE)
seen <- floor(life / visit) * visit
cases <- list(
  headNeck = product_limit(read.csv("../data/published/head-neck.csv")),
  aarset = product_limit(read.csv("../data/published/aarset.csv")),
  lateEntry = product_limit(list(time = from + ceiling(rexp(80, 0.15)), status = rbinom(80, 1, 0.7), entry = from,
                                 count = sample(1:5, 80, replace = TRUE))),
  inspections = turnbull(list(lower = pmin(seen, 12), upper = ifelse(seen >= 12, NA, seen + visit)))
)
writeLines(object(c(source = sprintf('"R survival %s"', packageVersion("survival")), cases), identity), "empirical.json")
