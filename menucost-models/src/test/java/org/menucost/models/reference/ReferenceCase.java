package org.menucost.models.reference;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.menucost.api.Model;
import org.menucost.api.Parameter;

/** A model's name and its settings, remembering which of them were read. */
final class ReferenceCase {
    private final String model;
    private final Map<String, String> keys = new LinkedHashMap<>();
    private final Set<String> unread = new LinkedHashSet<>();

    ReferenceCase(String text) {
        String[] parts = text.split(";");
        model = parts[0];
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            keys.put(pair[0], pair[1]);
        }
        unread.addAll(keys.keySet());
    }

    String model() {
        return model;
    }

    boolean has(String key) {
        return keys.containsKey(key);
    }

    String text(String key, String fallback) {
        unread.remove(key);
        return keys.getOrDefault(key, fallback);
    }

    double number(String key, double fallback) {
        return Double.parseDouble(text(key, Double.toString(fallback)));
    }

    /** Sets each parameter whose key the case has. */
    <M extends Model<M>> M apply(M start, Map<String, Parameter> parameters) {
        M result = start;
        for (String key : keys.keySet()) {
            if (parameters.containsKey(key)) {
                result = result.with(parameters.get(key), number(key, Double.NaN));
            }
        }
        return result;
    }

    Set<String> unread() {
        return unread;
    }

    static AssertionError unknown(String what) {
        return new AssertionError("Unknown in a reference file: " + what);
    }
}
