"""Writes one small panel as CSV, Stata and Excel files for SavedFormatsTest. Needs pandas, openpyxl and XlsxWriter."""

from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd

FOLDER = Path(__file__).parents[1] / "resources/org/menucost/models/data/saved"
STAMP = datetime(2020, 1, 1)


def quotes() -> pd.DataFrame:
    random = np.random.default_rng(17)
    months = pd.date_range("2019-10-01", periods=8, freq="MS")
    index = pd.MultiIndex.from_product(
        [["Crème", "Tea", "Rye"], [1, 300, 70000], months], names=["product", "store", "date"]
    )
    frame = index.to_frame(index=False)
    steps = random.choice([0, 0, 0, 0.1, -0.07], len(frame))
    frame["price"] = (2.5 + steps.cumsum()).round(2)
    frame.loc[[5, 40], "price"] = np.nan
    frame["sale"] = (random.random(len(frame)) < 0.15).astype("int8")
    return frame


def save_stata(frame: pd.DataFrame) -> None:
    def save(data: pd.DataFrame, name: str, date: str, **options: object) -> None:
        data.to_stata(FOLDER / name, write_index=False, convert_dates={"date": date}, time_stamp=STAMP, **options)

    labelled = frame.assign(
        product=frame["product"].astype("category"),
        sale=pd.Categorical.from_codes(frame["sale"], ["full price", "on offer"]),
        price=frame["price"].astype("float32"),
    )
    save(labelled, "labels-114.dta", "td", version=114)
    save(frame, "long-strings-117.dta", "tm", version=117, convert_strl=["product"])
    save(labelled, "big-endian-118.dta", "tc", version=118, byteorder="big")
    save(frame, "long-strings-118.dta", "td", version=118, convert_strl=["product"])
    save(frame, "long-strings-119.dta", "tm", version=119, convert_strl=["product"])
    weeks = pd.to_datetime(["2020-12-16", "2020-12-23", "2021-01-01", "2021-01-08"])
    save(pd.DataFrame({"item": "a", "date": weeks, "price": [1.0, 1, 2, 2]}), "weeks.dta", "tw", version=118)
    quarters = pd.date_range("1959-07-01", periods=4, freq="QS")
    save(pd.DataFrame({"date": quarters, "gdp": [1.5, np.nan, 3, 4]}), "quarters.dta", "tq", version=118)


def save_excel(frame: pd.DataFrame) -> None:
    with pd.ExcelWriter(FOLDER / "titled.xlsx", engine="openpyxl") as book:
        pd.DataFrame({"About": ["Made-up quotes"]}).to_excel(book, sheet_name="Notes", index=False)
        frame.to_excel(book, sheet_name="Quotes", index=False, startrow=2, startcol=1)
        book.sheets["Quotes"]["A1"] = "Shelf prices"
    with pd.ExcelWriter(FOLDER / "two-tables.xlsx", engine="xlsxwriter") as book:
        frame.head(8).to_excel(book, sheet_name="Pilot", index=False)
        frame.to_excel(book, sheet_name="Survey", index=False)
    wide = frame.pivot(index=["product", "store"], columns="date", values="price")
    wide.reset_index().to_excel(FOLDER / "wide.xlsx", index=False, engine="xlsxwriter")


if __name__ == "__main__":
    panel = quotes()
    panel.to_csv(FOLDER / "quotes.csv", index=False)
    save_stata(panel)
    save_excel(panel)
