package org.menucost.solvers.iteration;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.menucost.solvers.kernel.Kernel;

/**
 * Anderson acceleration of a fixed-point iteration x = g(x) (Walker and Ni, 2011, type II). Each step mixes the last
 * few images so that their combined residual is smallest. On a linear map it matches GMRES.
 */
public final class Anderson {
    /** Added to the normal equations' diagonal, relative to it, because successive residuals become collinear. */
    private static final double RIDGE = 1e-11;

    private final Kernel kernel = Kernel.best();
    private final int size;
    private final double[][] residualSteps;
    private final double[][] imageSteps;
    private final double[][] gram;
    private final double[] projections;
    private final double[] residual;
    private final double[] image;
    private int steps = -1;
    private boolean mapIsNew;

    /** Prepares for vectors of this size, remembering this many steps. */
    public Anderson(int size, int memory) {
        this.size = size;
        residualSteps = new double[memory][];
        imageSteps = new double[memory][];
        gram = new double[memory][memory];
        projections = new double[memory];
        residual = new double[size];
        image = new double[size];
    }

    /** Forgets the earlier steps, so that the next one is a plain iteration. */
    public void restart() {
        steps = -1;
        mapIsNew = false;
    }

    /** Announces that g has changed a little. The earlier steps still tell its slopes, so they are kept. */
    public void noteNewMap() {
        mapIsNew = steps >= 0;
    }

    /** Given x and its image g(x), overwrites x with the next point to try. */
    public void advance(double[] x, double[] imageOfX) {
        if (mapIsNew) {
            resume(x, imageOfX);
        } else {
            addStep(x, imageOfX);
        }
        int used = Math.min(steps, gram.length);
        System.arraycopy(image, 0, x, 0, size);
        double[] mix = mix(used);
        for (int k = 0; k < mix.length; k++) {
            kernel.addScaled(size, -mix[k], imageSteps[k], 0, x, 0);
        }
    }

    private void resume(double[] x, double[] imageOfX) {
        mapIsNew = false;
        System.arraycopy(imageOfX, 0, image, 0, size);
        System.arraycopy(imageOfX, 0, residual, 0, size);
        kernel.addScaled(size, -1, x, 0, residual, 0);
        for (int k = 0; k < Math.min(steps, gram.length); k++) {
            projections[k] = kernel.dot(size, residualSteps[k], 0, residual, 0);
        }
    }

    private void addStep(double[] x, double[] imageOfX) {
        int slot = Math.max(steps, 0) % gram.length;
        if (residualSteps[slot] == null) {
            residualSteps[slot] = new double[size];
            imageSteps[slot] = new double[size];
        }
        record(x, imageOfX, residualSteps[slot], imageSteps[slot]);
        steps++;
        for (int k = 0; k < Math.min(steps, gram.length); k++) {
            gram[slot][k] = kernel.dot(size, residualSteps[slot], 0, residualSteps[k], 0);
            gram[k][slot] = gram[slot][k];
            // The residual moved by the newest step, so older projections follow from the Gram matrix.
            projections[k] =
                    k == slot ? kernel.dot(size, residualSteps[k], 0, residual, 0) : projections[k] + gram[slot][k];
        }
    }

    private void record(double[] x, double[] imageOfX, double[] residualStep, double[] imageStep) {
        for (int i = 0; i < size; i++) {
            double next = imageOfX[i] - x[i];
            residualStep[i] = next - residual[i];
            residual[i] = next;
        }
        for (int i = 0; i < size; i++) {
            imageStep[i] = imageOfX[i] - image[i];
        }
        System.arraycopy(imageOfX, 0, image, 0, size);
    }

    private double[] mix(int used) {
        DMatrixRMaj normal = new DMatrixRMaj(used, used);
        for (int i = 0; i < used; i++) {
            System.arraycopy(gram[i], 0, normal.data, i * used, used);
            normal.data[i * used + i] *= 1 + RIDGE;
        }
        double[] mix = Arrays.copyOf(projections, used);
        if (used == 0 || !new CholeskyDecompositionInner_DDRM(true).decompose(normal)) {
            steps = 0;
            return new double[0];
        }
        TriangularSolver_DDRM.solveL(normal.data, mix, used);
        TriangularSolver_DDRM.solveTranL(normal.data, mix, used);
        return mix;
    }
}
