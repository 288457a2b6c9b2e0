package org.menucost.examples;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects a paper's numbers beside ours. Nobody chooses a tolerance: a number is given as it is printed, and may miss by half a
 * unit of its last digit, plus our own error.
 */
final class Checklist {
    /** Our error counts up to this share of the printed number, so that noise cannot buy an agreement. */
    private static final double MOST_ERROR = 0.1;

    private final List<Check> checks = new ArrayList<>();
    private String subject = "";
    private Cause cause = Cause.UNKNOWN;

    /** Names what the next numbers belong to, and why they may differ. */
    Checklist about(String nextSubject, Cause nextCause) {
        subject = nextSubject + ": ";
        return because(nextCause);
    }

    /** Says why the next numbers may differ. */
    Checklist because(Cause nextCause) {
        cause = nextCause;
        return this;
    }

    /** Adds a number as it is printed: "8.0" may be off by 0.05, and "2e1", for "about 20", by 5. */
    Checklist add(String item, String printed, Estimate ours) {
        return add(item, Double.parseDouble(printed), rounding(printed), ours);
    }

    private Checklist add(String item, double printed, double rounding, Estimate ours) {
        double error = Math.min(ours.error(), MOST_ERROR * Math.abs(printed));
        checks.add(new Check(subject + item, printed, ours.value(), rounding + error, cause));
        return this;
    }

    Checklist add(String item, String printed, double ours) {
        return add(item, printed, Estimate.exact(ours));
    }

    /** Adds a number that is printed in percent. */
    Checklist percent(String item, String printed, Estimate ourFraction) {
        return add(item + ", %", printed, ourFraction.times(100));
    }

    Checklist percent(String item, String printed, double ourFraction) {
        return percent(item, printed, Estimate.exact(ourFraction));
    }

    /** Adds a number that is printed as a range. */
    Checklist between(String item, String low, String high, Estimate ours) {
        double from = Double.parseDouble(low);
        double to = Double.parseDouble(high);
        return add(item + ", " + low + " to " + high, (from + to) / 2, (to - from) / 2 + rounding(high), ours);
    }

    static double rounding(String printed) {
        return new BigDecimal(printed).ulp().doubleValue() / 2;
    }

    /** Splits a printed row at its spaces. */
    static List<String> row(String printed) {
        return List.of(printed.strip().split(" +"));
    }

    Exhibit titled(String title) {
        return new Exhibit.Judged(title, List.copyOf(checks));
    }

    /** Returns the numbers as what they are when our model was given them, or fitted to them. */
    Exhibit asInputs() {
        return new Exhibit.Inputs(List.copyOf(checks));
    }
}
