package org.menucost.models.chart;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table.Column;

/**
 * One pair of axes and what is drawn on it.
 *
 * @param title the heading, or an empty string
 * @param x the column along the horizontal axis
 * @param series the columns that are drawn, all in one unit
 * @param dates the text at each whole position of the horizontal axis, or none if it holds numbers
 * @param horizontal that axis' title and range
 * @param vertical the same for the other
 * @param curves what is drawn
 */
record Panel(
        String title,
        Column x,
        List<Column> series,
        List<String> dates,
        Axis horizontal,
        Axis vertical,
        List<Curve> curves) {
    private static final double SPARE = 0.05;

    Panel(String title, Column x, List<Column> series, List<String> dates, String yLabel, List<Curve> curves) {
        this(title, x, series, dates, new Axis(x.toString(), null), new Axis(yLabel, null), curves);
    }

    String xLabel() {
        return horizontal.label();
    }

    String yLabel() {
        return vertical.label();
    }

    Panel with(List<Curve> newCurves) {
        return new Panel(title, x, series, dates, horizontal, vertical, List.copyOf(newCurves));
    }

    Panel adding(List<Curve> more) {
        return with(Stream.concat(curves.stream(), more.stream()).toList());
    }

    Panel titled(String newTitle) {
        return new Panel(newTitle, x, series, dates, horizontal, vertical, curves);
    }

    Panel withX(UnaryOperator<Axis> change) {
        return new Panel(title, x, series, dates, change.apply(horizontal), vertical, curves);
    }

    Panel withY(UnaryOperator<Axis> change) {
        return new Panel(title, x, series, dates, horizontal, change.apply(vertical), curves);
    }

    /** Returns whether this is its title or one of its columns. */
    boolean isCalled(String name) {
        return !name.isEmpty()
                && (title.equals(name)
                        || series.stream().anyMatch(column -> column.name().equals(name)));
    }

    /** Returns the panels that go by this name, of which there must be one. */
    static List<Panel> called(String name, List<Panel> panels) {
        List<Panel> found =
                panels.stream().filter(panel -> panel.isCalled(name)).toList();
        if (found.isEmpty()) {
            throw new InvalidInputException("The chart has no panel \"" + name + "\". Choose from "
                    + panels.stream()
                            .flatMap(panel -> panel.series.stream())
                            .map(Column::name)
                            .distinct()
                            .toList() + ".");
        }
        return found;
    }

    /** Puts the name of a result before the names of its lines and bars. Added bands and points keep theirs. */
    Panel labelled(String label) {
        return with(curves.stream()
                .map(curve -> curve.role == Curve.Role.OVERLAY
                        ? curve
                        : curve.named(curve.name.isEmpty() ? label : label + ": " + curve.name))
                .toList());
    }

    /** Replaces a text wherever it stands whole. */
    Panel renamed(String from, String to) {
        UnaryOperator<String> swap = text -> text.equals(from) ? to : text;
        return titled(!title.isEmpty() && series.size() == 1 && isCalled(from) ? to : swap.apply(title))
                .withX(axis -> axis.labelled(swap.apply(axis.label())))
                .withY(axis -> axis.labelled(swap.apply(axis.label())))
                .with(curves.stream()
                        .map(curve -> curve.named(swap.apply(curve.name)))
                        .toList());
    }

    Stream<String> texts() {
        return Stream.concat(
                        Stream.of(title, xLabel(), yLabel()), curves.stream().map(curve -> curve.name))
                .filter(text -> !text.isEmpty());
    }

    /** Adds the curves of a panel on the same axes. Only the first result's bars are filled, so that they hide nothing. */
    Panel plus(Panel other) {
        if (!x.equals(other.x) || !yLabel().equals(other.yLabel())) {
            throw new InvalidInputException("One result has the axes \"" + x + "\" and \"" + yLabel()
                    + "\", and another has \"" + other.x + "\" and \"" + other.yLabel()
                    + "\". Convert them to the same units, or draw two charts.");
        }
        if (!dates.equals(other.dates)) {
            throw new InvalidInputException("The results have different labels under \"" + x + "\": " + span(dates)
                    + " and " + span(other.dates) + ". Cut them to the same rows, or draw two charts.");
        }
        List<Column> both =
                Stream.concat(series.stream(), other.series.stream()).distinct().toList();
        return new Panel(title, x, both, dates, horizontal, vertical, curves)
                .adding(other.curves.stream().map(Curve::outlined).toList());
    }

    private static String span(List<String> labels) {
        return labels.isEmpty() ? "numbers" : labels.get(0) + " to " + labels.get(labels.size() - 1);
    }

    /** Returns where a date lies on the horizontal axis. */
    int position(String date) {
        if (!dates.contains(date)) {
            throw new InvalidInputException("The chart has no date \"" + date + "\": its axis holds " + span(dates)
                    + ". Give one of those, written in the same way.");
        }
        return dates.indexOf(date);
    }

    Scale xScale() {
        Scale range = horizontal.range();
        boolean symbols = curves.stream().anyMatch(curve -> curve.style == Curve.Style.POINTS);
        return range != null
                ? range
                : Scale.around(curves.stream().flatMapToDouble(curve -> DoubleStream.of(curve.x)), symbols ? 0.02 : 0);
    }

    /** Fits what lies within the horizontal range. Bars stand on the frame. */
    Scale yScale() {
        Scale range = vertical.range();
        if (range != null) {
            return range;
        }
        Scale fitted = Scale.around(visible(), SPARE);
        boolean standing = curves.stream().anyMatch(curve -> curve.style == Curve.Style.BARS)
                && visible().allMatch(y -> y >= 0);
        return standing ? new Scale(0, fitted.high()) : fitted;
    }

    /** Fits the vertical axis so that it holds zero, unless a range is set. */
    Panel showingZero() {
        return vertical.range() != null
                ? this
                : withY(axis -> axis.over(Scale.around(DoubleStream.concat(visible(), DoubleStream.of(0)), SPARE)));
    }

    private DoubleStream visible() {
        Scale span = xScale();
        return curves.stream().flatMapToDouble(curve -> curve.heightsWithin(span));
    }
}
