package org.menucost.models.pricing.internal.sector;

import java.util.Arrays;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Block;
import org.menucost.solvers.sequence.Differences;
import org.menucost.solvers.sequence.FakeNews;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.sequence.Population;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPopulation;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Totals;

/** A sector to first order. It keeps the Jacobians of the firms' means by their drivers, which are fewer than those of its outputs by its inputs. */
public final class SectorSlopes implements Block.Slopes {
    private static final double NEGLIGIBLE = 1e-7;

    private final SectorFirms sector;
    private final Jacobians jacobians;

    /** Finds the Jacobians over this many dates. */
    public SectorSlopes(SectorFirms sector, int horizon) {
        this.sector = sector;
        Equilibrium steady = sector.steady;
        Heap.require(
                5.0 * horizon * steady.mass.length + 17.0 * horizon * horizon,
                "The linear system of " + steady.model.name() + " is too large: it",
                "Lower the refinement or the horizon");
        Driven population = new Driven(sector);
        jacobians = FakeNews.jacobians(
                new Differences(steady.economy.side(), Differences.Side.ABOVE, 1e-7)
                        .linearize(
                                population,
                                new double[sector.drivers()],
                                population.firms.relativeValue(steady.value),
                                population.firms.relativeMass(steady.mass)),
                horizon,
                NEGLIGIBLE);
    }

    @Override
    public double[][] outputs(double[][] inputs) {
        return sector.outputs(sector.push(inputs), jacobians.outputs(sector.drivers(inputs)));
    }

    @Override
    public double[] byLag(int output, int input) {
        // An input reaches the drivers a date earlier, at once, or a date later.
        double[][] pulse = new double[SectorFirms.INPUTS.size()][3];
        pulse[input][1] = 1;
        double[][] drivers = sector.drivers(pulse);
        int lags = 2 * jacobians.horizon() - 1;
        double[][] means = new double[jacobians.outputs()][lags];
        for (int mean = 0; mean < means.length; mean++) {
            for (int driver = 0; driver < drivers.length; driver++) {
                double[] byLag = jacobians.byLag(mean, driver);
                for (int shift = -1; shift <= 1; shift++) {
                    Kernel.best()
                            .addScaled(
                                    lags - Math.abs(shift),
                                    drivers[driver][shift + 1],
                                    byLag,
                                    Math.max(-shift, 0),
                                    means[mean],
                                    Math.max(shift, 0));
                }
            }
        }
        double[] push = new double[lags];
        push[lags / 2] = sector.push(pulse)[1];
        return sector.outputs(push, means)[output];
    }

    /** The firms with the drivers as their inputs, and as their outputs the means: those of revenue and cost over their steady values. */
    private static final class Driven implements Population {
        private final Kernel kernel = Kernel.best();
        private final SectorFirms sector;
        private final FirmPopulation firms;
        private final double[] relativeCost;
        private final double[] totals = new double[FirmPopulation.TOTALS];
        private final double[] scratch;

        /** What firms at each node go on to pay under the steady policy, if resets differ in their cost. */
        private final double[] paid;

        Driven(SectorFirms sector) {
            this.sector = sector;
            Equilibrium steady = sector.steady;
            firms = new FirmPopulation(steady.economy.kind, steady.conditions);
            relativeCost = firms.relativeValue(steady.economy.kind.nodes().cost);
            scratch = new double[relativeCost.length];
            paid = sector.paysUnevenly() ? firms.relativeValue(payments(steady)) : new double[0];
        }

        private static double[] payments(Equilibrium steady) {
            PriceSetters setters = steady.economy.kind.firms();
            ResetRule rule = steady.economy.rule;
            double[] byNode = new double[steady.mass.length];
            if (rule.isSmooth()) {
                double forced = rule.advantage(0, 1);
                Arrays.setAll(
                        byNode,
                        node -> rule.meanPayment(steady.policy.gain[node], steady.policy.hazard[node]) - forced);
                return Arrays.stream(setters.expected(steady.conditions, byNode))
                        .map(payment -> payment + forced)
                        .toArray();
            }
            for (int node = 0; node < byNode.length; node++) {
                double[] lone = new double[byNode.length];
                lone[node] = 1;
                byNode[node] =
                        setters.census(steady.conditions, steady.policy, lone).costsPaid();
            }
            return byNode;
        }

        private double[] ofFirms(double[] drivers) {
            Conditions now = sector.conditions(drivers);
            return new double[] {now.revenueScale(), now.costScale(), now.erosion()};
        }

        @Override
        public int policySize() {
            return firms.policySize();
        }

        @Override
        public int outputs() {
            return sector.paysUnevenly() ? 4 : 3;
        }

        @Override
        public void backward(double[] drivers, double[] nextValue, double[] value, double[] policy) {
            Arrays.fill(scratch, 0);
            kernel.addScaled(scratch.length, Math.exp(drivers[SectorFirms.DISCOUNT]), nextValue, 0, scratch, 0);
            firms.backward(ofFirms(drivers), scratch, value, policy);
        }

        @Override
        public void forward(double[] drivers, double[] policy, double[] mass, double[] nextMass, double[] means) {
            firms.forward(ofFirms(drivers), policy, mass, nextMass, totals);
            Totals found = FirmPopulation.totals(output -> totals[output]);
            means[SectorFirms.REVENUE] = found.revenue() / sector.steady.totals.revenue();
            means[SectorFirms.COST] = kernel.dot(mass.length, nextMass, 0, relativeCost, 0) / sector.meanCost;
            means[SectorFirms.RESETS] = found.resets();
            if (sector.paysUnevenly()) {
                means[SectorFirms.PAID] = firms.costsPaid(ofFirms(drivers), policy, mass);
            }
        }

        @Override
        public void transpose(double[] drivers, double[] policy, double[] nextWorth, double[] weights, double[] worth) {
            System.arraycopy(nextWorth, 0, scratch, 0, scratch.length);
            kernel.addScaled(scratch.length, weights[SectorFirms.COST] / sector.meanCost, relativeCost, 0, scratch, 0);
            double[] ofTotals = {
                weights[SectorFirms.REVENUE] / sector.steady.totals.revenue(), 0, weights[SectorFirms.RESETS], 0
            };
            firms.transpose(ofFirms(drivers), policy, scratch, ofTotals, worth);
            if (sector.paysUnevenly()) {
                kernel.addScaled(worth.length, weights[SectorFirms.PAID], paid, 0, worth, 0);
            }
        }
    }
}
