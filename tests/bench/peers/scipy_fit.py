# Usage: python3 scipy_fit.py FILE.csv RUNS   One line of JSON for each run of the exponentiated Weibull fit.
import json
import sys
import time

import numpy
from scipy.stats import exponweib

times = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)[:, 0]
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    fitted = exponweib.fit(times, floc=0)
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "loglik": exponweib.logpdf(times, *fitted).sum()}))
