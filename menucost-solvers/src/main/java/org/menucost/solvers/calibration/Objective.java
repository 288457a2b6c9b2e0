package org.menucost.solvers.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.CancelledException;
import org.menucost.api.FreeParameter;
import org.menucost.api.MenuCostException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Range;
import org.menucost.api.Targets;

/** The distance between a model's moments and their targets, as a function of the free parameters' coordinates. */
final class Objective<M extends Model<M>> {
    /** Wide enough to see past the small kinks that a grid leaves in moments. */
    private static final double DIFFERENCE_STEP = 0.01;

    /** Leaves an error of a thousandth in a difference over that step. */
    private static final double ROUGH = 1e-5;

    /** A trial: its coordinates, its moments and their scaled misses. */
    static final class Point {
        final double[] offsets;
        final double[] moments;
        final double[] misses;
        final double cost;

        Point(double[] offsets, double[] moments, double[] misses) {
            this.offsets = offsets;
            this.moments = moments;
            this.misses = misses;
            cost = Arrays.stream(misses).map(miss -> miss * miss).sum();
        }
    }

    final Targets targets;
    final List<Coordinate> coordinates;
    private final M model;
    private final List<Moment> moments;
    private final Model.MomentFunction<M> momentFunction;
    private int solves;

    Objective(M model, Targets targets, List<FreeParameter> free) {
        this.model = model;
        this.targets = targets;
        coordinates = free.stream()
                .map(one -> new Coordinate(one, model.parameter(one.parameter())))
                .toList();
        moments = targets.moments();
        momentFunction = model.momentFunction(moments);
    }

    int solves() {
        return solves;
    }

    M modelAt(double[] offsets) {
        M trial = model;
        for (int k = 0; k < offsets.length; k++) {
            trial = trial.with(
                    coordinates.get(k).parameter(), coordinates.get(k).value(offsets[k]));
        }
        return trial;
    }

    /** Returns how accurate a trial must be to be compared with this point. Far from an exact fit, a rough one serves. */
    double accuracyNear(Point point, double tolerance) {
        boolean exact = coordinates.size() == moments.size();
        return Math.max(tolerance / 10, exact ? Math.min(ROUGH, 1e-3 * worstMiss(point)) : 0);
    }

    Point at(double[] offsets, double accuracy) {
        CancelledException.throwIfInterrupted("the calibration");
        solves++;
        double[] values = momentFunction.at(modelAt(offsets), accuracy);
        double[] misses = new double[moments.size()];
        for (int i = 0; i < misses.length; i++) {
            Moment moment = moments.get(i);
            Range.ANY.check("The model's " + moment, values[i]);
            misses[i] = (values[i] - targets.value(moment)) / targets.missScale(moment);
        }
        return new Point(offsets, values, misses);
    }

    /** Returns nothing where the model cannot be solved, so that the search can step back. */
    Optional<Point> tryAt(double[] offsets, double accuracy) {
        try {
            return Optional.of(at(offsets, accuracy));
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException e) {
            return Optional.empty();
        }
    }

    /** Returns a miss relative to its target, whatever the weights. */
    double relativeMiss(Point point, int i) {
        return (point.moments[i] - targets.value(moments.get(i))) / sizeOfTarget(i);
    }

    double sizeOfTarget(int i) {
        double target = targets.value(moments.get(i));
        return target == 0 ? 1 : Math.abs(target);
    }

    double worstMiss(Point point) {
        return IntStream.range(0, moments.size())
                .mapToDouble(i -> Math.abs(relativeMiss(point, i)))
                .max()
                .orElseThrow();
    }

    /** Returns the derivatives of the misses, and fills in by how much each parameter moved per unit of its coordinate. */
    DMatrixRMaj jacobian(Point point, double[] parameterSlopes) {
        DMatrixRMaj jacobian = new DMatrixRMaj(moments.size(), coordinates.size());
        for (int k = 0; k < coordinates.size(); k++) {
            double[] up = point.offsets.clone();
            double[] down = point.offsets.clone();
            up[k] += DIFFERENCE_STEP;
            down[k] -= DIFFERENCE_STEP;
            Point moved = tryAt(up, ROUGH).orElseGet(() -> at(down, ROUGH));
            double step = moved.offsets[k] - point.offsets[k];
            parameterSlopes[k] = (coordinates.get(k).value(moved.offsets[k])
                            - coordinates.get(k).value(point.offsets[k]))
                    / step;
            for (int i = 0; i < moments.size(); i++) {
                jacobian.set(i, k, (moved.misses[i] - point.misses[i]) / step);
            }
        }
        return jacobian;
    }
}
