package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Histogram;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.Splines;
import org.menucost.solvers.vfi.internal.Sums;

/** The firms of a {@link GapGrid} as they decide, on a window that is wide enough to hold them all. */
public abstract class BandCensus implements Census {
    /** What the firms do. */
    protected final Policy policy;

    private final GapGrid kind;
    private final Conditions now;
    private final Window window;
    private final Window wide;
    private final double[] deciding;
    private final double[] resetting;

    /** Moves a mass from the kind's window, with its columns numbered as the wide one's, to the wide one. */
    protected BandCensus(
            GapGrid kind, Conditions now, Policy policy, double[] mass, GapProcess.Passage passage, List<Move> moves) {
        this.kind = kind;
        this.now = now;
        this.policy = policy;
        window = passage.source();
        wide = passage.target();
        deciding = new double[wide.size()];
        for (Move move : moves) {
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

    /** Returns the passage from a window to so many columns that hold its firms after draws of this reach, and after this much mean reversion. */
    protected static GapProcess.Passage widening(
            Window window, int columns, double step, double shockReach, double reversion, Conditions now) {
        // The splines of a coarse lattice reach a little beyond the draws.
        double reach = 1.3 * shockReach + reversion;
        int low = window.lowest() - (int) ((reach + Math.max(0, now.erosion())) / step) - 8;
        int end = window.highestEnd() + (int) ((reach + Math.max(0, -now.erosion())) / step) + 8;
        return new GapProcess.Passage(
                window, Window.of(columns, column -> low, column -> end), now.erosion(), now.trend());
    }

    /** Returns the gap to which the firms in a column of the wide window reset. */
    protected abstract double resetGap(int column);

    /** Returns by how much their two products' changes lie on each side of the mean. */
    protected abstract double spread(int column);

    /** Takes the mass that resets to the price that it has out of the changes. */
    protected void leaveOut(double untouched, Histogram changes) {}

    @Override
    public double resets() {
        return Sums.of(resetting, 0, resetting.length);
    }

    @Override
    public Histogram changes(double untouched) {
        Histogram changes = collect(resetting, -1, 2);
        if (untouched > 0) {
            leaveOut(untouched, changes);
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
        double reach = kind.step() * (Math.max(-wide.low(0), wide.end(0)) + window.highestEnd() - window.lowest())
                + IntStream.range(0, wide.columns())
                        .mapToDouble(column -> Math.abs(spread(column)))
                        .max()
                        .orElseThrow();
        Histogram histogram = Histogram.ofBins(0, reach, kind.step() / binsARow, kind.step());
        for (int column = 0; column < wide.columns(); column++) {
            double first = sign * (wide.low(column) * kind.step() - resetGap(column));
            double spread = spread(column);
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
                .map(node -> Math.abs(node - kind.markup()))
                .max()
                .orElseThrow();
        Histogram prices = Histogram.ofBins(kind.markup(), reach, kind.step(), 0);
        for (int column = 0; column < window.columns(); column++) {
            if (!window.isEmpty(column)) {
                prices.addRun(price[window.start(column)], 1, 1, mass, window.start(column), window.start(column + 1));
            }
        }
        return prices;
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
