package org.menucost.models.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;
import org.menucost.models.closure.Network;
import org.menucost.models.data.internal.source.NumberColumns;
import org.menucost.models.data.internal.source.Row;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.text.Names;

/**
 * A file with a row for each sector, and the input-output table that links them. Both may be in any format that a price panel
 * may. Immutable.
 */
public final class SectorData {
    private static final List<String> CODES = List.of("code", "sector", "industry", "name");
    private static final List<String> SHARES = List.of("consumptionshare", "share", "weight");
    private static final List<String> SELLERS = List.of("seller", "supplier", "from");
    private static final int MOST_ROWS = 1000;

    private final Source file;
    private final int codeColumn;
    private final Network network;
    private final Map<String, String> titles;

    private SectorData(Source file, int codeColumn, Network network, Map<String, String> titles) {
        this.file = file;
        this.codeColumn = codeColumn;
        this.network = network;
        this.titles = titles;
    }

    /**
     * Reads sectors that use labour alone. The file names them in a column {@code code}, {@code sector}, {@code industry} or {@code name}, and has
     * their shares of consumption in {@code consumption_share}, {@code share} or {@code weight}.
     */
    public static SectorData read(Path path) {
        Source file = open(path, Stream.concat(CODES.stream(), SHARES.stream()).collect(Collectors.toSet()));
        int code = required(file, CODES, "the sectors. Name one code or sector.");
        int share = required(file, SHARES, "their shares of consumption. Name one consumption_share or weight.");
        int title = file.find(List.of("name"));
        NumberColumns numbers = new NumberColumns(file, share);
        Map<String, String> titles = new LinkedHashMap<>();
        List<Double> shares = new ArrayList<>();
        file.readWhile(
                row -> {
                    String sector = text(row, code);
                    if (sector.isEmpty() || titles.put(sector, text(row, title < 0 ? code : title)) != null) {
                        throw file.problem(
                                row, code, "is blank, or names an earlier sector. Give each sector one row.");
                    }
                    return shares.add(share(file, numbers, row, share)) && shares.size() < MOST_ROWS;
                },
                Progress.NONE);
        Network network = in(
                file,
                () -> Network.of(
                        List.copyOf(titles.keySet()),
                        shares.stream().mapToDouble(Double::doubleValue).toArray()));
        return new SectorData(file, code, network, titles);
    }

    /**
     * Reads sectors with their input-output table. Its first column names the buyer and its heading the seller, in any order, and a cell
     * is the share of the buyer's cost that goes to the seller.
     */
    public static SectorData read(Path sectors, Path inputOutput) {
        SectorData data = read(sectors);
        List<String> codes = data.network.sectors();
        Source table = open(
                inputOutput,
                Stream.concat(Stream.of("buyer"), codes.stream().flatMap(code -> Stream.of(code, Names.key(code))))
                        .collect(Collectors.toSet()));
        // Spreadsheets leave empty columns at either side.
        int[] used = table.columns()
                .filter(column -> !table.name(column).isEmpty()
                        || !table.firstValues(column).isEmpty())
                .toArray();
        int buyers = used.length == 0 ? 0 : used[0];
        if (SELLERS.contains(table.key(buyers))) {
            throw table.problem("its first column is headed " + Names.quote(table.name(buyers))
                    + ", so the table looks transposed. Give each buyer a row.");
        }
        int[] sellers = data.sellers(table, used);
        NumberColumns numbers = new NumberColumns(table, sellers);
        double[][] links = new double[codes.size()][0];
        table.readWhile(
                row -> {
                    int buyer = codes.indexOf(text(row, buyers));
                    if (buyer < 0 || links[buyer].length > 0) {
                        throw table.problem(
                                row,
                                buyers,
                                (buyer < 0 ? "is no sector of " + data.file.name() : "has an earlier row")
                                        + ". Give each sector one row.");
                    }
                    links[buyer] = Arrays.stream(sellers)
                            .mapToDouble(column -> share(table, numbers, row, column))
                            .toArray();
                    return true;
                },
                Progress.NONE);
        for (int k = 0; k < links.length; k++) {
            if (links[k].length == 0) {
                throw table.problem("it has no row for " + Names.quote(codes.get(k)) + ", a sector of "
                        + data.file.name() + ". Give each sector one row.");
            }
        }
        return new SectorData(data.file, data.codeColumn, in(table, () -> data.network.withLinks(links)), data.titles);
    }

    /** Returns each sector's column in the table. */
    private int[] sellers(Source table, int[] used) {
        int[] columns = new int[titles.size()];
        for (int column : Arrays.stream(used).skip(1).toArray()) {
            int seller = network.sectors().indexOf(table.name(column).strip());
            if (seller < 0 || columns[seller] > 0) {
                throw table.problem("the heading " + Names.quote(table.name(column)) + " of column " + (column + 1)
                        + (seller < 0 ? " is no sector of " + file.name() : " heads an earlier column")
                        + ". Give each sector one column.");
            }
            columns[seller] = column;
        }
        for (int k = 0; k < columns.length; k++) {
            if (columns[k] == 0) {
                throw table.problem(
                        "it has no column for " + Names.quote(network.sectors().get(k)) + ", a sector of " + file.name()
                                + ". Give each sector one column.");
            }
        }
        return columns;
    }

    private static Source open(Path path, Set<String> keys) {
        return Sources.of(path, FileFormat.detected().dialect(), keys);
    }

    private static String text(Row row, int column) {
        return row.text(column).strip();
    }

    private static int required(Source file, List<String> keys, String what) {
        int column = file.find(keys);
        if (column < 0) {
            throw file.problem("none of its columns " + Names.list(file.names()) + " is named as " + what);
        }
        return column;
    }

    private static double share(Source file, NumberColumns numbers, Row row, int column) {
        double share = numbers.read(row, column);
        if (!(share >= 0 && share <= 1)) {
            throw file.problem(row, column, "is no share. Give a number from 0 to 1, and 0 for nothing.");
        }
        return share;
    }

    private static Network in(Source file, Supplier<Network> checked) {
        try {
            return checked.get();
        } catch (InvalidInputException e) {
            throw file.problem(String.valueOf(e.getMessage()));
        }
    }

    /** Returns the sectors and their links. */
    public Network network() {
        return network;
    }

    /** Returns a sector's entry in the column {@code name}, or its code if there is no such column. */
    public String title(String sector) {
        String title = titles.get(sector);
        if (title == null) {
            throw file.problem("it has no sector " + Names.quote(sector) + ". Choose from " + titles.keySet() + ".");
        }
        return title;
    }

    /** Reads another column of the sectors' file, such as their frequencies, by sector. Every sector must have a number there. */
    public Map<String, Double> numbers(String heading) {
        int column = file.column(heading);
        NumberColumns numbers = new NumberColumns(file, column);
        Map<String, Double> found = new LinkedHashMap<>();
        file.readWhile(
                row -> {
                    double value = numbers.read(row, column);
                    if (Double.isNaN(value)) {
                        throw file.problem(row, column, "is missing. Give a number for every sector.");
                    }
                    found.put(text(row, codeColumn), value);
                    return true;
                },
                Progress.NONE);
        return found;
    }
}
