"""menucost from Python. Install its wheel, and run: python3 quickstart.py"""

import math

from menucost import Aggregate, Experiments, Models, Moment, Parameter, ShockDistribution, Targets

hungary = Targets.of(Moment.FREQUENCY, 0.126).and_(Moment.SIZE, 0.099).and_(Moment.KURTOSIS, 3.98)
fit = Models.midrigan().calibrate(hungary)
print(fit)

vat = fit.model().run(Experiments.vatChange(0.15, 0.20).announced(3))
print(vat.toFrame()[["month", "inflation", "frequency"]].head(6))
print(f"pass-through: {vat.passThrough():.6f}")

energy = Models.newKeynesian(fit.model()).run(Experiments.costShock(0.1))
print(f"inflation after a cost shock: {energy.path(Aggregate.INFLATION)[0]:.6f}")

logistic = ShockDistribution.fromCdf(lambda x: 1 / (1 + math.exp(-x)))
mine = Models.golosovLucas().withShocks(logistic).calibrate(Targets.of(Moment.FREQUENCY, 0.13).and_(Moment.SIZE, 0.1))
print(f"menu cost with logistic shocks: {mine.parameter(Parameter.MENU_COST):.6f}")
