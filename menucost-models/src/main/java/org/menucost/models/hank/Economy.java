package org.menucost.models.hank;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.EquationsBuilder;

/** The one statement of the firms, the central bank and the government, and the two ways in which households close it. */
final class Economy {
    /** The variables that are the unequal households' budget, and the shocks that carry what they do. */
    static final List<String> BUDGET = List.of("ra", "net_wage", "lump_sum");

    static final List<String> CHOICES = List.of("more_assets", "more_labour", "more_consumption");

    /** The labour that a representative household supplies, given consumption per unit of it. */
    static final String REPRESENTATIVE_LABOUR = "(net_wage / C^sigma)^(1 / (sigma + 1/frisch))";

    private static final String SHARED = """
            price level:      1 = theta * p^(1/(1-mu)) + (1-theta) * x^(1/(1-mu))
            expected costs:   PA = mu * mc * Y + beta * (1-theta) * x(+1)^(mu/(1-mu)) * PA(+1)
            expected revenue: PB = Y + beta * (1-theta) * x(+1)^(1/(1-mu)) * PB(+1)
            dispersion:       S = theta * p^(mu/(1-mu)) + (1-theta) * x^(mu/(1-mu)) * S(-1)
            production:       S * Y = exp(z) * K(-1)^alpha * N^(1-alpha)
            labour demand:    W * N = (1-alpha) * mc * S * Y
            Fisher:           (1+r) * (1+pi(+1)) = 1 + i
            capital:          r = rk(+1) - delta
            equity:           q = (q(+1) + net_dividend(+1)) / (1+r)
            government:       B + tau * (W*N + D) = (1+r(-1)) * old_debt + G + T
            portfolio:        (1+ra) * A(-1) = (1+r(-1)) * old_debt + (1+rk-delta) * K(-1) + traded * q + (1-even) * net_dividend
            net wage:         net_wage = (1-tau) * W
            lump sum:         lump_sum = T + even * net_dividend
            indexation shock: u = rho * u(-1) + indexation
            monetary shock:   m = rho * m(-1) + monetary
            technology shock: z = rho * z(-1) + technology
            indexation rule:  x = (1+pi(-1))^iota * (1 + target + (1-lagged) * u + lagged * u(-1))^(1-iota) / (1+pi)
            """;

    private static final String DEFINITIONS = """
            p = PA / PB
            rk = alpha * mc * S * Y / K(-1)
            D = (1 - mc * S) * Y
            net_dividend = (1-tau) * D
            I = K - (1-delta) * K(-1)
            i = (1+rbar) * (1+target) - 1 + phi * (pi - target) + m
            A = B + K + traded * q
            """;

    private static final String REPRESENTATIVE = """
            Euler:         1 = beta * (1+r) * (C / C(+1))^sigma
            labour supply: N^(1/frisch) = net_wage * C^(-sigma)
            goods market:  Y = C + I + G
            """;

    /** The goods market is left out: it clears by Walras's law. */
    private static final String UNEQUAL = """
            asset market:  A = steady(B) + steady(K) + traded * steady(q) + more_assets
            labour market: N = steady(N) + more_labour
            consumption:   C = steady(C) + more_consumption
            """;

    private static final String STEADY_STATE = """
            r = rbar
            pi = target
            x = 1
            S = 1
            u = 0
            m = 0
            z = 0
            mc = 1 / mu
            k = (alpha * mc / (r + delta))^(1/(1-alpha))
            y = k^alpha
            c = (1 - spending) * y - delta * k
            W = (1-alpha) * mc * y
            net_wage = (1-tax) * W
            N = %s
            K = k * N
            Y = y * N
            C = c * N
            q = (1-tax) * (1-mc) * Y / r
            ra = rbar + (1-traded) * (1-even) * (1-tax) * (1-mc) / (debt + k/y)
            PA = Y / (1 - beta * (1-theta))
            PB = PA
            lump_sum = transfers * Y + even * (1-tax) * (1-mc) * Y
            """;

    private Economy() {}

