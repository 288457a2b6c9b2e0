package org.menucost.models;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.models.pricing.FirmBlock;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.dynare.DynareFile;
import org.menucost.solvers.equations.Equations;

/**
 * Says how to put a pricing model's firms in the place of the Calvo or Rotemberg equations of a model that you already have.
 * Immutable. For example:
 *
 * <pre>{@code
 * SwappedModel model = PricingSwap.of(DynareFile.read(path), Period.QUARTER)
 *         .replacing("price index", "reset price", "numerator", "denominator", "dispersion")
 *         .where("""
 *                 inflation  = log(Pi)
 *                 cost       = log(MC)
 *                 dispersion = log(S)
 *                 """)
 *         .with(firms);
 * }</pre>
 *
 * <p>The model keeps its steady state and the firms keep theirs. Only changes from them pass between the two.
 */
public final class PricingSwap implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int USUAL_HORIZON = 300;

    final Equations equations;
    final Period period;
    final boolean linear;
    final int horizon;
    final List<String> labels;

    /** The expression of each input and output of the firms that has one. */
    final Map<String, String> expressions;

    private PricingSwap(
            Equations equations,
            Period period,
            boolean linear,
            int horizon,
            List<String> labels,
            Map<String, String> expressions) {
        this.equations = equations;
        this.period = period;
        this.linear = linear;
        this.horizon = horizon;
        this.labels = labels;
        this.expressions = expressions;
    }

    /** Starts from a file, whose period you must state since Dynare does not. One that declares {@code model(linear)} is {@link #linearized}. */
    public static PricingSwap of(DynareFile file, Period period) {
        PricingSwap swap = of(file.equations(), period);
        return file.isLinear() ? swap.linearized() : swap;
    }

    /** Starts from equations with this length of period. */
    public static PricingSwap of(Equations equations, Period period) {
        return new PricingSwap(equations, period, false, USUAL_HORIZON, List.of(), Map.of());
    }

    /** Returns a copy that also removes the equations of these {@link Equations#labels() labels}, and the variables that only they use. */
    public PricingSwap replacing(String... equationLabels) {
        List<String> all = Stream.concat(labels.stream(), Stream.of(equationLabels))
                .distinct()
                .toList();
        return new PricingSwap(equations, period, linear, horizon, all, expressions);
    }

    /**
     * Returns a copy that knows which expressions of the model are the inputs and outputs of a {@link FirmBlock}, one {@code
     * name = expression} a line. Each is in logs, not percent, and enters as its change from the steady state.
     *
     * <p>{@code inflation} and {@code cost} are needed. {@code demand}, {@code discount}, {@code menu} and {@code tax} stay at
     * rest if they are left out. The outputs {@code dispersion} and {@code repricing} each add an equation, which moves their
     * expression by as much as the firms' output.
     */
    public PricingSwap where(String text) {
        Map<String, String> all = new LinkedHashMap<>(expressions);
        for (String line : text.replaceAll("#.*", "").lines().toList()) {
            if (line.isBlank()) {
                continue;
            }
            String[] sides = line.split("=", -1);
            String name = sides[0].strip();
            if (sides.length != 2 || !Splice.PORTS.contains(name)) {
                throw new InvalidInputException("\"" + line.strip() + "\" must set one of " + Splice.PORTS
                        + " to an expression. Give each its own line, as in \"inflation = log(Pi)\".");
            }
            if (all.put(name, sides[1].strip()) != null) {
                throw new InvalidInputException("The firms' " + name + " is given twice. Keep one.");
            }
        }
        return new PricingSwap(equations, period, linear, horizon, labels, all);
    }

    /**
     * Returns a copy that solves to first order. With only {@code cost} and {@code inflation} given, the firms are then their
     * generalized Phillips curve.
     */
    public PricingSwap linearized() {
        return new PricingSwap(equations, period, true, horizon, labels, expressions);
    }

    /** Returns a copy that solves for this many periods, 300 unless set. A shock that outlasts them doubles them, up to 1,200. */
    public PricingSwap withHorizon(int periods) {
        Range.closed(2, 5000).check("The horizon", periods);
        return new PricingSwap(equations, period, linear, periods, labels, expressions);
    }

    /**
     * Returns the model with these firms in it.
     *
     * @throws InvalidInputException if the firms' period, trend inflation or discount factor is not the model's, or if the
     *     equations that are left do not match their variables in number
     */
    public SwappedModel with(PricingModel firms) {
        return new SwappedModel(this, new Splice(this, firms));
    }
}
