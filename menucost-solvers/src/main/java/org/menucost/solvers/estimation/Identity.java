package org.menucost.solvers.estimation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a chain was drawn from, in words, so that a checkpoint of anything else can be refused by naming the difference.
 * The wording is part of the checkpoint format.
 */
record Identity(List<String> model, List<String> priors, List<String> data, List<String> sampler) {
    /** Writes a number to 15 digits, in the same way on every JDK. */
    static String exact(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(15))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    /** Returns the identity of another chain of the same run. The chain is the sampler's last item. */
    Identity ofChain(int index) {
        Stream<String> settings = sampler.stream().filter(item -> !item.startsWith("chain "));
        return new Identity(model, priors, data, Names.append(settings.toList(), "chain " + index));
    }

    /** Says how this stored identity differs from the wanted one, if it does. */
    Optional<String> differenceFrom(Identity wanted) {
        return difference("another prior", priors, wanted.priors)
                .or(() -> difference("another model", model, wanted.model))
                .or(() -> difference("another data set", data, wanted.data))
                .or(() -> difference("other sampler settings", sampler, wanted.sampler));
    }

    private static Optional<String> difference(String what, List<String> stored, List<String> wanted) {
        return IntStream.range(0, Math.max(stored.size(), wanted.size()))
                .filter(i -> !item(stored, i).equals(item(wanted, i)))
                .mapToObj(i -> what + ": it has " + item(stored, i) + " where this run has " + item(wanted, i))
                .findFirst();
    }

    private static String item(List<String> items, int index) {
        return index < items.size() ? "\"" + items.get(index) + "\"" : "nothing";
    }
}
