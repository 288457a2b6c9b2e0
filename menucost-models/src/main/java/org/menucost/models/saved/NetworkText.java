package org.menucost.models.saved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Model;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.models.closure.MonetaryPolicy;
import org.menucost.models.closure.Network;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.closure.NetworkParameters;
import org.menucost.models.pricing.PricingModel;

/** An economy of one or many sectors. Each has a numbered section, with its firms below it. */
final class NetworkText implements Kind<Model<?>> {
    private static final List<Kind<Model<?>>> FIRMS = List.of(new PricingText());
    private static final List<Parameter> PARAMETERS = List.of(
            NetworkParameters.RISK_AVERSION,
            NetworkParameters.INVERSE_FRISCH,
            NetworkParameters.TAYLOR,
            NetworkParameters.TAYLOR_OUTPUT,
            NetworkParameters.SMOOTHING);

    @Override
    public String name() {
        return "network";
    }

    @Override
    public boolean describes(Model<?> value) {
        return value instanceof NetworkModel;
    }

    private static String policy(MonetaryPolicy policy) {
        return policy == MonetaryPolicy.MONEY ? "money" : "Taylor rule";
    }

    private static String sector(int index) {
        return "sector_" + (index + 1);
    }

    @Override
    public void write(Model<?> value, TextWriter section) {
        NetworkModel model = (NetworkModel) value;
        Network network = model.network();
        section.text("name", model.name());
        section.text("policy", policy(model.policy()));
        // An economy under money keeps, and hides, the parameters of its rule.
        NetworkModel ruled = model.withPolicy(MonetaryPolicy.TAYLOR_RULE);
        for (Parameter parameter : PARAMETERS) {
            String unused = model.parameters().containsKey(parameter) ? "" : "; unused under money";
            section.number(parameter.name(), ruled.parameter(parameter), parameter.unit() + unused);
        }
        section.whole("sectors", network.sectors().size(), "");
        double[][] links = network.links();
        for (int k = 0; k < links.length; k++) {
            TextWriter sector = section.section(sector(k));
            sector.text("name", network.sectors().get(k));
            sector.number("consumption_share", network.consumptionShares()[k], "");
            sector.numbers("buys", Arrays.stream(links[k]).boxed().toList());
            Kind.write(model.firms().get(k), sector.section("firms"), FIRMS);
        }
    }

    @Override
    public Model<?> read(Section section) {
        int count =
                section.whole("sectors", given -> (int) Range.closed(1, 1000).check("sectors", given));
        section.allow(Stream.of(
                        Stream.of(KEY, "name", "policy", "sectors"),
                        PARAMETERS.stream().map(Parameter::name),
                        IntStream.range(0, count).mapToObj(k -> "[" + sector(k) + "]"))
                .flatMap(keys -> keys)
                .toList());
        List<String> names = new ArrayList<>();
        List<PricingModel> firms = new ArrayList<>();
        double[] shares = new double[count];
        double[][] links = new double[count][];
        for (int k = 0; k < count; k++) {
            Section sector = section.section(sector(k));
            sector.allow(List.of("name", "consumption_share", "buys", "[firms]"));
            names.add(sector.text("name"));
            shares[k] = sector.number("consumption_share", share -> Range.FRACTION.check("consumption_share", share));
            links[k] = sector.numbers("buys", row -> row);
            firms.add((PricingModel) Kind.read(sector.section("firms"), FIRMS));
        }
        NetworkModel model =
                section.check(() -> NetworkModel.of(Network.of(names, shares).withLinks(links), firms));
        for (Parameter parameter : PARAMETERS) {
            model = model.with(parameter, section.number(parameter.name(), parameter::check));
        }
        return model.named(section.text("name"))
                .withPolicy(section.choice("policy", List.of(MonetaryPolicy.values()), NetworkText::policy));
    }
}
