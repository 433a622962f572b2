# Usage: Rscript flexsurv.R FILE.csv RUNS   One line of JSON for each run of the generalised gamma fit, after a first
# that is not timed. Reading is left out, and seconds are of processor time.
suppressMessages(library(flexsurv))
args <- commandArgs(TRUE)
d <- read.csv(args[1], colClasses = "numeric")
fitted <- function() flexsurvreg(Surv(time, status) ~ 1, data = d, dist = "gengamma")
fit <- fitted()
for (run in seq_len(as.integer(args[2]))) {
  used <- system.time(fit <- fitted())
  cat(sprintf('{"seconds": %f, "loglik": %.8f}\n', used[["user.self"]] + used[["sys.self"]], fit$loglik))
}
