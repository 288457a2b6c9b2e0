package org.menucost.models.closure;

import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;

/** Says which of many sectors failed. */
final class SectorFailure {
    private SectorFailure() {}

    static MenuCostException of(String sector, MenuCostException failure) {
        if (failure instanceof CancelledException) {
            return failure;
        }
        String message = "In the sector " + sector + ": " + failure.getMessage();
        MenuCostException named = failure instanceof ConvergenceException stalled
                ? new ConvergenceException(message, stalled.residual())
                : failure instanceof AccuracyException
                        ? new AccuracyException(message)
                        : new InvalidInputException(message);
        named.addSuppressed(failure);
        return named;
    }
}
