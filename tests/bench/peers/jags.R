# Usage: Rscript jags.R FILE.csv SEED...   One line of JSON for each seed, with the papers' kind of model code.
suppressMessages({library(rjags); library(posterior)})
args <- commandArgs(TRUE)
d <- read.csv(args[1])
text <- "model {
  for (i in 1:n) {
    u[i] <- shape * (log(t[i]) - ls); z[i] <- exp(min(u[i], 50))
    lF[i] <- ifelse(u[i] < -18, u[i], log(max(1 - exp(-z[i]), 1.0E-300)))
    ll[i] <- s[i] * (k - log(t[i]) + u[i] - z[i] + (power - 1) * lF[i]) +
             (1 - s[i]) * log(max(1 - exp(power * lF[i]), 1.0E-300))
    zeros[i] ~ dpois(1000 - max(ll[i], -1.0E6))
  }
  a ~ dnorm(0, 1); k ~ dnorm(0, 1); m ~ dnorm(centre, 0.16)
  shape <- exp(a); power <- exp(k - a)
  q <- -log(2) / power
  ls <- m - ifelse(q < -18, q, log(max(-log(max(1 - exp(q), 1.0E-300)), 1.0E-300))) / shape
}"
input <- list(t = d$time, s = d$status, n = nrow(d), zeros = 0 * d$time, centre = mean(log(d$time)))
for (seed in as.integer(args[-1])) {
  inits <- lapply(1:4, function(i) list(a = 0, k = 0, m = input$centre, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 4 * seed + i))
  seconds <- system.time({
    m <- jags.model(textConnection(text), input, inits = inits, n.chains = 4, n.adapt = 1000, quiet = TRUE)
    x <- as_draws(coda.samples(m, c("shape", "power", "ls"), 1000, progress.bar = "none"))
  })[["elapsed"]]
  shape <- extract_variable_matrix(x, "shape")
  cat(sprintf('{"ess": %f, "seconds": %f, "medianShape": %f, "error": %f}\n',
              min(summarise_draws(x, "ess_bulk")$ess_bulk), seconds, median(shape), mcse_median(shape)))
}
