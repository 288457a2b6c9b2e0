package org.menucost.models.pricing.internal.firms;

import java.util.Arrays;
import java.util.List;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.Window;

/** The rows of a window: each column's first, and the one after its last. */
final class KeptRows {
    /** Firms that look only this many periods ahead have about their true band, or a wider one. */
    private static final int PILOT_PERIODS = 16;

    /** The share of a band's width that is left free on each side of it. */
    private static final double ROOM = 0.04;

    final int[] low;
    final int[] end;

    KeptRows(int columns) {
        low = new int[columns];
        end = new int[columns];
    }

    Window window() {
        return new Window(low, end);
    }

    /**
     * Returns these rows without most of those in which no firm keeps its price. A bound on a period's loss, which chose them,
     * holds up to five times the nodes of the band.
     *
     * @param kind the firms on these rows
     * @param spared the share of such rows that stays
     */
    KeptRows trimmed(FirmKind kind, GapProcess process, List<FirmSpec> visited, double spared) {
        KeptRows band = new KeptRows(low.length);
        Arrays.fill(band.low, Integer.MAX_VALUE);
        Arrays.fill(band.end, Integer.MIN_VALUE);
        double scale = visited.stream().mapToDouble(FirmSpec::sales).min().orElseThrow()
                / kind.flexible(0).revenue();
        visited.stream()
                .mapToDouble(FirmSpec::drift)
                .distinct()
                .forEach(drift -> addKept(pilot(kind, new Conditions(scale, scale, drift, drift)), band));
        int used = 1;
        for (int column = 0; column < low.length; column++) {
            used = band.low[column] < band.end[column] || process.level(column) == column ? column + 1 : used;
        }
        KeptRows trimmed =
                new KeptRows(Math.min(low.length, used + GapDesign.MARGIN + (int) (spared * (low.length - used))));
        for (int column = 0; column < trimmed.low.length; column++) {
            // Within a level, a column has the rows of the one before it, so that every node at the edge has its
            // neighbours.
            int own = Math.min(column, used - 1);
            int inner = process.level(column) == column ? column : Math.min(column - 1, own);
            int first = Math.min(band.low[own], band.low[inner]);
            int last = Math.max(band.end[own], band.end[inner]);
            double room = GapDesign.MARGIN + 1 + ROOM * ((double) last - first);
            boolean found = first < last;
            trimmed.low[column] =
                    low[column] + (found ? (int) ((1 - spared) * Math.max(0, first - room - low[column])) : 0);
            trimmed.end[column] =
                    end[column] - (found ? (int) ((1 - spared) * Math.max(0, end[column] - last - room)) : 0);
        }
        return trimmed;
    }

    private static Policy pilot(FirmKind kind, Conditions steady) {
        PriceSetters firms = kind.firms();
        Policy policy = firms.newPolicy();
        double[][] values = new double[2][kind.nodes().size()];
        for (int t = 0; t < PILOT_PERIODS; t++) {
            firms.backward(steady, values[t % 2], values[1 - t % 2], policy);
        }
        return policy;
    }

    private void addKept(Policy policy, KeptRows band) {
        for (int column = 0, node = 0; column < low.length; column++) {
            for (int row = low[column]; row < end[column]; row++) {
                if (policy.hazard[node++] < 1) {
                    band.low[column] = Math.min(band.low[column], row);
                    band.end[column] = Math.max(band.end[column], row + 1);
                }
            }
        }
    }
}
