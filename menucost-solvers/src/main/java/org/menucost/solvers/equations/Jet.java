package org.menucost.solvers.equations;

import java.util.Arrays;

/**
 * A value with its derivatives, up to third order, in the first few of a list of arguments.
 *
 * <p>Each order is a symmetric tensor stored once: derivative (i ≤ j ≤ k) lies at {@code count(k, 3) + count(j, 2) +
 * i}. A jet in fewer arguments is therefore a prefix of one in more, and pays only for its own. Commons Math's {@code
 * DerivativeStructure} has neither that nor contiguous loops.
 */
public final class Jet {
    private final double value;
    private final int arguments;
    private final double[][] tensors;

    private Jet(double value, int arguments, double[][] tensors) {
        this.value = value;
        this.arguments = arguments;
        this.tensors = tensors;
    }

    /** Returns the jet with these first, second and third derivatives, as many orders as are given. It keeps the arrays. */
    public static Jet of(double value, double[]... tensors) {
        return new Jet(value, tensors[0].length, tensors);
    }

    static Jet constant(double value) {
        return new Jet(value, 0, new double[0][]);
    }

    /** Returns how many distinct derivatives of this order, from 0 to 3, there are in so many arguments. */
    public static int count(int arguments, int order) {
        return switch (order) {
            case 0 -> 1;
            case 1 -> arguments;
            case 2 -> arguments * (arguments + 1) / 2;
            default -> arguments * (arguments + 1) * (arguments + 2) / 6;
        };
    }

    /** Returns the derivative at this position of this order's tensor, which is zero past its end. */
    public double derivative(int order, int position) {
        return order <= tensors.length && position < tensors[order - 1].length ? tensors[order - 1][position] : 0;
    }

    /** Adds a_i b_jk + a_j b_ik + a_k b_ij, over the arguments of a, to a third-order tensor. */
    public static void addProduct(double[] a, double[] b, double[] third) {
        int at = 0;
        for (int k = 0, rowK = 0; k < a.length; k++, rowK += k) {
            for (int j = 0, rowJ = 0; j <= k; j++, rowJ += j) {
                double bjk = b[rowK + j];
                double aj = a[j];
                double ak = a[k];
                for (int i = 0; i <= j; i++) {
                    third[at + i] += a[i] * bjk + aj * b[rowK + i] + ak * b[rowJ + i];
                }
                at += j + 1;
            }
        }
    }

    /** Does {@link #addProduct} for a with b and for c with d in one pass, since starting its short inner loop is most of the work. */
    private static void addProducts(double[] a, double[] b, double[] c, double[] d, double[] third) {
        int at = 0;
        for (int k = 0, rowK = 0; k < a.length; k++, rowK += k) {
            for (int j = 0, rowJ = 0; j <= k; j++, rowJ += j) {
                double bjk = b[rowK + j];
                double djk = d[rowK + j];
                double aj = a[j];
                double ak = a[k];
                double cj = c[j];
                double ck = c[k];
                for (int i = 0; i <= j; i++) {
                    third[at + i] += (a[i] * bjk + aj * b[rowK + i] + ak * b[rowJ + i])
                            + (c[i] * djk + cj * d[rowK + i] + ck * d[rowJ + i]);
                }
                at += j + 1;
            }
        }
    }

    /** Adds scale × (a_i b_j + a_j b_i) to a second-order tensor. */
    public static void addOuter(double scale, double[] a, double[] b, double[] second) {
        int at = 0;
        for (int j = 0; j < a.length; j++) {
            for (int i = 0; i <= j; i++) {
                second[at++] += scale * (a[i] * b[j] + a[j] * b[i]);
            }
        }
    }

    /** Returns the operation on this jet and another, whose value is already known. */
    Jet apply(Node.Kind operation, Jet other, double result) {
        double inverse = 1 / value;
        return switch (operation) {
            case ADD -> combine(1, other, 1, result);
            case SUBTRACT -> combine(1, other, -1, result);
            case MULTIPLY -> times(other);
            case DIVIDE -> times(other.power(-1));
            case POWER -> power(other.value);
            case MAX -> value >= other.value ? this : other;
            case EXP -> compose(result, result, result, result);
            case LOG -> compose(result, inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
            case ERFC -> {
                double slope = -2 / Math.sqrt(Math.PI) * Math.exp(-value * value);
                yield compose(result, slope, -2 * value * slope, (4 * value * value - 2) * slope);
            }
            case SIN -> compose(result, Math.cos(value), -result, -Math.cos(value));
            case COS -> compose(result, -Math.sin(value), -result, Math.sin(value));
            case ATAN -> {
                double slope = 1 / (1 + value * value);
                yield compose(result, slope, -2 * value * slope * slope, (6 * value * value - 2) * Math.pow(slope, 3));
            }
            default -> constant(result);
        };
    }

    private Jet combine(double weight, Jet other, double otherWeight, double result) {
        if (other.arguments > arguments) {
            return other.combine(otherWeight, this, weight, result);
        }
        if (other.arguments == 0 && weight == 1) {
            return new Jet(result, arguments, tensors);
        }
        double[][] sum = new double[tensors.length][];
        for (int order = 0; order < sum.length; order++) {
            double[] own = tensors[order];
            double[] added = other.arguments == 0 ? new double[0] : other.tensors[order];
            double[] tensor = new double[own.length];
            for (int i = 0; i < added.length; i++) {
                tensor[i] = weight * own[i] + otherWeight * added[i];
            }
            for (int i = added.length; i < own.length; i++) {
                tensor[i] = weight * own[i];
            }
            sum[order] = tensor;
        }
        return new Jet(result, arguments, sum);
    }

    private Jet times(Jet other) {
        Jet product = combine(other.value, other, value, value * other.value);
        if (arguments > 0 && other.arguments > 0 && tensors.length > 1) {
            double[] a = padded(1, product.arguments);
            double[] b = other.padded(1, product.arguments);
            addOuter(1, a, b, product.tensors[1]);
            if (tensors.length > 2) {
                addProducts(a, other.padded(2, product.arguments), b, padded(2, product.arguments), product.tensors[2]);
            }
        }
        return product;
    }

    private double[] padded(int order, int size) {
        return size == arguments ? tensors[order - 1] : Arrays.copyOf(tensors[order - 1], count(size, order));
    }

    private Jet power(double exponent) {
        double[] slopes = new double[4];
        double factor = 1;
        for (int order = 0; order < 4 && factor != 0; order++) {
            slopes[order] = factor * Math.pow(value, exponent - order);
            factor *= exponent - order;
        }
        return compose(slopes[0], slopes[1], slopes[2], slopes[3]);
    }

    /** The chain rule for a function with this value and these derivatives. */
    private Jet compose(double result, double first, double second, double third) {
        double[][] composed = new double[tensors.length][];
        Arrays.setAll(composed, order -> scaled(first, tensors[order]));
        if (tensors.length > 1) {
            addOuter(second / 2, tensors[0], tensors[0], composed[1]);
        }
        if (tensors.length > 2) {
            double[] inner = scaled(second, tensors[1]);
            addOuter(third / 6, tensors[0], tensors[0], inner);
            addProduct(tensors[0], inner, composed[2]);
        }
        return new Jet(result, arguments, composed);
    }

    private static double[] scaled(double factor, double[] tensor) {
        double[] result = new double[tensor.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = factor * tensor[i];
        }
        return result;
    }
}
