# Writes recurrences.json: the mean cumulative function of R's survival package, with its robust standard error, and the
# power-law shape by a general optimiser, for simulated repairs. Run from this folder with `Rscript recurrences.R`.
library(survival)
set.seed(1)
values <- function(x) paste0("[", paste(sprintf("%.12g", x), collapse = ","), "]")
object <- function(x, each) paste0("{", paste0('"', names(x), '":', sapply(x, each), collapse = ","), "}")

# Machines with gamma frailties and a power law of shape 1.5. `recorded` rounds the ages, and so makes ties.
simulated <- function(machines, recorded, first = function() 0, skipped = 0) {
  do.call(rbind, lapply(seq_len(machines), function(system) {
    from <- first()
    to <- from + sample(20:60, 1)
    count <- rpois(1, rgamma(1, 2, 2) * 0.015 * (to^1.5 - from^1.5))
    ages <- unique(recorded(sort(runif(count, from^1.5, to^1.5))^(1 / 1.5)))
    ages <- ages[ages > from & ages < to]
    rows <- data.frame(system, entry = c(from, ages), time = c(ages, to), status = c(rep(1, length(ages)), 0))
    rows[runif(nrow(rows)) >= skipped | rows$status == 0, ]
  }))
}

reference <- function(data) {
  fit <- survfit(Surv(entry, time, status) ~ 1, data, id = system, robust = TRUE, timefix = FALSE)
  at <- fit$n.event > 0
  repairs <- tapply(data$status, data$system, sum)
  profile <- function(shape) {
    expected <- tapply(data$time^shape - data$entry^shape, data$system, sum)
    sum(data$status * (log(shape) + shape * log(data$time))) - sum(repairs * log(expected))
  }
  shape <- optimize(profile, c(0.1, 10), maximum = TRUE, tol = 1e-10)$maximum
  expected <- list(time = fit$time[at], estimate = fit$cumhaz[at], se = fit$std.chaz[at])
  object(list(data = object(data, values), expected = object(expected, values), shape = sprintf("%.10g", shape)), identity)
}

finely <- function(age) round(age, 3)
cases <- list(
  plain = reference(simulated(20, finely)),
  ties = reference(simulated(30, ceiling)),
  lateEntry = reference(simulated(25, ceiling, function() sample(0:15, 1))),
  gaps = reference(simulated(20, finely, skipped = 0.2))
)
writeLines(object(c(source = sprintf('"R survival %s"', packageVersion("survival")), cases), identity), "recurrences.json")
