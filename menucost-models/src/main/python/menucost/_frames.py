"""Converts between the library's tables and pandas frames."""

from pathlib import Path
from typing import Any

import jpype
import numpy as np
import pandas as pd


def from_table(table: Any) -> pd.DataFrame:
    names = [str(column.name()) for column in table.columns()]
    frame = pd.DataFrame({i: _column(table, i, names) for i in range(len(names))})
    frame.columns = pd.Index(names)
    frame.attrs = {
        "title": str(table.title()),
        "units": {str(column.name()): str(column.unit()) for column in table.columns()},
        "notes": [str(note) for note in table.notes()],
    }
    return frame


def _column(table: Any, index: int, names: list[str]) -> Any:
    rows = table.rows()
    unique = names.count(names[index]) == 1
    numbers = np.array(table.numbers(names[index])) if unique else np.full(rows.size(), np.nan)
    if not np.isnan(numbers).any():
        counts = index == 0 and all(np.abs(numbers) < 2**53) and all(numbers == np.rint(numbers))
        return numbers.astype(np.int64) if counts else numbers
    # Numbers cross in one piece, so only the other cells are fetched one by one.
    cells = numbers.astype(object)
    for row in np.flatnonzero(np.isnan(numbers)).tolist():
        cell = rows.get(row).get(index)
        cells[row] = float(cell) if isinstance(cell, float) else str(cell)
    if table.isNumeric(index):
        cells[cells == ""] = np.nan
    return cells if any(isinstance(cell, str) for cell in cells) else cells.astype(float)


def to_table(frame: pd.DataFrame) -> Any:
    flat = _flat(frame)
    units = frame.attrs.get("units", {})
    builder = jpype.JClass("org.menucost.api.Table").titled(str(frame.attrs.get("title", "")))
    for name in flat.columns:
        builder.column(str(name), str(units.get(name, "")))
    for row in flat.itertuples(index=False):
        builder.row(jpype.JArray(jpype.JObject)([_cell(value) for value in row]))
    for note in frame.attrs.get("notes", []):
        builder.note(str(note))
    return builder.build()


def _cell(value: Any) -> Any:
    if pd.isna(value):
        return jpype.JDouble(np.nan)
    return jpype.JDouble(float(value)) if pd.api.types.is_number(value) else str(value)


def write_csv(frame: pd.DataFrame, file: Path) -> None:
    """Writes a file that the library's readers take, with every digit."""
    _flat(frame).to_csv(file, index=False, float_format=_digits, encoding="utf-8")


def _digits(number: float) -> str:
    """A missing value turns a column of flags or years into floats, which must read as before."""
    return str(int(number)) if float(number).is_integer() else str(number)


def _flat(frame: pd.DataFrame) -> pd.DataFrame:
    """Returns the frame with dates as text, and its index as columns unless that only counts the rows."""
    index = frame.index
    if isinstance(index, (pd.DatetimeIndex, pd.PeriodIndex)) and index.name is None and "date" not in frame.columns:
        frame = frame.rename_axis("date")
    counts = frame.index.names == [None] and pd.api.types.is_integer_dtype(index)
    repeats = all(name in frame.columns for name in frame.index.names)
    flat = frame.reset_index(drop=counts or repeats)
    for position, kind in enumerate(flat.dtypes):
        if isinstance(kind, pd.PeriodDtype) or pd.api.types.is_datetime64_any_dtype(kind):
            flat.isetitem(position, _dates(flat.iloc[:, position]))
    return flat


def _dates(column: Any) -> Any:
    if isinstance(column.dtype, pd.PeriodDtype):
        if column.dtype in (pd.PeriodDtype("M"), pd.PeriodDtype("Q")):
            return column.astype(str).where(column.notna())
        column = column.dt.start_time
    return column.dt.strftime("%Y-%m-%d")
