package org.menucost.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.closure.MonetaryPolicy;
import org.menucost.models.closure.Network;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.closure.NetworkParameters;

/**
 * Nakamura and Steinsson (2010) find that differences in frequency triple the real effect of money, and that materials triple it
 * again. {@code mvn -q -Pexample -Dexample=NakamuraSteinsson -Ddata=DIR} measures both, from {@code
 * sectors/nakamura-steinsson-sectors.csv} there, whose columns are sectors, sector, weight and frequency.
 */
public final class NakamuraSteinsson {
    private static final double MATERIALS = 0.7;
    private static final double ELASTICITY = 4;

    /** One row of the file: a sector of the economy that has so many. */
    record Sector(int count, double weight, double frequency) {}

    private NakamuraSteinsson() {}

    /** Runs the example. */
    public static void main(String[] args) {
        try {
            System.out.println(
                    table(read(UsNetwork.folder("NakamuraSteinsson").resolve("nakamura-steinsson-sectors.csv"))));
        } catch (MenuCostException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static List<Sector> read(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(1)
                    .filter(line -> !line.isBlank())
                    .map(line -> line.strip().split(",", -1))
                    .map(cells -> new Sector(
                            Integer.parseInt(cells[0]), Double.parseDouble(cells[2]), Double.parseDouble(cells[3])))
                    .toList();
        } catch (IOException | NumberFormatException | ArrayIndexOutOfBoundsException e) {
            throw new InvalidInputException(
                    "Could not read " + file + " (" + e
                            + "). Give a file with the columns sectors, sector, weight and frequency.",
                    e);
        }
    }

    static Table table(List<Sector> all) {
        Table.Builder table = Table.titled("By what factor the real effect of money rises")
                .columns("sectors", "measure", "frequencies differ", "then materials", "both");
        table.row("paper", "variance of output", 3, 3, 9);
        for (int count : all.stream().map(Sector::count).distinct().toList()) {
            List<Sector> sectors =
                    all.stream().filter(sector -> sector.count == count).toList();
            double mean = sectors.stream()
                    .mapToDouble(sector -> sector.weight * sector.frequency)
                    .sum();
            NetworkModel unlike = economy(sectors);
            double[] one = output(economy(List.of(new Sector(1, 1, mean))));
            double[] many = output(unlike);
            double[] linked = output(unlike.with(NetworkParameters.MATERIALS, MATERIALS));
            for (int power : new int[] {2, 1}) {
                table.row(
                        Integer.toString(count),
                        power == 2 ? "variance of output" : "cumulative output",
                        sum(many, power) / sum(one, power),
                        sum(linked, power) / sum(many, power),
                        sum(linked, power) / sum(one, power));
            }
        }
        return table.note(
                        "Against one sector with the mean frequency. Money is a random walk, and responses are linear.")
                .note("Assumed: price changes of " + UsNetwork.SIZE
                        + " in every sector, an elasticity of 4, and materials of " + MATERIALS + " of costs.")
                .build();
    }

    private static NetworkModel economy(List<Sector> sectors) {
        List<String> names =
                IntStream.range(0, sectors.size()).mapToObj(Integer::toString).toList();
        Network network =
                Network.of(names, sectors.stream().mapToDouble(Sector::weight).toArray());
        return Models.network(network, UsNetwork.FIRMS.with(Parameter.ELASTICITY, ELASTICITY))
                .withPolicy(MonetaryPolicy.MONEY)
                .withPreferences(1, Double.POSITIVE_INFINITY)
                .calibrateSectors(
                        name -> Targets.of(Moment.FREQUENCY, sectors.get(names.indexOf(name)).frequency)
                                .and(Moment.SIZE, UsNetwork.SIZE),
                        Progress.NONE);
    }

    private static double[] output(NetworkModel economy) {
        return economy.run(Experiments.moneySupplyShock(0.01).linearized()).path(Aggregate.OUTPUT);
    }

    private static double sum(double[] path, int power) {
        return Arrays.stream(path).map(value -> Math.pow(value, power)).sum();
    }
}
