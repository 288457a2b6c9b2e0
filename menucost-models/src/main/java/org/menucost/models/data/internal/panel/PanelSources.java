package org.menucost.models.data.internal.panel;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.source.Unpivoted;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Names;

/** Brings each source of a panel to the shape of one quote a row, and checks that several fit together. */
final class PanelSources {
    /** The heading by which users reach the name of a row's file. */
    static final String FILE_NAME = "file name";

    private static final Pattern DATE_IN_NAME = Pattern.compile(
            "(?i)(?<!\\d)(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-_ ]?" + DateSpelling.YEAR + "|"
                    + DateSpelling.YEAR + "[-_.]?(?:[mqw]\\d\\d?|\\d\\d(?:[-_.]?\\d\\d)?))(?!\\d)");

    private PanelSources() {}

    static List<PanelLayout> open(List<Path> files, PanelOptions options) {
        Set<String> expected = Stream.of(
                        Stream.of(Role.values()).flatMap(role -> role.usualNames().stream()),
                        DateCells.NAMES.stream(),
                        KnownLayout.ALL.stream().flatMap(layout -> layout.keys().stream()),
                        namedKeys(options))
                .flatMap(keys -> keys)
                .collect(Collectors.toSet());
        List<PanelLayout> layouts = new ArrayList<>();
        for (Path file : files) {
            Source source = Sources.of(file, options.dialect, expected);
            String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
            if (namedKeys(options).anyMatch(Names.key(FILE_NAME)::equals) && !source.has(Names.key(FILE_NAME))) {
                source = Sources.withConstant(source, FILE_NAME, stem);
            }
            layouts.add(layout(source, options, files.size() == 1 ? null : stem));
            requireAlike(layouts.get(0), layouts.get(layouts.size() - 1));
        }
        for (String name : options.ignored) {
            if (layouts.stream().noneMatch(layout -> layout.source.has(Names.key(name)))) {
                layouts.get(0).source.column(name);
            }
        }
        return layouts;
    }

    private static Stream<String> namedKeys(PanelOptions options) {
        return Stream.concat(
                        options.named.values().stream().flatMap(List::stream),
                        options.conditions.stream().map(PanelOptions.Condition::column))
                .map(Names::key);
    }

    /** One of several files has its name as {@code stem}, which may give the date of all its rows. */
    static PanelLayout layout(Source source, PanelOptions options, @Nullable String stem) {
        List<String> prices = options.named.containsKey(Role.PRICE)
                ? options.named.getOrDefault(Role.PRICE, List.of()).stream()
                        .map(Names::key)
                        .toList()
                : Role.PRICE.usualNames();
        if (prices.stream().noneMatch(source::has)
                && !options.named.containsKey(Role.DATE)
                && DateCells.named(source, column -> true).length == 0) {
            Optional<Unpivoted> wide = Unpivoted.ofPartsOfYear(source).or(() -> Unpivoted.ofDates(source, prices));
            if (wide.isPresent()) {
                return new PanelLayout(wide.get(), options, stem == null).requireComplete();
            }
        }
        PanelLayout layout = new PanelLayout(source, options, stem == null);
        List<String> dates = stem == null || layout.only(Role.DATE) >= 0
                ? List.of()
                : DATE_IN_NAME.matcher(stem).results().map(MatchResult::group).toList();
        if (dates.size() == 1) {
            Source dated = Sources.withConstant(
                    source, "date (in the file's name)", dates.get(0).replace('_', '-'));
            return new PanelLayout(dated, options, false).requireComplete();
        }
        return layout.requireComplete();
    }

    private static void requireAlike(PanelLayout first, PanelLayout other) {
        for (Role role : Role.values()) {
            if (first.all(role).length != other.all(role).length) {
                throw other.source.problem(
                        "its " + role + " is in " + columns(other, role) + ", but that of "
                                + first.source.name() + " is in " + columns(first, role)
                                + ". Give the files the same columns, or pass over one with PanelReader.standard().ignoring(...).");
            }
        }
    }

    private static String columns(PanelLayout layout, Role role) {
        return layout.only(role) < 0 ? "no column" : Names.list(layout.headings(role));
    }
}
