package org.menucost.solvers.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.menucost.api.Calibration;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.FreeParameter;
import org.menucost.api.Interval;
import org.menucost.api.Model;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;

class CalibratorTest {
    static final Parameter SHAPE = Parameter.of("SHAPE", "", Range.POSITIVE);
    static final Parameter SCALE = Parameter.of("SCALE", "months", Range.POSITIVE);
    static final Parameter IDLE = Parameter.of("IDLE", "", Range.ANY);
    static final Moment MEAN = Moment.of("MEAN", "months", Range.POSITIVE);
    static final Moment VARIANCE = Moment.of("VARIANCE", "", Range.POSITIVE);
    static final Moment TWICE_MEAN = Moment.of("TWICE_MEAN", "", Range.POSITIVE);
    static final Targets TARGETS = Targets.of(MEAN, 6).and(VARIANCE, 12);

    /** A user's own model: price spells with gamma-distributed lengths. It cannot be solved above a scale of 50. */
    record Spells(double shape, double scale, double idle) implements Model<Spells> {
        @Override
        public Map<Parameter, Double> parameters() {
            Map<Parameter, Double> values = new LinkedHashMap<>();
            values.put(SHAPE, shape);
            values.put(SCALE, scale);
            values.put(IDLE, idle);
            return values;
        }

        @Override
        public Spells with(Parameter parameter, double value) {
            return new Spells(
                    parameter == SHAPE ? value : shape,
                    parameter == SCALE ? value : scale,
                    parameter == IDLE ? value : idle);
        }

        @Override
        public double[] moments(List<Moment> moments) {
            if (scale > 50) {
                throw new ConvergenceException("no solution", 1);
            }
            return moments.stream()
                    .mapToDouble(m -> shape * scale * (m == VARIANCE ? scale : m == MEAN ? 1 : 2))
                    .toArray();
        }
    }

    private final Spells model = new Spells(1, 1, 0);

    @Test
    void aDoubtAboutTheTargetsShowsOnTheFit() {
        Calibration<Spells> fit = model.calibrate(TARGETS.withWarning("Two shops share a code."), SHAPE, SCALE);
        assertThat(fit.warnings()).containsExactly("Two shops share a code.");
        assertThat(fit.toString()).contains("Warning: Two shops share a code.");
    }

