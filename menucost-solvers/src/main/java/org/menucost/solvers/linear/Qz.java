package org.menucost.solvers.linear;

import java.util.List;
import java.util.function.Predicate;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/**
 * The real generalized Schur decomposition A = Q S Z', B = Q T Z' of two square matrices, by the QZ algorithm of Moler
 * and Stewart (1973). Immutable. Matrices are arrays of rows.
 *
 * <p>Q and Z are orthogonal and T is upper triangular. So is S, but for a 2 × 2 block on its diagonal for each complex
 * pair of roots. The roots are the λ with det(A − λB) = 0, and some are infinite when B is singular.
 */
public final class Qz {
    private final Pencil pencil;
    private final Balancing scales;
    private final boolean singular;

    private Qz(Pencil pencil, Balancing scales, boolean singular) {
        pencil.q.flush();
        pencil.z.flush();
        this.pencil = pencil;
        this.scales = scales;
        this.singular = singular;
    }

    /** Decomposes the pair as it is. */
    public static Qz of(double[][] a, double[][] b) {
        checkPair(a, b);
        Pencil pencil = schurForm(a, b, true);
        return new Qz(pencil, new Balancing(a.length), Singularity.isSingular(pencil));
    }

    /**
     * Decomposes D A E and D B E, where the diagonal matrices {@link #rowScales D} and {@link #columnScales E} even out
     * the sizes of the entries. The roots are the same, and more accurate when rows or columns differ in their units.
     */
    public static Qz balanced(double[][] a, double[][] b) {
        checkPair(a, b);
        Balancing scales = Balancing.of(a, b);
        Pencil pencil = schurForm(scales.apply(a), scales.apply(b), true);
        return new Qz(pencil, scales, Singularity.isSingular(pencil));
    }

    static Pencil schurForm(double[][] a, double[][] b, boolean wantQ) {
        Pencil pencil = new Pencil(a, b, wantQ);
        int active = Staircase.reduce(pencil);
        Hessenberg.reduce(pencil, active);
        QzIteration.run(pencil, active);
        return pencil;
    }

    static void checkPair(double[][] a, double[][] b) {
        if (a.length == 0 || a.length != b.length) {
            throw new InvalidInputException("A has " + a.length + " rows and B has " + b.length
                    + ". Give two square matrices of the same size, with at least one row.");
        }
        checkSquare("A", a);
        checkSquare("B", b);
    }

    private static void checkSquare(String name, double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            if (matrix[i].length != matrix.length) {
                throw new InvalidInputException(name + " has " + matrix.length + " rows, but row " + i + " has "
                        + matrix[i].length + " entries. Give a square matrix: one equation for each variable.");
            }
            for (int j = 0; j < matrix.length; j++) {
                if (!Double.isFinite(matrix[i][j])) {
                    Range.ANY.check(name + "[" + i + "][" + j + "]", matrix[i][j]);
                }
            }
        }
    }

    /**
     * Returns the decomposition with the chosen roots first. Their columns of Z then span their deflating subspace. A
     * complex pair is chosen if either of its roots is.
     *
     * @throws SingularPencilException if the pencil is singular
     * @throws org.menucost.api.AccuracyException if a chosen root cannot be told apart from one that it must pass
     */
    public Qz reorder(Predicate<Root> first) {
        requireRegular();
        Pencil reordered = new Pencil(pencil);
        Reordering.moveUp(reordered, first);
        return new Qz(reordered, scales, false);
    }

    /**
     * Returns the roots in their order on the diagonal.
     *
     * @throws SingularPencilException if the pencil is singular
     */
    public List<Root> roots() {
        requireRegular();
        return pencil.roots();
    }

    /** Returns whether det(A − λB) is zero for every λ, to rounding error. The four factors are valid even then. */
    public boolean isSingular() {
        return singular;
    }

    private void requireRegular() {
        if (singular) {
            throw new SingularPencilException(pencil.size);
        }
    }

    /** Returns Q' A Z. */
    public double[][] s() {
        return Rows.scaled(pencil.s, pencil.sUnit);
    }

    /** Returns Q' B Z. */
    public double[][] t() {
        return Rows.scaled(pencil.t, pencil.tUnit);
    }

    /** Returns the left Schur vectors, as columns. */
    public double[][] q() {
        return Rows.transposed(pencil.q.vectors());
    }

    /** Returns the right Schur vectors, as columns. */
    public double[][] z() {
        return Rows.transposed(pencil.z.vectors());
    }

    /** Returns the power of two by which each row was multiplied: all 1 without balancing. */
    public double[] rowScales() {
        return scales.rows.clone();
    }

    /** Returns the power of two by which each column was multiplied: all 1 without balancing. */
    public double[] columnScales() {
        return scales.columns.clone();
    }
}
