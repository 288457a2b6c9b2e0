package org.menucost.models.closure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * Sectors, what consumers spend on each, and what each buys from the others. Both are Cobb-Douglas shares, and what a sector
 * does not spend on goods it spends on labour. {@code SectorData} reads one from files. Immutable.
 */
public final class Network implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final Range COUNTS = Range.closed(1, 98);

    /** Shares that were rounded for print may miss a sum of one by this much. */
    private static final double ROUNDING = 1e-4;

    private final List<String> sectors;
    private final double[] shares;
    private final double[][] links;

    private Network(List<String> sectors, double[] shares, double[][] links) {
        this.sectors = sectors;
        this.shares = shares;
        this.links = links;
    }

    /** Returns up to 98 sectors with these shares of consumption, which use labour alone. A share may be zero. */
    public static Network of(List<String> sectors, double... consumptionShares) {
        int count = (int) COUNTS.check("The number of sectors", sectors.size());
        Set<String> seen = new HashSet<>();
        for (String sector : sectors) {
            if (sector.isBlank() || !seen.add(sector)) {
                throw new InvalidInputException(
                        "The name \"" + sector + "\" is blank or belongs to two sectors. Give each sector its own.");
            }
        }
        if (consumptionShares.length != count) {
            throw new InvalidInputException("There are " + count + " sectors, but " + consumptionShares.length
                    + " consumption shares. Give one for each sector.");
        }
        for (int k = 0; k < count; k++) {
            Range.FRACTION.check("The consumption share of " + sectors.get(k), consumptionShares[k]);
        }
        double sum = Arrays.stream(consumptionShares).sum();
        if (Math.abs(sum - 1) > ROUNDING) {
            throw new InvalidInputException("The consumption shares must sum to 1, but sum to " + Numbers.format(sum)
                    + ". Add the sector that is missing, or divide them by their sum.");
        }
        return new Network(List.copyOf(sectors), consumptionShares.clone(), new double[count][count]);
    }

    /** Returns a copy in which sector i spends the share {@code links[i][j]} of its production cost on the goods of j. A row is a buyer. */
    public Network withLinks(double[][] links) {
        int count = sectors.size();
        if (links.length != count || Stream.of(links).anyMatch(row -> row.length != count)) {
            throw new InvalidInputException("The table of links needs " + count + " rows of " + count
                    + " numbers, but its rows have "
                    + Stream.of(links).map(row -> row.length).toList()
                    + ". Give a row and a column for each sector.");
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                Range.closedOpen(0, 1)
                        .check(
                                "The share of its cost that " + sectors.get(i) + " spends on " + sectors.get(j),
                                links[i][j]);
            }
        }
        for (int i = 0; i < count; i++) {
            double sum = Arrays.stream(links[i]).sum();
            if (sum >= 1) {
                boolean transposed = IntStream.range(0, count)
                        .allMatch(
                                j -> Stream.of(links).mapToDouble(row -> row[j]).sum() < 1);
                throw new InvalidInputException("The row of " + sectors.get(i) + " sums to " + Numbers.format(sum)
                        + ", which leaves none of its cost for labour. "
                        + (transposed
                                ? "Every column sums to less than 1, so the table looks transposed. Give each buyer a row."
                                : "Give shares of the buyer's cost, which sum to less than 1."));
            }
        }
        return new Network(
                sectors, shares, Stream.of(links).map(double[]::clone).toArray(double[][]::new));
    }

    /** Returns a copy in which every sector spends this share of its production cost on the consumers' basket, and buys nothing else. */
    public Network withMaterials(double share) {
        NetworkParameters.MATERIALS.check(share);
        double[] row = IntStream.range(0, shares.length)
                .mapToDouble(k -> share * weight(k))
                .toArray();
        return withLinks(Stream.generate(() -> row).limit(row.length).toArray(double[][]::new));
    }

    /** Returns the share given to {@link #withMaterials}, if the links have that form. */
    OptionalDouble materials() {
        double share = Arrays.stream(links[0]).sum();
        return Stream.of(links)
                        .allMatch(row -> IntStream.range(0, row.length)
                                .allMatch(k -> Math.abs(row[k] - share * weight(k)) < 1e-14))
                ? OptionalDouble.of(share)
                : OptionalDouble.empty();
    }

    /** Returns the sectors' names, in the order of every list and array of them. */
    public List<String> sectors() {
        return sectors;
    }

    /** Returns each sector's share of consumption. */
    public double[] consumptionShares() {
        return shares.clone();
    }

    /** Returns the table of {@link #withLinks}. */
    public double[][] links() {
        return Stream.of(links).map(double[]::clone).toArray(double[][]::new);
    }

    int size() {
        return shares.length;
    }

    /** Returns a consumption share without the rounding in their sum. */
    double weight(int sector) {
        return shares[sector] / Arrays.stream(shares).sum();
    }

    double link(int buyer, int seller) {
        return links[buyer][seller];
    }

    double labourShare(int sector) {
        return 1 - Arrays.stream(links[sector]).sum();
    }

    boolean hasLinks() {
        return IntStream.range(0, size()).anyMatch(k -> labourShare(k) < 1);
    }

    int indexOf(String sector) {
        int index = sectors.indexOf(sector);
        if (index < 0) {
            throw new InvalidInputException("There is no sector \"" + sector + "\". Choose from " + sectors + ".");
        }
        return index;
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Sectors")
                .columns("sector")
                .column("consumption", "share of spending")
                .column("materials", "share of costs");
        IntStream.range(0, size()).forEach(k -> table.row(sectors.get(k), shares[k], 1 - labourShare(k)));
        return table.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Network that
                && sectors.equals(that.sectors)
                && Arrays.equals(shares, that.shares)
                && Arrays.deepEquals(links, that.links);
    }

    @Override
    public int hashCode() {
        return Objects.hash(sectors, Arrays.hashCode(shares), Arrays.deepHashCode(links));
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
