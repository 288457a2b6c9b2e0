package org.menucost.models.hank;

import java.io.Serializable;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/** How the mean of a choice responds in each group of households, as a share of its steady size. Immutable. */
public final class GroupResponses implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final String title;
    private final String groupName;
    private final double[][] paths;

    GroupResponses(String title, String groupName, double[][] paths) {
        this.title = title;
        this.groupName = groupName;
        this.paths = paths;
    }

    /** Returns the number of groups. */
    public int groups() {
        return paths.length;
    }

    /**
     * Returns a group's response at each date, or NaN where a mean has left a steady value of zero. Groups count from 0: the
     * poorest, or the chain's first state.
     */
    public double[] path(int group) {
        Range.closedOpen(0, paths.length).check("The " + groupName, group);
        return paths[group].clone();
    }

    @Override
    public Table toTable() {
        Table.Builder table = HankResponse.dated(title, paths[0].length);
        for (int group = 0; group < paths.length; group++) {
            table.column(groupName + " " + group, HankSeries.Scale.OWN_LEVEL.unit, paths[group]);
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
