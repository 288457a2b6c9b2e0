package org.menucost.models.reference;

import java.util.function.ToDoubleFunction;
import org.menucost.models.SharedData;
import org.menucost.models.accelerator.AcceleratorEstimation;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.data.MacroData;
import org.menucost.solvers.estimation.Filter;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.StateSpace;
import org.menucost.solvers.perturbation.Perturbation;

/** The quantities of the accelerator's reference cases that start with "kalman.". */
final class KalmanRows {
    private KalmanRows() {}

    /** Reads the case's keys at once, and returns its quantities by full name. */
    static ToDoubleFunction<String> of(AcceleratorModel model, ReferenceCase reference) {
        String last = reference.text("last", "2023Q4");
        return quantity -> {
            if (!quantity.equals("kalman.log_likelihood")) {
                throw ReferenceCase.unknown(quantity);
            }
            Observations data = AcceleratorEstimation.usData(MacroData.read(SharedData.file("us-quarterly.csv")));
            return Filter.kalman()
                    .logLikelihood(
                            StateSpace.of(Perturbation.ofOrder(1).solve(model.equations())),
                            data.window("1962Q1", last),
                            0);
        };
    }
}
