package org.menucost.solvers.linear;

import java.io.Serializable;

/**
 * Where the roots of a linear model lie. It has one stable solution only if {@code stable == predetermined}.
 *
 * @param stable roots inside the unit circle
 * @param unit roots on it
 * @param unstable roots outside it, the infinite ones among them
 * @param infinite roots that are infinite, as a static equation's is
 * @param predetermined variables whose value is given at the start of a period
 */
public record RootCounts(int stable, int unit, int unstable, int infinite, int predetermined) implements Serializable {
    @Override
    public String toString() {
        return "roots: " + stable + " stable, " + unit + " on the unit circle, " + unstable + " unstable (" + infinite
                + " infinite); predetermined variables: " + predetermined;
    }
}
