# Writes extrapolation.json: simulated data, with flexsurv's fits of the standard laws. Run it from this folder.
library(flexsurv)
set.seed(32)
n <- 240
arm <- rep(0:1, n / 2)
# In decades from 60: in years, flexsurv's differences are too coarse for its search and its standard errors.
age <- (round(rnorm(n, 60, 9)) - 60) / 10
observed <- function(life, end) data.frame(time = signif(pmin(life, end), 5), status = as.numeric(life <= end))
sets <- list(
  falling = observed(rgompertz(n, -0.06, 0.07 * exp(-0.5 * arm + 0.2 * age)), runif(n, 18, 36)),
  rising = observed(rgompertz(n, 0.09, 0.01 * exp(-0.5 * arm + 0.2 * age)), runif(n, 18, 36)))
# Every third unit enters late.
sets <- lapply(sets, function(set) transform(
  set, entry = ifelse(seq_len(n) %% 3 == 0, signif(time * runif(n, 0, 0.8), 3), 0), arm = arm, age = age))
horizon <- 120
tight <- list(reltol = 1e-14, maxit = 10000)
fit <- function(formula, data, ...) flexsurvreg(formula, data = data, control = tight, ...)

list_of <- function(values) paste0("[", paste(signif(values, 10), collapse = ","), "]")
gompertz <- function(set, late, request, names, covariates, ...) {
  response <- if (late) "Surv(entry, time, status)" else "Surv(time, status)"
  found <- fit(as.formula(paste(response, "~", covariates)), sets[[set]], ...)
  sprintf('{"data":"%s","late":%s,"request":{%s},"loglik":%.8f,"names":["%s"],"estimates":%s,"se":%s}', set, tolower(late),
          request, found$loglik, paste(names, collapse = '","'), list_of(found$res[, "est"]), list_of(found$res[, "se"]))
}
# flexsurv's covariates multiply the Gompertz hazard. To stretch time instead, the law is written with a scale.
stretched <- list(
  name = "stretched", pars = c("bend", "scale"), location = "scale", transforms = c(identity, log),
  inv.transforms = c(identity, exp), inits = function(t) c(0, mean(t)))
stretched_functions <- list(
  d = function(x, bend, scale, log = FALSE) dgompertz(x, bend / scale, 1 / scale, log = log),
  p = function(q, bend, scale) pgompertz(q, bend / scale, 1 / scale))
fits <- unlist(lapply(names(sets), function(set) lapply(c(FALSE, TRUE), function(late) c(
  gompertz(set, late, "", c("growth", "rate"), "1", dist = "gompertz"),
  gompertz(set, late, '"covariates":["arm","age"],"effect":"hazard"', c("growth", "rate", "arm", "age"), "arm + age",
           dist = "gompertz"),
  gompertz(set, late, '"covariates":["arm"],"effect":"growth"', c("growth", "rate", "arm"), "1",
           anc = list(shape = ~arm), dist = "gompertz"),
  gompertz(set, late, '"covariates":["arm","age"]', c("", "", "arm", "age"), "arm + age",
           dist = stretched, dfns = stretched_functions)))))

laws <- c(exponential = "exp", weibull = "weibull", "signed-gompertz" = "gompertz", loglogistic = "llogis",
          lognormal = "lnorm", gamma = "gamma", "gen-gamma" = "gengamma")
projected <- function(model, group) {
  rows <- sets$falling[if (is.na(group)) TRUE else arm == group, ]
  found <- fit(Surv(time, status) ~ 1, rows, dist = laws[[model]])
  survival <- function(t) summary(found, t = t, ci = FALSE, tidy = TRUE)$est
  mean <- integrate(function(t) sapply(t, survival), 0, horizon, rel.tol = 1e-9)$value
  sprintf('{"model":"%s","group":%s,"loglik":%.8f,"aic":%.8f,"restrictedMean":%.8f,"survival":%.10f}',
          model, if (is.na(group)) "null" else sprintf('"%d"', group), found$loglik, found$AIC, mean, survival(horizon))
}
projections <- outer(names(laws), c(NA, 0, 1), Vectorize(projected))

columns <- sapply(names(sets), function(name) with(sets[[name]], sprintf(
  '"%s":{"time":%s,"status":%s,"entry":%s}', name, list_of(time), list_of(status), list_of(entry))))
writeLines(sprintf('{"covariates":{"arm":%s,"age":%s},\n"data":{\n%s},\n"fits":[\n%s],\n"horizon":%d,\n"projections":[\n%s]}',
                   list_of(arm), list_of(age), paste(columns, collapse = ",\n"), paste(fits, collapse = ",\n"), horizon,
                   paste(projections, collapse = ",\n")), "extrapolation.json")
