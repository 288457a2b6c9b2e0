"""Times pandas from a file of quotes to moments without sales. PricePanelSuite writes the files."""

import sys
import time
from pathlib import Path

try:
    import numpy as np
    import pandas as pd
except ImportError:
    sys.exit(0)

ITEM = ["product", "outlet"]
TASKS = {
    "1 million quotes": "quotes-1m.csv",
    "10 million quotes": "quotes-10m.csv",
    "10 million quotes in 120 files": "quotes-10m-by-month",
}


def read(path: Path) -> pd.DataFrame:
    if path.is_dir():
        return pd.concat([read(file) for file in sorted(path.iterdir())], ignore_index=True)
    return pd.read_csv(path, parse_dates=["date"])


def sum_of_moments(path: Path) -> float:
    quotes = read(path)
    quotes = quotes[quotes["price"] > 0].drop_duplicates([*ITEM, "date"]).sort_values([*ITEM, "date"])
    quotes["item"] = quotes.groupby(ITEM).ngroup()
    quotes["price"] = quotes["price"].mask(quotes["sale"] == 1).groupby(quotes["item"]).ffill()
    quotes = quotes.dropna(subset=["price"])

    month = quotes["date"].to_numpy().astype("datetime64[M]").astype(int)
    paired = (quotes["item"].diff() == 0) & (np.diff(month, prepend=0) == 1)
    price = quotes["price"]
    before = price.shift()
    dips = (price / before <= 0.9 + 1e-12) & (price.shift(-1) == before)
    price = price.mask(dips & paired & paired.shift(-1, fill_value=False), before)

    pairs = np.log(price).diff()[paired]
    changes = pairs[pairs != 0]
    centred = changes - changes.mean()
    kurtosis = (centred**4).mean() / (centred**2).mean() ** 2
    lower, upper = changes.abs().quantile([0.25, 0.75])
    return float(len(changes) / len(pairs) + changes.abs().mean() + kurtosis + upper - lower)


def main() -> None:
    for task, name in TASKS.items():
        file = Path("menucost-benchmarks", "target", name)
        seconds = []
        for _ in range(2):
            start = time.perf_counter()
            answer = sum_of_moments(file)
            seconds.append(time.perf_counter() - start)
        print(f"{task},{min(seconds)},{answer}")


if __name__ == "__main__":
    main()
