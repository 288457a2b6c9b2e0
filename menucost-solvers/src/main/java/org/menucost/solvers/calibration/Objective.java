package org.menucost.solvers.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.CancelledException;
import org.menucost.api.FreeParameter;
import org.menucost.api.MenuCostException;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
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
    private final double[] scales;
    private final boolean isSketch;
    /** Shared by all the objectives of one calibration. */
    private final AtomicInteger solves;

    Objective(M model, Targets targets, List<FreeParameter> free) {
        this(
                model,
                targets,
                free.stream()
                        .map(one -> new Coordinate(one, model.parameter(one.parameter())))
                        .toList(),
                targets.moments().stream().mapToDouble(targets::missScale).toArray(),
                false,
                new AtomicInteger());
    }

    private Objective(
            M model,
            Targets targets,
            List<Coordinate> coordinates,
            double[] scales,
            boolean isSketch,
            AtomicInteger solves) {
        this.model = model;
        this.targets = targets;
        this.coordinates = coordinates;
        this.scales = scales;
        this.isSketch = isSketch;
        this.solves = solves;
        moments = targets.moments();
        momentFunction = model.momentFunction(moments);
    }

    /** Returns a copy for another thread, which remembers no earlier solve. */
    Objective<M> fork() {
        return new Objective<>(model, targets, coordinates, scales, isSketch, solves);
    }

    /** Returns a copy that solves the model's cheaper {@link Model.Guide#sketch}. */
    Objective<M> sketch() {
        return new Objective<>(model, targets, coordinates, scales, true, solves);
    }

    /** Returns a copy that holds one parameter at the model's own value. */
    Objective<M> without(int held) {
        List<Coordinate> others = new ArrayList<>(coordinates);
        Coordinate fixed = others.remove(held);
        M holding = model.with(fixed.parameter(), fixed.value(fixed.own()));
        return new Objective<>(holding, targets, others, scales, isSketch, solves);
    }

    /** Returns a copy on a wider model, with its further parameters last. */
    Objective<M> extended(Model.Extension<M> extension) {
        M wider = extension.model();
        List<Coordinate> more = new ArrayList<>(coordinates);
        extension.parameters().forEach(further -> more.add(new Coordinate(further.free(), wider.parameter(further))));
        return new Objective<>(wider, targets, more, scales, isSketch, solves);
    }

    /** Returns a copy whose misses are relative to their targets, with this weight on one and 1 on the others. */
    Objective<M> relative(int target, double weight) {
        double[] sizes = new double[scales.length];
        Arrays.setAll(sizes, i -> sizeOfTarget(i) / (i == target ? Math.sqrt(weight) : 1));
        return new Objective<>(model, targets, coordinates, sizes, isSketch, solves);
    }

    int size() {
        return coordinates.size();
    }

    boolean isExact() {
        return size() >= moments.size();
    }

    List<Parameter> parameters() {
        return coordinates.stream().map(Coordinate::parameter).toList();
    }

    /** Returns the offsets of the model as it came. */
    double[] own() {
        return coordinates.stream().mapToDouble(Coordinate::own).toArray();
    }

    int solves() {
        return solves.get();
    }

    /** Lists the parameters' values, from this one on. */
    String describe(double[] offsets, int first) {
        return IntStream.range(first, size())
                .mapToObj(k -> coordinates.get(k).parameter() + " = "
                        + roughly(coordinates.get(k).value(offsets[k])))
                .collect(Collectors.joining(", "));
    }

    static String roughly(double value) {
        return Numbers.format(new BigDecimal(value).round(new MathContext(3)).doubleValue());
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
    double accuracyNear(Point point, TrustRegionSearch.Effort effort) {
        return isExact()
                ? Math.max(effort.tolerance() / 10, Math.min(ROUGH, 1e-3 * worstMiss(point)))
                : effort.accuracy();
    }

    Point at(double[] offsets, double accuracy) {
        CancelledException.throwIfInterrupted("the calibration");
        solves.incrementAndGet();
        M trial = modelAt(offsets);
        double[] values = momentFunction.at(isSketch ? trial.guide().sketch(trial) : trial, accuracy);
        double[] misses = new double[moments.size()];
        for (int i = 0; i < misses.length; i++) {
            Moment moment = moments.get(i);
            Range.ANY.check("The model's " + moment, values[i]);
            misses[i] = (values[i] - targets.value(moment)) / scales[i];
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

    /** Turns derivatives of the misses into those of the moments, relative to their targets. */
    RealMatrix elasticities(DMatrixRMaj jacobian) {
        RealMatrix elasticities = MatrixUtils.createRealMatrix(jacobian.numRows, jacobian.numCols);
        for (int i = 0; i < jacobian.numRows; i++) {
            for (int k = 0; k < jacobian.numCols; k++) {
                elasticities.setEntry(i, k, jacobian.get(i, k) * scales[i] / sizeOfTarget(i));
            }
        }
        return elasticities;
    }

    /** Returns the derivatives of the misses, and fills in by how much each parameter moved per unit of its coordinate. */
    DMatrixRMaj jacobian(Point point, double[] parameterSlopes) {
        DMatrixRMaj jacobian = new DMatrixRMaj(moments.size(), coordinates.size());
        for (int k = 0; k < coordinates.size(); k++) {
            double[] up = point.offsets.clone();
            double[] down = point.offsets.clone();
            up[k] += DIFFERENCE_STEP;
            down[k] -= DIFFERENCE_STEP;
            Point moved = tryAt(up, ROUGH).or(() -> tryAt(down, ROUGH)).orElse(null);
            if (moved == null) {
                continue;
            }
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
