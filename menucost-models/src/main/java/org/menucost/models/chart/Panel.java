package org.menucost.models.chart;

import java.util.List;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;

/**
 * One pair of axes and what is drawn on it.
 *
 * @param title the heading, or an empty string
 * @param xLabel the name and unit of the horizontal axis
 * @param yLabel the same for the vertical axis
 * @param dates the text at each whole position of the horizontal axis, or none if it holds numbers
 * @param curves what is drawn
 */
record Panel(String title, String xLabel, String yLabel, List<String> dates, List<Curve> curves) {
    Panel with(List<Curve> newCurves) {
        return new Panel(title, xLabel, yLabel, dates, List.copyOf(newCurves));
    }

    /** Puts the name of a result before the names of its curves. */
    Panel labelled(String label) {
        return with(curves.stream()
                .map(curve -> curve.named(curve.name.isEmpty() ? label : label + ": " + curve.name))
                .toList());
    }

    /** Adds the curves of a panel on the same axes. Only the first result's bars are filled, so that they hide nothing. */
    Panel plus(Panel other) {
        if (!xLabel.equals(other.xLabel) || !yLabel.equals(other.yLabel)) {
            throw new InvalidInputException("One result has the axes \"" + xLabel + "\" and \"" + yLabel
                    + "\", and another has \"" + other.xLabel + "\" and \"" + other.yLabel
                    + "\". Convert them to the same units, or draw two charts.");
        }
        if (!dates.equals(other.dates)) {
            throw new InvalidInputException("The results have different labels under \"" + xLabel + "\": " + span(dates)
                    + " and " + span(other.dates) + ". Cut them to the same rows, or draw two charts.");
        }
        return with(Stream.concat(curves.stream(), other.curves.stream().map(Curve::outlined))
                .toList());
    }

    private static String span(List<String> labels) {
        return labels.isEmpty() ? "numbers" : labels.get(0) + " to " + labels.get(labels.size() - 1);
    }
}
