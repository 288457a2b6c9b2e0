package org.menucost.solvers.vfi.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Bands;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Histogram;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.Splines;
import org.menucost.solvers.vfi.internal.Sums;

/** The firms of a {@link GapKind} as they decide, on a window that is wide enough to hold them all. */
final class GapCensus implements Census {
    private final GapKind kind;
    private final GapProcess process;
    private final Window window;
    private final Conditions now;
    private final Policy policy;
    private final Window wide;
    private final double[] deciding;
    private final double[] resetting;

    GapCensus(GapKind kind, Conditions now, Policy policy, double[] mass) {
        this.kind = kind;
        this.now = now;
        this.policy = policy;
        process = kind.process;
        window = kind.window;
        // The splines of a coarse lattice reach a little beyond the draws.
        double reach = 1.3 * process.innovation.reach()
                + Math.max(-process.reversion(0), process.reversion(process.columns.length - 1));
        int low = window.lowest() - (int) ((reach + Math.max(0, now.erosion())) / process.step) - 8;
        int end = window.highestEnd() + (int) ((reach + Math.max(0, -now.erosion())) / process.step) + 8;
        wide = Window.of(process.columns.length, column -> low, column -> end);
        deciding = new double[wide.size()];
        for (Move move : process.moves(new GapProcess.Passage(window, wide, now.erosion(), now.trend()))) {
            move.push(now.erosion(), mass, deciding);
        }
        resetting = deciding.clone();
        for (int column = 0; column < window.columns(); column++) {
            int offset = wide.node(0, column) - window.node(0, column);
            for (int node = window.start(column); node < window.start(column + 1); node++) {
                resetting[offset + node] *= policy.hazard[node];
            }
        }
    }

    @Override
    public double resets() {
        return Sums.of(resetting, 0, resetting.length);
    }

    @Override
    public Histogram changes(double untouched) {
        Histogram changes = collect(resetting, -1, 2);
        if (untouched > 0) {
            double row = kind.resetGap(policy, 0) / process.step;
            double at = row - Math.floor(row);
            double[] shares = new double[4];
            Splines.cubic(at, shares);
            changes.addRun((at + 1) * process.step, -2, -untouched * kind.rule().chance(0), shares, 0, shares.length);
        }
        changes.blur(tentWidth());
        return changes;
    }

    @Override
    public Histogram resetChanges() {
        return changes(0);
    }

    @Override
    public Histogram desiredChanges() {
        return collect(deciding, -1, 2);
    }

    @Override
    public Histogram gaps(boolean ofResets) {
        return collect(ofResets ? resetting : deciding, 1, 1);
    }

    /** Returns the distances from the reset price, with this sign, in so many bins a row. */
    private Histogram collect(double[] mass, int sign, int binsARow) {
        double reach = process.step * (Math.max(-wide.low(0), wide.end(0)) + window.highestEnd() - window.lowest())
                + process.spread(process.columns[wide.columns() - 1]);
        Histogram histogram = Histogram.ofBins(0, reach, process.step / binsARow, process.step);
        for (int column = 0; column < wide.columns(); column++) {
            double first = sign * (wide.low(column) * process.step - kind.resetGap(policy, process.level(column)));
            double spread = process.spread(process.columns[column]);
            for (double side : spread == 0 ? new double[1] : new double[] {-spread, spread}) {
                histogram.addRun(
                        first + side,
                        sign * binsARow,
                        spread == 0 ? 1 : 0.5,
                        mass,
                        wide.start(column),
                        wide.start(column + 1));
            }
        }
        return histogram;
    }

    /** Returns the root mean square of the tents on which resets land. */
    private double tentWidth() {
        double square = 0;
        for (int level = 0; level < kind.nodes().levels(); level++) {
            square += kind.nodes().productivity.share(level) * Math.pow(kind.tentWidth(level, now.trend()), 2);
        }
        return Math.sqrt(Math.max(0, square));
    }

    @Override
    public Histogram prices(double[] mass) {
        double[] price = kind.nodes().price;
        double reach = Arrays.stream(price)
                .map(node -> Math.abs(node - process.markup()))
                .max()
                .orElseThrow();
        Histogram prices = Histogram.ofBins(process.markup(), reach, process.step, 0);
        for (int column = 0; column < window.columns(); column++) {
            prices.addRun(price[window.start(column)], 1, 1, mass, window.start(column), window.start(column + 1));
        }
        return prices;
    }

    @Override
    public List<Band> bands() {
        List<Band> bands = new ArrayList<>();
        for (int column = 0; column < window.columns(); column++) {
            Band band = Bands.along(
                    kind.nodes(),
                    kind.rule(),
                    policy,
                    window.start(column),
                    window.start(column + 1),
                    List.of(process.columns[column]),
                    policy.resetPrice[process.level(column)]);
            if (process.level(column) == column || !Double.isNaN(band.lower())) {
                bands.add(band);
            }
        }
        return bands;
    }

    @Override
    public double costsPaid() {
        ResetRule rule = kind.rule();
        if (!rule.isSmooth()) {
            return rule.cost() * (resets() - rule.freeChance());
        }
        double forced = rule.advantage(0, 1);
        double paid = forced * Sums.of(deciding, 0, deciding.length);
        for (int column = 0; column < window.columns(); column++) {
            int offset = wide.node(0, column) - window.node(0, column);
            for (int node = window.start(column); node < window.start(column + 1); node++) {
                paid += deciding[offset + node] * (rule.meanPayment(policy.gain[node], policy.hazard[node]) - forced);
            }
        }
        return paid;
    }

    @Override
    public double[] withoutRipples(double[] mass) {
        return Splines.withoutRipples(mass, kind.nodes().revenue);
    }
}
