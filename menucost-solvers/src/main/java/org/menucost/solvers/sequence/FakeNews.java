package org.menucost.solvers.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Range;
import org.menucost.solvers.kernel.Kernel;

/**
 * The fake-news algorithm of Auclert, Bardóczy, Rognlie and Straub (2021). One backward pass for each input shows how
 * news of it, s periods ahead, moves today's mass. One transposed pass for each output shows what that mass is worth t
 * periods later. Their products, summed along diagonals, are the Jacobians.
 */
public final class FakeNews {
    private static final String TASK = "the sequence-space Jacobians";
    private static final Range HORIZONS = Range.closed(1, 5000);
    private static final double TOLERANCE = 1e-9;
    /** A pass stops after this many negligible steps in a row, lest it stop where an effect changes sign. */
    private static final int QUIET_STEPS = 3;

    private FakeNews() {}

    /** Returns the Jacobians over this many dates. Each pass stops once its steps fall below 1e-9 of its largest. */
    public static Jacobians jacobians(LinearPopulation population, int horizon) {
        return jacobians(population, horizon, TOLERANCE);
    }

    /** Returns the Jacobians, stopping each pass once its steps fall below this share of its largest. */
    public static Jacobians jacobians(LinearPopulation population, int horizon, double tolerance) {
        HORIZONS.check("The horizon", horizon);
        Range.closedOpen(0, 1).check("The tolerance", tolerance);
        LinearPopulation.Sizes sizes = population.sizes();
        List<Skeleton> worths = IntStream.range(0, sizes.outputs())
                .mapToObj(output -> Skeleton.of(worths(population, output, horizon - 1, tolerance), tolerance))
                .toList();
        double[][][] matrices = new double[sizes.outputs()][sizes.inputs()][horizon * horizon];
        for (int input = 0; input < sizes.inputs(); input++) {
            Skeleton masses = Skeleton.of(news(population, input, horizon, tolerance, matrices), tolerance);
            for (int output = 0; output < sizes.outputs(); output++) {
                accumulate(worths.get(output), masses, horizon, matrices[output][input]);
            }
        }
        return new Jacobians(horizon, matrices);
    }

    /** Returns what a unit of mass in each state adds to the output 0, 1, ... periods later, until that settles. */
    private static List<double[]> worths(LinearPopulation population, int output, int dates, double tolerance) {
        double[] weights = new double[population.sizes().outputs()];
        weights[output] = 1;
        double[] later = new double[population.sizes().states()];
        List<double[]> worths = new ArrayList<>();
        Decay decay = new Decay(tolerance, "the worth of output " + output);
        while (worths.size() < dates && !decay.isOver()) {
            double[] worth = new double[later.length];
            population.transpose(later, weights, worth);
            decay.record(Norms.distance(worth, later));
            worths.add(worth);
            later = worth;
            weights[output] = 0;
        }
        return worths;
    }

    /** Returns how news of the input 0, 1, ... periods ahead moves the mass, and fills in the matrices' first rows. */
    private static List<double[]> news(
            LinearPopulation population, int input, int horizon, double tolerance, double[][][] matrices) {
        LinearPopulation.Sizes sizes = population.sizes();
        double[] inputs = new double[sizes.inputs()];
        inputs[input] = 1;
        double[][] values = new double[2][sizes.values()];
        double[] outputs = new double[sizes.outputs()];
        List<double[]> masses = new ArrayList<>();
        Decay ofMass = new Decay(tolerance, "the mass's response to input " + input);
        Decay ofOutputs = new Decay(tolerance, "the outputs' response to input " + input);
        for (int lead = 0; lead < horizon && !(ofMass.isOver() && ofOutputs.isQuiet()); lead++) {
            double[] mass = new double[sizes.states()];
            population.respond(inputs, values[lead % 2], values[1 - lead % 2], mass, outputs);
            ofMass.record(Norms.largest(mass));
            ofOutputs.record(Norms.largest(outputs));
            masses.add(mass);
            for (int output = 0; output < outputs.length; output++) {
                matrices[output][input][lead] = outputs[output];
            }
            inputs[input] = 0;
        }
        return masses;
    }

    /** Adds rows 1 and up of the fake-news matrix, and sums along its diagonals. */
    private static void accumulate(Skeleton worths, Skeleton masses, int horizon, double[] matrix) {
        double[] news = worths.products(masses);
        for (int t = 1; t < horizon; t++) {
            // Once the worth has settled, rows repeat the last. They are zero where mass is conserved.
            int row = Math.min(t, worths.count()) - 1;
            System.arraycopy(news, row * masses.count(), matrix, t * horizon, masses.count());
            Kernel.best().addScaled(horizon - 1, 1, matrix, (t - 1) * horizon, matrix, t * horizon + 1);
        }
    }

    /** Watches the steps of a pass die out. */
    private static final class Decay {
        private final double tolerance;
        private final String subject;
        private double peak;
        private int quiet;

        Decay(double tolerance, String subject) {
            this.tolerance = tolerance;
            this.subject = subject;
        }

        void record(double size) {
            CancelledException.throwIfInterrupted(TASK);
            if (!Double.isFinite(size)) {
                throw new ConvergenceException(
                        "In " + TASK + ", " + subject + " is " + size
                                + ". Check that the steady state is one, and that a period is differentiable there.",
                        size);
            }
            peak = Math.max(peak, size);
            quiet = size <= tolerance * peak ? quiet + 1 : 0;
        }

        boolean isQuiet() {
            return quiet >= QUIET_STEPS;
        }

        /** An effect that has not begun may yet come. */
        boolean isOver() {
            return isQuiet() && peak > 0;
        }
    }
}
