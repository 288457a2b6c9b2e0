package org.menucost.models.pricing;

import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.description.FirmSpec;

/** Shows a model to the solvers, which cannot know its class, and takes it back for the results. */
record Described(PricingModel model) implements Description {
    static PricingModel behind(Description description) {
        return ((Described) description).model;
    }

    @Override
    public String name() {
        return model.name();
    }

    @Override
    public Period period() {
        return model.period();
    }

    @Override
    public FirmSpec firms() {
        return model.firms();
    }

    @Override
    public double number(Parameter parameter) {
        return model.number(parameter);
    }

    @Override
    public Description with(Parameter parameter, double value) {
        return model.with(parameter, value).described();
    }

    @Override
    public double drift() {
        return model.drift();
    }

    @Override
    public double discount() {
        return model.discount();
    }

    @Override
    public int products() {
        return model.products();
    }

    @Override
    public boolean isRandomWalk() {
        return model.isRandomWalk();
    }

    @Override
    public double chanceOfNoShock() {
        return model.chanceOfNoShock();
    }

    @Override
    public int gridPoints() {
        return model.gridPoints();
    }

    @Override
    public int gridPrices() {
        return model.priceGrid() == null ? 0 : model.priceGrid().prices();
    }

    @Override
    public double riskAversion() {
        return model.consumers().riskAversion();
    }

    @Override
    public double logConsumption(double logWage) {
        return model.consumers().logConsumption(logWage);
    }

    @Override
    public double[] wageGrowth(double[] moneyGrowth) {
        return model.consumers().wageGrowth(drift(), moneyGrowth, discount());
    }

    @Override
    public double wageLead(double persistence) {
        return model.consumers().wageLead(persistence, drift(), discount());
    }
}
