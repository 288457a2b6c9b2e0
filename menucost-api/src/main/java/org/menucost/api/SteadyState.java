package org.menucost.api;

import java.io.Serializable;

/** An economy without aggregate shocks, in any family of models. */
public interface SteadyState extends Tabular, Serializable {
    /** Returns one of its moments. */
    double moment(Moment moment);

    /** Returns the largest error left in the equations that define it. */
    double residual();
}
