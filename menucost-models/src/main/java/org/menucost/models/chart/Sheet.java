package org.menucost.models.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.menucost.api.CancelledException;

/** Lays out a chart: its title, a grid of panels and one legend for all of them. */
final class Sheet {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Font TITLE_FONT = FONT.deriveFont(Font.BOLD, 14);
    private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);
    private static final int MARGIN = 12;
    private static final int LINE = 20;
    private static final int KEY = 26;

    final String title;
    final int width;

    private final List<Panel> panels;
    private final int columns;
    private final int panelHeight;
    private final List<List<String>> titleLines;
    private final List<List<String>> legendLines;
    private final Map<String, Pen> pens = new LinkedHashMap<>();

    Sheet(String title, List<Panel> panels) {
        this.title = title;
        this.panels = panels;
        columns = panels.size() == 4 ? 2 : Math.min(3, panels.size());
        width = columns == 1 ? 720 : 960;
        panelHeight = columns == 1 ? 400 : columns == 2 ? 310 : 240;
        List<Curve> curves =
                panels.stream().flatMap(panel -> panel.curves().stream()).toList();
        for (Curve curve : curves) {
            if (!curve.name.isEmpty()) {
                pens.putIfAbsent(curve.name, Pen.number(pens.size(), curve.style != Curve.Style.LINE));
            }
        }
        titleLines = wrap(List.of(title.split("\\s+", -1)), word -> widthOf(word + " ", TITLE_FONT));
        legendLines = wrap(List.copyOf(pens.keySet()), Sheet::entryWidth);
        pens.put("", pens.isEmpty() ? Pen.number(0, false) : Pen.NEUTRAL);
    }

    int height() {
        return legendTop() + LINE * legendLines.size() + MARGIN / 2;
    }

    private int panelsTop() {
        return MARGIN + LINE * titleLines.size();
    }

    private int legendTop() {
        return panelsTop() + panelHeight * ((panels.size() + columns - 1) / columns);
    }

    void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height());
        for (int line = 0; line < titleLines.size(); line++) {
            write(graphics, String.join(" ", titleLines.get(line)), TITLE_FONT, MARGIN, LINE * (line + 1) + 4);
        }
        paintLegend(graphics);
        for (int i = 0; i < panels.size(); i++) {
            CancelledException.throwIfInterrupted("drawing a chart");
            Graphics2D cell = (Graphics2D) graphics.create();
            cell.translate(i % columns * (width / columns), panelsTop() + i / columns * panelHeight);
            Plot.paint(panels.get(i), pens, cell, width / columns, panelHeight);
            cell.dispose();
        }
    }

    private void paintLegend(Graphics2D graphics) {
        int y = legendTop() + LINE / 2;
        for (List<String> line : legendLines) {
            int x = Math.max(
                    MARGIN,
                    (width - (int) line.stream().mapToDouble(Sheet::entryWidth).sum()) / 2);
            for (String name : line) {
                Pen pen = Objects.requireNonNull(pens.get(name));
                if (pen.fills()) {
                    graphics.setColor(pen.fill());
                    graphics.fillRect(x, y - 5, KEY, 10);
                } else {
                    graphics.setColor(pen.colour());
                    graphics.setStroke(pen.stroke(Pen.WIDTH));
                    graphics.drawLine(x, y, x + KEY, y);
                }
                write(graphics, name, FONT, x + KEY + 6, y + 4);
                x += (int) entryWidth(name);
            }
            y += LINE;
        }
    }

    /** Draws outlines, as XChart does, so that the layout holds whichever fonts the viewer has. */
    static void write(Graphics2D graphics, String text, Font font, int x, int y) {
        graphics.setColor(Color.BLACK);
        graphics.fill(font.createGlyphVector(METRICS, text).getOutline(x, y));
    }

    private List<List<String>> wrap(List<String> items, ToDoubleFunction<String> measure) {
        List<List<String>> lines = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (String item : items) {
            if (used + measure.applyAsDouble(item) > width - 2 * MARGIN) {
                lines.add(new ArrayList<>());
                used = 0;
            }
            lines.get(lines.size() - 1).add(item);
            used += measure.applyAsDouble(item);
        }
        return lines;
    }

    private static double entryWidth(String name) {
        return KEY + 2 * MARGIN + widthOf(name, FONT);
    }

    static double widthOf(String text, Font font) {
        return font.getStringBounds(text, METRICS).getWidth();
    }
}
