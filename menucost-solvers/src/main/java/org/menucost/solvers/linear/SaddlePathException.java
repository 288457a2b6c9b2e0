package org.menucost.solvers.linear;

import org.menucost.api.MenuCostException;

/** A linear model does not have exactly one stable solution. Each of the four causes is a subclass. */
public abstract sealed class SaddlePathException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    private final RootCounts counts;

    private SaddlePathException(String finding, RootCounts counts, String remedy) {
        super(finding + " (" + counts + "). " + remedy);
        this.counts = counts;
    }

    /** Returns how many roots are stable, and how many should be. */
    public RootCounts counts() {
        return counts;
    }

    /** There are fewer stable roots than predetermined variables. */
    public static final class NoStableSolution extends SaddlePathException {
        private static final long serialVersionUID = 1L;

        NoStableSolution(RootCounts counts) {
            super(
                    "The model has no stable solution: too few roots are stable",
                    counts,
                    "Look for a persistence above 1, or a forward-looking variable listed as predetermined.");
        }
    }

    /** There are more stable roots than predetermined variables: the model is indeterminate. */
    public static final class ManyStableSolutions extends SaddlePathException {
        private static final long serialVersionUID = 1L;

        ManyStableSolutions(RootCounts counts) {
            super(
                    "The model is indeterminate, with many stable solutions: too many roots are stable",
                    counts,
                    "Look for a policy rule that responds too weakly, or a stock that is dated a period ahead or not counted as predetermined.");
        }
    }

    /** The counts agree, but the stable roots do not belong to the predetermined variables. */
    public static final class RankFailure extends SaddlePathException {
        private static final long serialVersionUID = 1L;

        RankFailure(RootCounts counts) {
            super(
                    "The rank condition fails: no stable path starts from some values of the predetermined variables",
                    counts,
                    "Check that they come first, and that none of them explodes whatever the others do.");
        }
    }

    /** A root is neither stable nor unstable. */
    public static final class UnitRoot extends SaddlePathException {
        private static final long serialVersionUID = 1L;

        UnitRoot(RootCounts counts, Root root) {
            super(
                    "The model has a unit root, " + root + ", which is neither stable nor unstable",
                    counts,
                    "Write a trending variable as a growth rate or a ratio, or move the boundary of stability off it.");
        }
    }
}
