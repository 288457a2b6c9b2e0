package org.menucost.models.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Gives each name a pen for all panels, and lists the names in one row or in aligned columns. */
final class Legend {
    private static final double KEY = 2.8;
    private static final double INDENT = KEY + 0.5;
    private static final double GAP = 1.5;

    /** A band and a line of one name are two entries. Bars and their outlines are one. */
    private record Key(String name, Curve.Style family) {
        static Key of(Curve curve) {
            return new Key(curve.name, curve.style == Curve.Style.BARS ? Curve.Style.LINE : curve.style);
        }
    }

    private record Entry(Pen pen, List<Label> lines) {}

    private final Map<Key, Pen> pens = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final double size;
    private final int columns;

    Legend(List<Panel> panels, Look look, double width) {
        size = look.fontSize();
        panels.stream()
                .flatMap(panel -> panel.curves().stream())
                .collect(Collectors.groupingBy(Key::of, LinkedHashMap::new, Collectors.toList()))
                .forEach((key, curves) -> {
                    int index = (int) pens.keySet().stream()
                            .filter(other -> other.family == key.family)
                            .count();
                    Pen pen = new Pen(
                            curves.get(0).style,
                            index,
                            look.grey(),
                            curves.stream().anyMatch(Curve::isJagged),
                            size);
                    pens.put(key, pen);
                    if (!key.name.isBlank()) {
                        entries.add(new Entry(pen, Label.wrap(key.name, size, width - INDENT * size)));
                    }
                });
        int most = Math.max(1, entries.size());
        while (most > 1 && starts(most)[most] - GAP * size > width) {
            most--;
        }
        // As few columns as give the same rows, so that the last row is not left nearly empty.
        int rows = Math.max(1, (entries.size() + most - 1) / most);
        int even = Math.max(1, (entries.size() + rows - 1) / rows);
        columns = starts(even)[even] - GAP * size > width ? most : even;
    }

    Pen pen(Curve curve) {
        return Objects.requireNonNull(pens.get(Key.of(curve)));
    }

    private double[] starts(int count) {
        double[] starts = new double[count + 1];
        for (int column = 0; column < count; column++) {
            double widest = 0;
            for (int i = column; i < entries.size(); i += count) {
                widest = Math.max(
                        widest,
                        entries.get(i).lines.stream()
                                .mapToDouble(Label::width)
                                .max()
                                .orElse(0));
            }
            starts[column + 1] = starts[column] + widest + (INDENT + GAP) * size;
        }
        return starts;
    }

    double height() {
        return top(entries.size() + columns - 1);
    }

    /** Returns the height of the rows above this entry's. */
    private double top(int entry) {
        double top = 0;
        for (int first = 0; first + columns <= entry; first += columns) {
            int lines = entries.stream()
                    .skip(first)
                    .limit(columns)
                    .mapToInt(each -> each.lines.size())
                    .max()
                    .orElse(0);
            top += size * (Label.LEADING * lines + 0.2);
        }
        return top;
    }

    void put(double centre, double top, List<Mark> page) {
        double[] starts = starts(columns);
        double y = top;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            double x = centre - (starts[columns] - GAP * size) / 2 + starts[i % columns];
            y = i % columns == 0 ? top + top(i) + 0.7 * size : y;
            Rectangle2D box = new Rectangle2D.Double(x, y - 0.4 * size, KEY * size, 0.8 * size);
            switch (entry.pen.style()) {
                case LINE -> entry.pen.stroke(new Line2D.Double(x, y, x + KEY * size, y), page);
                case POINTS -> entry.pen.point(box.getCenterX(), y, page);
                case BAND -> entry.pen.fill(box, page);
                case BARS -> {
                    entry.pen.fill(box, page);
                    entry.pen.stroke(box, page);
                }
            }
            for (int line = 0; line < entry.lines.size(); line++) {
                entry.lines.get(line).put(x + INDENT * size, y + size * (0.33 + Label.LEADING * line), page);
            }
        }
    }
}
