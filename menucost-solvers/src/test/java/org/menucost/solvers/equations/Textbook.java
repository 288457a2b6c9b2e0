package org.menucost.solvers.equations;

/** Models whose solutions are known. */
public final class Textbook {
    private Textbook() {}

    /** Its exact rule is k = αβy, whatever the shocks. */
    public static Equations brockMirman(boolean inLogs) {
        EquationsBuilder model = Equations.named("Brock-Mirman");
        return (inLogs ? model.logVariables("c", "k") : model.variables("c", "k"))
                .parameters("alpha = 0.36, beta = 0.99, rho = 0.9, sigma = 0.02")
                .variables("z")
                .shocks("e")
                .equations("""
                        Euler:        1/c = beta * E[alpha * y(+1) / k / c(+1)]
                        resources:    c + k = y
                        productivity: z = rho * z(-1) + sigma * e
                        """)
                .where("y = exp(z) * k(-1)^alpha")
                .guess("k = 0.3 \n c = 0.5")
                .build();
    }

    /** Calvo pricing without trend inflation, log utility and unit Frisch elasticity. */
    public static Equations newKeynesian() {
        return Equations.named("New Keynesian")
                .parameters("beta = 0.99, epsilon = 6, theta = 0.75, phi = 1.5, rho = 0.5, sigma = 0.0025")
                .logVariables("y", "pi", "R", "reset", "F", "G", "D")
                .variables("v")
                .shocks("e")
                .equations("""
                        1 = beta * E[R / pi(+1) * y / y(+1)]
                        R = pi^phi * exp(v) / beta
                        1 = (1 - theta) * reset^(1 - epsilon) + theta * pi^(epsilon - 1)
                        reset = F / G
                        F = y^2 * D + beta * theta * E[pi(+1)^epsilon * F(+1)]
                        G = 1 + beta * theta * E[pi(+1)^(epsilon - 1) * G(+1)]
                        D = (1 - theta) * reset^-epsilon + theta * pi^epsilon * D(-1)
                        v = rho * v(-1) + sigma * e
                        """)
                .build();
    }

    /** Returns inflation's first-order response to v in {@link #newKeynesian}, by undetermined coefficients. */
    public static double inflationPerUnitOfShock() {
        double kappa = 2 * (1 - 0.75) * (1 - 0.99 * 0.75) / 0.75;
        return -kappa / ((1 - 0.99 * 0.5) * (1 - 0.5) + kappa * (1.5 - 0.5));
    }

    /** Burnside's (1998) price-dividend ratio, on which risk has a known effect. */
    public static Equations assetPrice() {
        return Equations.named("Burnside")
                .parameters("beta = 0.9, a = -1.5, rho = 0.6, sigma = 0.03")
                .variables("q", "x")
                .shocks("e", "u")
                .equations(
                        "q = beta * E[exp(a * x(+1)) * (1 + q(+1))] \n x = rho * x(-1) + sigma * (0.6 * e + 0.8 * u)")
                .build();
    }

    /** Returns the exact q of {@link #assetPrice}. */
    public static double exactAssetPrice(double x, double sigma) {
        double price = 0;
        double loading = 0;
        double logWeight = 0;
        for (int ahead = 0; ahead < 2000; ahead++) {
            logWeight += Math.log(0.9) + Math.pow((loading - 1.5) * sigma, 2) / 2;
            loading = 0.6 * (loading - 1.5);
            price += Math.exp(logWeight + loading * x);
        }
        return price;
    }
}
