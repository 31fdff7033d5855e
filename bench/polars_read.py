"""Reads a file's times and values with Polars: polars_read.py JOBS FILE"""
import os
import sys

os.environ["POLARS_MAX_THREADS"] = sys.argv[1]
import polars as pl

table = pl.read_csv(sys.argv[2], columns=["time", "value"])
print(table["time"].str.to_datetime("%Y-%m-%d %H:%M:%S").max(), table["value"].mean())
