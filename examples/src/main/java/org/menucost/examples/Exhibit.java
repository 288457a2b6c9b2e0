package org.menucost.examples;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/** A table or figure of a paper, as we compute it. */
sealed interface Exhibit extends Tabular {
    /** Returns the exhibit as plain text. */
    default String text() {
        return toTable().toString();
    }

    /** Printed numbers, or claims, each with a verdict. A difference points by a letter to its cause, which stands once, above the table. */
    record Judged(String title, List<? extends Verdict> verdicts) implements Exhibit {
        private List<Cause> causes() {
            return verdicts.stream()
                    .filter(verdict -> !verdict.agrees())
                    .map(Verdict::cause)
                    .filter(cause -> !cause.equals(Cause.UNKNOWN))
                    .distinct()
                    .toList();
        }

        private String letter(Cause cause) {
            return "(" + (char) ('a' + causes().indexOf(cause)) + ")";
        }

        List<String> preamble() {
            return causes().stream().map(cause -> letter(cause) + " " + cause).toList();
        }

        String words(Verdict verdict) {
            if (verdict.agrees()) {
                return verdict instanceof Claim ? "holds" : "reproduces";
            }
            return (verdict instanceof Claim ? "fails" : "differs")
                    + (verdict.cause().equals(Cause.UNKNOWN) ? ", cause unknown" : " " + letter(verdict.cause()));
        }

        @Override
        public Table toTable() {
            Table.Builder table = Table.titled(title)
                    .columns(verdicts.get(0).cells().keySet().toArray(String[]::new))
                    .columns("verdict");
            for (Verdict verdict : verdicts) {
                table.row(Stream.concat(verdict.cells().values().stream(), Stream.of(words(verdict)))
                        .toArray());
            }
            return table.build();
        }

        @Override
        public String text() {
            return preamble().stream().map(line -> line + "\n").collect(Collectors.joining()) + toTable();
        }
    }

    /**
     * What a text is read for. It reproduces if every test holds. The tests repeat other exhibits, so they are not counted.
     *
     * @param finding what the authors find, as a clause
     * @param ours what we compute, as a clause
     */
    record MainResult(String finding, String ours, List<Claim> tests) implements Exhibit {
        String sentence() {
            long held = tests.stream().filter(Claim::agrees).count();
            String verdict =
                    held == tests.size() ? "reproduces" : held == 0 ? "does not reproduce" : "reproduces only in part";
            return "The main result, that " + finding + ", " + verdict + ": " + ours + ".";
        }

        Judged judged() {
            return new Judged("Tests of the main result, by measures and bars of our own", tests);
        }

        @Override
        public Table toTable() {
            return judged().toTable();
        }

        @Override
        public String text() {
            return sentence() + "\n\n" + judged().text();
        }
    }

    /** Printed numbers that our models were given, or fitted to. To match them proves nothing, so they get no verdict. */
    record Inputs(List<Check> checks) implements Exhibit {
        @Override
        public Table toTable() {
            Table.Builder table = Table.titled("Targets and other inputs, which are not counted")
                    .columns("item", "printed", "ours");
            checks.forEach(check -> table.row(check.item(), check.printed(), check.ours()));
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
