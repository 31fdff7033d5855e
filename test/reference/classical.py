# Writes classical-fixture.json: python3 test/reference/classical.py, from the project's root.
import json

import numpy as np
from statsmodels.sandbox.stats.runs import runstest_1samp
from statsmodels.stats.diagnostic import acorr_ljungbox, het_arch
from statsmodels.tsa.stattools import bds

x = np.loadtxt("fixtures/returns.csv", delimiter=",", skiprows=1, usecols=1)
centred = x - x.mean()
results = {
    "ljung-box": acorr_ljungbox(x, [10]).values[0],
    "ljung-box:lags=7": acorr_ljungbox(x, [7]).values[0],
    "mcleod-li": acorr_ljungbox(centred**2, [10]).values[0],
    "arch-lm:lags=3": het_arch(centred, nlags=3)[:2],
    "bds": bds(x),
    "bds:dim=4,radius=0.5": [part[-1] for part in bds(x, 4, distance=0.5)],
    "runs": runstest_1samp(x, "median", correction=False),
}
cases = [{"spec": s, "value": float(v), "p_value": float(p)} for s, (v, p) in results.items()]
with open("test/reference/classical-fixture.json", "w") as file:
    json.dump(cases, file, indent=1)
