package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;

/**
 * What two products earn and cost, over what they would if both had the mean log price and the mean log productivity.
 *
 * @param elasticity θ, between firms
 * @param productElasticity γ, between a firm's two products
 */
public record Basket(double elasticity, double productElasticity) implements Serializable {
    /** Returns the revenue when the log prices lie this far on each side of their mean. */
    public double revenue(double priceSpread) {
        return Math.pow(index(priceSpread), 1 - elasticity);
    }

    /** Returns the cost, when the first product's log price and log productivity lie this far above the means. */
    public double cost(double priceSpread, double productivitySpread) {
        return Math.cosh(productElasticity * priceSpread + productivitySpread)
                * Math.pow(index(priceSpread), productElasticity - elasticity);
    }

    /** Returns the CES index of the two prices. */
    private double index(double priceSpread) {
        return Math.pow(Math.cosh((1 - productElasticity) * priceSpread), 1 / (1 - productElasticity));
    }
}
