package org.menucost.solvers.vfi.internal.continuous;

/** A linear map from the mass in one window to that in another. Both methods add to their result. */
public interface Stage {
    /** Returns where the mass arrives. */
    Window target();

    /** Moves a mass whose prices erode by this much. */
    void push(double erosion, double[] mass, double[] arriving);

    /** The transpose of {@link #push}. */
    void expect(double erosion, double[] function, double[] expected);
}
