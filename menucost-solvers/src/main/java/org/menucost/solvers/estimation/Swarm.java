package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.estimation.Steering.Quadratic;

/**
 * The particles of one run of a filter. Each quantity is a row with one number for each particle, and particles pass through a stage
 * in blocks that fit the processor's cache. Only two generations are held.
 */
final class Swarm {
    private static final int BLOCK = 384;

    /** The rows of one block as it passes through one map. */
    @SuppressWarnings("ArrayRecordComponent") // private
    private record Block(double[][] in, double[][] out, Runnable map) {
        static Block of(Polynomial map, int width) {
            double[][] in = new double[map.inputs()][width];
            double[][] out = new double[map.outputs()][width];
            return new Block(in, out, map.over(width, in, out));
        }
    }

    private final int count;
    private final int width;
    private final List<Stage> stages;
    private final @Nullable Guide guide;
    private final SplittableRandom random;
    private final Block first;
    private final Block later;
    private final double[] blockWeights;
    private final double[] blockOutlooks;
    private final double[] blockScratch;
    private final double[] weights;
    private final double[] scratch;
    private final int[] ancestors;
    /** A row for each state, and a last one for the outlook that a guide gave each particle. */
    private double[][] states;

    private double[][] parents;
    private double total;
    private double totalOfSquares;

    Swarm(int count, List<Stage> stages, @Nullable Guide guide, SplittableRandom random) {
        this.count = count;
        this.stages = stages;
        this.guide = guide;
        this.random = random;
        int blocks = (count + BLOCK - 1) / BLOCK;
        width = (count + blocks - 1) / blocks;
        first = Block.of(stages.get(0).map(), width);
        later = Block.of(stages.get(1).map(), width);
        blockWeights = new double[width];
        blockOutlooks = new double[width];
        blockScratch = new double[width];
        weights = new double[count];
        scratch = new double[count + 1];
        ancestors = new int[count + width];
        states = new double[stages.get(0).outgoing() + 1][count];
        parents = new double[states.length][count];
    }

    /** Moves and weighs every particle, and returns the log of the mean weight. */
    double advance(int index) {
        Stage stage = stages.get(index);
        Block block = index == 0 ? first : later;
        Steered steered = guide == null ? null : new Steered(guide, index, block);
        for (int from = 0; from < count; from += width) {
            for (int j = 0; j < stage.incoming(); j++) {
                gather(parents[j], from, block.in[j]);
            }
            for (int j = stage.incoming(); j < block.in.length; j++) {
                Normals.fill(block.in[j], random);
            }
            Arrays.fill(blockWeights, 0);
            if (steered != null) {
                steered.shiftShocks(from);
            }
            block.map.run();
            for (int series = 0; series < stage.data().length; series++) {
                if (stage.precision(series) > 0) {
                    Sum.addSquaredGap(
                            -stage.precision(series) / 2,
                            block.out[stage.outgoing() + series],
                            stage.data()[series],
                            blockWeights);
                }
            }
            int length = Math.min(width, count - from);
            if (steered != null) {
                steered.lookAhead(from, length);
            }
            for (int j = 0; j < stage.outgoing(); j++) {
                System.arraycopy(block.out[j], 0, states[j], from, length);
            }
            System.arraycopy(blockWeights, 0, weights, from, length);
        }
        return stage.logConstant() + (steered == null ? 0 : steered.logConstant()) + exponentiate();
    }

    private void gather(double[] source, int from, double[] row) {
        for (int i = 0; i < row.length; i++) {
            row[i] = source[ancestors[from + i]];
        }
    }

    /** Turns log weights into weights of which the largest is one, and returns the log of their former mean. */
    private double exponentiate() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (weights[i] > largest) {
                largest = weights[i];
            } else if (Double.isNaN(weights[i])) {
                weights[i] = Double.NEGATIVE_INFINITY;
            }
        }
        Sum.exponentiate(weights, largest);
        double sum = 0;
        double squares = 0;
        for (double weight : weights) {
            sum += weight;
            squares += weight * weight;
        }
        total = sum;
        totalOfSquares = squares;
        return largest + Math.log(sum / count);
    }

    double largestShare() {
        return 1 / total;
    }

    double effectiveSize() {
        return total * total / totalOfSquares;
    }

    void resample(Resampling method) {
        method.pick(weights, total, random, ancestors, scratch);
        double[][] spare = parents;
        parents = states;
        states = spare;
    }

    /**
     * A guide's part in one stage. It multiplies each weight by the shocks' own density over the one that they were drawn from, and by
     * the new state's outlook over the old one's. The outlooks cancel along a path, so the estimate stays unbiased.
     */
    private final class Steered {
        private final Block block;
        private final Steering steering;
        private final Quadratic outlook;
        private final double baseline;
        private final Sum[] means;
        private final Sum[] slopes;

        Steered(Guide guide, int stage, Block block) {
            this.block = block;
            steering = guide.steering(stage);
            outlook = guide.outlookAfter(stage);
            baseline = guide.baselineAfter(stage);
            means = new Sum[steering.sds().length];
            Arrays.setAll(means, k -> new Sum(steering.mean().slope()[k], block.in));
            slopes = new Sum[outlook.gradient().length];
            Arrays.setAll(slopes, j -> {
                double[] lowerTriangle = Arrays.copyOf(outlook.curvature()[j], j + 1);
                lowerTriangle[j] /= 2;
                return new Sum(lowerTriangle, block.out);
            });
        }

        void shiftShocks(int from) {
            gather(parents[slopes.length], from, blockWeights);
            for (int k = 0; k < means.length; k++) {
                double[] shock = block.in[block.in.length - means.length + k];
                Sum.addSquaredGap(0.5, shock, 0, blockWeights);
                means[k].into(steering.mean().intercept()[k], blockScratch);
                Matrices.add(steering.sds()[k], shock, blockScratch);
                System.arraycopy(blockScratch, 0, shock, 0, width);
                Sum.addSquaredGap(-0.5, shock, 0, blockWeights);
            }
        }

        void lookAhead(int from, int length) {
            Arrays.fill(blockOutlooks, -baseline);
            for (int j = 0; j < slopes.length; j++) {
                slopes[j].into(outlook.gradient()[j], blockScratch);
                Sum.addProduct(1, blockScratch, block.out[j], blockOutlooks);
            }
            Matrices.add(-1, blockOutlooks, blockWeights);
            System.arraycopy(blockOutlooks, 0, states[slopes.length], from, length);
        }

        double logConstant() {
            return Arrays.stream(steering.sds()).map(Math::log).sum();
        }
    }
}
