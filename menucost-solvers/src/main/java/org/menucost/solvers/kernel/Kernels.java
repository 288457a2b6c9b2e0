package org.menucost.solvers.kernel;

import java.util.Optional;

/** Chooses the kernel once, at start-up. */
final class Kernels {
    static final Kernel PLAIN = new PlainKernel();
    static final Kernel BEST = choose();

    private Kernels() {}

    private static Kernel choose() {
        Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectors.isEmpty()) {
            return PLAIN;
        }
        // The descriptor cannot require a module that most JVMs leave out.
        Kernels.class.getModule().addReads(vectors.get());
        try {
            return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            System.getLogger(Kernels.class.getName())
                    .log(System.Logger.Level.DEBUG, "This JVM's Vector API is not usable.", e);
            return PLAIN;
        }
    }
}
