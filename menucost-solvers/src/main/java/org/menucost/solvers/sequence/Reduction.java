package org.menucost.solvers.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.kernel.Kernel;

/**
 * A {@link LinearPopulation} in a few states, for solution by Klein's method (Reiter, 2009 and 2010). Values look forward,
 * so only the directions that news of the inputs can reach matter. The mass looks back, so only the directions that the
 * outputs can ever see matter. The population must conserve its mass.
 *
 * <p>With v the reduced value and m the reduced mass, the rows of {@link #effects} give v now, then m at the end of the
 * period, then the outputs. Its columns are v next period, then m at the start of the period, then the inputs.
 */
public final class Reduction {
    /** A direction this much weaker than the strongest is lost in the error of finite differences. */
    private static final double RANK_TOLERANCE = 1e-6;

    private static final int MAX_STEPS = 3000;

    private final Kernel kernel = Kernel.best();
    private final LinearPopulation population;
    private final LinearPopulation.Sizes sizes;
    private final double[] headcount;
    private final List<double[]> values = new ArrayList<>();
    private final List<double[]> worths = new ArrayList<>();

    /**
     * Finds the directions that matter.
     *
     * @param headcount the number of agents in a unit of each state's mass, which is usually one
     */
    public Reduction(LinearPopulation population, double[] headcount) {
        this.headcount = headcount.clone();
        this.population = population;
        sizes = population.sizes();
        for (int input = 0; input < sizes.inputs(); input++) {
            span(
                    values,
                    respond(unit(sizes.inputs(), input), new double[sizes.values()])[0],
                    value -> respond(new double[sizes.inputs()], value)[0]);
        }
        for (int output = 0; output < sizes.outputs(); output++) {
            span(
                    worths,
                    worth(new double[sizes.states()], unit(sizes.outputs(), output)),
                    worth -> worth(worth, new double[sizes.outputs()]));
        }
    }

    /** Returns the length of the reduced value. */
    public int values() {
        return values.size();
    }

    /** Returns the length of the reduced mass. */
    public int masses() {
        return worths.size();
    }

    /** Returns one period of the reduced population, row by row. */
    public double[][] effects() {
        int reduced = values() + masses();
        double[][] effects = new double[reduced + sizes.outputs()][reduced + sizes.inputs()];
        for (int cause = 0; cause < values() + sizes.inputs(); cause++) {
            boolean isValue = cause < values();
            double[][] response = isValue
                    ? respond(new double[sizes.inputs()], values.get(cause))
                    : respond(unit(sizes.inputs(), cause - values()), new double[sizes.values()]);
            double[] column = Stream.of(project(values, response[0]), project(worths, response[1]), response[2])
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            for (int row = 0; row < column.length; row++) {
                effects[row][isValue ? cause : masses() + cause] = column[row];
            }
        }
        for (int row = 0; row < masses() + sizes.outputs(); row++) {
            double[] worth = row < masses()
                    ? worth(worths.get(row), new double[sizes.outputs()])
                    : worth(new double[sizes.states()], unit(sizes.outputs(), row - masses()));
            System.arraycopy(project(worths, worth), 0, effects[values() + row], values(), masses());
        }
        return effects;
    }

    /** Extends an orthonormal basis by a sequence of vectors, until the sequence has died out. */
    private void span(List<double[]> basis, double[] first, UnaryOperator<double[]> step) {
        double peak = 0;
        double[] vector = first;
        for (int k = 0; k < MAX_STEPS; k++, vector = step.apply(vector)) {
            CancelledException.throwIfInterrupted("the reduction of the state space");
            peak = Math.max(peak, norm(vector));
            if (norm(vector) <= RANK_TOLERANCE * peak) {
                return;
            }
            double[] fresh = vector.clone();
            // Gram-Schmidt needs a second pass to keep the basis orthogonal.
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(known -> kernel.addScaled(
                        fresh.length, -kernel.dot(fresh.length, known, 0, fresh, 0), known, 0, fresh, 0));
            }
            double length = norm(fresh);
            if (length > RANK_TOLERANCE * peak) {
                basis.add(Arrays.stream(fresh).map(element -> element / length).toArray());
            }
        }
        throw new ConvergenceException(
                "The population's response has not died out after " + MAX_STEPS
                        + " periods, so it cannot be reduced. Use a model in which agents adjust more often.",
                norm(vector) / peak);
    }

    private double[][] respond(double[] inputs, double[] nextValue) {
        double[][] response = {new double[sizes.values()], new double[sizes.states()], new double[sizes.outputs()]};
        population.respond(inputs, nextValue, response[0], response[1], response[2]);
        return response;
    }

    /** No change in the mass alters the headcount, so that part of a worth is dropped. It would be a unit root. */
    private double[] worth(double[] nextWorth, double[] outputWeights) {
        double[] worth = new double[sizes.states()];
        population.transpose(nextWorth, outputWeights, worth);
        kernel.addScaled(
                worth.length,
                -kernel.dot(worth.length, worth, 0, headcount, 0) / Math.pow(norm(headcount), 2),
                headcount,
                0,
                worth,
                0);
        return worth;
    }

    private double[] project(List<double[]> basis, double[] vector) {
        return basis.stream()
                .mapToDouble(direction -> kernel.dot(vector.length, direction, 0, vector, 0))
                .toArray();
    }

    private double norm(double[] vector) {
        return Math.sqrt(kernel.dot(vector.length, vector, 0, vector, 0));
    }

    private static double[] unit(int length, int index) {
        double[] unit = new double[length];
        unit[index] = 1;
        return unit;
    }
}
