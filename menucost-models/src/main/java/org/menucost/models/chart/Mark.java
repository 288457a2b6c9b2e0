package org.menucost.models.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.math.BigDecimal;
import java.util.List;

/** One thing on the page. Lengths are in points, from the top left corner, and colours are 0xRRGGBB. */
sealed interface Mark {
    /** A line, whose dashes and gaps alternate. A solid one has none. */
    record Stroke(Shape shape, int colour, double width, List<Double> dashes) implements Mark {}

    /** An area. */
    record Fill(Shape shape, int colour, double opacity) implements Mark {}

    /** Black text in one size that starts at a point of its baseline. Turned text reads upwards. */
    record Text(Label.Run run, double x, double y, double size, boolean turned) implements Mark {
        Shape outline() {
            AffineTransform placement = AffineTransform.getTranslateInstance(x, y);
            placement.quadrantRotate(turned ? -1 : 0);
            placement.scale(size, size);
            return placement.createTransformedShape(run.outline());
        }
    }

    /** Receives the steps of a path: 'M' to move, 'L' for a line, 'C' for a cubic curve and 'Z' to close. */
    interface Steps {
        void take(char kind, String coordinates);
    }

    /** Spells a shape out, with the cubic curves that both SVG and PDF have. */
    static void spell(Shape shape, Steps steps) {
        double[] p = new double[6];
        double x = 0;
        double y = 0;
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(p);
            double[] points = switch (kind) {
                case PathIterator.SEG_CLOSE -> new double[0];
                case PathIterator.SEG_CUBICTO -> p;
                case PathIterator.SEG_QUADTO ->
                    new double[] {
                        (x + 2 * p[0]) / 3, (y + 2 * p[1]) / 3, (p[2] + 2 * p[0]) / 3, (p[3] + 2 * p[1]) / 3, p[2], p[3]
                    };
                default -> new double[] {p[0], p[1]};
            };
            steps.take("MLCCZ".charAt(kind), numbers(points));
            if (points.length > 0) {
                x = points[points.length - 2];
                y = points[points.length - 1];
            }
        }
    }

    /** Writes numbers to a hundredth, with spaces between them. */
    static String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(text.isEmpty() ? "" : " ")
                    .append(BigDecimal.valueOf(Math.round(100 * value), 2)
                            .stripTrailingZeros()
                            .toPlainString());
        }
        return text.toString();
    }

    static String numbers(List<Double> values) {
        return numbers(values.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
