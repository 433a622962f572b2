# Writes survreg.json: fits by R's survival package to the published data sets. Run it from this folder.
library(survival)
read <- function(name) read.csv(file.path("../data", paste0(name, ".csv")))
fits <- list()
add <- function(name, response, covariates = character()) {
  for (law in c("weibull", "exponential", "lognormal", "loglogistic")) {
    counts <- read(name)$count
    fit <- survreg(reformulate(c("1", covariates), "response", env = environment()), read(name), counts, dist = law,
                   control = survreg.control(rel.tolerance = 1e-13))
    fits[[length(fits) + 1]] <<- list(data = paste0(name, ".csv"), model = law, covariates = I(covariates), loglik = fit$loglik[2],
                                      coefficients = I(unname(coef(fit))), logScale = log(fit$scale), se = I(unname(sqrt(diag(vcov(fit))))))
  }
}
for (name in sub(".csv", "", list.files("../data/published"))) {
  d <- read(file.path("published", name))
  add(file.path("published", name), Surv(d$time, d$status), intersect("age", names(d)))
}
d <- read("cases/inspections-from-zero")
add("cases/inspections-from-zero", Surv(ifelse(d$lower == 0, NA, d$lower), d$upper, type = "interval2"))
writeLines(c("[", paste(sapply(fits, jsonlite::toJSON, auto_unbox = TRUE, digits = 12), collapse = ",\n"), "]"), "survreg.json")
