package org.menucost.models.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.series.SeriesParser;

/** Reads a file of macro series whose dates need settling. {@link MacroData#read} does for the others. Immutable. */
public final class MacroReader {
    private final List<String> dateColumns;
    private final @Nullable Spacing spacing;
    private final FileFormat format;

    private MacroReader(List<String> dateColumns, @Nullable Spacing spacing, FileFormat format) {
        this.dateColumns = dateColumns;
        this.spacing = spacing;
        this.format = format;
    }

    /** Returns the reader that works everything out from the file. */
    public static MacroReader standard() {
        return new MacroReader(List.of(), null, FileFormat.detected());
    }

    /** Returns a copy in which this column holds the dates. */
    public MacroReader withDate(String column) {
        return new MacroReader(List.of(column), spacing, format);
    }

    /** Returns a copy in which one column holds the year, and another the week, month or quarter within it. */
    public MacroReader withDate(String year, String partOfYear) {
        return new MacroReader(List.of(year, partOfYear), spacing, format);
    }

    /**
     * Returns a copy for series with this spacing. It says what 1990:1 means, and which block to take from a file that
     * lists years, quarters and months. It averages nothing: {@link Series#to} does that.
     */
    public MacroReader withSpacing(Spacing between) {
        return new MacroReader(dateColumns, between, format);
    }

    /** Returns a copy for a file whose format needs settling. */
    public MacroReader withFormat(FileFormat settled) {
        return new MacroReader(dateColumns, spacing, settled);
    }

    /** Reads a CSV, Stata or Excel file. */
    public MacroData read(Path file) {
        SeriesParser parser =
                new SeriesParser(file, format.dialect(), dateColumns, spacing == null ? null : spacing.step);
        List<Series> all = new ArrayList<>();
        Map<String, List<String>> labels = new HashMap<>();
        for (SeriesParser.Parsed one : parser.series) {
            double[] values =
                    one.values().values().stream().mapToDouble(value -> value).toArray();
            all.add(Series.of(
                            one.name(),
                            Spacing.of(one.step()),
                            List.copyOf(one.values().keySet()),
                            values)
                    .trimmed());
            labels.put(one.name(), one.labels());
        }
        return new MacroData(
                file.toString(), parser.describe(), all, parser.transformCodes(), parser.unreadable, labels);
    }
}
