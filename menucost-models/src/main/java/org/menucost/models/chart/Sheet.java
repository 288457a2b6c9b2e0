package org.menucost.models.chart;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;

/** Lays out a chart: its heading, a grid of panels whose frames line up, and one legend for all of them. */
final class Sheet {
    /** In millimetres: the text of a page with one-inch margins, and what suits a single panel on it. */
    private static final double FULL_WIDTH = 165;

    private static final double SINGLE_WIDTH = 130;
    // These are in units of the font's size.
    private static final double MARGIN = 0.4;
    private static final double HEADING = 1.2;
    private static final double RIGHT = 1.2;
    private static final double NARROWEST_CELL = 12;
    private static final double SMALLEST_FRAME = 3;

    private final List<Panel> panels;
    private final double size;
    private final double width;
    private final int columns;
    private final int rows;
    private final double cellWidth;

    private Sheet(List<Panel> panels, Look look) {
        this.panels = panels;
        size = look.fontSize();
        int count = panels.size();
        boolean single = count == 1 || look.columns() == 1;
        width = Page.POINTS_PER_MM * (look.width() > 0 ? look.width() : single ? SINGLE_WIDTH : FULL_WIDTH);
        int fitting = (int) Math.max(1, Math.min(count == 4 ? 2 : 3, width / (NARROWEST_CELL * size)));
        columns = Math.min(count, look.columns() > 0 ? look.columns() : fitting);
        rows = (count + columns - 1) / columns;
        cellWidth = (width - 2 * MARGIN * size) / columns;
        requireRoom(cellWidth - 3 * size);
    }

    static Page draw(String title, List<Panel> panels, Look look) {
        return new Sheet(panels, look).draw(title, look);
    }

    private Page draw(String title, Look look) {
        double margin = MARGIN * size;
        List<Label> heading = Label.wrap(title, HEADING * size, width - 2 * margin);
        Legend legend = new Legend(panels, look, width - 2 * margin);
        double top = margin + (heading.isEmpty() ? 0 : size * (HEADING * Label.LEADING * heading.size() + 0.3));
        double spent = top
                + legend.height()
                + margin
                + IntStream.range(0, rows)
                        .mapToDouble(row -> above(row) + below(row))
                        .sum();
        double natural = Math.max(6 * size, cellWidth * (columns > 1 ? 0.56 : rows > 1 ? 0.36 : 0.52));
        double frameHeight = look.height() > 0 ? (Page.POINTS_PER_MM * look.height() - spent) / rows : natural;
        requireRoom(frameHeight);

        List<Mark> marks = new ArrayList<>();
        for (int line = 0; line < heading.size(); line++) {
            heading.get(line)
                    .put(
                            (width - heading.get(line).width()) / 2,
                            margin + HEADING * size * (0.9 + Label.LEADING * line),
                            marks);
        }
        List<Plot> plots =
                panels.stream().map(panel -> new Plot(panel, size, frameHeight)).toList();
        double[] lefts = new double[columns];
        for (int i = 0; i < plots.size(); i++) {
            lefts[i % columns] = Math.max(lefts[i % columns], plots.get(i).left());
        }
        double room = cellWidth - DoubleStream.of(lefts).average().orElseThrow();
        double right = plots.stream()
                .mapToDouble(plot -> plot.overhang(room - RIGHT * size))
                .reduce(RIGHT * size, Math::max);
        double frameWidth = room - right;
        requireRoom(frameWidth);
        for (int row = 0; row < rows; row++) {
            double x = margin;
            for (int i : inRow(row).toArray()) {
                CancelledException.throwIfInterrupted("drawing a chart");
                double left = lefts[i % columns];
                Rectangle2D frame = new Rectangle2D.Double(x + left, top + above(row), frameWidth, frameHeight);
                Rectangle2D cell = new Rectangle2D.Double(x, frame.getY(), left + frameWidth + right, frameHeight);
                plots.get(i).put(cell, frame, title(i), xTitle(i), legend, marks);
                x = cell.getMaxX();
            }
            top += above(row) + frameHeight + below(row);
        }
        legend.put(width / 2, top, marks);
        return new Page(Label.clean(title), width, spent + rows * frameHeight, marks);
    }

    private IntStream inRow(int row) {
        return IntStream.range(row * columns, Math.min(panels.size(), (row + 1) * columns));
    }

    private double above(int row) {
        return Plot.above(inRow(row).map(i -> title(i).size()).max().orElse(0), size);
    }

    private double below(int row) {
        return Plot.below(inRow(row).map(i -> xTitle(i).size()).max().orElse(0), size);
    }

    private List<Label> title(int panel) {
        return Label.wrap(panels.get(panel).title(), size, cellWidth - 3 * size);
    }

    /** Where all panels have the same one, it stands only at the foot of each column. */
    private List<Label> xTitle(int panel) {
        boolean shared = panels.stream().map(Panel::xLabel).distinct().count() == 1;
        return shared && panel + columns < panels.size()
                ? List.of()
                : Label.wrap(panels.get(panel).xLabel(), size, cellWidth - 3 * size);
    }

    private void requireRoom(double length) {
        if (length < SMALLEST_FRAME * size) {
            throw new InvalidInputException("The chart is too small for " + rows + " by " + columns
                    + " panels with text of " + Numbers.format(size)
                    + " points. Enlarge it with withSize, or change withColumns, withFontSize or select.");
        }
    }
}
