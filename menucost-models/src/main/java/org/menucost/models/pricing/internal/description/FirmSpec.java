package org.menucost.models.pricing.internal.description;

import java.io.Serializable;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.vfi.ResetRule;

/**
 * All that a grid needs to know of a model's firms.
 *
 * @param drift trend inflation over a period
 * @param discount the discount factor over a period
 * @param sales the average firm's net revenue per product, in the units of the menu cost
 */
public record FirmSpec(
        String name,
        ResetRule rule,
        Shocks shocks,
        Demand demand,
        double drift,
        double discount,
        double sales,
        double refinement)
        implements Serializable {
    /**
     * The idiosyncratic shocks.
     *
     * @param normal whether the innovation is normal
     * @param persistence that of log productivity, or 1 for random-walk quality
     * @param correlation that of two products' innovations
     */
    public record Shocks(Innovation innovation, boolean normal, double persistence, double correlation)
            implements Serializable {
        /** Returns whether the shock is a random walk. */
        public boolean isRandomWalk() {
            return persistence == 1;
        }

        /** Returns the long-run standard deviation of log productivity. */
        public double unconditionalSd() {
            return innovation.sd() / Math.sqrt(1 - persistence * persistence);
        }
    }

    /**
     * What a firm sells.
     *
     * @param elasticity θ, between firms
     * @param productElasticity γ, between a firm's two products
     */
    public record Demand(int products, double elasticity, double productElasticity) implements Serializable {
        /** Returns the log price, over marginal cost, that a flexible firm sets. */
        public double markup() {
            return Math.log(elasticity / (elasticity - 1));
        }

        /** Returns profit over flexible-price revenue, when the log price is this far above the flexible one. */
        public double profitAtGap(double gap) {
            return Math.exp(-elasticity * gap) * (Math.exp(gap) - (elasticity - 1) / elasticity);
        }
    }

    /** Returns the same firms with another innovation. */
    public FirmSpec withInnovation(Innovation other) {
        Shocks scaled = new Shocks(other, shocks.normal, shocks.persistence, shocks.correlation);
        return new FirmSpec(name, rule, scaled, demand, drift, discount, sales, refinement);
    }

    /** Returns the gap at which a firm tends to reset: where the loss reaches the cost, or the hazard catches up with the shocks. */
    public double typicalChange(double inflation) {
        double variance = Math.pow(shocks.innovation.sd(), 2);
        double speed = Math.abs(inflation);
        double curvature = (demand.elasticity - 1) / 2 * sales;
        double low = 1e-7;
        double high = 2;
        for (int i = 0; i < 50; i++) {
            double gap = Math.sqrt(low * high);
            double periodsAtStake = Math.max(1, gap * gap / (6 * variance + 1.5 * speed * gap));
            double gain = curvature * gap * gap * periodsAtStake;
            double chance = (rule.chance(gain, gap) + rule.chance(gain, -gap)) / 2;
            if (gain >= rule.cost() || gap * gap * chance >= variance + speed * gap) {
                high = gap;
            } else {
                low = gap;
            }
        }
        return high;
    }
}
