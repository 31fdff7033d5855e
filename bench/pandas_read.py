"""Reads the times and the log returns of a file with pandas: pandas_read.py JOBS FILE"""
import sys

import numpy as np
import pandas as pd

table = pd.read_csv(sys.argv[2], parse_dates=["time"], index_col="time")
print(len(np.diff(np.log(table["close"].sort_index().to_numpy()))))
