package org.menucost.models.reference;

import java.util.function.ToDoubleFunction;
import org.menucost.models.accelerator.AcceleratorModel;

/** The quantities of the accelerator's reference cases that start with "kalman.". */
final class KalmanRows {
    private KalmanRows() {}

    /** Reads the case's keys at once, and returns its quantities by full name. */
    static ToDoubleFunction<String> of(AcceleratorModel model, ReferenceCase reference) {
        String last = reference.text("last", "2023Q4");
        return quantity -> {
            throw ReferenceCase.unknown(quantity + " of " + model.name() + " up to " + last);
        };
    }
}
