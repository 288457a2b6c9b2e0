package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.menucost.models.data.internal.source.Row;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.text.NumberSpelling;

/** Reads a column of sale flags whose codes the user has not given. */
final class SaleFlags implements Predicate<Row> {
    private static final Set<String> SALE =
            Set.of("1", "-1", "true", "yes", "sale", "promo", "wahr", "vrai", "ja", "oui");
    private static final Set<String> REGULAR = Set.of("0", "false", "no", "regular", "falsch", "faux", "nein", "non");

    private record Alphabet(String sale, String regular) {}

    /** Letters mean different things to different publishers, so a column must keep to one of these. */
    private final List<Alphabet> alphabets = new ArrayList<>(
            List.of(new Alphabet("t", "f"), new Alphabet("y", "n"), new Alphabet("s", "rn"), new Alphabet("x", "")));

    private final Source source;
    private final int column;
    private final List<String> published;

    /** The {@code published} codes are those of a known layout, whose other letters are no sales. */
    SaleFlags(Source source, int column, List<String> published) {
        this.source = source;
        this.column = column;
        this.published = published.stream().map(CodeTest::plain).toList();
        if (source.key(column).equals("sale")) {
            // An extract of Dominick's: a bonus buy, a coupon or a price cut.
            alphabets.add(new Alphabet("bcs", ""));
        }
    }

    @Override
    public boolean test(Row row) {
        String shown = CodeTest.plain(row.text(column));
        for (String text : List.of(shown, source.code(column, row.text(column)))) {
            if (SALE.contains(text) || REGULAR.contains(text) || NumberSpelling.isMissing(text)) {
                return SALE.contains(text);
            }
        }
        if (shown.matches("[a-z]")) {
            if (!published.isEmpty()) {
                return published.contains(shown);
            }
            alphabets.removeIf(letters -> !(letters.sale + letters.regular).contains(shown));
            if (!alphabets.isEmpty()) {
                return alphabets.get(0).sale.contains(shown);
            }
        }
        throw source.problem(
                row,
                column,
                "may or may not mark a sale. Say which codes do with PanelReader.standard().withSale(column, codes...),"
                        + " or pass over the column with ignoring(...).");
    }
}
