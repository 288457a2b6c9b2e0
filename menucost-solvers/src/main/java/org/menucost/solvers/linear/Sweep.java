package org.menucost.solvers.linear;

/**
 * One implicit double-shift QZ step (Moler and Stewart 1973), with a single column reflector at each place (Watkins and
 * Elsner 1994). Rows that the bulge has passed get their column reflectors afterwards, in one pass along each row.
 */
final class Sweep {
    private final Pencil pencil;
    /** Reflector k is I − tau v v' with v = (1, v1, v2), on rows or columns k to k + 2. */
    private final double[] tau;

    private final double[] v1;
    private final double[] v2;
    private final double[] nullVector = new double[3];

    Sweep(Pencil pencil) {
        this.pencil = pencil;
        tau = new double[pencil.size];
        v1 = new double[pencil.size];
        v2 = new double[pencil.size];
    }

    /** Sweeps the block from first to last, at least three rows, with the shifts {@code real ± i sqrt(square)}. */
    void run(int first, int last, double real, double imaginarySquare) {
        double[][] s = pencil.s;
        startBulge(first, real, imaginarySquare);
        for (int k = first; k <= last - 2; k++) {
            if (k > first) {
                s[k][k - 1] = makeReflector(k, s[k][k - 1], s[k + 1][k - 1], s[k + 2][k - 1]);
                s[k + 1][k - 1] = 0;
                s[k + 2][k - 1] = 0;
            }
            reflectRows(s, k);
            reflectRows(pencil.t, k);
            pencil.q.reflect(k, tau[k], v1[k], v2[k]);
            clearColumnOfT(k, last);
        }
        for (int row = 0; row < last - 2; row += 2) {
            catchUp(row, Math.max(first, row + 1), last - 1);
        }
        pencil.zeroByRows(s, last, last - 2, last - 2);
        pencil.zeroByColumns(pencil.t, last, last - 1, last);
    }

    /** Reflects the first column of (M − shift)(M − conjugate shift), where M = S T⁻¹. */
    private void startBulge(int i, double real, double imaginarySquare) {
        double[][] s = pencil.s;
        double[][] t = pencil.t;
        int j = i + 1;
        double gap = s[i][i] / t[i][i] - real;
        double below = s[j][i] / t[i][i];
        double second = below / t[j][j];
        double x = gap * gap + imaginarySquare + second * (s[i][j] - s[i][i] / t[i][i] * t[i][j]);
        double y = below * (gap + (s[j][j] / t[j][j] - real) - second * t[i][j]);
        makeReflector(i, x, y, second * s[j + 1][j]);
    }

    /** Stores the reflector that maps (x, y, z) to (r, 0, 0), and returns r. */
    private double makeReflector(int k, double x, double y, double z) {
        double length = -Math.copySign(Rotation.length(x, y, z), x);
        boolean identity = (y == 0 && z == 0) || Math.abs(length) < 1e-290;
        tau[k] = identity ? 0 : (length - x) / length;
        v1[k] = identity ? 0 : y / (x - length);
        v2[k] = identity ? 0 : z / (x - length);
        return identity ? x : length;
    }

    private void reflectRows(double[][] matrix, int k) {
        Rows.reflect(matrix[k], matrix[k + 1], matrix[k + 2], k, tau[k], v1[k], v2[k]);
    }

    private void clearColumnOfT(int k, int last) {
        double[][] t = pencil.t;
        findNullVector(t[k + 1], t[k + 2], k);
        makeReflector(k, nullVector[0], nullVector[1], nullVector[2]);
        for (int row = (k + 1) & ~1; row <= k + 2; row++) {
            reflectEntries(pencil.s[row], k);
            reflectEntries(t[row], k);
        }
        if (k + 3 <= last) {
            reflectEntries(pencil.s[k + 3], k);
        }
        t[k + 1][k] = 0;
        t[k + 2][k] = 0;
        pencil.z.reflect(k, tau[k], v1[k], v2[k]);
    }

    /** Solves two equations in columns k to k + 2, by elimination with complete pivoting. */
    private void findNullVector(double[] upper, double[] lower, int k) {
        int inUpper = largestOfThree(upper, k);
        int inLower = largestOfThree(lower, k);
        boolean fromUpper = Math.abs(upper[k + inUpper]) >= Math.abs(lower[k + inLower]);
        double[] lead = fromUpper ? upper : lower;
        double[] other = fromUpper ? lower : upper;
        int pivot = fromUpper ? inUpper : inLower;
        int a = pivot == 0 ? 1 : 0;
        int b = pivot == 2 ? 1 : 2;
        double inverse = Math.abs(lead[k + pivot]) < 1e-290 ? 0 : 1 / lead[k + pivot];
        double ratioA = lead[k + a] * inverse;
        double ratioB = lead[k + b] * inverse;
        double atA = other[k + b] - other[k + pivot] * ratioB;
        double atB = other[k + pivot] * ratioA - other[k + a];
        nullVector[a] = Math.abs(atA) + Math.abs(atB) < 1e-200 ? 1 : atA;
        nullVector[b] = atB;
        nullVector[pivot] = -(ratioA * nullVector[a] + ratioB * atB);
    }

    private static int largestOfThree(double[] row, int k) {
        int larger = Math.abs(row[k + 1]) > Math.abs(row[k]) ? 1 : 0;
        return Math.abs(row[k + 2]) > Math.abs(row[k + larger]) ? 2 : larger;
    }

    private void reflectEntries(double[] row, int k) {
        double sum = tau[k] * (row[k] + v1[k] * row[k + 1] + v2[k] * row[k + 2]);
        row[k] -= sum;
        row[k + 1] -= v1[k] * sum;
        row[k + 2] -= v2[k] * sum;
    }

    /** Applies a run of column reflectors to two rows of S and of T. */
    private void catchUp(int row, int from, int to) {
        double[] a = pencil.s[row];
        double[] b = pencil.s[row + 1];
        double[] c = pencil.t[row];
        double[] d = pencil.t[row + 1];
        double a0 = a[from];
        double a1 = a[from + 1];
        double b0 = b[from];
        double b1 = b[from + 1];
        double c0 = c[from];
        double c1 = c[from + 1];
        double d0 = d[from];
        double d1 = d[from + 1];
        for (int k = from; k < to; k++) {
            double scale = tau[k];
            double second = v1[k];
            double third = v2[k];
            double next = a[k + 2];
            double sum = scale * (a0 + third * next + second * a1);
            a[k] = a0 - sum;
            a0 = a1 - second * sum;
            a1 = next - third * sum;
            next = b[k + 2];
            sum = scale * (b0 + third * next + second * b1);
            b[k] = b0 - sum;
            b0 = b1 - second * sum;
            b1 = next - third * sum;
            next = c[k + 2];
            sum = scale * (c0 + third * next + second * c1);
            c[k] = c0 - sum;
            c0 = c1 - second * sum;
            c1 = next - third * sum;
            next = d[k + 2];
            sum = scale * (d0 + third * next + second * d1);
            d[k] = d0 - sum;
            d0 = d1 - second * sum;
            d1 = next - third * sum;
        }
        a[to] = a0;
        a[to + 1] = a1;
        b[to] = b0;
        b[to + 1] = b1;
        c[to] = c0;
        c[to + 1] = c1;
        d[to] = d0;
        d[to + 1] = d1;
    }
}
