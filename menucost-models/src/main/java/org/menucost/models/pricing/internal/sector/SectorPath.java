package org.menucost.models.pricing.internal.sector;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Totals;

/** Runs a sector's firms along foreseen inputs, on a grid that it widens until the edges do not matter. It keeps the last run. */
public final class SectorPath {
    /** A grid holds a shock of this size without more room. */
    private static final double SMALL_JUMP = 0.03;

    /** The grid's edge is watched at dates whose drivers reach this share of their peak. */
    private static final double ACTIVE = 0.05;

    /** The share of a shock that the ends of a price grid may swallow. */
    private static final double OFF_GRID = 0.03;

    private final List<Conditions> conditions = new ArrayList<>();
    private final List<Policy> policies = new ArrayList<>();
    private final List<double[]> masses = new ArrayList<>();
    private SectorFirms sector;
    private PriceSetters firms;
    private double[] push = new double[0];
    private double[] resets = new double[0];

    /** Starts on the grid of the steady state. */
    public SectorPath(SectorFirms sector) {
        this.sector = sector;
        firms = sector.steady.economy.kind.firms();
    }

    private void moveTo(SectorFirms wider) {
        sector = wider;
        firms = wider.steady.economy.kind.firms();
        policies.clear();
        masses.clear();
    }

    /** Returns the block's exact outputs, given its inputs. */
    public double[][] outputs(double[][] inputs) {
        double[][] drivers = sector.drivers(inputs);
        push = sector.push(inputs);
        double jump = sector.offset == 0
                ? largest(drivers[SectorFirms.EROSION]) + largest(push)
                : largest(Paths.cumulated(drivers[SectorFirms.EROSION]));
        if ((sector.offset == 0 || sector.steady.economy.rule.isSmooth()) && jump > sector.jump + SMALL_JUMP) {
            moveTo(sector.widened(sector.slack, Math.min(2, 1.3 * jump)));
        }
        while (true) {
            double[][] means = run(drivers);
            if (sector.steady.economy.holds(edgeMass(drivers, jump), true, sector.slack)) {
                return sector.outputs(push, means);
            }
            moveTo(sector.widened(Economy.wider(sector.slack), sector.jump));
        }
    }

    private static double largest(double[] path) {
        return Arrays.stream(path).map(Math::abs).max().orElseThrow();
    }

    private void prepare(double[][] drivers) {
        int horizon = push.length;
        if (policies.isEmpty()) {
            Heap.require(
                    4.0 * horizon * firms.nodes().size(),
                    "A path of " + horizon + " periods on this grid is too large: it",
                    "Lower the refinement or the horizon");
            masses.add(sector.steady.mass);
        }
        while (policies.size() < horizon) {
            policies.add(firms.newPolicy());
            masses.add(new double[firms.nodes().size()]);
        }
        conditions.clear();
        double[] now = new double[drivers.length];
        for (int t = 0; t < horizon; t++) {
            int date = t;
            Arrays.setAll(now, driver -> drivers[driver][date]);
            conditions.add(sector.conditions(now));
        }
    }

    private double[][] run(double[][] drivers) {
        prepare(drivers);
        Equilibrium steady = sector.steady;
        double[] value = steady.value.clone();
        double[] discounted = new double[value.length];
        for (int t = push.length - 1; t >= 0; t--) {
            CancelledException.throwIfInterrupted("the path");
            Arrays.fill(discounted, 0);
            Kernel.best().addScaled(value.length, Math.exp(drivers[SectorFirms.DISCOUNT][t]), value, 0, discounted, 0);
            firms.backward(conditions.get(t), discounted, value, policies.get(t));
        }
        double[][] means = new double[SectorFirms.PAID + 1][push.length];
        for (int t = 0; t < push.length; t++) {
            CancelledException.throwIfInterrupted("the path");
            Totals totals = firms.forward(conditions.get(t), policies.get(t), masses.get(t), masses.get(t + 1));
            means[SectorFirms.REVENUE][t] = Math.log(totals.revenue() / steady.totals.revenue());
            means[SectorFirms.COST][t] = Math.log(firms.mean(masses.get(t + 1), firms.nodes().cost) / sector.meanCost);
            means[SectorFirms.RESETS][t] = totals.resets() - steady.totals.resets();
            if (sector.paysUnevenly()) {
                means[SectorFirms.PAID][t] = firms.census(conditions.get(t), policies.get(t), masses.get(t))
                                .costsPaid()
                        - sector.repricingShare * sector.sales;
            }
        }
        resets = means[SectorFirms.RESETS];
        return means;
    }

    /** Returns the largest mass at the edge, at the dates when much happens and just before them. */
    private double edgeMass(double[][] drivers, double jump) {
        Equilibrium steady = sector.steady;
        double[] peaks = Arrays.stream(drivers).mapToDouble(SectorPath::largest).toArray();
        double usual = Math.abs(firms.erosionSpared(steady.conditions, steady.mass));
        double edge = 0;
        for (int t = 0; t < push.length; t++) {
            boolean active = false;
            for (int k = 0; k < drivers.length; k++) {
                double size = Math.max(Math.abs(drivers[k][t]), Math.abs(drivers[k][Math.min(t + 1, push.length - 1)]));
                active |= size > ACTIVE * peaks[k];
            }
            if (active) {
                edge = Math.max(edge, firms.edgeMass(conditions.get(t), policies.get(t), masses.get(t)));
                double lost = Math.abs(firms.erosionSpared(conditions.get(t), masses.get(t))) - usual;
                if (lost > OFF_GRID * jump + 1e-9) {
                    throw new AccuracyException("There is mass at the grid's edge in " + steady.model.name()
                            + ": firms are pushed off the price grid at date " + t + ", by " + Numbers.format(lost)
                            + " log points on average. Add extra prices with withPriceGrid, and calibrate again.");
                }
            }
        }
        return edge;
    }

    /** Makes a result of the firms at one date. */
    @FunctionalInterface
    public interface Count<T> {
        /** Takes the mass that nothing has moved from its best price too. */
        T of(String title, Economy economy, Decisions decisions, double untouched);
    }

    /** Returns the firms at each date of the last run. Each is counted when it is asked for. */
    public <T> List<T> sections(Count<T> count) {
        Equilibrium steady = sector.steady;
        double[] untouched = new double[push.length];
        for (int t = 0; t < untouched.length; t++) {
            // A price is still the best one only while nothing has moved since its reset.
            boolean calm = conditions.get(t).equals(steady.conditions);
            untouched[t] = !calm
                    ? 0
                    : t == 0
                            ? steady.untouched()
                            : steady.economy.untouched(
                                    untouched[t - 1], steady.totals.resets() + resets[t - 1], steady.model.drift());
        }
        double logCost = Economy.logCost(steady.logWage, steady.model.number(Parameter.VAT));
        return new AbstractList<>() {
            @Override
            public T get(int date) {
                return count.of(
                        steady.model.period() + " " + date + " of " + steady.model.name(),
                        steady.economy,
                        new Decisions(logCost + push[date], conditions.get(date), policies.get(date), masses.get(date)),
                        untouched[date]);
            }

            @Override
            public int size() {
                return push.length;
            }
        };
    }
}
