package org.menucost.models.closure;

import org.menucost.api.Parameter;
import org.menucost.api.Range;

/** The parameters of a {@link NetworkModel}, beside those of its firms. Rates are per period of the firms' model. */
public final class NetworkParameters {
    /** The curvature σ of the utility of consumption. */
    public static final Parameter RISK_AVERSION = Parameter.of("RISK_AVERSION", "", Range.closed(0.1, 10));
    /** One over the Frisch elasticity of hours. At 0 the disutility of labour is linear. */
    public static final Parameter INVERSE_FRISCH =
            Parameter.of("INVERSE_FRISCH", "one over the elasticity of hours", Range.closed(0, 100));
    /** The rule's long-run response φ<sub>π</sub> of the nominal rate to inflation. */
    public static final Parameter TAYLOR =
            Parameter.of("TAYLOR", "points of interest per point of inflation", Range.NON_NEGATIVE);
    /** The rule's long-run response φ<sub>y</sub> to log output. For monthly firms, an annual 0.5 is 0.5 / 12. */
    public static final Parameter TAYLOR_OUTPUT =
            Parameter.of("TAYLOR_OUTPUT", "interest a period per log point of output", Range.NON_NEGATIVE);
    /** The weight ρ of last period's rate in the rule. */
    public static final Parameter SMOOTHING = Parameter.of("SMOOTHING", "a period", Range.closedOpen(0, 1));
    /** The share of production cost that every sector spends on the consumers' basket of goods. */
    public static final Parameter MATERIALS = Parameter.of("MATERIALS", "share of costs", Range.closedOpen(0, 1));

    private NetworkParameters() {}
}
