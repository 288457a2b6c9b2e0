package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression. The factories simplify, so that products and powers of logged variables cost one exp. Parts
 * are shared, and written out an expression may be exponentially long, so every walk visits each part once.
 */
final class Node implements Serializable {
    private static final long serialVersionUID = 1L;

    enum Kind {
        CONSTANT,
        PARAMETER,
        STEADY,
        VARIABLE,
        SHOCK,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        MAX,
        AT_LEAST,
        EXP,
        LOG,
        ERFC,
        SIN,
        COS,
        ATAN
    }

    static final Node ZERO = constant(0);
    static final Node ONE = constant(1);

    final Kind kind;
    final double value;
    final int index;

    /** A leaf's date; for any other node the latest date in it, or {@link Integer#MIN_VALUE} if it has none. */
    final int shift;

    /** The longest chain of operations down to a leaf. */
    final transient int depth;

    private final Node[] operands;
    private final transient int hash;

    private Node(Kind kind, double value, int index, int shift, Node... operands) {
        this.kind = kind;
        this.value = value;
        this.index = index;
        this.shift = shift;
        this.operands = operands;
        int deepest = 0;
        int mixed = ((kind.name().hashCode() * 8191 + index) * 8191 + shift) * 8191 + Double.hashCode(value);
        for (Node operand : operands) {
            deepest = Math.max(deepest, operand.depth + 1);
            mixed = Integer.rotateLeft(mixed * 0x9E3779B1, 15) + operand.hash;
        }
        depth = deepest;
        hash = mixed;
    }

    private Object readResolve() {
        return new Node(kind, value, index, shift, operands);
    }

    static Node constant(double value) {
        return new Node(Kind.CONSTANT, value + 0.0, 0, Integer.MIN_VALUE);
    }

    static Node fixed(Kind kind, int index) {
        return new Node(kind, 0, index, Integer.MIN_VALUE);
    }

    static Node dated(Kind kind, int index, int shift) {
        return new Node(kind, 0, index, shift);
    }

    static Node variable(int index, int shift) {
        return dated(Kind.VARIABLE, index, shift);
    }

    boolean isLeaf() {
        return operands.length == 0;
    }

    boolean varies() {
        return shift != Integer.MIN_VALUE;
    }

    Node left() {
        return operands[0];
    }

    /** Returns the second operand, or the only one of a function. */
    Node right() {
        return operands[operands.length - 1];
    }

    private boolean is(double number) {
        return kind == Kind.CONSTANT && value == number;
    }

    Node plus(Node other) {
        return is(0) ? other : other.is(0) ? this : join(Kind.ADD, other);
    }

    Node minus(Node other) {
        return other.is(0) ? this : equals(other) ? ZERO : join(Kind.SUBTRACT, other);
    }

    Node negated() {
        return ZERO.minus(this);
    }

    Node times(Node other) {
        if (is(0) || other.is(0)) {
            return ZERO;
        }
        if (kind == Kind.EXP && other.kind == Kind.EXP) {
            return left().plus(other.left()).exp();
        }
        if (kind == Kind.MULTIPLY && right().kind == Kind.EXP && other.kind == Kind.EXP) {
            return left().times(right().times(other));
        }
        return is(1) ? other : other.is(1) ? this : join(Kind.MULTIPLY, other);
    }

    Node over(Node other) {
        if (other.kind == Kind.EXP) {
            return times(other.left().negated().exp());
        }
        return is(0) || other.is(1) ? this : join(Kind.DIVIDE, other);
    }

    Node power(Node exponent) {
        if (kind == Kind.EXP || exponent.varies()) {
            return exponent.times(log()).exp();
        }
        return exponent.is(1) ? this : exponent.is(2) ? times(this) : join(Kind.POWER, exponent);
    }

    /** The operands take a fixed order, a varying one first, so that the side chosen at a tie is not the one written first. */
    Node max(Node other) {
        boolean swap = varies() == other.varies() ? hash > other.hash : other.varies();
        return swap ? other.join(Kind.MAX, this) : join(Kind.MAX, other);
    }

    /** Returns 1 where this is at least the other, and otherwise 0. */
    Node atLeast(Node other) {
        return join(Kind.AT_LEAST, other);
    }

    Node exp() {
        return function(Kind.EXP);
    }

    Node log() {
        return kind == Kind.EXP ? left() : function(Kind.LOG);
    }

    Node function(Kind function) {
        return kind == Kind.CONSTANT ? constant(apply(function, value, value)) : new Node(function, 0, 0, shift, this);
    }

    private Node join(Kind operation, Node other) {
        return kind == Kind.CONSTANT && other.kind == Kind.CONSTANT
                ? constant(apply(operation, value, other.value))
                : new Node(operation, 0, 0, Math.max(shift, other.shift), this, other);
    }

    static double apply(Kind operation, double a, double b) {
        return switch (operation) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case MAX -> Math.max(a, b);
            case AT_LEAST -> a >= b ? 1 : 0;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case ERFC -> Double.isNaN(a) ? a : Erf.erfc(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case ATAN -> Math.atan(a);
            default -> throw new IllegalArgumentException(operation + " is not an operation.");
        };
    }

