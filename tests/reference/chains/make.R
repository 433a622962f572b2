# Writes draws.txt and R's diagnostics of them, expected.txt. Each line is a name and its numbers.
# Run from this folder; last run with posterior 1.4.0, coda 0.19-4 and loo 2.5.1.
set.seed(1)
ar1 <- function(n, phi) as.numeric(arima.sim(list(ar = phi), n))
sticky <- function(x) { for (i in seq_along(x)[-1]) if (runif(1) < 0.5) x[i] <- x[i - 1]; x }
chains <- function(one) signif(sapply(1:3, one), 5)
draws <- list(
  correlated = chains(function(c) ar1(700, 0.7)),
  heavy = chains(function(c) sticky(exp(2 * rnorm(651)))),
  apart = chains(function(c) ar1(800, -0.3) + c)
)
line <- function(name, values) paste(name, paste(format(values, digits = 12, trim = TRUE, drop0trailing = TRUE), collapse = " "))
writeLines(mapply(function(name, x) paste(name, paste(x, collapse = " ")), names(draws), draws), "draws.txt")

figures <- function(name) {
  x <- draws[[name]]
  each <- coda::mcmc.list(lapply(1:3, function(c) coda::mcmc(x[, c])))
  smoothed <- suppressWarnings(loo::psis(log(abs(c(x))), r_eff = 1))
  values <- list(
    rhat = posterior::rhat(x), bulk = posterior::ess_bulk(x), tail = posterior::ess_tail(x),
    mcse = posterior::mcse_mean(x), hpd = coda::HPDinterval(coda::mcmc(c(x)), 0.9),
    gelman = coda::gelman.diag(each, autoburnin = FALSE)$psrf[1], geweke = coda::geweke.diag(each[[1]])$z,
    raftery = coda::raftery.diag(each[[1]], r = 0.0125)$resmatrix[1:2],
    pareto = c(loo::pareto_k_values(smoothed), log(mean(exp(smoothed$log_weights))))
  )
  mapply(line, paste(name, names(values), sep = "."), values)
}
scores <- sapply(0:2, function(k) dnorm(draws$correlated[1:200], k - 1, 1 + k / 4, log = TRUE))
stacked <- loo::stacking_weights(scores, optim_control = list(reltol = 1e-14))
writeLines(c(unlist(lapply(names(draws), figures)), line("stacking", as.numeric(stacked))), "expected.txt")
