"""menucost from Python. Needs JPype and pandas. Run: python3 quickstart.py menucost-models-0.1.0-all.jar"""

import math
import sys

import jpype
import pandas as pd


def start(jar: str) -> jpype.JPackage:
    """Starts Java, once for the process, and returns the package org.menucost."""
    classpath = [jar, "/usr/share/java/org.jpype.jar"]  # Debian keeps JPype's own jar there; harmless elsewhere
    jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=classpath, convertStrings=True)
    return jpype.JPackage("org").menucost


def frame(result: jpype.JObject) -> pd.DataFrame:
    """Returns any result's table. Its title, units and notes are in the frame's attrs."""
    table = result.toTable()
    data = pd.DataFrame(
        [[cell if isinstance(cell, str) else float(cell) for cell in row] for row in table.rows()],
        columns=[column.name() for column in table.columns()],
    )
    units = {column.name(): column.unit() for column in table.columns()}
    data.attrs = {"title": table.title(), "units": units, "notes": list(table.notes())}
    return data


def logistic(x: float) -> float:
    """A cdf. Written with tanh, because math.exp raises OverflowError far out in a tail."""
    return (1 + math.tanh(x / 2)) / 2


def main(jar: str) -> None:
    menucost = start(jar)
    api, models = menucost.api, menucost.models
    Moment, Targets = api.Moment, api.Targets

    # JPype adds an underscore to a Java name that is a Python keyword: and_, with_.
    hungary = Targets.of(Moment.FREQUENCY, 0.126).and_(Moment.SIZE, 0.099).and_(Moment.KURTOSIS, 3.98)
    fit = models.Models.midrigan().calibrate(hungary)
    print(frame(fit).to_string())

    vat = fit.model().run(models.Experiments.vatChange(0.15, 0.20).announced(3))
    print(frame(vat)[["month", "inflation", "frequency"]].head(6))
    print(f"pass-through: {vat.passThrough():.6f}")

    model = models.Models.golosovLucas().withShocks(api.ShockDistribution.fromCdf(logistic))
    mine = model.calibrate(Targets.of(Moment.FREQUENCY, 0.13).and_(Moment.SIZE, 0.1))
    print(f"menu cost with logistic shocks: {mine.parameter(api.Parameter.MENU_COST):.6f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
