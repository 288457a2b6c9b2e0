package org.menucost.models.chart;

import java.awt.BasicStroke;
import java.awt.Color;

/** The look of the curves that share a name. Colours and dashes both differ, so that a print in grey can be read. */
record Pen(Color colour, int dash, boolean fills) {
    static final float WIDTH = 1.8f;
    /** For a curve that is not in the legend. */
    static final Pen NEUTRAL = new Pen(Color.DARK_GRAY, 0, false);

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final float[][] DASHES = {{}, {7, 3}, {2, 2}, {8, 2, 2, 2}};

    static Pen number(int index, boolean fills) {
        return new Pen(new Color(COLOURS[index % COLOURS.length]), index % DASHES.length, fills);
    }

    Color fill() {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 72);
    }

    BasicStroke stroke(float width) {
        boolean solid = dash == 0 || width < WIDTH;
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, solid ? null : DASHES[dash], 0);
    }
}
