package org.menucost.api;

import java.util.List;
import java.util.ServiceLoader;

/** A method that finds the parameter values at which a model's moments meet their targets. */
public interface Calibrator {
    /**
     * Fits the free parameters to the targets.
     *
     * @throws UnreachableTargetException if as many parameters as targets cannot match them
     */
    <M extends Model<M>> Calibration<M> calibrate(M model, Targets targets, List<FreeParameter> free);

    /** Returns the calibrator behind {@link Model#calibrate(Targets)}, which {@code menucost-solvers} provides. */
    static Calibrator standard() {
        return ServiceLoader.load(Calibrator.class, Calibrator.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new MenuCostException(
                        "No calibrator is on the class path. Add the dependency org.menucost:menucost-solvers."));
    }
}
