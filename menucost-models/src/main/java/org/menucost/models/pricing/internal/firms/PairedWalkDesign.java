package org.menucost.models.pricing.internal.firms;

import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.PairedWalk;

/** The grid of two products whose qualities are random walks. Their band is an ellipse. */
final class PairedWalkDesign extends GapDesign {
    private static final Resolution.Detail DETAIL = new Resolution.Detail(3, 44, 150);

    /** The step between half-gaps, in usual steps between gaps. */
    private static final double COLUMN_STEP = 1.8;

    private final double columnStep;
    private final double across;

    PairedWalkDesign(FirmSpec firms, Excursion excursion, double slack) {
        super(firms, excursion, slack, new Resolution(firms, Math.abs(firms.drift()), DETAIL));
        columnStep = COLUMN_STEP * resolution.usual / firms.refinement();
        across = Math.sqrt((1 - firms.shocks().correlation()) / 2);
    }

    @Override
    GapProcess process() {
        double columns = (widest() + across * firms.shocks().innovation().reach()) / columnStep + 2 * MARGIN + 2;
        GridLimits.requireColumns(firms, columns);
        return new PairedWalk(
                basics(),
                (int) columns,
                columnStep,
                firms.shocks().correlation(),
                firms.demand().productElasticity());
    }

    /** Returns a half-gap beyond which no firm keeps its prices. The loss there is at least that of a parabola. */
    private double widest() {
        if (firms.rule().isSmooth()) {
            return slack * 6 * spreadByShocks();
        }
        FirmSpec.Demand demand = firms.demand();
        double curvature = demand.productElasticity() * (demand.elasticity() - 1) / (2 * demand.elasticity());
        return Math.min(slack * 5 * typical, 1.3 * Math.sqrt(toleratedLoss() / curvature));
    }

    @Override
    int columnsKept(GapProcess process) {
        int kept = 1;
        while (process.column(kept) <= widest() && (firms.rule().isSmooth() || lossLeft(process, kept) > 0)) {
            kept++;
        }
        return kept + MARGIN;
    }

    /** Returns what the mean gap may lose, beside the loss from the distance between the prices. */
    private double lossLeft(GapProcess process, int column) {
        double theta = firms.demand().elasticity();
        double sales = Math.pow(process.revenue(column) / process.revenue(0), theta)
                * Math.pow(process.cost(column) / process.cost(0), 1 - theta);
        return (toleratedLoss() - (1 - sales) / theta) / sales;
    }

    /** A column has the rows of the one before it, so that every node at the edge has its neighbours. */
    @Override
    Span band(GapProcess process, int column) {
        int inner = Math.max(0, column - 1);
        Span span = losingAtMost(lossLeft(process, inner), 5 * slack * typical);
        double best = Math.log(process.cost(inner) / process.cost(0) * process.revenue(0) / process.revenue(inner));
        return new Span(span.below() + Math.max(0, -best), span.above() + Math.max(0, best));
    }
}
