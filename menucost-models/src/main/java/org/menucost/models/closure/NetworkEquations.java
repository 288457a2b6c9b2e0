package org.menucost.models.closure;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.menucost.models.pricing.FirmBlock;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.EquationsBuilder;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.sequence.Wiring;

/**
 * Writes an economy's equations. Variables are log deviations from the steady state: c is consumption, g its growth, w the
 * real wage, n hours, pi inflation and i the nominal rate. In a sector, q is its price over the consumers' index, s its sales and x
 * its production cost, both in units of consumption. Prices are relative, since a Taylor rule leaves their level open.
 *
 * <p>In the templates, {@code #} stands for a sector's subscript. An economy of one sector has none.
 */
final class NetworkEquations {
    private static final String HOUSEHOLD = """
            labour supply: w = sigma * c + inverse_frisch * n
            growth:        g = c - c(-1)
            discounting:   discount = -sigma * g(+1)
            Euler:         i = pi(+1) - discount
            """;
    private static final String MONEY = "money: g + pi = money_growth";
    private static final String RULE = "Taylor rule: i = rho * i(-1) + (1 - rho) * (phi_pi * pi + phi_y * c) + e";

    private final NetworkModel model;
    private final Network network;
    private final List<FirmBlock> firms;
    private final double[] sales;
    private final boolean several;
    private final boolean linked;
    private final List<String> subscripts;

    /** Takes each sector's firms, and its steady sales over consumption. */
    NetworkEquations(NetworkModel model, List<FirmBlock> firms, double[] sales) {
        this.model = model;
        this.firms = firms;
        this.sales = sales;
        network = model.network();
        several = network.size() > 1;
        linked = network.hasLinks();
        subscripts = subscripts(network);
    }

    /** Returns the sectors' names where they can be part of a variable's, and otherwise their numbers. */
    static List<String> subscripts(Network network) {
        boolean plain = network.sectors().stream().allMatch(name -> name.matches("[A-Za-z0-9]+"));
        return IntStream.range(0, network.size())
                .mapToObj(k -> network.size() == 1
                        ? ""
                        : "_" + (plain ? network.sectors().get(k) : k + 1))
                .toList();
    }

    private String in(int sector, String template) {
        return template.replace("#", subscripts.get(sector));
    }

    /** Returns the sum of the terms that are not empty. */
    private String sum(IntFunction<String> term) {
        return IntStream.range(0, network.size())
                .mapToObj(k -> in(k, term.apply(k)))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" + "));
    }

    StationaryPoint steadyState() {
        EquationsBuilder page = Equations.named(model.name())
                .parameter("sigma", model.number(NetworkParameters.RISK_AVERSION))
                .parameter("inverse_frisch", model.number(NetworkParameters.INVERSE_FRISCH))
                .variables("c", "g", "w", "n", "pi", "i", "discount")
                .equations(HOUSEHOLD);
        if (model.policy() == MonetaryPolicy.MONEY) {
            page.shocks("money_growth").equations(MONEY);
        } else {
            page.parameter("rho", model.number(NetworkParameters.SMOOTHING))
                    .parameter("phi_pi", model.number(NetworkParameters.TAYLOR))
                    .parameter("phi_y", model.number(NetworkParameters.TAYLOR_OUTPUT))
                    .shocks("e")
                    .equations(RULE);
        }
        page.parameter(
                        "hours",
                        IntStream.range(0, sales.length)
                                .mapToDouble(k -> sales[k]
                                        * (network.labourShare(k) * firms.get(k).costShare()
                                                + firms.get(k).repricingShare()))
                                .sum())
                .equation(
                        "labour demand",
                        "hours * exp(n)",
                        sum(k -> (linked ? "labour# * " : "")
                                + "production# * exp(x# - w) + sales# * (resetting# + repricing#)"));
        if (several) {
            page.equation("consumer prices", "0", sum(k -> "alpha# * q#"));
        }
        IntStream.range(0, sales.length).forEach(k -> addSector(page, k));
        // The tax enters no equation, only the firms' block.
        Equations equations = page.block();
        Map<String, Double> rest = equations.variables().stream().collect(Collectors.toMap(name -> name, name -> 0.0));
        return equations.steadyStateAt(rest);
    }

    private void addSector(EquationsBuilder page, int k) {
        String of = several ? " of " + network.sectors().get(k) : "";
        page.parameter(in(k, "sales#"), sales[k])
                .parameter(in(k, "production#"), sales[k] * firms.get(k).costShare())
                .parameter(in(k, "resetting#"), firms.get(k).repricingShare())
                .variables(in(k, "cost#"), in(k, "x#"))
                .shocks(in(k, "z# u# tax# index# dispersion# repricing# frequency#")
                        .split(" ", -1));
        String materials = several ? sum(j -> network.link(k, j) > 0 ? network.link(k, j) + " * q#" : "") : "";
        String inputs = (linked ? "labour# * w" : "w") + (materials.isEmpty() ? "" : " + " + materials);
        page.equation("price index" + of, in(k, "index#"), "0")
                .equation("marginal cost" + of, in(k, "cost#"), in(k, inputs + (several ? " - q#" : "") + " - z# + u#"))
                .equation("production cost" + of, in(k, "x#"), in(k, "cost# - u# + dispersion# + " + demand()));
        if (several) {
            page.parameter(in(k, "alpha#"), network.weight(k))
                    .variables(in(k, "q#"), in(k, "pi#"))
                    .equation("inflation" + of, in(k, "pi#"), in(k, "pi + q# - q#(-1)"));
        }
        if (linked) {
            String buyers = sum(i -> network.link(i, k) > 0 ? network.link(i, k) + " * production# * exp(x#)" : "");
            String spending = (several ? "alpha# * " : "") + "exp(c)" + (buyers.isEmpty() ? "" : " + " + buyers);
            // A sector that sells nothing still has firms, whose demand is taken to move with consumption.
            page.parameter(in(k, "labour#"), network.labourShare(k))
                    .variables(in(k, "s#"))
                    .equation(
                            "sales" + of,
                            in(k, "exp(s#)"),
                            in(k, sales[k] > 0 ? "(" + spending + ") / sales#" : "exp(c)"));
        }
    }

    private String demand() {
        return linked ? "s#" : "c";
    }

    List<Wiring> wirings() {
        String pairs = "cost = cost#, demand = " + demand() + ", discount, menu = w, tax = tax#, inflation = pi#,"
                + "index = index#, dispersion = dispersion#, repricing = repricing#, frequency = frequency#";
        return IntStream.range(0, sales.length)
                .mapToObj(k -> firms.get(k)
                        .wired(in(k, pairs))
                        .named("the sector " + network.sectors().get(k)))
                .toList();
    }
}
