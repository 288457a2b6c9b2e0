package org.menucost.solvers.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
final class Inference<M extends Model<M>> {
    /** A direction this much flatter than the steepest cannot be told from the error of finite differences. */
    private static final double FLAT = 4e-3;

    private final Objective<M> objective;
    private final Point fit;
    private final double[] slopes;
    final DMatrixRMaj jacobian;

    Inference(Objective<M> objective, Point fit) {
        this.objective = objective;
        this.fit = fit;
        slopes = new double[fit.offsets.length];
        jacobian = objective.jacobian(fit, slopes);
    }

    Calibration<M> describe(List<String> otherWarnings, List<Calibration<M>> rivals) {
        Targets targets = objective.targets;
        List<Moment> moments = targets.moments();
        // A parameter at its bound stays there when a target moves a little.
        DMatrixRMaj moving = jacobian.copy();
        for (int k = 0; k < slopes.length; k++) {
            if (objective.coordinates.get(k).boundReached(fit.offsets[k]).isPresent()) {
                CommonOps_DDRM.scaleCol(0, moving, k);
            }
        }
        DMatrixRMaj inverse = new DMatrixRMaj(slopes.length, moments.size());
        CommonOps_DDRM.pinv(moving, inverse);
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
        M fitted = objective.modelAt(fit.offsets);
        List<String> warnings = Stream.of(fitted.guide().doubts(fitted), otherWarnings, warnings())
                .flatMap(List::stream)
                .toList();
        return new Calibration<>(fitted, targets, estimates, achieved, warnings, objective.solves(), rivals);
    }

    static boolean isFlat(double steepness, double steepest) {
        return steepness <= Math.max(FLAT * steepest, 1e-7);
    }

    private List<String> warnings() {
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
        if (interior.isEmpty()) {
            return warnings;
        }
        RealMatrix elasticities = objective
                .elasticities(jacobian)
                .getSubMatrix(
                        IntStream.range(0, jacobian.numRows).toArray(),
                        interior.stream().mapToInt(k -> k).toArray());
        SingularValueDecomposition svd = new SingularValueDecomposition(elasticities);
        double[] steepness = svd.getSingularValues();
        String names = IntStream.range(0, interior.size())
                .filter(k -> IntStream.range(0, steepness.length)
                        .anyMatch(direction -> isFlat(steepness[direction], steepness[0])
                                && Math.abs(svd.getV().getEntry(k, direction)) > 0.2))
                .mapToObj(k -> objective.parameters().get(interior.get(k)).name())
                .collect(Collectors.joining(" and "));
        if (!names.isEmpty()) {
            warnings.add("The targets do not identify " + names
                    + ": other values fit about as well. Fix a parameter, or add a target that depends on it.");
        }
        return warnings;
    }
}
