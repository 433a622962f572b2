# Writes incidence.json: the Aalen-Johansen estimates of R's survival package for simulated competing risks.
# Run from this folder with `Rscript incidence.R`.
library(survival)
set.seed(1)
values <- function(x) {
  each <- if (is.character(x)) paste0('"', x, '"') else ifelse(is.finite(x), sprintf("%.12g", x), "null")
  paste0("[", paste(each, collapse = ","), "]")
}
object <- function(x, each) paste0("{", paste0('"', names(x), '":', sapply(x, each), collapse = ","), "}")

aalen_johansen <- function(data, level = 0.95) {
  # survfit takes weights as sampling weights, so a count is given as that many rows.
  rows <- data[rep(seq_len(nrow(data)), if (is.null(data$count)) 1 else data$count), ]
  from <- if (is.null(rows$entry)) 0 * rows$time else rows$entry
  modes <- setdiff(sort(unique(rows$mode)), "")
  fit <- survfit(Surv(from, rows$time, factor(rows$mode, c("", modes), c("censored", modes))) ~ 1,
                 id = seq_len(nrow(rows)), conf.type = "log-log", conf.int = level)
  curves <- sapply(modes, simplify = FALSE, function(mode) {
    at <- fit$time %in% rows$time[rows$mode == mode]
    k <- match(mode, fit$states)
    list(time = fit$time[at], estimate = fit$pstate[at, k], lower = fit$lower[at, k], upper = fit$upper[at, k])
  })
  data$status <- as.numeric(data$mode != "")
  object(list(level = level, data = object(data, values), expected = object(curves, function(x) object(x, values))), identity)
}

# Three causes and censoring, each timed from entry. `recorded` rounds the times, and so makes ties.
simulated <- function(n, recorded, entry = 0, watch = runif(n, 0, 25)) {
  lives <- cbind(watch, rweibull(n, 0.8, 30), rweibull(n, 2, 12), rexp(n, 0.02))
  data.frame(time = entry + recorded(apply(lives, 1, min)),
             mode = c("", "relapse", "death", "unknown")[apply(lives, 1, which.min)])
}
finely <- function(time) ceiling(time * 1000) / 1000
entry <- c(0, 0, 0, sample(0:8, 117, replace = TRUE))
cases <- list(
  plain = aalen_johansen(simulated(80, finely)),
  ties = aalen_johansen(simulated(150, ceiling), level = 0.9),
  uncensored = aalen_johansen(simulated(30, ceiling, watch = Inf)),
  counts = aalen_johansen(cbind(simulated(60, ceiling), count = sample(0:6, 60, replace = TRUE))),
  lateEntry = aalen_johansen(cbind(simulated(120, ceiling, entry), entry, count = sample(1:4, 120, replace = TRUE))),
  noneFromNew = aalen_johansen(cbind(simulated(120, finely, entry + 5), entry = entry + 5))
)
writeLines(object(c(source = sprintf('"R survival %s"', packageVersion("survival")), cases), identity), "incidence.json")
