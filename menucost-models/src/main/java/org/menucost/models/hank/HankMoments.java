package org.menucost.models.hank;

import java.util.List;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Range;

/** The steady-state moments that a {@link HankModel} can be calibrated to. RANK has only the first. */
public final class HankMoments {
    /** Households' assets over quarterly output. By default it moves {@link HankParameters#MARKUP}. */
    public static final Moment WEALTH_TO_OUTPUT =
            Moment.of("WEALTH_TO_OUTPUT", "over quarterly output", Range.POSITIVE);
    /** The Gini coefficient of wealth. By default it moves {@link HankParameters#PRODUCTIVITY_PERSISTENCE}. */
    public static final Moment WEALTH_GINI = Moment.of("WEALTH_GINI", "", Range.open(0, 2));
    /** The share of households at the borrowing limit. By default it moves {@link HankParameters#BORROWING_LIMIT}. */
    public static final Moment SHARE_AT_LIMIT = Moment.of("SHARE_AT_LIMIT", "share of households", Range.FRACTION);
    /** The mean marginal propensity to consume. By default it moves {@link HankParameters#PRODUCTIVITY_SD}. */
    public static final Moment MPC = Moment.of("MPC", "share of a windfall spent in a quarter", Range.FRACTION);

    static final List<Moment> ALL = List.of(WEALTH_TO_OUTPUT, WEALTH_GINI, SHARE_AT_LIMIT, MPC);

    private static final List<Parameter> LEVERS = List.of(
            HankParameters.MARKUP,
            HankParameters.PRODUCTIVITY_PERSISTENCE,
            HankParameters.BORROWING_LIMIT,
            HankParameters.PRODUCTIVITY_SD);

    private HankMoments() {}

    static Parameter lever(Moment moment) {
        return LEVERS.get(ALL.indexOf(moment));
    }
}
