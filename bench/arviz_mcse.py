"""The standard error of the mean of each column, by ArviZ: arviz_mcse.py JOBS FILE"""
import sys

import arviz as az
import pandas as pd

table = pd.read_csv(sys.argv[2])
for name in table:
    print(float(az.mcse(table[name].to_numpy()[None, :])))
