package org.menucost.solvers.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.kernel.Kernel;

/** A finite Markov chain: a number for each state, and the chances of moving between them. Immutable. */
public final class MarkovChain implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final Range SIZES = Range.closed(2, 2000);
    private static final double ROW_SUM_TOLERANCE = 1e-9;

    private final double[] states;
    private final double[] transitions;

    private MarkovChain(double[] states, double[] transitions) {
        this.states = states;
        this.transitions = transitions;
    }

    /** Returns your own chain. {@code transitions[from][to]} is a probability, and each row sums to one. */
    public static MarkovChain of(double[] states, double[][] transitions) {
        int size = states.length;
        Range.closed(1, SIZES.upper()).check("The number of states", size);
        if (transitions.length != size || Stream.of(transitions).anyMatch(row -> row.length != size)) {
            throw new InvalidInputException("A chain with " + size + " states needs " + size + " rows of " + size
                    + " probabilities. Give one row, and one column, for each state.");
        }
        double[] flat = new double[size * size];
        for (int from = 0; from < size; from++) {
            Range.ANY.check("State " + from, states[from]);
            double sum = Arrays.stream(transitions[from]).sum();
            String name = "A chance of moving from state " + from;
            for (int to = 0; to < size; to++) {
                flat[from * size + to] = Range.FRACTION.check(name, transitions[from][to]) / sum;
            }
            if (Math.abs(sum - 1) > ROW_SUM_TOLERANCE) {
                throw new InvalidInputException("The chances of moving from state " + from + " sum to " + sum
                        + ", not 1. Divide each row by its sum, or transpose the matrix if its columns sum to 1.");
            }
        }
        return new MarkovChain(states.clone(), flat);
    }

    /**
     * Returns Tauchen's (1986) chain: evenly spaced states, each of which takes the innovations that land nearest to it.
     * It needs a step below the innovation's sd, so prefer {@link #rouwenhorst} for a persistent process on few states.
     *
     * @param width how many unconditional standard deviations the states reach on each side of zero
     */
    public static MarkovChain tauchen(Ar1 process, int size, double width) {
        SIZES.check("The number of states", size);
        Range.POSITIVE.check("The width in standard deviations", width);
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double[] states = centred(size, width * process.unconditionalSd());
        double[] transitions = new double[size * size];
        for (int from = 0; from < size; from++) {
            double mean = process.persistence() * states[from];
            double lower = Double.NEGATIVE_INFINITY;
            for (int to = 0; to < size; to++) {
                double upper = to == size - 1
                        ? Double.POSITIVE_INFINITY
                        : ((states[to] + states[to + 1]) / 2 - mean) / process.innovationSd();
                // Each cell is measured from its own tail, where small chances keep their digits.
                transitions[from * size + to] = lower > 0
                        ? normal.cumulativeProbability(-lower) - normal.cumulativeProbability(-upper)
                        : normal.cumulativeProbability(upper) - normal.cumulativeProbability(lower);
                lower = upper;
            }
        }
        return new MarkovChain(states, transitions);
    }

    /** Returns Rouwenhorst's (1995) chain, whose variance and autocorrelation are exact at any persistence and size. */
    public static MarkovChain rouwenhorst(Ar1 process, int size) {
        SIZES.check("The number of states", size);
        // The state counts how many of size - 1 independent switches are on; each stays as it is with this chance.
        double stay = (1 + process.persistence()) / 2;
        double flip = (1 - process.persistence()) / 2;
        double[][] flips = new double[size][];
        flips[0] = new double[] {1};
        for (int n = 1; n < size; n++) {
            flips[n] = new double[n + 1];
            for (int k = 0; k < n; k++) {
                flips[n][k] += stay * flips[n - 1][k];
                flips[n][k + 1] += flip * flips[n - 1][k];
            }
        }
        double[] transitions = new double[size * size];
        for (int on = 0; on < size; on++) {
            double[] turnedOn = flips[size - 1 - on];
            for (int turnedOff = 0; turnedOff <= on; turnedOff++) {
                Kernel.plain()
                        .addScaled(
                                turnedOn.length,
                                flips[on][turnedOff],
                                turnedOn,
                                0,
                                transitions,
                                on * size + on - turnedOff);
            }
        }
        return new MarkovChain(centred(size, Math.sqrt(size - 1.0) * process.unconditionalSd()), transitions);
    }

    private static double[] centred(int size, double reach) {
        return IntStream.range(0, size)
                .mapToDouble(i -> reach * (2 * i - (size - 1)) / (size - 1))
                .toArray();
    }

    /** Returns the same chain with a function of each state, such as {@code Math::exp} to turn logs into levels. */
    public MarkovChain map(DoubleUnaryOperator function) {
        return new MarkovChain(
                Arrays.stream(states)
                        .map(state -> Range.ANY.check(
                                "The function of state " + Numbers.format(state), function.applyAsDouble(state)))
                        .toArray(),
                transitions);
    }

    /** Returns the number of states. */
    public int size() {
        return states.length;
    }

    /** Returns the number that each state stands for. */
    public double[] states() {
        return states.clone();
    }

    /** Returns the chances of moving, row by row: from state i to state j at {@code i * size() + j}. */
    public double[] transitions() {
        return transitions.clone();
    }

    /** Returns the chance of moving from one state to another in a period. */
    public double probability(int from, int to) {
        return transitions[Objects.checkIndex(from, size()) * size() + Objects.checkIndex(to, size())];
    }

    /**
     * Returns the long-run share of each state, by the elimination of Grassmann, Taksar and Heyman (1985). It never
     * subtracts, so it stays exact however persistent the chain is.
     *
     * @throws InvalidInputException if the long run depends on where the chain starts
     */
    public double[] stationary() {
        int size = size();
        double[] p = transitions.clone();
        int[] order = IntStream.range(0, size).toArray();
        double[] leaving = new double[size];
        for (int last = size - 1; last > 0; last--) {
            leaving[last] = putLeavableStateAt(last, order, p);
            int removed = order[last];
            for (int i = 0; i < last; i++) {
                double through = p[order[i] * size + removed] / leaving[last];
                for (int j = 0; j < last; j++) {
                    p[order[i] * size + order[j]] += through * p[removed * size + order[j]];
                }
            }
        }
        double[] shares = new double[size];
        shares[order[0]] = 1;
        for (int next = 1; next < size; next++) {
            double arriving = 0;
            for (int i = 0; i < next; i++) {
                arriving += shares[order[i]] * p[order[i] * size + order[next]];
            }
            shares[order[next]] = arriving;
            for (int i = 0; i <= next; i++) {
                shares[order[i]] *= (i < next ? leaving[next] : 1) / (leaving[next] + arriving);
            }
        }
        return shares;
    }

    /** Swaps into {@code order[last]} a state that can reach one before it, and returns the chance that it does. */
    private double putLeavableStateAt(int last, int[] order, double[] p) {
        for (int candidate = last; candidate >= 0; candidate--) {
            int state = order[candidate];
            double leaving = 0;
            for (int j = 0; j <= last; j++) {
                leaving += j == candidate ? 0 : p[state * size() + order[j]];
            }
            if (leaving > 0) {
                order[candidate] = order[last];
                order[last] = state;
                return leaving;
            }
        }
        throw new InvalidInputException(
                "The chain has no single stationary distribution, because states " + order[0] + " and " + order[1]
                        + " never reach each other. Connect them; for Tauchen's chain, use more states or Rouwenhorst's.");
    }

    /** Returns the long-run mean of the state. */
    public double mean() {
        return Kernel.plain().dot(size(), stationary(), 0, states, 0);
    }

    /** Returns the long-run standard deviation of the state. */
    public double sd() {
        return Math.sqrt(covariance(0));
    }

    /** Returns the long-run correlation of the state with itself a period later, or 1 if the state never varies. */
    public double autocorrelation() {
        double variance = covariance(0);
        return variance == 0 ? 1 : covariance(1) / variance;
    }

    private double covariance(int lag) {
        double[] shares = stationary();
        double mean = Kernel.plain().dot(size(), shares, 0, states, 0);
        double[] gaps = Arrays.stream(states).map(state -> state - mean).toArray();
        return IntStream.range(0, size())
                .mapToDouble(i -> shares[i]
                        * gaps[i]
                        * (lag == 0 ? gaps[i] : Kernel.plain().dot(size(), transitions, i * size(), gaps, 0)))
                .sum();
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Markov chain: the chance of moving from each row's state")
                .column("state", "", states);
        for (int to = 0; to < size(); to++) {
            int column = to;
            table.column(
                    "to " + to,
                    "",
                    IntStream.range(0, size())
                            .mapToDouble(from -> probability(from, column))
                            .toArray());
        }
        return table.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MarkovChain that
                && Arrays.equals(states, that.states)
                && Arrays.equals(transitions, that.transitions);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(states) + Arrays.hashCode(transitions);
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
