package org.menucost.models.chart;

import java.util.List;

/** A finished drawing on white, which each format writes in its own way. Its size is in points. */
record Page(String title, double width, double height, List<Mark> marks) {
    static final double POINTS_PER_MM = 72 / 25.4;
}
