package org.menucost.models.accelerator;

import java.util.List;
import java.util.stream.DoubleStream;
import org.menucost.api.Experiment;
import org.menucost.api.Moment;
import org.menucost.api.Table;

/**
 * The steady state at several rates of trend inflation (Figures 5 and C.2), as a table with a row for each.
 *
 * @param annualRates in log points a year
 */
public record TrendInflationSweep(List<Double> annualRates) implements Experiment<AcceleratorModel, Table> {
    /** Copies the list. */
    public TrendInflationSweep {
        annualRates = List.copyOf(annualRates);
    }

    /** Returns the sweep over these rates. */
    public static TrendInflationSweep of(double... annualRates) {
        return new TrendInflationSweep(DoubleStream.of(annualRates).boxed().toList());
    }

    @Override
    public Table runOn(AcceleratorModel model) {
        Table.Builder table = Table.titled("Steady states of " + model.name())
                .column("trend inflation", "log points a year")
                .column("frequency", Moment.FREQUENCY.unit())
                .columns("output", "productivity", "K", "kappa", "accelerator's share");
        boolean beyondPole = false;
        for (double rate : annualRates) {
            AcceleratorSteadyState state = model.withTrendInflation(rate).steadyState();
            beyondPole |= state.beyondPole();
            table.row(
                    rate,
                    state.moment(Moment.FREQUENCY),
                    state.output(),
                    state.productivity(),
                    state.slope(),
                    state.slopeWithoutAccelerator(),
                    state.acceleratorShare());
        }
        return (beyondPole ? table.note(AcceleratorSteadyState.BEYOND_POLE) : table).build();
    }
}
