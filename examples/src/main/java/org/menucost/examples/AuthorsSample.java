package org.menucost.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.menucost.api.Aggregate;
import org.menucost.api.Response;
import org.menucost.models.Experiments;
import org.menucost.models.pricing.PricingModel;

/**
 * Table 2 of Costain and Nakov as their program (vd.m) computes it: on one sample of 99 months, which starts at the steady state and
 * is the same for every model. The shock's sd is that of the sample, too.
 *
 * @param shockSd the sd of the innovations, scaled to give inflation the sd of the data
 * @param outputShare the sd of consumption growth that they cause, over that of US output
 * @param slopeMargin the "standard error" that the program prints: a quarter of the width of the slope's 95% interval
 */
record AuthorsSample(double shockSd, double outputShare, double slope, double slopeMargin, double r2) {
    private static final double INFLATION_SD = 0.00246;
    private static final double OUTPUT_GROWTH_SD = 0.0051;
    private static final double INNOVATION = 0.01;

    /** What Matlab's randn gives after {@code randn('state', 0)}, to four decimals: Marsaglia's ziggurat from its default seeds. */
    private static final double[] DRAWS = Stream.of("""
            -0.4326 -1.6656 0.1253 0.2877 -1.1465 1.1909 1.1892 -0.0376 0.3273 0.1746 -0.1867
            0.7258 -0.5883 2.1832 -0.1364 0.1139 1.0668 0.0593 -0.0956 -0.8323 0.2944 -1.3362
            0.7143 1.6236 -0.6918 0.8580 1.2540 -1.5937 -1.4410 0.5711 -0.3999 0.6900 0.8156
            0.7119 1.2902 0.6686 1.1908 -1.2025 -0.0198 -0.1567 -1.6041 0.2573 -1.0565 1.4151
            -0.8051 0.5287 0.2193 -0.9219 -2.1707 -0.0592 -1.0106 0.6145 0.5077 1.6924 0.5913
            -0.6436 0.3803 -1.0091 -0.0195 -0.0482 0.0000 -0.3179 1.0950 -1.8740 0.4282 0.8956
            0.7310 0.5779 0.0403 0.6771 0.5689 -0.2556 -0.3775 -0.2959 -1.4751 -0.2340 0.1184
            0.3148 1.4435 -0.3510 0.6232 0.7990 0.9409 -0.9921 0.2120 0.2379 -1.0078 -0.7420
            1.0823 -0.1315 0.3899 0.0880 -0.6355 -0.5596 0.4437 -0.9499 0.7812 0.5690 -0.8217
            """.strip().split("\\s+"))
            .mapToDouble(Double::parseDouble)
            .toArray();

    static AuthorsSample of(PricingModel model, double persistence) {
        Response response =
                model.run(Experiments.moneyGrowth(INNOVATION, persistence).linearized());
        double[] money = quarters(IntStream.range(0, DRAWS.length)
                .mapToDouble(t -> INNOVATION * Math.pow(persistence, t))
                .toArray());
        double[] inflation = quarters(response.path(Aggregate.INFLATION));
        double[] consumption = quarters(response.path(Aggregate.OUTPUT));
        double[] growth = IntStream.range(1, consumption.length)
                .mapToDouble(q -> consumption[q] - consumption[q - 1])
                .toArray();
        SimpleRegression first = regression(money, inflation);
        SimpleRegression second = regression(
                Arrays.stream(money).map(rate -> 4 * first.predict(rate)).toArray(), consumption);
        double scale = INFLATION_SD / sd(inflation);
        return new AuthorsSample(
                scale * INNOVATION * sd(DRAWS),
                scale * sd(growth) / OUTPUT_GROWTH_SD,
                second.getSlope(),
                second.getSlopeConfidenceInterval() / 2,
                second.getRSquare());
    }

    /** Returns the quarterly means of a series with this response to one innovation. */
    private static double[] quarters(double[] response) {
        double[] means = new double[DRAWS.length / 3];
        for (int month = 0; month < DRAWS.length; month++) {
            for (int lag = 0; lag <= month && lag < response.length; lag++) {
                means[month / 3] += response[lag] * DRAWS[month - lag] / 3;
            }
        }
        return means;
    }

    private static SimpleRegression regression(double[] x, double[] y) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, x.length).forEach(q -> line.addData(x[q], y[q]));
        return line;
    }

    private static double sd(double[] values) {
        return Math.sqrt(StatUtils.variance(values));
    }
}
