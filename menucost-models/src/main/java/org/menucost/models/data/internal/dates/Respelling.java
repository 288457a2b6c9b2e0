package org.menucost.models.data.internal.dates;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's codes, written again as dates that have one meaning.
 *
 * @param texts one for each cell
 * @param remark what the codes were taken for, or an empty string
 */
record Respelling(List<String> texts, String remark) {
    /** Returns the texts of this shape if most have it, and otherwise none. A stray cell is then refused by itself. */
    static List<MatchResult> ofMost(List<String> texts, Pattern shape) {
        List<MatchResult> matches = texts.stream()
                .map(shape::matcher)
                .filter(Matcher::matches)
                .map(Matcher::toMatchResult)
                .toList();
        return 2 * matches.size() > texts.size() ? matches : List.of();
    }

    /** Writes the texts of this shape again, and leaves the others. */
    static Respelling of(List<String> texts, Pattern shape, Function<MatchResult, String> spelling, String remark) {
        return new Respelling(
                texts.stream()
                        .map(text -> {
                            Matcher match = shape.matcher(text);
                            return match.matches() ? spelling.apply(match) : text;
                        })
                        .toList(),
                remark);
    }
}
