package org.menucost.solvers.household;

import java.io.Serializable;
import org.menucost.api.Range;

/**
 * What households take as given in a period: c + a' = (1 + r) a + w z n + T.
 *
 * @param returnRate the real return r on the assets brought into the period
 * @param wage the wage w for an hour at productivity 1, after tax
 * @param lumpSum the goods T that every household receives
 */
public record Budget(double returnRate, double wage, double lumpSum) implements Serializable {
    /** The position of the return among the inputs of Jacobians and transitions. */
    public static final int RETURN = 0;
    /** The position of the wage. */
    public static final int WAGE = 1;
    /** The position of the lump sum. */
    public static final int LUMP_SUM = 2;

    /** Checks the three numbers. */
    public Budget {
        Range.open(-1, 1).check("The return on assets", returnRate);
        Range.POSITIVE.check("The wage", wage);
        Range.ANY.check("The lump sum", lumpSum);
    }

    double[] toArray() {
        return new double[] {returnRate, wage, lumpSum};
    }
}
