# Usage: Rscript survreg.R FILE.csv RUNS   One line of JSON for each run of the Weibull fit. Reading is left out.
library(survival)
args <- commandArgs(TRUE)
d <- read.csv(args[1], colClasses = "numeric")
for (run in seq_len(as.integer(args[2]))) {
  seconds <- system.time(fit <- survreg(Surv(time, status) ~ 1, d, dist = "weibull"))[["elapsed"]]
  cat(sprintf('{"seconds": %f, "loglik": %.8f}\n', seconds, fit$loglik[2]))
}
