package org.menucost.models.pricing;

import java.io.Serializable;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.UnsupportedCombinationException;

/**
 * The demand side. Labour has linear disutility χ, so the real wage is χ C^γ and the nominal wage follows from money
 * alone.
 *
 * @param riskAversion the curvature γ of the utility of consumption
 * @param labourWeight the disutility χ of an hour
 * @param valuesMoney whether real balances give log utility; if not, money equals nominal spending
 */
public record Consumers(double riskAversion, double labourWeight, boolean valuesMoney) implements Serializable {
    /** Checks the numbers. */
    public Consumers {
        Range.POSITIVE.check("Risk aversion", riskAversion);
        Range.POSITIVE.check("The weight of labour", labourWeight);
        if (!valuesMoney && riskAversion != 1) {
            throw new UnsupportedCombinationException(
                    "Where money equals spending, the wage follows from money only with a risk aversion of 1, but it was "
                            + Numbers.format(riskAversion) + ". Use Consumers.moneyInUtility.");
        }
    }

    /** Karadi and Reiff's households: log utility, and money equal to nominal spending. */
    public static Consumers cashInAdvance() {
        return new Consumers(1, 1, false);
    }

    /** Costain and Nakov's households, who value real balances. The paper has γ = 2 and χ = 6. */
    public static Consumers moneyInUtility(double riskAversion, double labourWeight) {
        return new Consumers(riskAversion, labourWeight, true);
    }

    double logConsumption(double logWage) {
        return (logWage - Math.log(labourWeight)) / riskAversion;
    }

    /**
     * Returns the log growth of the nominal wage in each period, given that of money, whose last value lasts for ever.
     * The wage is proportional to M / q, where money demand and the Euler equation give q = 1 + β q' / μ'.
     */
    double[] wageGrowth(double earlierGrowth, double[] moneyGrowth, double discount) {
        double[] growth = moneyGrowth.clone();
        if (!valuesMoney) {
            return growth;
        }
        double balances = steadyBalances(moneyGrowth[growth.length - 1], discount);
        for (int t = growth.length - 1; t >= 0; t--) {
            double earlier = t == 0
                    ? steadyBalances(earlierGrowth, discount)
                    : 1 + discount * balances * Math.exp(-moneyGrowth[t]);
            growth[t] -= Math.log(balances / earlier);
            balances = earlier;
        }
        return growth;
    }

    /** Returns by how much the log nominal wage exceeds log money, per unit of AR(1) money growth, to first order. */
    double wageLead(double persistence, double growth, double discount) {
        if (!valuesMoney) {
            return 0;
        }
        double weight = persistence * (1 - 1 / steadyBalances(growth, discount));
        return weight / (1 - weight);
    }

    private static double steadyBalances(double growth, double discount) {
        if (growth <= Math.log(discount)) {
            throw new UnsupportedCombinationException(
                    "Money shrinks by " + Numbers.format(-growth)
                            + " a period, so the nominal interest rate is not above zero and households who value money want no end of it. Raise TREND_INFLATION, or use Consumers.cashInAdvance.");
        }
        return 1 / (1 - discount * Math.exp(-growth));
    }
}
