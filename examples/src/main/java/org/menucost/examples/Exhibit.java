package org.menucost.examples;

import java.util.List;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/** A table or figure of a paper, as we compute it. */
sealed interface Exhibit extends Tabular {
    /** Printed numbers beside ours, each with a verdict. */
    record Checks(String title, List<Check> checks) implements Exhibit {
        @Override
        public Table toTable() {
            Table.Builder table = Table.titled(title).columns("item", "printed", "ours", "tolerance", "verdict");
            for (Check check : checks) {
                table.row(
                        check.item(),
                        check.printed(),
                        check.ours(),
                        check.tolerance(),
                        check.reproduces() ? "reproduces" : "differs: " + check.cause());
            }
            return table.build();
        }
    }

    /** A figure's data: the first column is the horizontal axis, and each other column is a line. */
    record Figure(Table data) implements Exhibit {
        @Override
        public Table toTable() {
            return data;
        }
    }

    /** Results for which the paper prints no number. */
    record Computed(Table data) implements Exhibit {
        @Override
        public Table toTable() {
            return data;
        }
    }

    /** A part that was not computed. */
    record Skipped(String title, String reason) implements Exhibit {
        @Override
        public Table toTable() {
            return Table.titled(title).columns("skipped").row(reason).build();
        }
    }
}
