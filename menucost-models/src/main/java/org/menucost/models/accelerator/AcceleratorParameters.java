package org.menucost.models.accelerator;

import org.menucost.api.Parameter;
import org.menucost.api.Range;

/**
 * The parameters that only an {@link AcceleratorModel} has. It also has {@link Parameter#TREND_INFLATION} (μ), {@link
 * Parameter#FREE_CHANCE} (n̄), {@link Parameter#ELASTICITY} (θ) and {@link Parameter#DISCOUNT_FACTOR} (β⁴).
 */
public final class AcceleratorParameters {
    private static final String SD = "log points a quarter";
    private static final String RHO = "autocorrelation a quarter";
    private static final Range PERSISTENCE = Range.closedOpen(0, 1);

    /** ξ: changing a share n of prices takes ξ(n − n̄)²/2 hours. Infinity gives the Calvo model. */
    public static final Parameter ADJUSTMENT_COST = Parameter.of("ADJUSTMENT_COST", "hours", Range.open(0, 1e9));

    /** η, the elasticity of output to hours. */
    public static final Parameter RETURNS_TO_SCALE = Parameter.of("RETURNS_TO_SCALE", "", Range.openClosed(0, 1));

    /** σ, the standard deviation of the growth of nominal spending. */
    public static final Parameter SPENDING_SD = Parameter.of("SPENDING_SD", SD, Range.open(0, 1));

    /** σ_z of section 6.2, the standard deviation of each product's quality shock. */
    public static final Parameter IDIOSYNCRATIC_SD = Parameter.of("IDIOSYNCRATIC_SD", SD, Range.closedOpen(0, 1));

    /** φ_i, the Taylor rule's weight on the last quarter's rate. */
    public static final Parameter RATE_INERTIA = Parameter.of("RATE_INERTIA", "", PERSISTENCE);

    /** φ_π, the Taylor rule's long-run response to inflation. */
    public static final Parameter INFLATION_RESPONSE = Parameter.of("INFLATION_RESPONSE", "", Range.NON_NEGATIVE);

    /** φ_y, the Taylor rule's long-run response to output growth. */
    public static final Parameter GROWTH_RESPONSE = Parameter.of("GROWTH_RESPONSE", "", Range.NON_NEGATIVE);

    /** σ_u, the standard deviation of the Taylor rule's innovation. */
    public static final Parameter MONETARY_SD = Parameter.of("MONETARY_SD", SD, Range.open(0, 1));

    /** ρ_u, the persistence of the Taylor rule's shock. */
    public static final Parameter MONETARY_PERSISTENCE = Parameter.of("MONETARY_PERSISTENCE", RHO, PERSISTENCE);

    /** σ_z of section 6.4, the standard deviation of aggregate productivity's innovation. */
    public static final Parameter PRODUCTIVITY_SD = Parameter.of("PRODUCTIVITY_SD", SD, Range.open(0, 1));

    /** ρ_z, the persistence of aggregate productivity. */
    public static final Parameter PRODUCTIVITY_PERSISTENCE = Parameter.of("PRODUCTIVITY_PERSISTENCE", RHO, PERSISTENCE);

    /** σ_τ, the standard deviation of the labour tax's innovation. */
    public static final Parameter COST_PUSH_SD = Parameter.of("COST_PUSH_SD", SD, Range.open(0, 1));

    /** ρ_τ, the persistence of the labour tax. */
    public static final Parameter COST_PUSH_PERSISTENCE = Parameter.of("COST_PUSH_PERSISTENCE", RHO, PERSISTENCE);

    /** γ, one over the Frisch elasticity of labour supply. */
    public static final Parameter INVERSE_FRISCH = Parameter.of("INVERSE_FRISCH", "", Range.NON_NEGATIVE);

    private AcceleratorParameters() {}
}
