package org.menucost.models.chart;

/**
 * The settings of a whole chart. Zero leaves a size or the number of columns to the layout.
 *
 * @param width in millimetres
 * @param height in millimetres
 * @param columns panels in a row
 * @param fontSize in points
 * @param grey whether colour is left out
 * @param dpi a PNG's pixels per inch
 */
record Look(double width, double height, int columns, double fontSize, boolean grey, int dpi) {
    static final Look STANDARD = new Look(0, 0, 0, 9, false, 300);

    Look withSize(double newWidth, double newHeight) {
        return new Look(newWidth, newHeight, columns, fontSize, grey, dpi);
    }

    Look withColumns(int count) {
        return new Look(width, height, count, fontSize, grey, dpi);
    }

    Look withFontSize(double points) {
        return new Look(width, height, columns, points, grey, dpi);
    }

    Look inGreyscale() {
        return new Look(width, height, columns, fontSize, true, dpi);
    }

    Look withDpi(int pixels) {
        return new Look(width, height, columns, fontSize, grey, pixels);
    }
}
