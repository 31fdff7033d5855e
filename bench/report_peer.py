"""The questions of qcc report, asked with statsmodels and SciPy: report_peer.py JOBS FILE..."""
import os
import sys
from multiprocessing import Pool

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pandas as pd
from scipy import signal, stats
from statsmodels.stats.diagnostic import acorr_ljungbox, breaks_cusumolsresid, het_arch
from statsmodels.tsa.stattools import adfuller, bds


def fisher_g(values):
    power = signal.periodogram(values)[1][1:-1]
    return min(1, len(power) * (1 - power.max() / power.sum()) ** (len(power) - 1))


def p_values(path):
    table = pd.read_csv(path)
    prices = table["Adj Close" if "Adj Close" in table else "Close"].dropna()
    returns = np.diff(np.log(prices.to_numpy()))
    rest = signal.detrend(returns)
    return [
        adfuller(returns)[1],
        stats.linregress(np.arange(len(returns)), returns).pvalue,
        breaks_cusumolsresid(rest)[1],
        fisher_g(rest),
        fisher_g(np.abs(rest)),
        np.asarray(acorr_ljungbox(rest, lags=[5]))[0, 1],
        het_arch(rest, nlags=5)[1],
        stats.spearmanr(rest[:-1], np.abs(rest[1:]))[1],
        float(bds(rest)[1]),
    ]


if __name__ == "__main__":
    with Pool(int(sys.argv[1])) as pool:
        for row in pool.map(p_values, sys.argv[2:]):
            print(*row, sep=",")
