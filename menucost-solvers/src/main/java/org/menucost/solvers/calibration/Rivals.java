package org.menucost.solvers.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.solvers.calibration.Objective.Point;

/** Finds other parameter values that fit about as well as the best. */
final class Rivals {
    private static final int MOST = 3;
    /** A rival's distance is at most this many times the best. */
    private static final double AS_WELL = 1.5;
    /** Or, where misses are in standard errors, larger by at most the 95% point of a χ² with one degree of freedom. */
    private static final double INSIGNIFICANT = 3.84;
    /** Or its misses are all within this share of their targets. */
    private static final double NEGLIGIBLE = 1e-4;
    /** Minima differ if some coordinate does by this much, and roots, which are sharper, by a tenth of it. */
    private static final double APART = 0.1;

    /** Where moments respond more than this in every direction, they would have to bend sharply to return to their targets. */
    private static final double WELL_IDENTIFIED = 0.1;

    private static final double[] DISTANCES = {0.3, 1, 2, 3.5};

    private Rivals() {}

    /** Of points sorted by cost, returns the first and those that differ and fit about as well, give or take a factor. */
    static List<Point> among(Objective<?> objective, List<Point> sorted, double leeway) {
        List<Point> kept = new ArrayList<>();
        for (Point point : sorted) {
            double best = sorted.get(0).cost;
            boolean good = point.cost <= leeway * AS_WELL * best
                    || objective.worstMiss(point) <= NEGLIGIBLE
                    || (objective.targets.hasStandardErrors() && point.cost <= best + INSIGNIFICANT);
            if (good && kept.size() <= MOST && kept.stream().allMatch(other -> differ(objective, point, other))) {
                kept.add(point);
            }
        }
        return kept;
    }

    private static boolean differ(Objective<?> objective, Point one, Point other) {
        double least = objective.isExact() ? APART / 10 : APART;
        return IntStream.range(0, objective.size())
                .anyMatch(k -> objective.coordinates.get(k).distance(one.offsets[k], other.offsets[k]) > least);
    }

    /** Returns points on both sides of this one, along the direction in which moments respond least. */
    static List<double[]> alongFlattest(Objective<?> objective, Point from, DMatrixRMaj jacobian, double... distances) {
        RealVector flattest = new SingularValueDecomposition(objective.elasticities(jacobian))
                .getV()
                .getColumnVector(objective.size() - 1);
        return Arrays.stream(distances)
                .flatMap(distance -> DoubleStream.of(-distance, distance))
                .mapToObj(distance -> new ArrayRealVector(from.offsets)
                        .add(flattest.mapMultiply(distance))
                        .toArray())
                .toList();
    }

    /** Returns where to look for other roots: along the direction in which moments respond least, if that is little. */
    static List<double[]> startsFrom(Objective<?> objective, Point root, DMatrixRMaj jacobian) {
        SingularValueDecomposition svd = new SingularValueDecomposition(objective.elasticities(jacobian));
        int last = objective.size() - 1;
        double least = svd.getSingularValues()[last];
        // Where they do not respond at all, that is reported already.
        if (least >= WELL_IDENTIFIED || Inference.isFlat(least, svd.getSingularValues()[0])) {
            return List.of();
        }
        return alongFlattest(objective, root, jacobian, DISTANCES).stream()
                .filter(start -> !leadsBack(objective, start, root, jacobian))
                .toList();
    }

    /** Returns whether Newton steps with the root's own Jacobian close in on it, so that a search would find nothing new. */
    private static boolean leadsBack(Objective<?> objective, double[] start, Point root, DMatrixRMaj jacobian) {
        RealVector home = new ArrayRealVector(root.offsets);
        RealVector at = new ArrayRealVector(start);
        double distance = at.getDistance(home);
        DMatrixRMaj step = new DMatrixRMaj(start.length, 1);
        for (int tries = 0; tries < 2 && at.getDistance(home) <= distance; tries++) {
            Point point = objective.tryAt(at.toArray(), 1e-5).orElse(null);
            if (point == null || !CommonOps_DDRM.solve(jacobian, new DMatrixRMaj(point.misses), step)) {
                return point == null;
            }
            at = at.subtract(new ArrayRealVector(step.data));
            if (at.getDistance(home) < distance / 4) {
                return true;
            }
        }
        return false;
    }
}
