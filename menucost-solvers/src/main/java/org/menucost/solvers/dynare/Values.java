package org.menucost.solvers.dynare;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Equations;

/** Numbers by name. One that could not be worked out is refused only when something needs it. */
final class Values implements Formula.Scope {
    private final Map<String, DoubleSupplier> known = new HashMap<>();
    private final Map<String, DoubleSupplier> unset = new HashMap<>();
    private final @Nullable Values outer;

    /** Creates a scope that looks in the outer one for the names that it lacks. */
    Values(@Nullable Values outer) {
        this.outer = outer;
    }

    void set(String name, double value) {
        known.put(name, () -> value);
    }

    /** Sets a name to an expression, evaluated now in that scope. */
    void set(String name, Tokens expression, Values scope) {
        try {
            set(name, scope.evaluate(expression));
        } catch (InvalidInputException refusal) {
            spoil(name, refusal);
        }
    }

    /** Gives a name here the value that it now has in another scope. */
    void copy(String name, Values from) {
        DoubleSupplier value = from.known.get(name);
        if (value != null) {
            known.put(name, value);
        }
    }

    void spoil(String name, InvalidInputException reason) {
        known.put(name, () -> {
            throw reason;
        });
    }

    void spoilAll(InvalidInputException reason) {
        known.replaceAll((name, value) -> () -> {
            throw reason;
        });
    }

    /** Returns a name's value, or NaN if that could not be worked out. */
    double getOrNaN(String name) {
        try {
            return get(name);
        } catch (InvalidInputException unknown) {
            return Double.NaN;
        }
    }

    /** Makes a name known but unset. Reading it gives the reason, or without one zero. */
    void declare(String name, @Nullable Supplier<InvalidInputException> reason) {
        unset.put(name, () -> {
            if (reason != null) {
                throw reason.get();
            }
            return 0;
        });
    }

    /** Returns whether the name has been set in this scope itself. */
    boolean owns(String name) {
        return known.containsKey(name);
    }

    double get(String name) {
        DoubleSupplier value = known.getOrDefault(name, unset.get(name));
        return value != null ? value.getAsDouble() : outer == null ? Double.NaN : outer.get(name);
    }

    double evaluate(Tokens expression) {
        String text = Formula.respell(expression, this);
        try {
            return Equations.evaluate(text);
        } catch (InvalidInputException tooDeep) {
            throw expression.line().refusal("This expression nests too deep. Give its parts names.");
        }
    }

    /** Evaluates an expression that must be a finite number. */
    double finite(Tokens expression) {
        double value = evaluate(expression);
        if (!Double.isFinite(value)) {
            throw expression
                    .line()
                    .refusal("The value is " + value
                            + ". Look for a division by zero, or a root or log of a negative number.");
        }
        return value;
    }

    @Override
    public boolean has(String name) {
        return owns(name) || unset.containsKey(name) || (outer != null && outer.has(name));
    }

    @Override
    public String spell(Token name, int shift) {
        return Formula.of(get(name.text()));
    }

    @Override
    public RuntimeException unknown(Token name, boolean called) {
        return name.line()
                .refusal(
                        called
                                ? Line.quote(name.text())
                                        + "(...) is Matlab beyond a scalar expression, and nothing in a file is run. Write its result as a number."
                                : Line.quote(name.text())
                                        + " has no value here. Set it above to a number or a scalar expression, or mend its spelling.");
    }
}
