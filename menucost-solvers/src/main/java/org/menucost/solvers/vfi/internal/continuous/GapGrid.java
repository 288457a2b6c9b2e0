package org.menucost.solvers.vfi.internal.continuous;

import java.util.List;
import org.menucost.solvers.vfi.internal.FirmKind;

/** A kind of firm whose nodes are the rows of a window. One that a shock takes outside it resets. */
public interface GapGrid extends FirmKind {
    /** Returns the rows that each column holds. */
    Window window();

    /** Returns the discount factor over a period. */
    double discount();

    /** Returns the log price that a flexible firm sets at a productivity of one. */
    double markup();

    /** Returns the half-width of the tent on which a reset lands at this level. */
    double tentWidth(int level, double trend);

    /** Returns the moves of all draws. */
    List<Move> moves(GapProcess.Passage passage);

    /** Returns the chance that the grid sees no shock. */
    double quietChance();

    /** Returns how far a column's gaps fall in a period with neither a shock nor inflation. */
    double reversion(int column);

    /** Returns the share of a column's width over which firms are spread as they decide. */
    double widthAcross();

    /** Returns the column of the next half-gap on this side, −1 or 1. It need not exist. */
    int beside(int column, int side);
}
