package org.menucost.examples;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.menucost.api.Aggregate;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Moment;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.chart.Chart;
import org.menucost.models.closure.NetworkExperiment;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.closure.NetworkResponse;
import org.menucost.models.closure.NetworkSteadyState;
import org.menucost.models.data.SectorData;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.PricingModel;

/**
 * An oil shock in 66 US industries, under a Taylor rule: {@code mvn -q -Pexample -Dexample=UsNetwork -Ddata=DIR}. It reads
 * {@code sectors/us-66-sectors.csv} and {@code sectors/us-66-input-output.csv} there, and draws into {@code target}.
 */
public final class UsNetwork {
    /** The data hold no sizes of price changes, so every industry is given this mean absolute one. */
    static final double SIZE = 0.085;

    static final PricingModel FIRMS =
            Models.golosovLucas().withPersistence(1).withVat(0).withTrendInflation(0.02);

    private static final String OIL = "211";
    private static final double SMALL = -0.05;
    private static final double LARGE = -0.7;
    private static final int MONTHS = 24;
    private static final int RANKED = 10;

    private UsNetwork() {}

    /** Runs the example. */
    public static void main(String[] args) {
        try {
            run(folder("UsNetwork"), Path.of("target"), new ProgressBar());
        } catch (MenuCostException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    static Path folder(String example) {
        String data = System.getProperty("data", "");
        if (data.isBlank()) {
            throw new InvalidInputException(
                    example + " needs data. Give -Ddata=DIR, a folder that holds the folder sectors.");
        }
        return Path.of(data, "sectors");
    }

    static void run(Path folder, Path out, Progress progress) {
        long start = System.nanoTime();
        SectorData us = SectorData.read(folder.resolve("us-66-sectors.csv"), folder.resolve("us-66-input-output.csv"));
        Map<String, Double> frequency = us.numbers("producer_frequency");
        NetworkModel model = Models.network(us.network(), FIRMS)
                .named("the US network")
                .calibrateSectors(
                        sector -> Targets.of(Moment.FREQUENCY, frequency.getOrDefault(sector, Double.NaN))
                                .and(Moment.SIZE, SIZE),
                        progress);
        NetworkSteadyState menuCosts = model.steadyState(progress);
        NetworkResponse large = menuCosts.run(oil(LARGE));
        double seconds = (System.nanoTime() - start) / 1e9;

        Map<String, NetworkResponse> responses = new LinkedHashMap<>();
        responses.put("menu costs", large);
        responses.put("menu costs, linear", menuCosts.run(oil(LARGE).linearized()));
        Map<String, NetworkResponse> small = new LinkedHashMap<>();
        small.put("menu costs", menuCosts.run(oil(SMALL)));
        small.put("menu costs, linear", menuCosts.run(oil(SMALL).linearized()));
        for (Map.Entry<String, Double> sector : frequency.entrySet()) {
            PricingModel own = model.firms().get(us.network().sectors().indexOf(sector.getKey()));
            model = model.withFirms(sector.getKey(), own.withRule(AdjustmentRule.calvo(sector.getValue())));
        }
        NetworkSteadyState calvo = model.steadyState(progress);
        responses.put("Calvo", calvo.run(oil(LARGE)));
        small.put("Calvo", calvo.run(oil(SMALL)));

        System.out.println(summary(Map.of(SMALL, small, LARGE, responses)));
        Table ranking = ranking(us, large);
        System.out.println(ranking);
        draw(small, SMALL, out.resolve("us-network-small.png"));
        draw(responses, LARGE, out.resolve("us-network-large.png"));
        Chart.bars(ranking.select("code", "rise")).inPercent().write(out.resolve("us-network-industries.png"));
        System.out.printf(
                Locale.ROOT,
                "Calibration and the large shock took %.0f s. The pictures are %s.%n",
                seconds,
                out.resolve("us-network-*.png"));
    }

    private static NetworkExperiment oil(double size) {
        return Experiments.productivityShock(size).in(OIL);
    }

    private static Table summary(Map<Double, Map<String, NetworkResponse>> bySize) {
        Table.Builder table = Table.titled(
                        "A fall in the productivity of oil and gas extraction, which fades by a tenth a month")
                .column("shock", "log points")
                .columns("prices")
                .column("inflation", "month 0")
                .column("price level", "month 11")
                .column("output", "month 0")
                .column("frequency", "month 0");
        for (double size : List.of(SMALL, LARGE)) {
            bySize.getOrDefault(size, Map.of())
                    .forEach((name, response) -> table.row(
                            size,
                            name,
                            response.path(Aggregate.INFLATION)[0],
                            response.path(Aggregate.PRICE_LEVEL)[11],
                            response.path(Aggregate.OUTPUT)[0],
                            response.frequency()[0]));
        }
        return table.note("Each industry matches its producer frequency, and an assumed mean size of price changes of "
                        + SIZE + ". Trend inflation is 2% a year.")
                .build();
    }

    private static Table ranking(SectorData us, NetworkResponse response) {
        Table.Builder table = Table.titled("Where repricing rises most, in the month of the large shock")
                .columns("code", "industry")
                .column("before", "share")
                .column("rise", "share");
        us.network().sectors().stream()
                .sorted(Comparator.comparingDouble(
                        code -> -response.sector(code).path(Aggregate.RESETS)[0]))
                .limit(RANKED)
                .forEach(code -> table.row(
                        code,
                        us.title(code),
                        response.before().sector(code).moment(Moment.FREQUENCY),
                        response.sector(code).path(Aggregate.RESETS)[0]));
        return table.build();
    }

    static Chart chart(Map<String, NetworkResponse> responses) {
        List<Map.Entry<String, NetworkResponse>> all = List.copyOf(responses.entrySet());
        Chart chart =
                Chart.panels(shown(all.get(0).getValue())).named(all.get(0).getKey());
        for (Map.Entry<String, NetworkResponse> other : all.subList(1, all.size())) {
            chart = chart.and(other.getKey(), shown(other.getValue()));
        }
        return chart.inPercent().withColumns(3);
    }

    private static Table shown(NetworkResponse response) {
        return response.toTable()
                .select("month", "inflation", "frequency", "output")
                .head(MONTHS);
    }

    private static void draw(Map<String, NetworkResponse> responses, double size, Path file) {
        chart(responses)
                .withTitle("US oil and gas productivity falls by " + -size + " log points")
                .write(file);
    }
}