    /** Returns this operation on other operands. */
    Node on(Node a, Node b) {
        return switch (kind) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> a.power(b);
            case MAX -> a.max(b);
            case AT_LEAST -> a.atLeast(b);
            case LOG -> a.log();
            default -> a.function(kind);
        };
    }

    /** Returns this expression with each leaf replaced. */
    Node replace(UnaryOperator<Node> leaves) {
        return isLeaf() ? leaves.apply(this) : replace(leaves, new IdentityHashMap<>());
    }

    private Node replace(UnaryOperator<Node> leaves, Map<Node, Node> done) {
        if (isLeaf()) {
            return leaves.apply(this);
        }
        Node result = done.get(this);
        if (result == null) {
            Node a = left().replace(leaves, done);
            Node b = operands.length == 1 ? a : right().replace(leaves, done);
            result = a.equals(left()) && b.equals(right()) ? this : on(a, b);
            done.put(this, result);
        }
        return result;
    }

    /** Returns this expression some periods later. */
    Node shifted(int periods) {
        return replace(leaf -> leaf.varies() ? dated(leaf.kind, leaf.index, leaf.shift + periods) : leaf);
    }

    /** Returns this expression with no shocks and with each variable replaced, whatever its date. */
    Node atRest(IntFunction<Node> variables) {
        return replace(leaf -> switch (leaf.kind) {
            case VARIABLE, STEADY -> variables.apply(leaf.index);
            case SHOCK -> ZERO;
            default -> leaf;
        });
    }

    /** Returns every part of these expressions once, each after its operands. */
    static List<Node> parts(List<Node> expressions) {
        List<Node> parts = new ArrayList<>();
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Node> open = new ArrayDeque<>(expressions);
        while (!open.isEmpty()) {
            Node node = open.getFirst();
            if (!node.isLeaf() && !seen.contains(node.left())) {
                open.push(node.left());
            } else if (!node.isLeaf() && !seen.contains(node.right())) {
                open.push(node.right());
            } else if (seen.add(open.pop())) {
                parts.add(node);
            }
        }
        return parts;
    }

    /** Returns the dated variables and shocks in this expression. */
    Set<Node> inputs() {
        Set<Node> found = new LinkedHashSet<>(parts(List.of(this)));
        found.removeIf(part -> !part.isLeaf() || !part.varies());
        return found;
    }

    /** Returns the derivative in each of the {@link #inputs}, from one pass down the expression. */
    Map<Node, Node> gradient() {
        List<Node> parts = parts(List.of(this));
        Map<Node, Node> gradient = new LinkedHashMap<>();
        parts.stream().filter(part -> part.isLeaf() && part.varies()).forEach(input -> gradient.put(input, ZERO));
        IdentityHashMap<Node, Node> weights = new IdentityHashMap<>();
        weights.put(this, ONE);
        for (int at = parts.size() - 1; at >= 0; at--) {
            Node part = parts.get(at);
            Node weight = weights.getOrDefault(part, ZERO);
            if (part.isLeaf() && part.varies()) {
                gradient.merge(part, weight, Node::plus);
            }
            for (int side = 0; side < part.operands.length; side++) {
                if (part.operands[side].varies()) {
                    weights.merge(part.operands[side], part.chain(weight, side == 0), Node::plus);
                }
            }
        }
        return gradient;
    }

    /** Returns the weight times this operation's derivative in its first or its second operand. */
    private Node chain(Node weight, boolean first) {
        Node a = left();
        Node b = right();
        return switch (kind) {
            case ADD -> weight;
            case SUBTRACT -> first ? weight : weight.negated();
            case MULTIPLY -> weight.times(first ? b : a);
            case DIVIDE -> (first ? weight : weight.times(this).negated()).over(b);
            case POWER -> weight.times(b).times(a.power(b.minus(ONE)));
            case MAX -> weight.times(first ? a.atLeast(b) : ONE.minus(a.atLeast(b)));
            // A plain product reuses this exponential, where a simplified one would take another.
            case EXP -> weight.kind == Kind.CONSTANT ? weight.times(this) : join(Kind.MULTIPLY, weight);
            case LOG -> weight.over(a);
            case ERFC ->
                weight.times(constant(-2 / Math.sqrt(Math.PI)))
                        .times(a.times(a).negated().exp());
            case SIN -> weight.times(a.function(Kind.COS));
            case COS -> weight.times(a.function(Kind.SIN)).negated();
            case ATAN -> weight.over(ONE.plus(a.times(a)));
            default -> ZERO;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof Node that)
                || hash != that.hash
                || kind != that.kind
                || Double.compare(value, that.value) != 0
                || index != that.index
                || shift != that.shift) {
            return false;
        }
        for (int side = 0; side < operands.length; side++) {
            if (!operands[side].equals(that.operands[side])) {
                return false;
            }
            // Sharing an equal operand changes no value, and no pair of parts is compared twice.
            operands[side] = that.operands[side];
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
