package org.menucost.solvers.estimation;

import java.util.List;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;

/** Immutable lists of names. */
final class Names {
    private Names() {}

    static int indexOf(String kind, List<String> names, String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InvalidInputException("There is no " + kind + " \"" + name + "\". Choose from " + names + ".");
        }
        return index;
    }

    static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
