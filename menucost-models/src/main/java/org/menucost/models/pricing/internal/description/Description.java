package org.menucost.models.pricing.internal.description;

import java.io.Serializable;
import org.menucost.api.Parameter;
import org.menucost.api.Period;

/** A pricing model as its solvers see it. Two are equal if their models are. */
public interface Description extends Serializable {
    /** Returns the name that errors show. */
    String name();

    /** Returns the length of a period. */
    Period period();

    /** Returns what a grid needs to know of the firms. */
    FirmSpec firms();

    /** Returns a parameter that belongs to neither the rule nor the shape of the shocks. */
    double number(Parameter parameter);

    /** Returns a copy with this value of one parameter. */
    Description with(Parameter parameter, double value);

    /** Returns trend inflation over one period. */
    double drift();

    /** Returns the discount factor over one period. */
    double discount();

    /** Returns the number of products of a firm. */
    int products();

    /** Returns whether the shock is a random walk. */
    boolean isRandomWalk();

    /** Returns the chance that no shock hits a firm in a period. */
    double chanceOfNoShock();

    /** Returns a price grid's levels of productivity, or 0 if prices are continuous. */
    int gridPoints();

    /** Returns a price grid's prices, or 0 if they are continuous. */
    int gridPrices();

    /** Returns the curvature of utility. */
    double riskAversion();

    /** Returns the log consumption at which households work for this log real wage. */
    double logConsumption(double logWage);

    /** Returns the log growth of the nominal wage, given that of money, whose last value lasts. */
    double[] wageGrowth(double[] moneyGrowth);

    /** Returns by how much the log nominal wage exceeds log money, per unit of AR(1) money growth. */
    double wageLead(double persistence);
}
