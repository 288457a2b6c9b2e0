package org.menucost.solvers.vfi.internal.continuous;

import org.menucost.solvers.vfi.internal.Splines;

/**
 * Shares each row between the four nearest of a lattice that is some times as coarse, by the cubic B-spline. A wide
 * shock forgets all finer detail, and costs far less there. The spline adds the same variance wherever a row lies, so
 * results, and their derivatives by the erosion, do not depend on where the lattice lies.
 */
final class Coarsening implements Stage {
    private final Window fine;
    private final Window coarse;
    private final int factor;
    private final double step;
    private final double[] jumps;
    private final double scale;

    /** By column: the first row that is not below coarse row 0, and the shares of each row from there to the next coarse one. */
    private final int[] firstRow;

    private final double[][] shares;
    private final double[] weights = new double[4];
    private double preparedFor = Double.NaN;

    /** Each column's gaps first rise by its jump, and fall by an erosion that is within the leeway of this one. */
    Coarsening(Window fine, double step, int factor, double[] jumps, double erosion, double leeway, double scale) {
        this.fine = fine;
        this.factor = factor;
        this.step = step;
        this.jumps = jumps;
        this.scale = scale;
        coarse = fine.withRows(
                column -> (int)
                        Math.floor((fine.low(column) + (jumps[column] - erosion - leeway) / step) / factor - 1.001),
                column -> (int) Math.floor(
                        (fine.end(column) - 1 + (jumps[column] - erosion + leeway) / step) / factor + 3.001));
        firstRow = new int[fine.columns()];
        shares = new double[fine.columns()][];
        for (int column = 0; column < shares.length; column++) {
            shares[column] =
                    column > 0 && jumps[column] == jumps[column - 1] ? shares[column - 1] : new double[4 * factor];
        }
    }

    /** Returns the stage that spreads a coarse mass back over this window, with the coarse window that it needs. */
    static Refining back(Window fine, double step, int factor) {
        return new Refining(new Coarsening(fine, step, factor, new double[fine.columns()], 0, 0, 1.0 / factor));
    }

    /** The transpose of a coarsening with no erosion. */
    record Refining(Coarsening inverse) implements Stage {
        Window source() {
            return inverse.coarse;
        }

        @Override
        public Window target() {
            return inverse.fine;
        }

        @Override
        public void push(double erosion, double[] mass, double[] arriving) {
            inverse.expect(0, mass, arriving);
        }

        @Override
        public void expect(double erosion, double[] function, double[] expected) {
            inverse.push(0, function, expected);
        }
    }

    @Override
    public Window target() {
        return coarse;
    }

    private void prepare(double erosion) {
        for (int column = 0; column < shares.length && erosion != preparedFor; column++) {
            double rows = (jumps[column] - erosion) / step;
            firstRow[column] = (int) Math.ceil(-rows);
            for (int k = 0; k < factor && (column == 0 || jumps[column] != jumps[column - 1]); k++) {
                Splines.cubic((firstRow[column] + k + rows) / factor, weights);
                for (int j = 0; j < weights.length; j++) {
                    shares[column][4 * k + j] = scale * weights[j];
                }
            }
        }
        preparedFor = erosion;
    }

    @Override
    public void push(double erosion, double[] mass, double[] arriving) {
        prepare(erosion);
        for (int column = 0; column < shares.length; column++) {
            int past = fine.low(column) - firstRow[column];
            int lower = coarse.node(Math.floorDiv(past, factor), column);
            int skipped = Math.floorMod(past, factor);
            for (int node = fine.start(column), last = fine.start(column + 1); node < last; skipped = 0) {
                int end = Math.min(last, node + factor - skipped);
                gather(mass, node, end, shares[column], 4 * skipped, arriving, lower++);
                node = end;
            }
        }
    }

    private static void gather(
            double[] mass, int from, int to, double[] shares, int first, double[] arriving, int lower) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int node = from, k = first; node < to; node++, k += 4) {
            sum0 += shares[k] * mass[node];
            sum1 += shares[k + 1] * mass[node];
            sum2 += shares[k + 2] * mass[node];
            sum3 += shares[k + 3] * mass[node];
        }
        arriving[lower - 1] += sum0;
        arriving[lower] += sum1;
        arriving[lower + 1] += sum2;
        arriving[lower + 2] += sum3;
    }

    @Override
    public void expect(double erosion, double[] function, double[] expected) {
        prepare(erosion);
        for (int column = 0; column < shares.length; column++) {
            int past = fine.low(column) - firstRow[column];
            int lower = coarse.node(Math.floorDiv(past, factor), column);
            int skipped = Math.floorMod(past, factor);
            for (int node = fine.start(column), last = fine.start(column + 1); node < last; skipped = 0) {
                int end = Math.min(last, node + factor - skipped);
                spread(function, lower++, shares[column], 4 * skipped, expected, node, end);
                node = end;
            }
        }
    }

    private static void spread(
            double[] function, int lower, double[] shares, int first, double[] expected, int from, int to) {
        double at0 = function[lower - 1];
        double at1 = function[lower];
        double at2 = function[lower + 1];
        double at3 = function[lower + 2];
        for (int node = from, k = first; node < to; node++, k += 4) {
            expected[node] += shares[k] * at0 + shares[k + 1] * at1 + shares[k + 2] * at2 + shares[k + 3] * at3;
        }
    }
}
