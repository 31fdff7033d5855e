"""The peer of `qcc power`: the same study as a careful NumPy user would write it.

    python3 numpy_power.py JOBS jump|stable RUNS

GARCH(1,1) with w2 = 0.3 and three values of w1, plus noise of three sizes.
Prints the power of six splits, acf and acf2 in each setting, from RUNS paths and
RUNS null samples of 1,000 values.
"""
import ctypes
import sys
from multiprocessing import Pool

import numpy as np

from numpy_peer import statistics

N, W2, BURN_IN, PATHS_AT_ONCE, ROWS_AT_ONCE = 1000, 0.3, 132, 1000, 50
SPLITS = [(p, q) for p in ("0.01", "0.05") for q in ("0.5", "0.65", "0.9")]
SIZES = {"jump": (1, 8, 15), "stable": (0.1, 0.3, 0.5)}


def garch_paths(rng, w1):
    values, variance = rng.standard_normal((N + BURN_IN, PATHS_AT_ONCE)), np.ones(PATHS_AT_ONCE)
    for row in values:
        row *= np.sqrt(variance)
        variance = 1 - w1 - W2 + w1 * row * row + W2 * variance
    return np.ascontiguousarray(values[BURN_IN:].T)


def noise(rng, kind, size, shape):
    u = rng.random(shape)
    if kind == "jump":
        return size * ((u < 0.04).astype(float) - (u > 0.96))
    alpha, angle, wait = 1.5, np.pi * (u - 0.5), rng.standard_exponential(shape)
    cosine = np.cos(angle)
    base = np.cos((1 - alpha) * angle) / (wait * cosine)
    return size * np.sin(alpha * angle) / cosine * base ** ((1 - alpha) / alpha)


def sample(w1, kind, size, runs, independent):
    rng, parts = np.random.default_rng([int(w1 * 10), int(size * 10), independent]), []
    pool = garch_paths(rng, w1).ravel() if independent else None
    for _ in range(runs // PATHS_AT_ONCE):
        paths = pool[rng.integers(0, pool.size, (PATHS_AT_ONCE, N))] if independent else garch_paths(rng, w1)
        for rows in np.split(paths, PATHS_AT_ONCE // ROWS_AT_ONCE):
            parts.append(statistics(rows + noise(rng, kind, size, rows.shape), SPLITS))
    return np.hstack(parts)


if __name__ == "__main__":
    jobs, kind, runs = int(sys.argv[1]), sys.argv[2], int(sys.argv[3])
    # As in numpy_peer.py: keep glibc from handing temporary arrays back to the kernel.
    ctypes.CDLL(None).mallopt(-1, 1 << 30)
    ctypes.CDLL(None).mallopt(-3, 1 << 25)
    tasks = [(w1, kind, size, runs, independent)
             for w1 in (0.2, 0.4, 0.6) for size in SIZES[kind] for independent in (1, 0)]
    with Pool(jobs) as workers:
        samples = workers.starmap(sample, tasks, chunksize=1)
    k = (runs + 1) // 40
    for null, seen in zip(samples[::2], samples[1::2]):
        null.sort(1)
        print(*((seen < null[:, [k - 1]]) | (seen > null[:, [-k]])).mean(1), sep="\n")
