package org.menucost.models.pricing.internal.firms;

import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.RandomWalk;

/** The grid of one product whose quality is a random walk. It has one column, so it can afford many rows. */
final class RandomWalkDesign extends GapDesign {
    private static final Resolution.Detail DETAIL = new Resolution.Detail(8, 96, 600);

    RandomWalkDesign(FirmSpec firms, Excursion excursion, double slack) {
        super(firms, excursion, slack, new Resolution(firms, Math.abs(firms.drift()), DETAIL));
    }

    @Override
    GapProcess process() {
        return new RandomWalk(basics());
    }

    @Override
    int columnsKept(GapProcess process) {
        return 1;
    }

    @Override
    Span band(GapProcess process, int column) {
        return losingAtMost(toleratedLoss(), 5 * slack * typical);
    }

    @Override
    double strayUnderHazard() {
        return 14;
    }
}
