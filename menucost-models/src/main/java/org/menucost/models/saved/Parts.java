package org.menucost.models.saved;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.menucost.api.Parameter;
import org.menucost.api.ShockDistribution;
import org.menucost.models.Shocks;
import org.menucost.models.internal.Sampled;
import org.menucost.models.pricing.AdjustmentRule;

/** The rules and shocks that a file can name. One that is only a name and parameters takes one line here. */
final class Parts {
    static final List<Kind<AdjustmentRule>> RULES = List.of(
            rule("menu cost", AdjustmentRule.menuCost(0.5)),
            rule("Calvo", AdjustmentRule.calvo(0.5)),
            rule("logit", AdjustmentRule.logit(0.5)),
            rule("entropy cost", AdjustmentRule.entropyCost(0.5)),
            rule("power hazard", AdjustmentRule.powerHazard(0.5, 0.5, 0.5)),
            rule("logistic hazard", AdjustmentRule.logisticHazard(0.5, 0.5, 0.5)),
            rule("random menu cost", AdjustmentRule.randomMenuCost(0.5)),
            new Rising());

    static final List<Kind<ShockDistribution>> SHOCKS = List.of(
            shocks("normal", Shocks.normal()),
            shocks("mixed normal", Shocks.mixedNormal(0.5, 0.5)),
            shocks("Laplace", Shocks.laplace()),
            shocks("Student t", Shocks.studentT(5)),
            new Empirical());

    private Parts() {}

    private static Kind<AdjustmentRule> rule(String name, AdjustmentRule example) {
        return new Parametric<>(name, example, AdjustmentRule::parameters, AdjustmentRule::with);
    }

    private static Kind<ShockDistribution> shocks(String name, ShockDistribution example) {
        return new Parametric<>(name, example, ShockDistribution::parameters, ShockDistribution::with);
    }

    private interface Setter<T> {
        T with(T value, Parameter parameter, double number);
    }

    /** All that an example becomes at other values of its parameters. */
    private record Parametric<T>(
            String name, T example, Function<T, Map<Parameter, Double>> parameters, Setter<T> setter)
            implements Kind<T> {
        @Override
        public boolean describes(T value) {
            Map<Parameter, Double> own = parameters.apply(value);
            if (!own.keySet().equals(parameters.apply(example).keySet())) {
                return false;
            }
            T same = example;
            for (Map.Entry<Parameter, Double> entry : own.entrySet()) {
                same = setter.with(same, entry.getKey(), entry.getValue());
            }
            return same.equals(value);
        }

        @Override
        public void write(T value, TextWriter section) {
            parameters
                    .apply(value)
                    .forEach((parameter, number) -> section.number(parameter.name(), number, parameter.unit()));
        }

        @Override
        public T read(Section section) {
            return read(section, List.of(KEY));
        }

        T read(Section section, List<String> otherKeys) {
            List<Parameter> own = List.copyOf(parameters.apply(example).keySet());
            section.allow(Stream.concat(otherKeys.stream(), own.stream().map(Parameter::name))
                    .toList());
            T value = example;
            for (Parameter parameter : own) {
                T before = value;
                value = section.number(parameter.name(), number -> setter.with(before, parameter, number));
            }
            return value;
        }
    }

    /** Its knots say which parameters it has. */
    private record Rising() implements Kind<AdjustmentRule> {
        private static final String GAPS = "gaps";

        @Override
        public String name() {
            return "rising hazard";
        }

        @Override
        public boolean describes(AdjustmentRule value) {
            return !value.knots().isEmpty();
        }

        @Override
        public void write(AdjustmentRule value, TextWriter section) {
            section.numbers(GAPS, value.knots());
            rule(name(), value).write(value, section);
        }

        @Override
        public AdjustmentRule read(Section section) {
            AdjustmentRule flat =
                    section.numbers(GAPS, gaps -> AdjustmentRule.risingHazard(gaps, new double[gaps.length]));
            return new Parametric<>(name(), flat, AdjustmentRule::parameters, AdjustmentRule::with)
                    .read(section, List.of(KEY, GAPS));
        }
    }

    private record Empirical() implements Kind<ShockDistribution> {
        private static final String SAMPLE = "sample";

        @Override
        public String name() {
            return "empirical";
        }

        @Override
        public boolean describes(ShockDistribution value) {
            return value instanceof Sampled;
        }

        @Override
        public void write(ShockDistribution value, TextWriter section) {
            section.numbers(SAMPLE, ((Sampled) value).sorted());
        }

        @Override
        public ShockDistribution read(Section section) {
            section.allow(List.of(KEY, SAMPLE));
            return section.numbers(SAMPLE, Shocks::empirical);
        }
    }
}
