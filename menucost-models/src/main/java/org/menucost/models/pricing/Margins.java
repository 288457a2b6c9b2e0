package org.menucost.models.pricing;

import java.io.Serializable;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * A change in the mean log price change, split by its source (equation 11 of Karadi and Reiff, 2012; equation 45 of Costain and Nakov).
 *
 * @param intensive the change in the mean desired price change, times the steady share of firms that reset
 * @param extensive the change in that share, times the mean desired price change
 * @param selection the change in which firms reset, and under a logit rule in their mean error
 */
public record Margins(double intensive, double extensive, double selection) implements Tabular, Serializable {
    /** Returns the sum of the three. */
    public double total() {
        return intensive + extensive + selection;
    }

    @Override
    public Table toTable() {
        return Table.titled("Margins of adjustment")
                .columns("margin")
                .column("value", "share of the shock")
                .row("intensive", intensive)
                .row("extensive", extensive)
                .row("selection", selection)
                .row("total", total())
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
