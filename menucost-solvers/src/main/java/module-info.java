/** Numerical methods that know no paper. */
@SuppressWarnings("module") // the models are compiled later
module org.menucost.solvers {
    requires transitive org.menucost.api;
    requires static org.jspecify;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;
    requires ejml.dsparse;

    exports org.menucost.solvers.calibration;
    exports org.menucost.solvers.dynare;
    exports org.menucost.solvers.equations;
    exports org.menucost.solvers.estimation;
    exports org.menucost.solvers.grid;
    exports org.menucost.solvers.household;
    exports org.menucost.solvers.iteration;
    exports org.menucost.solvers.kernel;
    exports org.menucost.solvers.linear;
    exports org.menucost.solvers.perturbation;
    exports org.menucost.solvers.projection;
    exports org.menucost.solvers.sequence;
    exports org.menucost.solvers.vfi;
    exports org.menucost.solvers.vfi.internal to
            org.menucost.models;
    exports org.menucost.solvers.vfi.internal.continuous to
            org.menucost.models;
    exports org.menucost.solvers.vfi.internal.pairs to
            org.menucost.models;
    exports org.menucost.solvers.vfi.internal.pricegrid to
            org.menucost.models;

    provides org.menucost.api.Calibrator with
            org.menucost.solvers.calibration.LeastSquaresCalibrator;
}