    @Property(tries = 50, seed = "1")
    void recoversTheClosedForm(
            @ForAll @DoubleRange(min = 0.05, max = 40) double shape,
            @ForAll @DoubleRange(min = 0.05, max = 49) double scale) {
        Calibration<Spells> fit =
                model.calibrate(Targets.of(MEAN, shape * scale).and(VARIANCE, shape * scale * scale));
        assertThat(fit.parameter(SHAPE)).isCloseTo(shape, withinPercentage(0.001));
        assertThat(fit.parameter(SCALE)).isCloseTo(scale, withinPercentage(0.001));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void sensitivitiesAndStandardErrorsFollowTheDeltaMethod() {
        Calibration<Spells> fit = model.calibrate(TARGETS.withStandardError(MEAN, 0.1)
                .withStandardError(VARIANCE, 0.5)
                .withCorrelation(MEAN, VARIANCE, 0.4));
        // scale = variance / mean
        assertThat(fit.sensitivity(SCALE, MEAN)).isCloseTo(-1.0 / 3, withinPercentage(2));
        assertThat(fit.sensitivity(SCALE, VARIANCE)).isCloseTo(1.0 / 6, withinPercentage(2));
        double variance = 0.01 / 9 + 0.25 / 36 - 2 * 0.4 * 0.05 / 18;
        assertThat(fit.standardError(SCALE)).isCloseTo(Math.sqrt(variance), withinPercentage(2));
        assertThat(fit.sensitivities().numbers("MEAN")).containsExactly(new double[] {2, -1}, within(0.03));
    }

    @Test
    void extraTargetsAreMetInProportionToTheirWeights() {
        Targets targets = Targets.of(MEAN, 2).and(TWICE_MEAN, 8).withWeight(TWICE_MEAN, 12);
        // Minimises (s/2 - 1)^2 + 12 (s/4 - 1)^2.
        assertThat(model.calibrate(targets, SHAPE).parameter(SHAPE)).isCloseTo(3.5, within(1e-3));
    }

    @Test
    void warnsOfParametersThatTheTargetsDoNotIdentify() {
        Targets sameTwice = Targets.of(MEAN, 2).and(TWICE_MEAN, 4);
        assertThat(model.calibrate(sameTwice).warnings())
                .singleElement()
                .asString()
                .contains("do not identify SHAPE and SCALE");
        assertThat(model.calibrate(sameTwice, SHAPE, IDLE).warnings())
                .singleElement()
                .asString()
                .contains("do not identify IDLE:");
    }

    @Test
    void aTargetBeyondTheBoundsIsAnErrorWithTheClosestFit() {
        UnreachableTargetException error = catchThrowableOfType(
                UnreachableTargetException.class, () -> model.calibrate(Targets.of(MEAN, 6), SHAPE.between(0.5, 2)));
        assertThat(error)
                .hasMessageContaining("MEAN 6 is out of reach")
                .hasMessageContaining("SHAPE ended at its bound of 2");
        assertThat(error.closestFit().moment(MEAN)).isCloseTo(2, within(1e-3));
    }

    /** Its MEAN has two valleys in SHAPE, at 1 and at 8, and the second is deeper. Its VARIANCE is always 1. */
    record Valleys(double shape, double depth) implements Model<Valleys> {
        @Override
        public Map<Parameter, Double> parameters() {
            return Map.of(SHAPE, shape);
        }

        @Override
        public Valleys with(Parameter parameter, double value) {
            return new Valleys(value, depth);
        }

        @Override
        public double[] moments(List<Moment> moments) {
            double x = Math.log(shape);
            double mean = 2 + Math.min(depth + x * x, Math.pow(x - Math.log(8), 2));
            return moments.stream().mapToDouble(m -> m == MEAN ? mean : 1).toArray();
        }
    }

    @Test
    void severalStartsFindTheDeeperValleyAndReportACloseRival() {
        Targets targets = Targets.of(MEAN, 1).and(VARIANCE, 1);
        LeastSquaresCalibrator thorough = new LeastSquaresCalibrator().withStarts(6);
        List<FreeParameter> free = List.of(SHAPE.free());
        Valleys shallow = new Valleys(1.2, 0.8);
        assertThat(thorough.withStarts(1).calibrate(shallow, targets, free).parameter(SHAPE))
                .isCloseTo(1, within(0.02));
        Calibration<Valleys> clear = thorough.calibrate(shallow, targets, free);
        assertThat(clear.parameter(SHAPE)).isCloseTo(8, withinPercentage(2));
        assertThat(clear.rivals()).isEmpty();

        Calibration<Valleys> close = thorough.withSeed(3).calibrate(new Valleys(1.2, 0.1), targets, free);
        assertThat(close.parameter(SHAPE)).isCloseTo(8, withinPercentage(2));
        assertThat(close.rivals()).hasSize(1);
        assertThat(close.rivals().get(0).parameter(SHAPE)).isCloseTo(1, within(0.02));
        assertThat(close.warnings()).anyMatch(warning -> warning.contains("rivals()"));
        assertThat(thorough.withSeed(3)
                        .calibrate(new Valleys(1.2, 0.1), targets, free)
                        .toString())
                .isEqualTo(close.toString());
    }

    @Test
    void theTargetsErrorsReachAnyAnswer() {
        Calibration<Spells> fit = model.calibrate(TARGETS.withStandardError(MEAN, 0.1)
                .withStandardError(VARIANCE, 0.5)
                .withCorrelation(MEAN, VARIANCE, 0.4));
        // The model's own mean is the target, whatever the errors of the two parameters behind it.
        Interval mean = fit.interval(spells -> spells.shape * spells.scale);
        assertThat(mean.standardError()).isCloseTo(0.1, withinPercentage(2));
        assertThat(mean.upper()).isCloseTo(6.196, within(0.005));
        Table band = fit.band(spells -> new double[] {1, spells.shape * spells.scale * (1 + spells.scale)});
        assertThat(band.numbers("standard error"))
                .containsExactly(new double[] {0, Math.sqrt(0.01 + 0.25 + 2 * 0.4 * 0.05)}, within(0.01));
        assertThatThrownBy(() -> model.calibrate(TARGETS).interval(Spells::shape))
                .hasMessageContaining("MEAN has no standard error");
    }

    @Test
    void refusesWhatCannotBeCalibrated() {
        assertThatThrownBy(() -> model.calibrate(Targets.of(MEAN, 6), SHAPE, SCALE))
                .hasMessageContaining("fewer targets");
        assertThatThrownBy(() -> model.calibrate(TARGETS, SHAPE, SHAPE)).hasMessageContaining("only once");
        assertThatThrownBy(() -> model.calibrate(TARGETS, Parameter.VAT))
                .hasMessageContaining("VAT is not a parameter of Spells");
        assertThatThrownBy(() -> model.calibrate(TARGETS.per(Period.WEEK))).hasMessageContaining("per week");
        assertThatThrownBy(() -> SHAPE.between(1, 2).startingAt(3)).hasMessageContaining("starting value of SHAPE");
        assertThatThrownBy(() -> Targets.of(Moment.FREQUENCY, 12.6))
                .hasMessage("FREQUENCY must lie between 0 and 1, but was 12.6. For 12.6% write 0.126.");
        assertThatThrownBy(() -> Targets.of(Moment.SIZE, Double.NaN)).hasMessageContaining("NaN");
    }

    @Test
    void stopsWhenInterrupted() {
        LeastSquaresCalibrator calibrator = new LeastSquaresCalibrator()
                .withProgress((task, done, total) -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> calibrator.calibrate(model, TARGETS, model.freeParameters(TARGETS)))
                .isInstanceOf(CancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