    /** Returns the equations, with a representative household's discount factor. Unequal households have one unit of labour. */
    static Equations of(HankModel model) {
        EquationsBuilder builder = Equations.named(model.name())
                .variables(
                        "Y",
                        "C",
                        "N",
                        "K",
                        "W",
                        "mc",
                        "q",
                        "r",
                        "ra",
                        "pi",
                        "x",
                        "PA",
                        "PB",
                        "S",
                        "net_wage",
                        "lump_sum",
                        "u",
                        "m",
                        "z")
                .shocks("indexation", "monetary", "technology")
                .equations(SHARED)
                .where(DEFINITIONS)
                .steadyState(STEADY_STATE.replace(
                        "%s", model.isUnequal() ? "labour" : REPRESENTATIVE_LABOUR.replace("C", "c")));
        addParameters(model, builder);
        addFiscalRule(model.fiscalRule(), builder);
        if (model.isUnequal()) {
            builder.shocks(CHOICES.toArray(String[]::new)).equations(UNEQUAL);
        } else {
            builder.equations(REPRESENTATIVE);
        }
        return builder.build();
    }

    private static void addParameters(HankModel model, EquationsBuilder builder) {
        builder.parameter("sigma", model.parameter(HankParameters.RISK_AVERSION))
                .parameter("frisch", model.parameter(HankParameters.FRISCH))
                .parameter("mu", model.parameter(HankParameters.MARKUP))
                .parameter("theta", model.parameter(Parameter.ADJUSTMENT_RATE))
                .parameter("iota", model.parameter(HankParameters.INDEXATION))
                .parameter("alpha", model.parameter(HankParameters.CAPITAL_SHARE))
                .parameter("delta", model.parameter(HankParameters.DEPRECIATION))
                .parameter("phi", model.parameter(HankParameters.TAYLOR))
                .parameter("rbar", model.parameter(HankParameters.REAL_RATE))
                .parameter("target", Math.expm1(model.parameter(Parameter.TREND_INFLATION) / 4))
                .parameter("debt", model.parameter(HankParameters.DEBT))
                .parameter("spending", model.parameter(HankParameters.SPENDING))
                .parameter("transfers", model.parameter(HankParameters.TRANSFERS))
                .parameter("tax", taxRate(model))
                .parameter("traded", model.sharesAreTraded() ? 1 : 0)
                .parameter("even", model.paysDividendsEvenly() ? 1 : 0)
                .parameter("lagged", model.timing() == IndexationTiming.LAGGED ? 1 : 0)
                .parameter("beta", 1 / (1 + model.parameter(HankParameters.REAL_RATE)))
                .parameter("labour", 1)
                .parameter("rho", 0);
    }

    /** Returns the steady tax rate, which must be below one. */
    private static double taxRate(HankModel model) {
        double rate = model.parameter(HankParameters.REAL_RATE);
        double rents = model.parameter(HankParameters.CAPITAL_SHARE) / model.parameter(HankParameters.MARKUP);
        double spending = model.parameter(HankParameters.SPENDING);
        double outlays =
                rate * model.parameter(HankParameters.DEBT) + spending + model.parameter(HankParameters.TRANSFERS);
        if (outlays >= 1 - rents) {
            throw new InvalidInputException("The government's interest, purchases and transfers are "
                    + Numbers.format(outlays)
                    + " of output, but the wages and dividends that it taxes are only " + Numbers.format(1 - rents)
                    + ". Lower DEBT, SPENDING or TRANSFERS.");
        }
        return outlays / (1 - rents);
    }

    /** One of the four instruments is an unknown, which the government's budget determines. The others are defined. */
    private static void addFiscalRule(FiscalRule rule, EquationsBuilder builder) {
        Map<String, String> instruments = new LinkedHashMap<>();
        instruments.put("tau", "tax");
        instruments.put("T", "transfers * Y");
        instruments.put("G", "spending * steady(Y)");
        instruments.put("B", "debt * steady(Y)");
        String unknown = switch (rule) {
            case TAX_RATE -> "tau";
            case TRANSFERS -> "T";
            case SPENDING -> "G";
            case DEBT -> "B";
        };
        builder.variables(unknown)
                .steadyState(unknown + " = "
                        + Objects.requireNonNull(instruments.remove(unknown)).replace("steady(Y)", "Y"));
        instruments.put("old_debt", rule == FiscalRule.DEBT ? "B(-1)" : "B");
        if (rule == FiscalRule.DEBT) {
            instruments.put("tau", "tax + 0.1 * (B(-1) - steady(B)) / ((1 - alpha/mu) * steady(Y))");
        }
        instruments.forEach((name, definition) -> builder.where(name + " = " + definition));
    }
}
