package org.menucost.examples;

import java.util.List;
import java.util.Map;
import org.menucost.api.Parameter;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.AcceleratorParameters;

/** The errors of an accelerator model's numbers, which come from the paper's rounding of its parameters and from our draws. */
final class AcceleratorTrials {
    private static final int QUARTERS = 200_000;
    /** Half a unit of the last digit that Tables 1 to 4 print. */
    private static final Map<Parameter, Double> ROUNDING = Map.of(
            Parameter.TREND_INFLATION, 5e-4,
            Parameter.FREE_CHANCE, 5e-4,
            AcceleratorParameters.ADJUSTMENT_COST, 5e-4,
            AcceleratorParameters.SPENDING_SD, 5e-4,
            AcceleratorParameters.IDIOSYNCRATIC_SD, 5e-4,
            AcceleratorParameters.MONETARY_SD, 5e-6,
            AcceleratorParameters.MONETARY_PERSISTENCE, 5e-4);

    private AcceleratorTrials() {}

    /** Moves each calibrated parameter in turn to the end of its rounding. Zero and infinity are exact. */
    static Trials<AcceleratorModel> rounded(AcceleratorModel model) {
        Trials<AcceleratorModel> trials = Trials.of(model);
        for (Map.Entry<Parameter, Double> entry : model.parameters().entrySet()) {
            Double half = ROUNDING.get(entry.getKey());
            double value = entry.getValue();
            if (half != null && value != 0 && Double.isFinite(value)) {
                trials = trials.and(model.with(entry.getKey(), value + half), 1);
            }
        }
        return trials;
    }

    /** Also simulates with other draws. */
    static Trials<AcceleratorModel> roundedAndRedrawn(AcceleratorModel model) {
        return rounded(model).andRedrawn(redrawn(model));
    }

    static List<AcceleratorModel> redrawn(AcceleratorModel model) {
        return List.of(model.withSimulation(QUARTERS, 1), model.withSimulation(QUARTERS, 2));
    }
}
