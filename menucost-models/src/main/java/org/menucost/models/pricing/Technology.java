package org.menucost.models.pricing;

import java.io.Serializable;
import org.menucost.api.Parameter;

/**
 * Revenue and cost per product, before their aggregate scales: e^((1−θ)x) and e^(−θx) at the log price x, each times a
 * factor for the firm's column. A column is log productivity, or half the gap between two products' log prices.
 */
record Technology(double elasticity, double productElasticity, boolean twoProducts) implements Serializable {
    static Technology of(PricingModel model) {
        return new Technology(
                model.number(Parameter.ELASTICITY), model.number(Parameter.PRODUCT_ELASTICITY), model.products() == 2);
    }

    double revenueFactor(double column) {
        return twoProducts ? Math.pow(firmIndex(column), 1 - elasticity) : 1;
    }

    double costFactor(double column) {
        return twoProducts
                ? Math.cosh(productElasticity * column) * Math.pow(firmIndex(column), productElasticity - elasticity)
                : Math.exp(-column);
    }

    /** Returns the CES index of the prices e^y and e^−y. */
    private double firmIndex(double halfGap) {
        return Math.pow(Math.cosh((1 - productElasticity) * halfGap), 1 / (1 - productElasticity));
    }

    /** Returns the log price, over the wage with VAT, that a firm would set if it could reset every period. */
    double flexiblePrice(double column) {
        return Math.log(elasticity / (elasticity - 1) * costFactor(column) / revenueFactor(column));
    }

    /** Returns revenue at the flexible price, when that price is 0 in column 0. */
    double flexibleRevenue(double column) {
        return revenueFactor(column) * Math.pow(costFactor(column) / revenueFactor(column), 1 - elasticity);
    }

    /** Returns profit over flexible-price revenue, when the log price is this far above the flexible one. */
    double profitAtGap(double gap) {
        return Math.exp(-elasticity * gap) * (Math.exp(gap) - (elasticity - 1) / elasticity);
    }
}
