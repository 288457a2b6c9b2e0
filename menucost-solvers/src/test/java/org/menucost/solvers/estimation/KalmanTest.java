package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Table;

/** Compares the filter and the smoother with the joint normal distribution of all dates, written out in full. */
class KalmanTest {
    private static final double NAN = Double.NaN;
    private static final double[] MEAN = {1, -2, 0.5};
    private static final double[][] TRANSITION = {{0.7, 0.2, 0}, {-0.1, 0.5, 0}, {0.3, 0.3, 0}};
    private static final double[][] IMPACT = {{1, 0}, {0.4, 0.6}, {0, 0.3}};
    private static final int PRESAMPLE = 120;

    static final StateSpace MODEL =
            StateSpace.linear(List.of("a", "b", "c"), List.of("e", "f"), MEAN, TRANSITION, IMPACT);

    static Observations data(double errorOfA) {
        return Observations.of("a", new double[] {1.3, NAN, 0.2, NAN, 2.5, 1.9}, errorOfA)
                .and("c", new double[] {NAN, NAN, 0.1, NAN, 0.9, 1.4}, 0.2);
    }

    /** A variable's loadings on all shocks since long before the sample. */
    private static RealVector loadings(int variable, int date) {
        double[] row = new double[2 * (PRESAMPLE + 6)];
        RealMatrix response = MatrixUtils.createRealMatrix(IMPACT);
        for (int t = PRESAMPLE + date; t >= 0; t--) {
            System.arraycopy(response.getRow(variable), 0, row, 2 * t, 2);
            response = MatrixUtils.createRealMatrix(TRANSITION).multiply(response);
        }
        return MatrixUtils.createRealVector(row);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void matchesTheJointDistribution(double errorOfA) {
        Observations data = data(errorOfA);
        List<double[]> rows = new ArrayList<>();
        DoubleStream.Builder gaps = DoubleStream.builder();
        DoubleStream.Builder noise = DoubleStream.builder();
        for (int t = 0; t < 6; t++) {
            for (int j = 0; j < 2; j++) {
                if (!Double.isNaN(data.at(t)[j])) {
                    rows.add(loadings(2 * j, t).toArray());
                    gaps.add(data.at(t)[j] - MEAN[2 * j]);
                    noise.add(Math.pow(data.errorSds()[j], 2));
                }
            }
        }
        RealMatrix seen = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
        RealMatrix covariance = seen.multiply(seen.transpose())
                .add(MatrixUtils.createRealDiagonalMatrix(noise.build().toArray()));
        RealVector gap = MatrixUtils.createRealVector(gaps.build().toArray());
        double density = new MultivariateNormalDistribution(new double[rows.size()], covariance.getData())
                .density(gap.toArray());
        assertThat(Filter.kalman().logLikelihood(MODEL, data, 0)).isCloseTo(Math.log(density), within(1e-10));

        Smoothed smoothed = MODEL.smooth(data);
        RealMatrix inverse = MatrixUtils.inverse(covariance);
        for (int t = 0; t < 6; t++) {
            RealVector shock = loadings(0, 0).mapMultiply(0);
            shock.setEntry(2 * (PRESAMPLE + t) + 1, 1);
            for (Map.Entry<String, RealVector> wanted :
                    Map.of("f", shock, "b", loadings(1, t)).entrySet()) {
                RealVector shared = seen.operate(wanted.getValue());
                double mean = inverse.operate(gap).dotProduct(shared)
                        + (wanted.getKey().equals("b") ? MEAN[1] : 0);
                double variance = Math.pow(wanted.getValue().getNorm(), 2)
                        - inverse.operate(shared).dotProduct(shared);
                assertThat(smoothed.path(wanted.getKey())[t]).isCloseTo(mean, within(1e-10));
                assertThat(smoothed.sd(wanted.getKey())[t]).isCloseTo(Math.sqrt(variance), within(1e-10));
            }
        }
    }

    private static Table series(String... dates) {
        Table.Builder table = Table.titled("series").columns("date", "value");
        Stream.of(dates).forEach(date -> table.row(date, date.charAt(date.length() - 1) - '0'));
        return table.build();
    }

    @Test
    void seriesAreMatchedByDate() {
        Observations data = Observations.of("a", series("2000Q2", "2000Q3"), 1)
                .and("b", series("2000Q1", "2000Q2"), 1)
                .and("c", series("2000Q3", "2000Q4"), 1);
        assertThat(data.dates()).containsExactly("2000Q1", "2000Q2", "2000Q3", "2000Q4");
        assertThat(data.path("a")).containsExactly(NAN, 2, 3, NAN);
        assertThat(data.window("2000Q2", "2000Q3").path("c")).containsExactly(NAN, 3);
        assertThatThrownBy(() -> data.and("d", series("2000-01"), 1)).hasMessageContaining("do not line up");
        assertThatThrownBy(() -> data.window("2000Q3", "2000Q1")).hasMessageContaining("no window");
    }

    @Test
    void badInputIsNamed() {
        double[] values = {1, 2, 3};
        Observations exact = Observations.of("a", values, 0).and("b", values, 0).and("c", values, 0);
        assertThatThrownBy(() -> Filter.kalman().run(MODEL, exact, 0))
                .hasMessageContaining("stochastically singular: at date 1, c");
        assertThatThrownBy(() -> Filter.kalman().run(MODEL, Observations.of("x", values, 1), 0))
                .hasMessageContaining("no variable \"x\"");
        assertThatThrownBy(() -> ParticleFilter.bootstrap(10).run(MODEL, exact, 0))
                .hasMessageContaining("needs a measurement error");
        assertThatThrownBy(() -> exact.and("d", new double[2], 1)).hasMessageContaining("has 2 values");
        assertThatThrownBy(() -> Observations.of("a", new double[] {NAN}, 1)).hasMessageContaining("no value");
        assertThatThrownBy(() -> Observations.of("a", new double[] {1 / 0.0}, 1))
                .hasMessageContaining("a at date 0");
        double[][] one = {{1.01}};
        assertThatThrownBy(() -> StateSpace.linear(List.of("a"), List.of("e"), new double[1], one, one))
                .hasMessageContaining("no stationary distribution");
    }
}
