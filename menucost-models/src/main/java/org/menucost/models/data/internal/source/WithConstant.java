package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file with one more column, which holds what its name says of every row: the month, say, or the shop. */
final class WithConstant extends Source {
    private final Source file;
    private final char[] constant;
    private final List<List<String>> top;

    WithConstant(Source file, String heading, String constant) {
        super(
                file.name(),
                file.dialect(),
                Stream.concat(file.names().stream(), Stream.of(heading)).toList());
        this.file = file;
        this.constant = constant.toCharArray();
        top = sample();
    }

    private Row extend(Row row) {
        row.add(constant, 0, constant.length);
        return row;
    }

    @Override
    void lookAhead(Predicate<Row> wantsMore) {
        file.lookAhead(row -> wantsMore.test(extend(row)));
    }

    @Override
    Cursor open() throws IOException {
        return new Cursor.Over(file.open()) {
            @Override
            public @Nullable Row next() throws IOException {
                Row row = inner.next();
                return row == null ? null : extend(row);
            }
        };
    }

    @Override
    List<List<String>> top() {
        return top;
    }

    @Override
    boolean favoursPoint() {
        return file.favoursPoint();
    }

    @Override
    public String code(int column, String text) {
        return column < file.names().size() ? file.code(column, text) : text;
    }

    @Override
    String place(long line, int column) {
        return column < file.names().size() ? file.place(line, column) : name() + ", in its name";
    }

    @Override
    public String describe() {
        return file.describe();
    }
}
