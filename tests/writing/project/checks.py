import math
import sys
import unittest

import pandas as pd

sys.path.append("node_modules/hazardscope/integrations")
import hazardscope

# Most are still running, so the median's interval has no upper end. The lots' names look like formulas.
hours = [1e5 * k for k in [*range(1, 9), *[20] * 12]]
parts = pd.DataFrame({"hours": hours, "failed": [True] * 8 + [False] * 12, "lot": ["=é", "-5 °C"] * 10})
found = hazardscope.analyse(parts, model="exponential", by="lot", tables=["estimates", "groups"])
estimates, groups = found.tables["estimates"], found.tables["groups"]
# The exponential law's scale is the time at risk over the failures.
assert math.isclose(estimates.estimate[estimates.method.str.startswith("Likelihood")].item(), sum(hours) / 8, rel_tol=1e-6)
assert groups.estimate.dtype == float and groups.upper.max() == math.inf
assert set(groups.lot.dropna()) == set(parts.lot)
assert found.figures["hazard"].startswith("<svg")

expect = unittest.TestCase()
with expect.assertRaisesRegex(hazardscope.HazardscopeError, "wiebull"):
    hazardscope.analyse(parts, model="wiebull")
with expect.assertWarns(UserWarning):
    hazardscope.analyse(pd.DataFrame({"time": [3, 5]}), figures=[])
