package org.menucost.models.data.internal.panel;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.menucost.models.data.internal.source.CellIndex;
import org.menucost.models.data.internal.source.Row;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.text.Names;

/** A test of one column's cell, which is worked out once for each distinct code. */
final class CodeTest {
    private static final int MOST_REMEMBERED = 1 << 16;

    /** What the test is, in words. */
    final String description;

    private final int[] column;
    private final Predicate<Row> test;
    private final CellIndex codes = new CellIndex();
    private final BitSet passing = new BitSet();
    private long passed;

    CodeTest(int column, Predicate<Row> test, String description) {
        this.column = new int[] {column};
        this.test = test;
        this.description = description;
    }

    /** Passes these codes in any letter case. In a Stata file a code is a value's label or its number. */
    static CodeTest oneOf(Source source, int column, List<String> codes) {
        Set<String> wanted = codes.stream().map(CodeTest::plain).collect(Collectors.toSet());
        return new CodeTest(
                column,
                row -> wanted.contains(plain(row.text(column)))
                        || wanted.contains(plain(source.code(column, row.text(column)))),
                Names.quote(source.name(column)) + " is " + Names.list(codes).replace("\", \"", "\" or \""));
    }

    static String plain(String code) {
        return code.strip().toLowerCase(Locale.ROOT).replaceFirst("^(-?\\d+)[.,]0*$", "$1");
    }

    boolean test(Row row) {
        int known = codes.size();
        boolean passes;
        if (known == MOST_REMEMBERED) {
            passes = test.test(row);
        } else {
            int code = codes.indexOf(row, column);
            if (code == known) {
                passing.set(code, test.test(row));
            }
            passes = passing.get(code);
        }
        passed += passes ? 1 : 0;
        return passes;
    }

    /** Returns how many rows have passed. */
    long passed() {
        return passed;
    }
}
