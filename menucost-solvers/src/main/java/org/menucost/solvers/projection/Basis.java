package org.menucost.solvers.projection;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.menucost.solvers.kernel.Kernel;

/** The tensor product of Chebyshev polynomials on a box of arguments. The first argument's degree changes fastest. */
final class Basis implements Serializable {
    private static final long serialVersionUID = 1L;

    final Arguments arguments;
    final int[] degrees;
    final double[] lower;
    final double[] upper;
    final int size;

    /** Argument j, mapped to [−1, 1], is offsets[j] + slopes[j] · inputs. */
    final double[][] slopes;

    private final double[] offsets;

    Basis(Arguments arguments, int[] degrees, double[] lower, double[] upper) {
        this.arguments = arguments;
        this.degrees = degrees;
        this.lower = lower;
        this.upper = upper;
        size = IntStream.of(degrees).reduce(1, (product, degree) -> product * (degree + 1));
        slopes = new double[degrees.length][arguments.inputs()];
        offsets = new double[degrees.length];
        for (int j = 0; j < degrees.length; j++) {
            Rows.addScaled(2 / (upper[j] - lower[j]), arguments.weights[j], slopes[j], arguments.inputs());
            offsets[j] = -(upper[j] + lower[j]) / (upper[j] - lower[j]);
        }
    }

    /** Fills each term's value at one point. */
    void evaluate(double[] inputs, double[] terms) {
        terms[0] = 1;
        for (int j = 0, stride = 1; j < degrees.length; stride *= degrees[j++] + 1) {
            double u = offsets[j] + Kernel.plain().dot(inputs.length, slopes[j], 0, inputs, 0);
            double previous = 1;
            double current = u;
            for (int at = stride, end = stride * degrees[j]; at <= end; at += stride) {
                for (int earlier = 0; earlier < stride; earlier++) {
                    terms[at + earlier] = current * terms[earlier];
                }
                double next = 2 * u * current - previous;
                previous = current;
                current = next;
            }
        }
    }

    /** Fills each term's values at many points. Both arrays run over points last. */
    void evaluate(double[][] inputs, double[][] terms) {
        Arrays.fill(terms[0], 1);
        for (int j = 0, stride = 1; j < degrees.length; stride *= degrees[j++] + 1) {
            double[] u = terms[stride];
            Rows.combine(slopes[j], inputs, inputs.length, u, u.length);
            Rows.addScaled(offsets[j], terms[0], u, u.length);
            for (int at = 2 * stride; at <= stride * degrees[j]; at += stride) {
                recur(u, terms[at - stride], terms[at - 2 * stride], terms[at]);
            }
            for (int at = stride; at <= stride * degrees[j]; at += stride) {
                for (int earlier = 1; earlier < stride; earlier++) {
                    Rows.multiply(terms[at], terms[earlier], terms[at + earlier]);
                }
            }
        }
    }

    private static void recur(double[] u, double[] current, double[] previous, double[] next) {
        for (int i = 0; i < next.length; i++) {
            next[i] = 2 * u[i] * current[i] - previous[i];
        }
    }

    /** Returns the coefficients of a polynomial's derivative in one mapped argument. */
    double[] derivative(double[] coefficients, int argument) {
        int stride = IntStream.range(0, argument).reduce(1, (product, j) -> product * (degrees[j] + 1));
        double[] derivative = new double[size];
        for (int term = 0; term < size; term++) {
            int degree = term / stride % (degrees[argument] + 1);
            for (int lowered = degree - 1; lowered >= 0; lowered -= 2) {
                derivative[term - (degree - lowered) * stride] += (lowered == 0 ? 1 : 2) * degree * coefficients[term];
            }
        }
        return derivative;
    }

    /** Returns inputs at the tensor product of Chebyshev nodes, one for each term, by input and then by point. */
    double[][] grid() {
        double[][] inputs = new double[arguments.inputs()][size];
        double[] node = new double[degrees.length];
        for (int point = 0; point < size; point++) {
            for (int j = 0, rest = point; j < degrees.length; rest /= degrees[j++] + 1) {
                double u = Math.cos(Math.PI * (rest % (degrees[j] + 1) + 0.5) / (degrees[j] + 1));
                node[j] = lower[j] + (u + 1) / 2 * (upper[j] - lower[j]);
            }
            double[] values = arguments.inputsAt(node);
            for (int p = 0; p < values.length; p++) {
                inputs[p][point] = values[p];
            }
        }
        return inputs;
    }
}
