package org.menucost.models.data.internal.source;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Names;

/** Columns that a program holds, as arrays or lists. */
final class Columns extends Source {
    private final List<Object> arrays = new ArrayList<>();
    private final int length;
    private final List<List<String>> top;

    Columns(Map<String, ?> columns, Dialect dialect) {
        // Map.of has another order in each run.
        super("the given columns", dialect, columns.keySet().stream().sorted().toList());
        for (String name : names()) {
            Object column = columns.get(name);
            Object array = column instanceof List<?> list ? list.toArray() : column;
            if (array == null || !array.getClass().isArray()) {
                throw problem(Names.quote(name) + " is neither an array nor a list. Give a value for each row.");
            }
            arrays.add(array);
            if (Array.getLength(array) != Array.getLength(arrays.get(0))) {
                throw problem(Names.quote(name) + " has " + Array.getLength(array) + " values, but "
                        + Names.quote(name(0)) + " has " + Array.getLength(arrays.get(0))
                        + ". Give each column a value for each row, with null or NaN where it is missing.");
            }
        }
        length = arrays.isEmpty() ? 0 : Array.getLength(arrays.get(0));
        if (length == 0) {
            throw problem("there are no rows. Give at least one.");
        }
        top = sample();
    }

    @Override
    List<List<String>> top() {
        return top;
    }

    @Override
    public String describe() {
        return "columns in memory";
    }

    @Override
    Cursor open() {
        Row row = newRow();
        return new CountedCursor(length) {
            @Override
            Row read(long index) {
                row.begin(index + 1);
                for (Object array : arrays) {
                    row.addObject(value(array, (int) index));
                }
                return row;
            }
        };
    }

    private static @Nullable Object value(Object array, int index) {
        if (array instanceof Object[] objects) {
            return objects[index];
        }
        if (array instanceof double[] numbers) {
            return numbers[index];
        }
        return array instanceof int[] numbers ? numbers[index] : Array.get(array, index);
    }
}
