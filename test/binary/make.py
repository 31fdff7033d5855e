"""Writes the files here from one simulated series. Needs pandas, pyarrow, openpyxl and XlsxWriter."""
import datetime as dt
import os
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

os.chdir(os.path.dirname(os.path.abspath(__file__)))
random = np.random.default_rng(1)
days = pd.bdate_range("2023-01-02", periods=60, name="Date")
close = np.round(100 * np.exp(np.cumsum(random.normal(0, 0.02, 60))), 4)
close[20] = np.nan
frame = pd.DataFrame({"Volume": random.integers(1000, 9000, 60), "Close": close}, index=days)[::-1]

frame.to_csv("prices.csv")
frame.to_excel("openpyxl.xlsx", engine="openpyxl")
with zipfile.ZipFile("prices.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.write("prices.csv")
for codec in ["none", "snappy", "gzip", "zstd", "brotli", "lz4"]:
    pq.write_table(pa.Table.from_pandas(frame), f"{codec}.parquet", compression=codec, row_group_size=25)

# A cover sheet, a title, an offset table, 1904 dates, formulas and an error cell.
with xlsxwriter.Workbook("report-1904.xlsx", {"date_1904": True}) as book:
    book.add_worksheet("Cover").write_column("A1", ["Prices", "Edition", 3])
    sheet = book.add_worksheet("Daily")
    sheet.write("B1", "Simulated prices")
    sheet.write_row("B3", ["Date", "Volume", "Close"])
    for row, (day, (volume, price)) in enumerate(frame.iterrows(), start=3):
        sheet.write_datetime(row, 1, day, book.add_format({"num_format": "d mmm yyyy"}))
        sheet.write(row, 2, volume)
        sheet.write_formula(row, 3, f"=C{row + 1}/1", None, "#DIV/0!" if np.isnan(price) else price)

with pd.ExcelWriter("two-tables.xlsx", engine="xlsxwriter") as writer:
    (frame * 2).to_excel(writer, sheet_name="Doubled")
    frame.to_excel(writer, sheet_name="Prices")

book = openpyxl.Workbook(iso_dates=True)
book.active.append(["Date", "Time", "value", "twice"])
for i in range(12):
    book.active.append([dt.datetime(2024, 1, 2), dt.time(9, 30 + i), i * i % 7, f"=2*C{i + 2}"])
book.save("clock.xlsx")

pd.concat({"AAA": frame, "BBB": frame * 2}, axis=1).swaplevel(axis=1).to_parquet("tickers.parquet")
pd.DataFrame({"10107": close[:12], "list": [[1]] * 12}).to_parquet("digits.parquet")

# The night when New York's clocks go back, in each unit, with and without pandas' notes.
hours = pd.date_range("2023-11-05 00:00", periods=12, freq="30min", tz="America/New_York")
for unit in ["ms", "us", "ns"]:
    table = pa.Table.from_pandas(pd.DataFrame({"value": close[:12]}, index=hours.as_unit(unit))[::-1])
    pq.write_table(table.replace_schema_metadata() if unit == "us" else table, f"zoned-{unit}.parquet")
