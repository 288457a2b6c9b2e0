package org.menucost.examples;

import java.util.ArrayList;
import java.util.List;
import org.menucost.api.Model;
import org.menucost.api.Parameter;

/** Collects a paper's numbers beside ours. */
final class Checklist {
    private final List<Check> checks = new ArrayList<>();
    private String subject = "";
    private String cause = "cause unknown";

    /** Names what the next numbers belong to, and why they may differ. */
    Checklist about(String nextSubject, String likelyCause) {
        subject = nextSubject + ": ";
        cause = likelyCause;
        return this;
    }

    Checklist add(Object item, double printed, double ours, double tolerance) {
        checks.add(new Check(subject + item, printed, ours, tolerance, cause));
        return this;
    }

    /** Adds a number that is printed in percent, with a tolerance in percentage points. */
    Checklist percent(Object item, double printed, double ourFraction, double tolerance) {
        return add(item + ", %", printed, 100 * ourFraction, tolerance);
    }

    /** Adds parameters that are printed in percent. A fit on another grid moves them by a few hundredths of themselves. */
    Checklist parameters(Model<?> model, List<Parameter> parameters, double... printed) {
        for (int k = 0; k < printed.length; k++) {
            double room = parameters.get(k).equals(Parameter.QUIET_CHANCE) ? 100 - printed[k] : printed[k];
            percent(parameters.get(k), printed[k], model.parameter(parameters.get(k)), 0.05 * room);
        }
        return this;
    }

    Exhibit titled(String title) {
        return new Exhibit.Checks(title, List.copyOf(checks));
    }
}
