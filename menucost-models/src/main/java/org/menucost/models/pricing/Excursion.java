package org.menucost.models.pricing;

import java.util.List;

/**
 * How far an experiment takes a model from its steady state, which its grid must allow for.
 *
 * @param visited the model, and versions of it at other rates of VAT or inflation
 * @param jump how much further than usual a shock may throw prices from their best values
 * @param foreseen the largest rise, or if negative fall, in nominal costs above trend that firms can see coming
 */
record Excursion(List<PricingModel> visited, double jump, double foreseen) {
    static Excursion none(PricingModel model) {
        return new Excursion(List.of(model), 0, 0);
    }
}
