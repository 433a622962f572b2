# Usage: Rscript stan.R CACHE.rds FILE.csv SEED...   One line of JSON for each seed. Compile time is left out.
suppressMessages({library(rstan); library(posterior)})
args <- commandArgs(TRUE)
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
if (!file.exists(args[1])) saveRDS(stan_model(file.path(here, "ew.stan"), boost_lib = "/usr/include"), args[1])
model <- readRDS(args[1])
d <- read.csv(args[2]); f <- d$status == 1
input <- list(nf = sum(f), nc = sum(!f), lf = as.array(log(d$time[f])), lc = as.array(log(d$time[!f])),
              centre = mean(log(d$time)), sd_shape = 1, sd_median = 2.5)
for (seed in as.integer(args[-(1:2)])) {
  fit <- suppressWarnings(sampling(model, input, chains = 4, warmup = 1000, iter = 2000, seed = seed, refresh = 0, cores = 1))
  x <- as.array(fit, c("shape", "power", "ls"))
  cat(sprintf('{"ess": %f, "seconds": %f, "medianShape": %f, "error": %f}\n', min(apply(x, 3, ess_bulk)),
              sum(get_elapsed_time(fit)), median(x[, , "shape"]), mcse_median(x[, , "shape"])))
}
