package org.menucost.examples;

import java.util.Arrays;
import java.util.List;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;

/** Holds one model against the rows that Karadi and Reiff's tables repeat. Printed numbers are given as a row, in percent. */
record VatChecks(Trials<PricingModel> model, Checklist results, Checklist inputs) {
    private static final List<Parameter> PARAMETERS =
            List.of(Parameter.MENU_COST, Parameter.SHOCK_SD, Parameter.QUIET_CHANCE, Parameter.VOLATILITY_RATIO);
    private static final int[] PERCENTILES = {10, 25, 50, 75, 90};

    /** Names the model in the next rows of both lists. */
    VatChecks in(String table, Cause cause) {
        results.about(model.result().name(), cause);
        inputs.about(table + ", " + model.result().name(), cause);
        return this;
    }

    VatChecks because(Cause cause) {
        results.because(cause);
        return this;
    }

    /** The menu cost of all products together, σ, p and λ, as far as the model has them. */
    VatChecks parameters(String printed) {
        List<String> numbers = Checklist.row(printed);
        List<Parameter> own = PARAMETERS.stream()
                .filter(model.result().parameters()::containsKey)
                .toList();
        for (int k = 0; k < numbers.size(); k++) {
            Parameter parameter = own.get(k);
            int count = parameter.equals(Parameter.MENU_COST) ? model.result().products() : 1;
            results.percent(
                    Figures.label(parameter),
                    numbers.get(k),
                    model.estimate(each -> count * each.parameter(parameter)));
        }
        return this;
    }

    VatChecks targets(Hungary text, int count) {
        text.listTargets(inputs, model.result(), count);
        return this;
    }

    /** Moments of the steady state that the model was not fitted to. */
    VatChecks steadyState(String printed, Moment... moments) {
        Trials<double[]> values = model.map(each -> each.moments(List.of(moments)));
        for (int k = 0; k < moments.length; k++) {
            int index = k;
            add(
                    Figures.label(moments[k]),
                    moments[k],
                    Checklist.row(printed).get(k),
                    values.estimate(all -> all[index]));
        }
        return this;
    }

    /** The 10th, 25th, 50th, 75th and 90th percentiles of the size of price changes. */
    VatChecks percentiles(String printed) {
        return steadyState(
                printed,
                Arrays.stream(PERCENTILES)
                        .mapToObj(percentile -> Moment.sizeQuantile(percentile / 100.0))
                        .toArray(Moment[]::new));
    }

    /** The pass-through in the month of a change, these moments in that month, and any pass-through before it. */
    VatChecks change(String name, PricingExperiment experiment, String printed, Moment... moments) {
        List<String> numbers = Checklist.row(printed);
        Trials<PricingResponse> response = model.map(each -> each.run(experiment));
        results.percent(name + ", pass-through", numbers.get(0), response.estimate(PricingResponse::passThrough));
        for (int k = 0; k < moments.length; k++) {
            Moment moment = moments[k];
            add(
                    name + ", " + Figures.label(moment),
                    moment,
                    numbers.get(k + 1),
                    response.estimate(each -> each.moment(moment)));
        }
        if (numbers.size() > moments.length + 1) {
            results.percent(
                    name + ", early pass-through",
                    numbers.get(moments.length + 1),
                    response.estimate(PricingResponse::earlyPassThrough));
        }
        return this;
    }

    /** Calvo's frequency is its parameter, whatever happens. */
    private void add(String item, Moment moment, String printed, Estimate ours) {
        boolean given =
                moment.equals(Moment.FREQUENCY) && model.result().parameters().containsKey(Parameter.ADJUSTMENT_RATE);
        if (moment.equals(Moment.KURTOSIS)) {
            results.add(item, printed, ours);
        } else {
            (given ? inputs : results).percent(item, printed, ours);
        }
    }
}
