# Usage: Rscript hazard_curves.R FILE.csv AGES   For each sample in the file, one line of JSON with the hazard at the
# comma-separated ages: by muhaz's kernel with its defaults, and by a piecewise exponential additive model in mgcv.
suppressMessages({library(muhaz); library(mgcv); library(survival)})
args <- commandArgs(TRUE)
rows <- read.csv(args[1], colClasses = "numeric")
ages <- as.numeric(strsplit(args[2], ",")[[1]])
listed <- function(values) paste(sprintf("%.6g", values), collapse = ",")
for (d in split(rows, rows$sample)) {
  kernel <- suppressWarnings(muhaz(d$time, d$status, max.time = max(d$time)))
  edges <- unique(c(0, quantile(d$time[d$status == 1], 1:59 / 60), max(d$time)))
  bins <- data.frame(age = head(edges, -1) + diff(edges) / 2,
                     failures = as.vector(table(cut(d$time[d$status == 1], edges))),
                     exposure = diff(sapply(edges, function(edge) sum(pmin(d$time, edge)))))
  smooth <- gam(failures ~ s(age, k = 20) + offset(log(exposure)), poisson, bins, method = "REML")
  cat(sprintf('{"muhaz": [%s], "mgcv": [%s]}\n', listed(approx(kernel$est.grid, kernel$haz.est, ages, rule = 2)$y),
              listed(predict(smooth, data.frame(age = ages, exposure = 1), type = "response"))))
}
