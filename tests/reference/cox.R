# Writes cox.json: coxph, cox.zph and survfit on simulated rows. Run from this folder with `Rscript cox.R`.
library(survival)
set.seed(5)
values <- function(x) paste0("[", paste(if (is.character(x)) paste0('"', x, '"') else sprintf("%.8g", x), collapse = ","), "]")
object <- function(x, each) paste0("{", paste0('"', names(x), '":', sapply(x, each), collapse = ","), "}")

simulated <- function(n, period = NA, late = FALSE, crossing = FALSE) {
  rows <- data.frame(arm = rep(0:1, length.out = n), age = round(rnorm(n, 60, 10)), marker = round(rlnorm(n), 2),
                     site = sample(c("east", "north", "west"), n, replace = TRUE), entry = 0, count = 1)
  risk <- with(rows, -0.5 * arm + 0.04 * (age - 60) + 0.2 * marker + 0.6 * (site == "west"))
  life <- 10 * (rexp(n) / exp(risk))^(1 / ifelse(crossing & rows$arm == 1, 3, 1.3))
  stop <- runif(n, 5, 20)
  rows$time <- signif(pmin(life, stop), 7)
  rows$status <- as.numeric(life <= stop)
  if (!is.na(period)) rows$time <- ceiling(rows$time / period) * period
  if (late) {
    rows$entry <- round(runif(n, 0, 4), 2)
    rows$count <- sample(1:3, n, replace = TRUE)
  }
  structure(rows[rows$entry < rows$time, ], period = period)
}

case <- function(rows) {
  period <- attr(rows, "period")
  units <- rows[rep(seq_len(nrow(rows)), rows$count), ]
  fit <- coxph(Surv(entry, time, status) ~ arm + age + marker + site, units)
  alone <- coxph(Surv(entry, time, status) ~ arm, units)
  curve <- summary(survfit(fit, data.frame(arm = 1, age = 75, marker = 2, site = "west"), conf.type = "log-log"), times = c(2, 4, 6))
  expected <- list(coefficients = coef(fit), se = sqrt(diag(vcov(fit))), zph = cox.zph(fit)$table["GLOBAL", "chisq"],
                   arm = c(coef(alone), sqrt(vcov(alone))), survival = curve$surv, lower = curve$lower, upper = curve$upper)
  if (!is.na(period)) {
    # Efron's rule for ties is an approximation, so whole periods get their own likelihood (Prentice and Gloeckler 1978).
    periods <- survSplit(Surv(time, status) ~ ., units, cut = seq(period, 20, period), episode = "period")
    grouped <- glm(status ~ arm + age + marker + site + factor(period), binomial("cloglog"), periods)
    expected$coefficients <- coef(grouped)[2:6]
    expected$se <- sqrt(diag(vcov(grouped)))[2:6]
  }
  object(list(data = rows, expected = expected), function(x) object(x, values))
}

cases <- list(exact = simulated(400), small = simulated(50), periods = simulated(400, period = 0.5),
              lateEntry = simulated(300, late = TRUE), crossing = simulated(400, crossing = TRUE))
writeLines(object(cases, case), "cox.json")
