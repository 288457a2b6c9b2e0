package org.menucost.solvers.kernel;

/** Chooses the kernel once, at start-up. */
final class Kernels {
    static final Kernel PLAIN = new PlainKernel();
    static final Kernel BEST = choose();

    private Kernels() {}

    private static Kernel choose() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return PLAIN;
        }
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
