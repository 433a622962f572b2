# Writes wrapped.json: simulated data, with fits by flexsurv and survival. Run it from this folder.
# The cure and threshold laws are given to flexsurv as custom distributions built from R's own densities.
library(flexsurv)
set.seed(15)
n <- 60
x <- rep(0:1, n / 2)
celsius <- rep(c(60, 90, 120), each = n / 3)
observed <- function(life, end) list(time = signif(pmin(life, end), 5), status = as.numeric(life <= end))
sets <- list(
  cured = observed(ifelse(runif(n) < 0.3 + 0.2 * x, Inf, rweibull(n, 1.6, 10)), runif(n, 10, 60)),
  delayed = observed(20 + rlnorm(n, 2.5, 0.4), runif(n, 30, 70)),
  treated = observed(rweibull(n, 1.8, 10) * exp(0.4 * x), runif(n, 5, 30)),
  heated = observed(rlnorm(n, -12 + 0.55 / (8.617333262e-5 * (celsius + 273.15)), 0.6), 1500))

cured <- function(d, p) list(
  d = function(x, a, b, cure, log = FALSE) { f <- (1 - cure) * d(x, a, b); if (log) base::log(f) else f },
  p = function(q, a, b, cure) (1 - cure) * p(q, a, b))
delayed <- function(d, p) list(
  d = function(x, a, b, threshold, log = FALSE) d(x - threshold, a, b, log = log),
  p = function(q, a, b, threshold) p(q - threshold, a, b))
custom <- function(extra, first, inits) list(
  name = "custom", pars = c("a", "b", extra), location = extra, inits = function(t) inits,
  transforms = c(first[[1]], log, if (extra == "cure") qlogis else identity),
  inv.transforms = c(first[[2]], exp, if (extra == "cure") plogis else identity))
positive <- list(log, exp)
real <- list(identity, identity)

list_of <- function(values) paste0("[", paste(signif(values, 10), collapse = ","), "]")
record <- function(set, request, loglik, names, estimates, se) sprintf(
  '{"data":"%s","request":{%s},"loglik":%.8f,"names":["%s"],"estimates":%s,"se":%s}',
  set, request, loglik, paste(names, collapse = '","'), list_of(estimates), list_of(se))
fitted <- function(set, request, names, formula, ...) {
  fit <- suppressMessages(flexsurvreg(formula, data = cbind(as.data.frame(sets[[set]]), x), ...,
                                      control = list(reltol = 1e-15, maxit = 5000, ndeps = rep(1e-5, length(names)))))
  estimates <- fit$res[, "est"]
  se <- ifelse(names == "cure", fit$res.t[, "se"] * estimates * (1 - estimates), fit$res[, "se"])
  record(set, request, fit$loglik, names, estimates, se)
}
alone <- Surv(time, status) ~ 1
by_x <- Surv(time, status) ~ x
arrhenius <- survreg(Surv(time, status) ~ I(1 / (8.617333262e-5 * (celsius + 273.15))), sets$heated, dist = "lognormal")
inverse_power <- survreg(Surv(time, status) ~ log(celsius), sets$heated, dist = "lognormal")
stressed <- function(fit, transform) record(
  "heated", sprintf('"model":"lognormal","covariates":["celsius"],"transforms":{"celsius":"%s"}', transform),
  fit$loglik[2], c("meanlog", "celsius", "sdlog"), c(coef(fit), fit$scale), sqrt(diag(vcov(fit))) * c(1, 1, fit$scale))
fits <- c(
  fitted("cured", '"model":"weibull","cure":true', c("shape", "scale", "cure"), alone,
         dist = custom("cure", positive, c(1.5, 10, 0.4)), dfns = cured(dweibull, pweibull)),
  fitted("cured", '"model":"lognormal","cure":true,"covariates":["x"],"effect":"cure"', c("meanlog", "sdlog", "cure", "x"),
         by_x, dist = custom("cure", real, c(2, 1, 0.4)), dfns = cured(dlnorm, plnorm)),
  fitted("delayed", '"model":"lognormal","threshold":true', c("meanlog", "sdlog", "threshold"), alone,
         dist = custom("threshold", real, c(2.5, 0.4, 20)), dfns = delayed(dlnorm, plnorm)),
  fitted("delayed", '"model":"weibull","threshold":true', c("shape", "scale", "threshold"), alone,
         dist = custom("threshold", positive, c(2, 11, 22)), dfns = delayed(dweibull, pweibull)),
  # weibullPH's scale is Niyama's 1 / scale^shape, so only the other parameters are compared.
  fitted("treated", '"model":"weibull","covariates":["x"],"effect":"hazard"', c("shape", "", "x"), by_x, dist = "weibullPH"),
  fitted("treated", '"model":"gompertz","covariates":["x"],"effect":"hazard"', c("", "", "x"), by_x, dist = "gompertz"),
  fitted("treated", '"model":"weibull","covariates":["x"],"effect":"shape"', c("shape", "scale", "x"), alone,
         anc = list(shape = ~x), dist = "weibull"),
  stressed(arrhenius, "arrhenius"), stressed(inverse_power, "log"))
columns <- sapply(names(sets), function(name) sprintf(
  '"%s":{"time":%s,"status":%s}', name, list_of(sets[[name]]$time), list_of(sets[[name]]$status)))
writeLines(sprintf('{"covariates":{"x":%s,"celsius":%s},\n"data":{\n%s},\n"fits":[\n%s]}', list_of(x), list_of(celsius),
                   paste(columns, collapse = ",\n"), paste(fits, collapse = ",\n")), "wrapped.json")
