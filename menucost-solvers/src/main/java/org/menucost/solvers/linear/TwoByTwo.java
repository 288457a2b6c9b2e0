package org.menucost.solvers.linear;

/** The roots {@code corner + half ± sqrt(half² + product)} of a 2 × 2 block whose T is triangular and invertible. */
record TwoByTwo(double corner, double half, double product) {
    private static final int MAX_ATTEMPTS = 30;

    /** Shifts by the smaller diagonal ratio first, as Moler and Stewart (1973) do, to avoid cancellation. */
    static TwoByTwo at(Pencil pencil, int i) {
        double[][] s = pencil.s;
        double[][] t = pencil.t;
        int j = i + 1;
        double first = s[i][i] / t[i][i];
        double second = s[j][j] / t[j][j];
        double corner = Math.abs(first) <= Math.abs(second) ? first : second;
        double coupling = s[j][i] / (t[i][i] * t[j][j]);
        double half = ((first - corner) + (second - corner) - coupling * t[i][j]) / 2;
        return new TwoByTwo(corner, half, coupling * (s[i][j] - corner * t[i][j]));
    }

    double mean() {
        return corner + half;
    }

    /** Negative for a complex pair. */
    double discriminant() {
        return half * half + product;
    }

    /** Returns the real root nearer to the target. */
    double nearest(double target) {
        double far = half + Math.copySign(Math.sqrt(discriminant()), half);
        double near = far == 0 ? 0 : -product / far;
        return corner + (Math.abs(corner + far - target) < Math.abs(corner + near - target) ? far : near);
    }

    /** Makes the block's T triangular, and its S too unless its roots are complex. */
    static void standardize(Pencil pencil, int i) {
        standardize(pencil, i, 1);
    }

    private static void standardize(Pencil pencil, int i, int attempt) {
        double[][] s = pencil.s;
        double[][] t = pencil.t;
        int j = i + 1;
        pencil.zeroByRows(t, j, i, i);
        if (Math.abs(s[j][i]) <= pencil.sNoise) {
            s[j][i] = 0;
        } else if (Math.abs(t[i][i]) <= pencil.tNoise) {
            t[i][i] = 0;
            pencil.zeroByRows(s, j, i, i);
        } else if (Math.abs(t[j][j]) <= pencil.tNoise) {
            t[j][j] = 0;
            pencil.zeroByColumns(s, j, i, j);
        } else {
            TwoByTwo block = at(pencil, i);
            if (block.discriminant() >= 0 && !split(pencil, i, block.nearest(block.corner))) {
                // Cancellation spoiled the root. The block is now nearly triangular, and gives a better one.
                if (attempt == MAX_ATTEMPTS) {
                    throw QzIteration.failure(pencil, j, attempt);
                }
                standardize(pencil, i, attempt + 1);
            }
        }
    }

    /** Turns the first column into the eigenvector of a real root, and returns whether that split the block. */
    private static boolean split(Pencil pencil, int i, double root) {
        double[][] s = pencil.s;
        double[][] t = pencil.t;
        int j = i + 1;
        double topLeft = s[i][i] - root * t[i][i];
        double topRight = s[i][j] - root * t[i][j];
        double bottomRight = s[j][j] - root * t[j][j];
        boolean top = Math.abs(topLeft) + Math.abs(topRight) > Math.abs(s[j][i]) + Math.abs(bottomRight);
        pencil.rotateColumns(j, i, j, Rotation.zeroing(top ? topRight : bottomRight, top ? topLeft : s[j][i]));
        boolean large = Math.abs(root) * blockNorm(t, i) > blockNorm(s, i);
        pencil.zeroByRows(large ? s : t, j, i, i);
        if (Math.abs(s[j][i]) > 2 * pencil.sNoise || Math.abs(t[j][i]) > 2 * pencil.tNoise) {
            return false;
        }
        s[j][i] = 0;
        t[j][i] = 0;
        return true;
    }

    static double blockNorm(double[][] matrix, int i) {
        return Math.abs(matrix[i][i])
                + Math.abs(matrix[i][i + 1])
                + Math.abs(matrix[i + 1][i])
                + Math.abs(matrix[i + 1][i + 1]);
    }
}
