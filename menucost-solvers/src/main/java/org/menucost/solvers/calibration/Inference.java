package org.menucost.solvers.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.Calibration;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Targets;
import org.menucost.solvers.calibration.Objective.Point;

/** What the Jacobian at a fit says: sensitivities (Andrews, Gentzkow and Shapiro, 2017), standard errors, identification. */
final class Inference {
    /** A direction this much flatter than the steepest cannot be told from the error of finite differences. */
    private static final double FLAT = 4e-3;

    private static final double LARGE_MISS = 0.05;

    private Inference() {}

    static <M extends Model<M>> Calibration<M> describe(Objective<M> objective, Point fit) {
        Targets targets = objective.targets;
        List<Moment> moments = targets.moments();
        double[] slopes = new double[fit.offsets.length];
        DMatrixRMaj jacobian = objective.jacobian(fit, slopes);
        DMatrixRMaj inverse = new DMatrixRMaj(slopes.length, moments.size());
        CommonOps_DDRM.pinv(jacobian, inverse);
        List<Calibration.Estimate> estimates = new ArrayList<>();
        for (int k = 0; k < slopes.length; k++) {
            Map<Moment, Double> sensitivity = new HashMap<>();
            double variance = 0;
            for (int i = 0; i < moments.size(); i++) {
                sensitivity.put(moments.get(i), slopes[k] * inverse.get(k, i) / targets.missScale(moments.get(i)));
            }
            for (Moment one : moments) {
                for (Moment other : moments) {
                    variance += sensitivity.getOrDefault(one, 0.0)
                            * targets.covariance(one, other)
                            * sensitivity.getOrDefault(other, 0.0);
                }
            }
            if (variance < 0) {
                throw new InvalidInputException(
                        "The targets' correlations contradict each other: they imply a negative variance. Take them from one covariance matrix.");
            }
            Coordinate coordinate = objective.coordinates.get(k);
            estimates.add(new Calibration.Estimate(
                    coordinate.parameter(), coordinate.value(fit.offsets[k]), Math.sqrt(variance), sensitivity));
        }
        Map<Moment, Double> achieved =
                IntStream.range(0, moments.size()).boxed().collect(Collectors.toMap(moments::get, i -> fit.moments[i]));
        return new Calibration<>(
                objective.modelAt(fit.offsets),
                targets,
                estimates,
                achieved,
                warnings(objective, fit, jacobian),
                objective.solves());
    }

    private static List<String> warnings(Objective<?> objective, Point fit, DMatrixRMaj jacobian) {
        List<String> warnings = new ArrayList<>();
        List<Integer> interior = new ArrayList<>();
        for (int k = 0; k < fit.offsets.length; k++) {
            Coordinate coordinate = objective.coordinates.get(k);
            OptionalDouble bound = coordinate.boundReached(fit.offsets[k]);
            if (bound.isPresent()) {
                warnings.add(
                        coordinate.parameter() + " ended at its bound of " + Numbers.format(bound.getAsDouble()) + ".");
            } else {
                interior.add(k);
            }
        }
        if (fit.offsets.length < fit.misses.length && objective.worstMiss(fit) > LARGE_MISS) {
            warnings.add(
                    "With more targets than free parameters, this is only the closest fit, and it misses a target by "
                            + Math.round(100 * objective.worstMiss(fit))
                            + "%. Drop a target, or free a parameter that moves it, such as one for the shape of the shocks.");
        }
        if (interior.isEmpty()) {
            return warnings;
        }
        List<Moment> moments = objective.targets.moments();
        RealMatrix elasticities = MatrixUtils.createRealMatrix(moments.size(), interior.size());
        for (int i = 0; i < moments.size(); i++) {
            for (int k = 0; k < interior.size(); k++) {
                elasticities.setEntry(
                        i,
                        k,
                        jacobian.get(i, interior.get(k))
                                * objective.targets.missScale(moments.get(i))
                                / objective.sizeOfTarget(i));
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(elasticities);
        double[] steepness = svd.getSingularValues();
        for (int direction = 0; direction < interior.size(); direction++) {
            if (steepness[direction] <= Math.max(FLAT * steepness[0], 1e-7)) {
                double[] flat = svd.getV().getColumn(direction);
                String names = IntStream.range(0, interior.size())
                        .filter(k -> Math.abs(flat[k]) > 0.2)
                        .mapToObj(k -> objective
                                .coordinates
                                .get(interior.get(k))
                                .parameter()
                                .name())
                        .collect(Collectors.joining(" and "));
                warnings.add("The targets do not identify " + names
                        + ": other values fit about as well. Fix a parameter, or add a target that depends on it.");
            }
        }
        return warnings;
    }
}
