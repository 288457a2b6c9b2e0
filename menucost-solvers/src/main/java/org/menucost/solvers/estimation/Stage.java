package org.menucost.solvers.estimation;

import java.util.List;

/**
 * One step of a filter: a map from the incoming states and standard normal shocks to the outgoing states and then the observed
 * variables. The first stage of a sample has no incoming state and no data: it draws the initial state.
 *
 * @param data the observed values, NaN where missing
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Stage(Polynomial map, int incoming, double[] data, double[] errorSds) {
    /** The path on which every state is at its steady state and every shock is zero. */
    static double[][] origin(List<Stage> stages) {
        return stages.stream().map(stage -> new double[stage.map().inputs()]).toArray(double[][]::new);
    }

    int outgoing() {
        return map.outputs() - data.length;
    }

    /** The log of the measurement density's constant. */
    double logConstant() {
        double sum = 0;
        for (int j = 0; j < data.length; j++) {
            sum -= Double.isNaN(data[j]) ? 0 : Math.log(errorSds[j] * Math.sqrt(2 * Math.PI));
        }
        return sum;
    }

    /** The weight of a series' squared error in the log density: zero where it is missing. */
    double precision(int series) {
        return Double.isNaN(data[series]) ? 0 : 1 / (errorSds[series] * errorSds[series]);
    }
}
