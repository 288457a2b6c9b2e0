package org.menucost.solvers.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.kernel.Kernel;

class FakeNewsTest {
    private static final double[] STEADY_INPUTS = {0.4, 0.1};

    /** Firms on a ladder, who slip down a rung with a chance given by input 1 and choose their odds of jumping to the top. */
    private record Ladder(int rungs) implements Population {
        @Override
        public int policySize() {
            return rungs;
        }

        @Override
        public int outputs() {
            return 2;
        }

        @Override
        public void backward(double[] inputs, double[] nextValue, double[] value, double[] policy) {
            double[] kept = new double[rungs];
            for (int i = 0; i < rungs; i++) {
                double gain = 0.95 * (nextValue[rungs - 1] - nextValue[i]) - 1;
                policy[i] = 1 / (1 + Math.exp(-gain));
                kept[i] = inputs[0] * i / rungs + 0.95 * nextValue[i] + Math.log1p(Math.exp(gain));
            }
            Arrays.setAll(value, i -> (1 - inputs[1]) * kept[i] + inputs[1] * kept[Math.max(i - 1, 0)]);
        }

        @Override
        public void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs) {
            Arrays.fill(nextMass, 0);
            Arrays.fill(outputs, 0);
            for (int from = 0; from < rungs; from++) {
                for (int slip = 0; slip < 2; slip++) {
                    int i = Math.max(from - slip, 0);
                    double here = mass[from] * (slip == 0 ? 1 - inputs[1] : inputs[1]);
                    nextMass[i] += here * (1 - policy[i]);
                    nextMass[rungs - 1] += here * policy[i];
                    outputs[0] += here * policy[i];
                    outputs[1] += here * i * inputs[0];
                }
            }
        }

        @Override
        public void transpose(double[] inputs, double[] policy, double[] nextWorth, double[] weights, double[] worth) {
            double[] nextMass = new double[rungs];
            double[] outputs = new double[2];
            for (int i = 0; i < rungs; i++) {
                double[] unit = new double[rungs];
                unit[i] = 1;
                forward(inputs, policy, unit, nextMass, outputs);
                worth[i] = Kernel.plain().dot(rungs, nextWorth, 0, nextMass, 0)
                        + Kernel.plain().dot(2, weights, 0, outputs, 0);
            }
        }
    }

    private final Ladder ladder = new Ladder(7);
    private final double[] value = new double[7];
    private final double[] mass = {0, 0, 0, 0, 0, 0, 1};

    FakeNewsTest() {
        double[] policy = new double[7];
        for (int round = 0; round < 2000; round++) {
            ladder.backward(STEADY_INPUTS, value.clone(), value, policy);
            ladder.forward(STEADY_INPUTS, policy, mass.clone(), mass, new double[2]);
        }
    }

    @ParameterizedTest
    @CsvSource({"BOTH, 120, 1e-7", "ABOVE, 120, 1e-5", "BELOW, 9, 1e-5", "BOTH, 1, 1e-7"})
    void matchesBruteForce(Differences.Side side, int horizon, double tolerance) {
        Jacobians jacobians = FakeNews.jacobians(
                new Differences(side, side, 1e-6).linearize(ladder, STEADY_INPUTS, value, mass), horizon);
        for (int input = 0; input < 2; input++) {
            for (int date : new int[] {0, horizon / 8, horizon / 2, horizon - 1}) {
                double[][] up = moved(horizon, input, date, 1e-5);
                double[][] down = moved(horizon, input, date, -1e-5);
                for (int output = 0; output < 2; output++) {
                    double[] matrix = jacobians.matrix(output, input);
                    for (int t = 0; t < horizon; t++) {
                        assertThat(matrix[t * horizon + date])
                                .isCloseTo((up[output][t] - down[output][t]) / 2e-5, within(tolerance));
                    }
                }
            }
        }
    }

    private double[][] moved(int horizon, int input, int date, double step) {
        double[][] inputs = new double[2][horizon];
        Arrays.fill(inputs[0], STEADY_INPUTS[0]);
        Arrays.fill(inputs[1], STEADY_INPUTS[1]);
        inputs[input][date] += step;
        return new PopulationPath(ladder, mass, value, horizon).outputs(inputs);
    }

    @Test
    void reportsAPeriodThatIsNotANumber() {
        value[3] = Double.NaN;
        assertThatThrownBy(() ->
                        FakeNews.jacobians(Differences.central().linearize(ladder, STEADY_INPUTS, value, mass), 5))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("NaN");
    }
}
