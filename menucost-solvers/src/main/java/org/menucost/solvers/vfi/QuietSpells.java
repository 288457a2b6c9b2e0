package org.menucost.solvers.vfi;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.solvers.kernel.Kernel;

/**
 * The periods that a firm spends in each column between its reset and its next shock or reset: a matrix G from home to
 * column. Where shocks are rare, that is most of a price's life. So I + G tells well how the masses depend on the resets,
 * and its transpose how values depend on each other. Mean reversion makes it triangular.
 */
final class QuietSpells {
    private static final double NEGLIGIBLE = 1e-3;

    private final Kernel kernel = Kernel.best();
    private final Firms firms;
    private final int homes;
    private final int centre;
    private final double rowsAPeriod;

    /** Where a quiet period takes each column: the lower neighbour, and the share that goes to the upper one. */
    private final int[] lower;

    private final double[] upperShare;
    private final double[] periods;
    private final double[][] cohort;

    QuietSpells(Firms firms, double fall) {
        this.firms = firms;
        ShockProcess shocks = firms.shocks;
        homes = shocks.homes();
        centre = (int) shocks.columnAt(0);
        rowsAPeriod = fall / firms.grid.step();
        double[] reverted =
                Arrays.stream(shocks.columns()).map(shocks::columnAfterQuiet).toArray();
        lower = Arrays.stream(reverted)
                .mapToInt(column -> Math.min((int) column, homes - 2))
                .toArray();
        upperShare = IntStream.range(0, homes)
                .mapToDouble(column -> reverted[column] - lower[column])
                .toArray();
        periods = new double[homes * homes];
        cohort = new double[2][homes];
    }

    /** Follows the firms that reset under this policy and these chances of resetting. Discounting is too slight to matter. */
    void follow(double[] policy, IntToDoubleFunction hazard) {
        Arrays.fill(periods, 0);
        double lasting = firms.shocks.quietChance();
        for (int home = 0; home < homes; home++) {
            double row = (firms.aim.best(policy, home) - firms.grid.origin()) / firms.grid.step();
            double up = row - Math.floor(row);
            follow(home, Math.floor(row), 1 - up, hazard, lasting);
            follow(home, Math.floor(row) + 1, up, hazard, lasting);
        }
    }

    private void follow(int home, double firstRow, double share, IntToDoubleFunction hazard, double lasting) {
        int from = home;
        int to = home;
        cohort[0][home] = share;
        double left = share;
        for (int age = 1; left > NEGLIGIBLE; age++) {
            double[] before = cohort[1 - age % 2];
            double[] now = cohort[age % 2];
            Arrays.fill(now, lower[from], lower[to] + 2, 0);
            for (int column = from; column <= to; column++) {
                now[lower[column]] += lasting * (1 - upperShare[column]) * before[column];
                now[lower[column] + 1] += lasting * upperShare[column] * before[column];
            }
            int row = (int) Math.round(firstRow - age * rowsAPeriod);
            int first = lower[from];
            int last = lower[to] + 1;
            left = 0;
            for (int column = first; column <= last; column++) {
                now[column] *= firms.window.contains(row, column)
                        ? 1 - hazard.applyAsDouble(firms.window.index(row, column))
                        : 0;
                periods[home * homes + column] += now[column];
                if (now[column] > NEGLIGIBLE / 10) {
                    from = left == 0 ? column : from;
                    to = column;
                    left += now[column];
                }
            }
        }
    }

    /** Solves (I + G) x = miss, from the centre outward. */
    double[] valueStep(double[] miss) {
        double[] step = new double[homes];
        for (int k = 0; k < homes; k++) {
            int home = k <= centre ? centre - k : k;
            int from = Math.min(home, centre);
            double carried = kernel.dot(Math.abs(home - centre) + 1, periods, home * homes + from, step, from);
            step[home] = (miss[home] - carried) / (1 + periods[home * homes + home]);
        }
        return step;
    }

    /** Solves the transposed system, from both ends inward. */
    double[] massStep(double[] miss) {
        double[] step = miss.clone();
        for (int k = homes - 1; k >= 0; k--) {
            int home = k <= centre ? centre - k : k;
            int from = home < centre ? home + 1 : centre;
            step[home] /= 1 + periods[home * homes + home];
            kernel.addScaled(Math.abs(home - centre), -step[home], periods, home * homes + from, step, from);
        }
        return step;
    }
}
