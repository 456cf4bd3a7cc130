"""Writes sample.csv, and the same rows as Stata and Excel files. Run it in this folder."""

import datetime

import numpy as np
import pandas as pd
import xlwt

random = np.random.default_rng(1)
rows = 240
z = random.integers(-120, 120, rows)
level = random.integers(0, 3, rows)
x = (random.random(rows) < np.where(z >= 0, 0.9, 0.1)).astype("int8")
frame = pd.DataFrame({
    "y": np.round(64 * (2 * x + z / 100 + random.normal(size=rows))) / 64,
    "x": x,
    "z": z.astype("int16"),
    "region": np.array(["coast", "Zürich", "high hills"])[level],
    "level": np.array(["low", "mid", "top"])[level],
    "weight": (random.integers(32, 128, rows) / 64).astype("float32"),
    "id": (100_000 + random.integers(0, 40, rows)).astype("int32"),
    "day": pd.Timestamp("2020-03-01") + pd.to_timedelta(z, unit="D"),
    "time": pd.Timestamp("2020-03-01") + pd.to_timedelta(6 * z.astype("int64"), unit="h"),
})
frame.loc[[3, 50], "y"] = np.nan
frame.loc[[7], "region"] = ""
frame.to_csv("sample.csv", index=False)

stata = frame.assign(level=pd.Categorical(frame["level"]))
stamp = datetime.datetime(2026, 1, 1)
for release in (114, 117, 118, 119):
    for order in ("little", "big"):
        long_strings = {"convert_strl": ["region"]} if release >= 118 and order == "little" else {}
        stata.to_stata(f"sample-pandas-{release}-{order}.dta", version=release, byteorder=order, write_index=False,
                       time_stamp=stamp, convert_dates={"day": "td", "time": "tc"}, **long_strings)

with pd.ExcelWriter("sample.xlsx") as book:
    pd.DataFrame({"about": ["Simulated data"]}).to_excel(book, sheet_name="notes", index=False)
    frame.to_excel(book, sheet_name="data", startrow=2)
    book.sheets["data"]["A1"] = "A title above the header"

book = xlwt.Workbook()
sheet = book.add_sheet("data")
dates = xlwt.easyxf(num_format_str="YYYY-MM-DD HH:MM")
for column, name in enumerate(frame):
    sheet.write(0, column, name)
    for row, value in enumerate(frame[name].tolist(), start=1):
        if isinstance(value, pd.Timestamp):
            sheet.write(row, column, value.to_pydatetime(), dates)
        elif not pd.isna(value):
            sheet.write(row, column, value)
book.save("sample.xls")
