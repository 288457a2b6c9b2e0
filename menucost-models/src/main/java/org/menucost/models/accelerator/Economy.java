package org.menucost.models.accelerator;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.EquationsBuilder;

/** The paper's three economies, as equations. Numbers in brackets are the paper's. */
enum Economy {
    /** Section 2: nominal spending M = P y follows a random walk with drift. */
    SPENDING("e", "sigma") {
        @Override
        EquationsBuilder close(EquationsBuilder firms) {
            return firms.parameters("sigma = 0")
                    .shocks("e")
                    .equations("spending: pi = p / p(-1) * exp(trend/4 + sigma * e)")
                    .where(LINEAR_UTILITY);
        }
    },

    /** Section 6.3: a Taylor rule. */
    TAYLOR("e_u", "sigma_u") {
        @Override
        EquationsBuilder close(EquationsBuilder firms) {
            return withTaylorRule(firms).shocks("e_u").where(LINEAR_UTILITY).where("growth = log(y / y(-1))");
        }
    },

    /** Section 6.4, which prints no equations: the wage is y h^γ, and firms pay τ times tax on it. */
    THREE_SHOCKS("e_u", "sigma_u") {
        @Override
        EquationsBuilder close(EquationsBuilder firms) {
            return withTaylorRule(firms)
                    .parameters("gamma = 0, rho_z = 0, rho_tau = 0, sigma_z = 0, sigma_tau = 0")
                    .logVariables("h", "z", "tax")
                    .variables("growth")
                    .shocks("e_z", "e_tau", "e_u")
                    .equations("""
                            hours:         h = production + repricing
                            output growth: growth = log(y / y(-1))
                            productivity:  log(z) = rho_z * log(z(-1)) + sigma_z * e_z
                            cost push:     log(tax) = rho_tau * log(tax(-1)) + sigma_tau * e_tau
                            """)
                    .guess("""
                            h = (y^(1/eta) * x^(-theta/eta))^(1 / (1 + gamma))
                            y = y * h^(-gamma * eta)
                            growth = 0
                            """);
        }
    };

    static final String PRICE_INDEX = "price index (8)";

    /** Section 2.5, where reset is p*&#47;p. The factors g1 and g2 carry the idiosyncratic shocks of section 6.2. */
    private static final String FIRMS = """
            price index (8):    1 = n * reset^(1 - theta) + (1 - n) * g1
            reset price (9):    reset^(1 + theta * (1/eta - 1)) = b2 / b1 / eta
            revenue (10):       b1 = 1 + beta * E[(1 - n(+1)) * g1(+1) * b1(+1)]
            cost (11):          b2 = cost + beta * E[(1 - n(+1)) * g2(+1) * b2(+1)]
            frequency (12):     n = min(1, nbar + gain / h^gamma / xi)
            misallocation (31): x^(-theta/eta) = n * reset^(-theta/eta) + (1 - n) * x(-1)^(-theta/eta) * g2
            """;

    private static final String TERMS = """
            g1   = pi^(theta - 1) * exp((sigma_k * (theta - 1))^2 / 2)
            g2   = pi^(theta/eta) * exp((sigma_k * theta/eta)^2 / 2)
            gain = b1 * (reset^(1 - theta) - g1) - tau * b2 * (reset^(-theta/eta) - x(-1)^(-theta/eta) * g2)
            cost = tax * h^gamma * (y / z)^(1/eta)
            tau  = 1 - 1/theta
            p    = 1 / y
            production = (y / z)^(1/eta) * x^(-theta/eta)
            repricing  = xi/2 * (n - nbar)^2
            """;

    /** Section 5.2, with the M of appendix A.3.1, which the main text misprints. */
    private static final String SLOPES = """
            M = (g1 - 1) / (theta - 1) / ((1 - n) * g1)
            N = 1 / ((1 - n) * g1) - 1
            A = (theta - 1) * b1 / h^gamma / n / xi * (stale - g1)
            B = (theta - 1) * b1 / h^gamma / n / xi * (stale - reset^(1 - theta)) * (1 - tau * eta)
            stale = reset^(1 + theta * (1/eta - 1)) * x(-1)^(-theta/eta) * g2
            K     = cost / b2 / (1 + theta * (1/eta - 1)) * (M * B + N) / (1 - M * A)
            kappa = cost / b2 / (1 + theta * (1/eta - 1)) * N
            """;

    /** Appendix A.1, given the root of (13). */
    private static final String STEADY_STATE = """
            n  = n_guess
            pi = exp(trend/4)
            reset = ((1 - (1 - n) * g1) / n)^(1 / (1 - theta))
            x  = reset * (n / (1 - (1 - n) * g2))^(-eta/theta)
            b1 = 1 / (1 - beta * (1 - n) * g1)
            b2 = eta * b1 * reset^(1 + theta * (1/eta - 1))
            y  = (b2 * (1 - beta * (1 - n) * g2))^eta
            """;

    /** With labour's disutility linear and no real shocks, hours drop out of the firms' problem. */
    private static final String LINEAR_UTILITY = """
            gamma = 0
            h = production + repricing
            z = 1
            tax = 1
            """;

    /** Each text is parsed and differentiated once, when first used. */
    private static final Map<List<Object>, Equations> PARSED = new ConcurrentHashMap<>();

    final String monetaryShock;
    final String monetarySd;

    Economy(String monetaryShock, String monetarySd) {
        this.monetaryShock = monetaryShock;
        this.monetarySd = monetarySd;
    }

    /** Adds the households and the central bank. */
    abstract EquationsBuilder close(EquationsBuilder firms);

    private static EquationsBuilder withTaylorRule(EquationsBuilder firms) {
        return firms.parameters("phi_i = 0, phi_pi = 0, phi_y = 0, rho_u = 0, sigma_u = 0")
                .logVariables("R", "u")
                .equations("""
                        Euler:          1 = beta * E[R * y / y(+1) / pi(+1)]
                        rule (21):      R / Rbar = (R(-1) / Rbar)^phi_i
                                                   * ((pi / target)^phi_pi * (y / y(-1))^phi_y)^(1 - phi_i) * u
                        monetary shock: log(u) = rho_u * log(u(-1)) + sigma_u * e_u
                        """)
                .where("""
                        target = exp(trend/4)
                        Rbar   = target / beta
                        """)
                .guess("R = Rbar");
    }

    /** Returns the equations, with every parameter still zero. */
    Equations equations(boolean calvo) {
        return PARSED.computeIfAbsent(
                List.of(this, calvo), key -> close(firms(calvo)).build());
    }

    private static EquationsBuilder firms(boolean calvo) {
        EquationsBuilder firms = Equations.named(calvo ? "the Calvo model" : "the accelerator model")
                .parameters("beta = 0, theta = 0, eta = 0, trend = 0, nbar = 0, sigma_k = 0, n_guess = 0")
                .logVariables("y", "x", "pi", "reset", "b1", "b2")
                .variables("n")
                .bounds("n", Range.FRACTION)
                .guess(STEADY_STATE);
        // As xi grows without bound, what it divides vanishes, and so does the cost of repricing.
        UnaryOperator<String> limit =
                text -> calvo ? text.replace("/ xi", "* 0").replace("xi/2", "0") : text;
        return (calvo ? firms : firms.parameters("xi = 0"))
                .equations(limit.apply(FIRMS))
                .where(limit.apply(TERMS + SLOPES));
    }
}
