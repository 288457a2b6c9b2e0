package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReshapingTest {
    private static final double NONE = Double.NaN;
    private static final Table SLOW = path(new double[] {0, 1, 3}, 0.9, 0.8, NONE);
    private static final Table QUICK = path(new double[] {-0.0, 2}, 0.5, 0.1);

    private static Table path(double[] months, double... output) {
        return Table.titled("Response")
                .column("month", "", months)
                .column("output", "share", output)
                .note("From rest.")
                .build();
    }

    @Test
    void rowsAreKeptByCountTestOrLabel() {
        assertThat(SLOW.head(2).numbers("month")).containsExactly(0, 1);
        assertThat(SLOW.head(9)).isEqualTo(SLOW);
        assertThat(SLOW.where("output", y -> y != 0.9).numbers("month")).containsExactly(1);
        assertThat(SLOW.selectRows(3, 0).numbers("month")).containsExactly(3, 0);
        assertThat(path(new double[] {0.1 + 0.2}, 7).selectRows(0.3).numbers("output"))
                .containsExactly(7);
        Table targets = Targets.of(Moment.FREQUENCY, 0.1).and(Moment.SIZE, 0.2).toTable();
        assertThat(targets.selectRows(Moment.SIZE).numbers("value")).containsExactly(0.2);
        assertThatThrownBy(() -> targets.selectRows("size")).hasMessageContainingAll("\"size\"", "[FREQUENCY, SIZE]");
        assertThatThrownBy(() -> targets.where("unit", x -> true)).hasMessageContaining("only text");
        assertThatThrownBy(() -> SLOW.head(-1)).hasMessageContaining("-1");
    }

    @Test
    void aColumnIsRescaledAndRenamed() {
        Table table = SLOW.rescale("output", 100, "%").rename("output", "ŷ").withTitle("Mine");
        assertThat(table.toString()).startsWith("Mine\n  month  ŷ (%)\n").endsWith("From rest.\n");
        assertThat(table.withNotes("a", "b").notes()).containsExactly("a", "b");
        assertThat(table.numbers("ŷ")).containsExactly(90, 80, NONE);
        assertThatThrownBy(() -> SLOW.rename("output", "month")).hasMessageContaining("already has");
        assertThatThrownBy(() -> SLOW.rescale("output", NONE, "")).hasMessageContaining("NaN");
    }

    @Test
    void tablesSideBySideKeepEveryRowInOrder() {
        Table both = SLOW.labelled("slow").beside(QUICK.labelled("quick"));
        assertThat(both.columns()).hasToString("[month, output, slow (share), output, quick (share)]");
        assertThat(both.rows())
                .containsExactly(
                        List.of(0.0, 0.9, 0.5),
                        List.of(1.0, 0.8, NONE),
                        List.of(2.0, NONE, 0.1),
                        List.of(3.0, NONE, NONE));
        assertThat(both.notes()).containsExactly("slow: From rest.", "quick: From rest.");
    }

    @Test
    void namedRowsAreMatchedAndTheirUnitsAppearOnce() {
        Table one = Targets.of(Moment.SIZE, 0.2)
                .and(Moment.FREQUENCY, 0.1)
                .toTable()
                .select("moment", "unit", "value");
        Table other = Targets.of(Moment.FREQUENCY, 0.3)
                .and(Moment.KURTOSIS, 4)
                .toTable()
                .select("moment", "value", "unit");
        assertThat(one.labelled("a").beside(other.labelled("b")).rows())
                .containsExactly(
                        List.of("SIZE", "log points", 0.2, NONE),
                        List.of("FREQUENCY", Moment.FREQUENCY.unit(), 0.1, 0.3),
                        List.of("KURTOSIS", "", NONE, 4.0));
    }

    @Test
    void whatCannotBeMatchedIsRefused() {
        assertThatThrownBy(() -> SLOW.beside(QUICK)).hasMessageContainingAll("\"output\"", "row \"0\"", "labelled");
        assertThatThrownBy(() -> SLOW.beside(SLOW.rescale("output", 1, "%"))).hasMessageContaining("units differ");
        assertThatThrownBy(() -> SLOW.beside(QUICK.rename("month", "quarter")))
                .hasMessageContainingAll("month", "quarter");
        Table repeated = path(new double[] {1, 1}, 5, 6);
        assertThatThrownBy(() -> SLOW.beside(repeated.labelled("b"))).hasMessageContaining("two rows \"1\"");
        assertThat(repeated.beside(repeated.labelled("b")).numbers("output, b")).containsExactly(5, 6);
    }
}
