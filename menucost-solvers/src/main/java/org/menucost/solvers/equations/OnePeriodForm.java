package org.menucost.solvers.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.menucost.api.InvalidInputException;

/** Rewrites equations with auxiliary variables until they hold only one lead, one lag and current shocks. */
final class OnePeriodForm {
    private static final int MOST_AUXILIARIES = 1500;

    private final int declared;
    private final List<Node> meanings = new ArrayList<>();
    private final IdentityHashMap<Node, Node> shortened = new IdentityHashMap<>();

    OnePeriodForm(int declared) {
        this.declared = declared;
    }

    /** Returns what each auxiliary variable equals. The list grows as its own members are rewritten. */
    List<Node> meanings() {
        return Collections.unmodifiableList(meanings);
    }

    Node rewrite(Node residual) {
        Node shocksNow = residual.replace(leaf -> leaf.kind == Node.Kind.SHOCK && leaf.shift != 0
                ? auxiliary(leaf.shifted(-leaf.shift), leaf.shift)
                : leaf);
        return shortenLeads(shocksNow)
                .replace(leaf -> leaf.varies() && leaf.shift < -1 ? auxiliary(leaf.shifted(1), -1) : leaf);
    }

    /** The law of iterated expectations passes only through what is linear, so anything else is replaced whole. */
    private Node shortenLeads(Node node) {
        Node known = node.shift <= 1 ? node : shortened.get(node);
        if (known != null) {
            return known;
        }
        boolean linear = switch (node.kind) {
            case ADD, SUBTRACT -> true;
            case MULTIPLY -> node.left().shift <= 1 || node.right().shift <= 1;
            case DIVIDE -> node.right().shift <= 1;
            default -> false;
        };
        Node result = linear
                ? node.on(shortenLeads(node.left()), shortenLeads(node.right()))
                : auxiliary(node.shifted(-1), 1);
        shortened.put(node, result);
        return result;
    }

    private Node auxiliary(Node meaning, int shift) {
        if (!meanings.contains(meaning)) {
            if (meanings.size() == MOST_AUXILIARIES) {
                throw new InvalidInputException("The leads and lags beyond one period need more than "
                        + MOST_AUXILIARIES + " auxiliary variables. Shorten them.");
            }
            meanings.add(meaning);
        }
        return Node.variable(declared + meanings.indexOf(meaning), shift);
    }
}
