package org.menucost.examples;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.menucost.models.hank.HankExperiment;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.HankResponse;

/** A HANK economy after Ferroni and Villa's shock, beside the same with evenly held shares, and beside RANK. */
record HankRuns(HankResponse hank, HankResponse even, HankResponse rank) {
    /** Returns the runs of each HANK model, all changed in the same way. */
    static List<HankRuns> of(UnaryOperator<HankModel> change, HankModel... models) {
        Function<HankModel, HankResponse> run = model -> change.apply(model).run(HankExperiment.indexationShock());
        HankResponse even = run.apply(HankModel.hankEven());
        HankResponse rank = run.apply(HankModel.rank());
        return Stream.of(models)
                .map(model -> new HankRuns(run.apply(model), even, rank))
                .toList();
    }

    /** Returns the runs with the evenly held shares in the place of the first HANK. */
    HankRuns withEvenShares() {
        return new HankRuns(even, even, rank);
    }

    /** Names the reading of the paper. */
    String reading() {
        HankModel model = hank.steadyState().model();
        return model.name() + ", " + model.timing().name().toLowerCase(Locale.ROOT);
    }
}
