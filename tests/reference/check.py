"""Checks the three tables that have no script of their own against the laws' definitions, and prints the worst errors.

Usage: python3 tests/reference/check.py [distributions] [fits] [posteriors]. It needs mpmath, and takes some minutes.
"""

import csv
import json
import math
import re
import sys
from functools import partial
from itertools import combinations_with_replacement
from pathlib import Path

try:
    from mpmath import exp, log, matrix, mp, mpf, quad, sqrt, workdps
except ImportError:
    sys.exit("This check needs mpmath: pip install mpmath, or apt-get install python3-mpmath")

sys.dont_write_bytecode = True
from definitions import LAWS, density, log_cdf, swapped
from quadrature import exp_weibull_posterior

HERE = Path(__file__).parent
mp.dps = 60


def law_of(model, parameters):
    return partial(LAWS[model], **{name: mpf(value) for name, value in parameters.items()})


def rows_of(name):
    with open(HERE.parent / "data/published" / name) as file:
        return [{column: float(cell) for column, cell in row.items()} for row in csv.DictReader(file)]


def turn_error(law, kind, time):
    """The relative distance to the turn, by one Newton step on the log hazard in log time. Infinite for the wrong kind."""
    step = mpf(10) ** -8
    before, at, after = (log(density(law, t) / law(t)[1]) for t in (time * exp(k * step) for k in (-1, 0, 1)))
    slope, bend = (after - before) / (2 * step), (after - 2 * at + before) / step**2
    return abs(slope / bend) if (bend > 0) == (kind == "minimum") else math.inf


def moment(law, order, ages):
    """The integral of order * t^order * S(t) over log time, in pieces between the table's ages and on while it adds."""
    with workdps(20):
        area = partial(quad, lambda x: order * exp(order * x) * law(exp(x))[1])
        ends = sorted(log(age) for age in ages)
        total = area([ends[0] - 50] + ends)
        end, width = ends[-1], mpf(1) / 4
        while exp(order * end) * law(exp(end))[1] > 1e-18 * total:
            total, end, width = total + area([end, end + width]), end + width, 1.5 * width
        return total


def distributions(entry):
    law = law_of(entry["model"], entry["parameters"])
    for point in entry["points"]:
        time = mpf(point["time"])
        pair, log_pdf = law(time), log(density(law, time))
        log_survival = log_cdf(swapped(pair))
        exact = {"logPdf": log_pdf, "logCdf": log_cdf(pair), "logSurvival": log_survival, "logHazard": log_pdf - log_survival}
        for name, value in exact.items():
            yield "log density, cdf, survival, hazard", abs(point[name] - value) / max(1, abs(value)), 1e-13
    for quantile in entry["quantiles"]:
        time = mpf(quantile["time"])
        yield "quantiles", abs(law(time)[0] - quantile["p"]) / (time * density(law, time)), 1e-13
    for turn in entry["turningPoints"]:
        yield "turning points", turn_error(law, turn["kind"], mpf(turn["time"])), 1e-12
    ages = [quantile["time"] for quantile in entry["quantiles"]]
    if entry["mean"] is not None:
        mean = moment(law, 1, ages)
        yield "mean", abs(entry["mean"] / mean - 1), 1e-11
    if entry["variance"] is not None:
        yield "variance", abs(entry["variance"] / (moment(law, 2, ages) - mean**2) - 1), 1e-11


def log_likelihood(model, rows, parameters, covariates=()):
    law = law_of(model, {name: value for name, value in parameters.items() if name not in covariates})
    total = 0
    for row in rows:
        stretch = exp(sum(parameters[name] * row[name] for name in covariates))
        time = row["time"] / stretch
        total += log(density(law, time) / stretch if row["status"] else law(time)[1])
    return total


def fits(entry):
    rows, fixed, covariates = rows_of(entry["data"]), entry.get("fixed", {}), entry.get("covariates", ())
    if entry["status"] != "interior":
        # The note gives the limiting law's parameters, or the local maximum's, to six figures.
        point = {name: float(value) for name, value in re.findall(r"(\w+) (\d[\d.]*(?:e[-+]?\d+)?\d*)", entry["note"].split(":")[-1].rstrip("."))}
        value = log_likelihood(entry.get("limit", entry["model"]), rows, point)
        yield "log-likelihood at a limit or local maximum", abs(entry["loglik"] - value), 1e-4
        return

    names = list(entry["parameters"])
    estimates, errors = ([mpf(entry["parameters"][name][part]) for name in names] for part in ("estimate", "se"))
    step = mpf(10) ** -10

    def moved(*moves):
        """Each move is a parameter's place and a number of steps, which are in units of its standard error."""
        point = dict(zip(names, estimates))
        for place, count in moves:
            point[names[place]] += count * step * errors[place]
        return log_likelihood(entry["model"], rows, {**point, **fixed}, covariates)

    places = range(len(names))
    peak = moved()
    up, down = ([moved((i, sign)) for i in places] for sign in (1, -1))
    information = matrix(len(names))
    for i, j in combinations_with_replacement(places, 2):
        second = up[i] + down[i] - 2 * peak if i == j else moved((i, 1), (j, 1)) - up[i] - up[j] + peak
        information[i, j] = information[j, i] = -second / step**2
    mp.cholesky(information)  # Raises unless the point is a peak.
    covariance = information**-1
    newton_step = covariance * matrix([(up[i] - down[i]) / (2 * step) for i in places])
    yield "log-likelihood", abs(entry["loglik"] - peak), 1e-6
    for i in places:
        yield "distance from the peak, in standard errors", abs(newton_step[i]), 1e-4
        # Half of the 1% within which the tests hold the engine to the table. One entry is 0.2% off; the rest are within 0.1%.
        yield "standard errors", abs(sqrt(covariance[i, i]) - 1), 5e-3
    law = law_of(entry["model"], {name: value for name, value in {**dict(zip(names, estimates)), **fixed}.items() if name not in covariates})
    for turn in entry["turningPoints"]:
        yield "turning points", turn_error(law, turn["kind"], mpf(turn["estimate"])), 1e-5


def posteriors(entry):
    log_evidence, shapes, means = exp_weibull_posterior(rows_of(entry["data"]), entry.get("priors"), entry.get("fixed"))
    yield "log evidence", abs(entry["logEvidence"] - log_evidence), 0.01
    for shape, probability in shapes.items():
        yield "shape probabilities", abs(entry["shapeProbabilities"].get(shape, 0) - probability), 0.005
    for name, mean in means.items():
        summary = entry["parameters"][name]
        if summary["mean"] is not None and summary["sd"] is not None:
            yield "means, in standard deviations", abs(summary["mean"] - mean) / summary["sd"], 0.01


def main():
    checks = {check.__name__: check for check in (distributions, fits, posteriors)}
    faults = 0
    for table in sys.argv[1:] or checks:
        entries, worst = json.loads((HERE / f"{table}.json").read_text()), {}
        for place, entry in enumerate(entries):
            for what, error, tolerance in checks[table](entry):
                worst[what] = max(worst.get(what, 0), float(error))
                if not error <= tolerance:
                    faults += 1
                    print(f"FAILED {table}[{place}], {entry['model']}, {what}: {float(error):.1e} > {tolerance}")
        print(f"{table}.json, {len(entries)} entries", *(f"  {error:.0e}  {what}" for what, error in worst.items()), sep="\n", flush=True)
    sys.exit(1 if faults else 0)


main()
