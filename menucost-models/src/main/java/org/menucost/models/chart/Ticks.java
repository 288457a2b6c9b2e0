package org.menucost.models.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Period;

/** Chooses round numbers or dates along an axis: as many as have room. */
final class Ticks {
    private static final int MOST = 9;
    private static final Pattern STARTS_WITH_YEAR = Pattern.compile("\\d{4}\\D.*");

    record Tick(double value, Label label) {}

    private Ticks() {}

    static List<Tick> vertical(Scale scale, double length, double size) {
        return choose(
                roundSteps(scale).map(step -> multiples(scale, step, size)),
                scale,
                length,
                tick -> 1.2 * size,
                0.9 * size);
    }

    static List<Tick> horizontal(Panel panel, Scale scale, double length, double size) {
        Stream<List<Tick>> candidates = panel.dates().isEmpty()
                ? steps(panel, scale).map(step -> multiples(scale, step, size))
                : dates(panel.dates(), scale, size);
        return choose(candidates, scale, length, tick -> tick.label.width() + 0.4 * size, 1.3 * size);
    }

    /** Takes the first with air between its labels. If that leaves a lone tick, a tighter one before it is better. */
    private static List<Tick> choose(
            Stream<List<Tick>> candidates, Scale scale, double length, Function<Tick, Double> extent, double air) {
        List<Tick> tight = List.of();
        for (List<Tick> ticks : candidates.toList()) {
            double gap = IntStream.range(1, ticks.size())
                    .mapToDouble(i -> length * (scale.share(ticks.get(i).value) - scale.share(ticks.get(i - 1).value))
                            - (extent.apply(ticks.get(i)) + extent.apply(ticks.get(i - 1))) / 2)
                    .min()
                    .orElse(0);
            if (ticks.size() < 2) {
                return tight.isEmpty() ? ticks : tight;
            }
            if (gap >= air && ticks.size() <= MOST) {
                return ticks.size() == 2 && !tight.isEmpty() ? tight : ticks;
            }
            tight = gap >= 0 ? ticks : tight;
        }
        return tight;
    }

    private static Stream<BigDecimal> roundSteps(Scale scale) {
        int power = (int) Math.floor(Math.log10(scale.high() / 2 - scale.low() / 2)) - 1;
        return IntStream.rangeClosed(power, power + 2)
                .boxed()
                .flatMap(exponent -> Stream.of(1, 2, 5).map(digit -> BigDecimal.valueOf(digit, -exponent)));
    }

    /** Counts get whole steps, and months and quarters steps that divide a year or are whole years. */
    private static Stream<BigDecimal> steps(Panel panel, Scale scale) {
        double span = scale.high() - scale.low();
        boolean whole = span >= 1 && panel.curves().stream().allMatch(Curve::isAtWholeNumbers);
        int year = Units.period(panel.x()).map(Period::perYear).orElse(0);
        if (whole && span >= year && span <= 100 * year) {
            return Stream.concat(
                            Stream.of(1, 2, 3, 6, 13, 26).filter(step -> year % step == 0),
                            Stream.of(1, 2, 3, 5, 10, 20, 50, 100).map(years -> years * year))
                    .map(BigDecimal::valueOf);
        }
        return roundSteps(scale).filter(step -> !whole || step.scale() <= 0);
    }

    private static List<Tick> multiples(Scale scale, BigDecimal step, double size) {
        double largest = Math.max(Math.abs(scale.low()), Math.abs(scale.high()));
        int exponent = largest >= 1e-4 && largest < 1e7 ? 0 : (int) Math.floor(Math.log10(largest));
        List<Tick> ticks = new ArrayList<>();
        BigDecimal slack = step.movePointLeft(9);
        BigDecimal value = BigDecimal.valueOf(scale.low())
                .subtract(slack)
                .divide(step, 0, RoundingMode.CEILING)
                .multiply(step);
        while (value.compareTo(BigDecimal.valueOf(scale.high()).add(slack)) <= 0) {
            ticks.add(new Tick(value.doubleValue(), new Label(text(value, exponent), size)));
            value = value.add(step);
        }
        return ticks;
    }

    private static String text(BigDecimal value, int exponent) {
        if (value.signum() == 0) {
            return "0";
        }
        StringBuilder text = new StringBuilder(
                value.scaleByPowerOfTen(-exponent).toPlainString().replace('-', '−'));
        if (exponent != 0) {
            text.append("×10");
            Integer.toString(exponent).chars().forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
        }
        return text.toString();
    }

    /** Marks the starts of round years where three or more are in view, and otherwise every so many rows. */
    private static Stream<List<Tick>> dates(List<String> dates, Scale scale, double size) {
        int[] rows = IntStream.range(0, dates.size()).filter(scale::contains).toArray();
        List<Tick> years = years(dates, size).stream()
                .filter(tick -> scale.contains(tick.value))
                .toList();
        if (years.size() >= 3) {
            return Stream.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 10_000)
                    .map(step -> years.stream()
                            .filter(tick ->
                                    Integer.parseInt(dates.get((int) tick.value).substring(0, 4)) % step == 0)
                            .toList());
        }
        return IntStream.concat(
                        IntStream.of(1, 2, 3, 4, 6),
                        IntStream.iterate(12, step -> step < 2 * rows.length, step -> 2 * step))
                .filter(step -> rows.length / step <= 4 * MOST)
                .mapToObj(step -> IntStream.iterate(0, i -> i < rows.length, i -> i + step)
                        .mapToObj(i -> new Tick(rows[i], new Label(dates.get(rows[i]), size)))
                        .toList());
    }

    private static List<Tick> years(List<String> dates, double size) {
        if (!dates.stream().allMatch(STARTS_WITH_YEAR.asMatchPredicate())) {
            return List.of();
        }
        int[] starts = IntStream.range(1, dates.size())
                .filter(row -> !dates.get(row).regionMatches(0, dates.get(row - 1), 0, 4))
                .toArray();
        boolean firstStartsYear = starts.length > 0
                && dates.get(0).substring(4).equals(dates.get(starts[0]).substring(4));
        return IntStream.concat(IntStream.range(0, firstStartsYear ? 1 : 0), IntStream.of(starts))
                .mapToObj(row -> new Tick(row, new Label(dates.get(row).substring(0, 4), size)))
                .toList();
    }
}
