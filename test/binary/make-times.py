"""Writes the files in times/, with pandas and pyarrow. Each has the values 0, 1, 4, 9, 16."""
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

folder = Path(__file__).parent / "times"
folder.mkdir(exist_ok=True)
values = [0.0, 1, 4, 9, 16]
starts = []

for frequency in ["M", "Q-DEC", "Q-MAR", "Y-JUN", "W-SUN", "W-FRI", "B", "D", "h"]:
    index = pd.period_range("2011-02-03", periods=5, freq=frequency)
    pd.DataFrame({"x": values}, index=index).to_parquet(folder / f"period-{frequency}.parquet")
    starts.append({"frequency": frequency, "starts": [t.isoformat() for t in index.start_time]})
pd.DataFrame(starts).to_json(folder / "period-starts.json", orient="records")

midnights = pd.date_range("2024-01-01", periods=5, tz="CET")
two_zones = pa.table({"time": midnights, "sent": midnights.tz_convert("Asia/Tokyo"), "x": values})
pq.write_table(two_zones, folder / "two-zones.parquet")
pq.write_table(two_zones, folder / "int96.parquet", use_deprecated_int96_timestamps=True)
pq.write_table(pa.table([values, values[::-1]], names=["x", "x"]), folder / "one-name.parquet")

infinite = pa.array([2**63 - 1] * 5, pa.timestamp("us"))
odd = pa.table({"date": midnights.tz_localize(None), "until": infinite, "x": values})
odd = odd.replace_schema_metadata({"pandas": '{"attributes": {"mean": NaN}}'})
pq.write_table(odd, folder / "infinite-and-nan.parquet")

for unit in ["s", "ms", "us", "ns"]:
    hours = pd.to_timedelta([23, 24, 25, 26, 27], unit="h").as_unit(unit)
    frame = pd.DataFrame({"x": values, "took": pd.to_timedelta(values, unit="s").as_unit(unit)}, index=hours.rename("time"))
    frame.to_parquet(folder / f"durations-{unit}.parquet")

by_year = pa.Table.from_pandas(pd.DataFrame({"x": [7.0] + values}, index=pd.RangeIndex(2000, 2006, name="year")))
pq.write_table(by_year.slice(1), folder / "slice.parquet")

tickers = pd.MultiIndex.from_product([["Return"], ["A, 'B'", "MACY'S", "\"C\" D'S"]])
pd.DataFrame({ticker: values for ticker in tickers}, index=midnights.rename("Date")).to_parquet(folder / "apostrophes.parquet")
