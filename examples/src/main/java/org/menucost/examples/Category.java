package org.menucost.examples;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Targets;

/** A product category's line of a file. It stays text until it is solved, so a bad number fails this category alone. */
record Category(List<String> cells) implements Serializable {
    private static final List<String> HEADER =
            List.of("category", "frequency", "size", "kurtosis", "vat_from", "vat_to");

    Category {
        cells = cells.stream().map(String::strip).toList();
    }

    static List<Category> read(Path file) {
        List<Category> lines;
        try (CsvReader<CsvRecord> reader =
                CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
            lines = reader.stream().map(line -> new Category(line.getFields())).toList();
        } catch (IOException e) {
            throw new InvalidInputException("Cannot read " + file + " (" + e + "). Give the path of a CSV file.");
        }
        if (lines.size() < 2 || !lines.get(0).cells.equals(HEADER)) {
            throw new InvalidInputException(file + " must have the header " + String.join(",", HEADER)
                    + " and then one line for each category.");
        }
        return List.copyOf(lines.subList(1, lines.size()));
    }

    String name() {
        return cells.get(0);
    }

    Targets targets() {
        return Targets.of(Moment.FREQUENCY, number("frequency"))
                .and(Moment.SIZE, number("size"))
                .and(Moment.KURTOSIS, number("kurtosis"));
    }

    double number(String column) {
        if (cells.size() != HEADER.size()) {
            throw new InvalidInputException(
                    "The line has " + cells.size() + " cells. Give one for each of " + HEADER + ".");
        }
        String cell = cells.get(HEADER.indexOf(column));
        try {
            return Double.parseDouble(cell);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("The " + column + " is \"" + cell + "\". Write a number.");
        }
    }
}
