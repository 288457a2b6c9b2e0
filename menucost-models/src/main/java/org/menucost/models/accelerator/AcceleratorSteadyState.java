package org.menucost.models.accelerator;

import java.util.Comparator;
import java.util.Map;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.SteadyState;
import org.menucost.api.Table;
import org.menucost.solvers.equations.StationaryPoint;

/**
 * The deterministic steady state of section 4.
 *
 * @param variables every variable and definition of the model
 */
public record AcceleratorSteadyState(StationaryPoint variables) implements SteadyState {
    static final String BEYOND_POLE =
            "Warning: where K is negative it has passed its pole, and is no longer a slope: the feedback between inflation and the frequency exceeds one.";

    /** A price change is the inflation and the quality shocks of a spell, whose length is geometric with mean 1/n. */
    private static final Map<Moment, String> MOMENTS = Map.of(
            Moment.FREQUENCY, "n",
            Moment.SD_OF_CHANGES, "sqrt(sigma_k^2 / n + log_pi^2 * (1 - n) / n^2)",
            AcceleratorMoments.MEAN_INFLATION, "4 * log_pi",
            AcceleratorMoments.REPRICING_SHARE, "repricing / h");

    /** Returns {@link Moment#FREQUENCY}, {@link Moment#SD_OF_CHANGES}, or the mean inflation or repricing share of {@link AcceleratorMoments}. */
    @Override
    public double moment(Moment moment) {
        String expression = MOMENTS.get(moment);
        if (expression == null) {
            throw moment.missingFrom(
                    "an accelerator model's steady state",
                    MOMENTS.keySet().stream()
                            .sorted(Comparator.comparing(Moment::name))
                            .toList());
        }
        return variables.value(expression);
    }

    @Override
    public double residual() {
        return variables.residual();
    }

    /** Returns y. */
    public double output() {
        return variables.value("y");
    }

    /** Returns x^θ, which is 1 without misallocation. */
    public double productivity() {
        return variables.value("x^theta");
    }

    /**
     * Returns K of (17), the elasticity of inflation to real marginal cost. It has a pole where the feedback between
     * inflation and the frequency reaches one, and is negative beyond it.
     */
    public double slope() {
        return slope("K");
    }

    /** Returns κ, the slope if the frequency did not respond. */
    public double slopeWithoutAccelerator() {
        return slope("kappa");
    }

    /** Returns (K − κ)/K. */
    public double acceleratorShare() {
        return 1 - slopeWithoutAccelerator() / slope();
    }

    private double slope(String name) {
        if (flexible()) {
            throw new InvalidInputException("Every price changes each quarter at trend inflation "
                    + Numbers.format(variables.value("trend")) + ", so the Phillips curve is vertical."
                    + " Lower TREND_INFLATION or raise ADJUSTMENT_COST.");
        }
        return variables.value(name);
    }

    /** Returns whether inflation and the frequency raise each other by more than one for one. */
    boolean beyondPole() {
        return !flexible() && variables.value("M * A") > 1;
    }

    private boolean flexible() {
        return moment(Moment.FREQUENCY) > 1 - 1e-12;
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(
                        "Steady state of " + variables.equations().name() + " (a period is a quarter)")
                .columns("quantity", "value", "unit")
                .row("trend inflation", variables.value("trend"), "log points a year")
                .row("frequency", moment(Moment.FREQUENCY), Moment.FREQUENCY.unit())
                .row("output", output(), "")
                .row("productivity", productivity(), "1 without misallocation");
        if (beyondPole()) {
            table.note(BEYOND_POLE);
        }
        return flexible()
                ? table.note("Every price changes each quarter, so the Phillips curve is vertical.")
                        .build()
                : table.row("slope K", slope(), "inflation per unit of marginal cost")
                        .row("slope kappa", slopeWithoutAccelerator(), "the same, at a fixed frequency")
                        .row("accelerator's share", acceleratorShare(), "of K")
                        .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
