package org.menucost.models.internal;

import java.util.List;

/** Shocks that are drawn from a sample, which a saved model lists. */
public interface Sampled {
    /** Returns the sample, smallest first. */
    List<Double> sorted();
}
