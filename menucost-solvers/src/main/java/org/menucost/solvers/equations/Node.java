package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable expression. The factories simplify, so that products and powers of logged variables cost one exp. */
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
        LOG
    }

    static final Node ZERO = constant(0);
    static final Node ONE = constant(1);

    final Kind kind;
    final double value;
    final int index;

    /** A leaf's date; for any other node the latest date in it, or {@link Integer#MIN_VALUE} if it has none. */
    final int shift;

    private final Node[] operands;
    private final int hash;

    private Node(Kind kind, double value, int index, int shift, Node... operands) {
        this.kind = kind;
        this.value = value;
        this.index = index;
        this.shift = shift;
        this.operands = operands;
        this.hash = Objects.hash(kind.name(), value, index, shift, Arrays.hashCode(operands));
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

    Node max(Node other) {
        return join(Kind.MAX, other);
    }

    Node exp() {
        return kind == Kind.CONSTANT ? constant(Math.exp(value)) : new Node(Kind.EXP, 0, 0, shift, this);
    }

    Node log() {
        if (kind == Kind.EXP) {
            return left();
        }
        return kind == Kind.CONSTANT ? constant(Math.log(value)) : new Node(Kind.LOG, 0, 0, shift, this);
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
            case EXP -> a.exp();
            case LOG -> a.log();
            default -> a.join(kind, b);
        };
    }

    /** Returns this expression with each leaf replaced. */
    Node replace(UnaryOperator<Node> leaves) {
        if (isLeaf()) {
            return leaves.apply(this);
        }
        Node a = left().replace(leaves);
        return on(a, operands.length == 1 ? a : right().replace(leaves));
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

    /** Returns the dated variables and shocks in this expression. */
    Set<Node> inputs() {
        Set<Node> found = new LinkedHashSet<>();
        collect(found);
        return found;
    }

    private void collect(Set<Node> found) {
        if (isLeaf() && varies()) {
            found.add(this);
        }
        for (Node operand : operands) {
            operand.collect(found);
        }
    }

    Node derivative(Node input) {
        if (isLeaf() || !varies()) {
            return equals(input) ? ONE : ZERO;
        }
        Node a = left();
        Node b = right();
        Node da = a.derivative(input);
        Node db = operands.length == 1 ? da : b.derivative(input);
        return switch (kind) {
            case ADD -> da.plus(db);
            case SUBTRACT -> da.minus(db);
            case MULTIPLY -> da.times(b).plus(a.times(db));
            case DIVIDE -> da.minus(db.times(this)).over(b);
            case POWER -> da.times(b).times(a.power(b.minus(ONE)));
            case MAX -> db.plus(da.minus(db).times(a.join(Kind.AT_LEAST, b)));
            case EXP -> da.times(this);
            case LOG -> da.over(a);
            default -> ZERO;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node that
                && hash == that.hash
                && kind == that.kind
                && Double.compare(value, that.value) == 0
                && index == that.index
                && shift == that.shift
                && Arrays.equals(operands, that.operands);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
