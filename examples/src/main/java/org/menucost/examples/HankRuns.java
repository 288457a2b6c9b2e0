package org.menucost.examples;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.menucost.models.hank.HankExperiment;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.HankResponse;

/** The three economies after Ferroni and Villa's shock. */
record HankRuns(HankResponse hank, HankResponse even, HankResponse rank) {
    static HankRuns of(UnaryOperator<HankModel> change) {
        Function<HankModel, HankResponse> run = model -> change.apply(model).run(HankExperiment.indexationShock());
        return new HankRuns(run.apply(HankModel.hank()), run.apply(HankModel.hankEven()), run.apply(HankModel.rank()));
    }

    /** Returns the runs with the evenly held shares in the place of the paper's HANK. */
    HankRuns withEvenShares() {
        return new HankRuns(even, even, rank);
    }
}
