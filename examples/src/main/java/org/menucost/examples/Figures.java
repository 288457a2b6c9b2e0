package org.menucost.examples;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.menucost.api.Numbers;
import org.menucost.api.PriceChanges;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.iteration.Parallel;

/** Builds the data of figures. */
final class Figures {
    private Figures() {}

    /** Starts a figure with this horizontal axis. */
    static Table.Builder over(String title, String axis, String unit, double... values) {
        return Table.titled(title).column(axis, unit, values);
    }

    static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** Writes a number for a sentence, to so many significant digits. */
    static String words(double value, int digits) {
        return Numbers.format(Double.isFinite(value) ? rounded(value, digits) : value);
    }

    /** Writes a constant's name as words. */
    static String label(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', ' ').replace("(", " (");
    }

    static String percent(double fraction) {
        return words(100 * fraction, 3) + "%";
    }

    static double[] count(int from, int to) {
        return IntStream.rangeClosed(from, to).asDoubleStream().toArray();
    }

    /** Returns the distributions' histograms on the same bins. */
    static Exhibit histograms(String title, double reach, int bins, Map<String, PriceChanges> distributions) {
        Table.Builder table = over(
                title,
                "change",
                "log points",
                PriceChanges.of(0).histogram(-reach, reach, bins).numbers("change"));
        distributions.forEach((name, changes) -> table.column(
                name, "share", changes.histogram(-reach, reach, bins).numbers("share")));
        return new Exhibit.Figure(table.build());
    }

    /** Returns each model's result under the model's name, in their order. */
    static <T> Map<String, T> byName(List<PricingModel> models, Function<PricingModel, T> result) {
        List<T> results = Parallel.map(
                "models", models.size(), Parallel.allCores(), Progress.NONE, k -> result.apply(models.get(k)));
        Map<String, T> named = new LinkedHashMap<>();
        IntStream.range(0, models.size()).forEach(k -> named.put(models.get(k).name(), results.get(k)));
        return named;
    }

    /** Runs the parts in turn, reporting after each. */
    static List<Exhibit> collect(Progress progress, List<Supplier<List<Exhibit>>> parts) {
        List<Exhibit> exhibits = new ArrayList<>();
        for (int part = 0; part < parts.size(); part++) {
            progress.report("exhibits", part, parts.size());
            exhibits.addAll(parts.get(part).get());
        }
        progress.report("exhibits", parts.size(), parts.size());
        return exhibits;
    }
}
