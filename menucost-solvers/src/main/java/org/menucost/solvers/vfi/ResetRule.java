package org.menucost.solvers.vfi;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/**
 * When a firm resets its price, and how precisely. Costs and noise are in the units of profit.
 *
 * @param cost a firm resets when its gain exceeds this; infinite where a hazard decides
 * @param freeChance the chance of resetting for free
 * @param hazard the chance of resetting as a function of the gain, or null where the cost decides
 * @param noise the logit noise of the new price, or zero for the best price
 * @param paysForPrecision whether a logit choice costs the noise times its entropy relative to a uniform choice
 */
public record ResetRule(
        double cost, double freeChance, @Nullable Hazard hazard, double noise, boolean paysForPrecision)
        implements Serializable {
    /** A chance of resetting that depends on the gain. */
    @FunctionalInterface
    public interface Hazard extends Serializable {
        /** Returns the chance at this gain, which is never negative. */
        double at(double gain);
    }

    /** Checks the numbers. */
    public ResetRule {
        if (hazard == null) {
            Range.NON_NEGATIVE.check("The cost of a reset", cost);
        }
        Range.FRACTION.check("The chance of a free reset", freeChance);
        Range.NON_NEGATIVE.check("The logit noise", noise);
    }

    /** Returns the rule of a fixed cost that is waived with some chance. */
    public static ResetRule threshold(double cost, double freeChance) {
        return new ResetRule(cost, freeChance, null, 0, false);
    }

    /** Returns the rule of a hazard, under which nothing is paid. */
    public static ResetRule smooth(Hazard hazard) {
        return new ResetRule(Double.POSITIVE_INFINITY, 0, hazard, 0, false);
    }

    /** Returns the rule of a hazard in the price gap, under which nothing is paid. {@link Firms} cannot follow it. */
    public static ResetRule byGap(Hazard ofGap) {
        return smooth(new GapHazard(ofGap));
    }

    /** Returns the rule of a cost that is drawn from this cdf each period, and paid. {@link Firms} cannot follow it. */
    public static ResetRule randomCost(Hazard cdf) {
        return smooth(RandomCost.of(cdf::at));
    }

    /** Returns a {@link #randomCost} of the same shape, with this mean, and waived with this chance. */
    public ResetRule withMeanCost(double mean, double waived) {
        if (!(hazard instanceof RandomCost random)) {
            throw new InvalidInputException("Only a random cost has a mean to set. Start from ResetRule.randomCost.");
        }
        return smooth(random.scaled(
                Range.POSITIVE.check("The mean cost", mean),
                Range.FRACTION.check("The chance of a free reset", waived)));
    }

    /** Returns this rule if its gain alone settles what a firm does and gets, as {@link Firms} assumes. */
    ResetRule requireByGain() {
        if (hazard instanceof RandomCost || hazard instanceof GapHazard) {
            throw new InvalidInputException(
                    "Firms cannot follow a random cost or a hazard in the gap. Solve it as a PricingModel.");
        }
        return this;
    }

    /** Returns the rule of a logit choice among a bounded grid's prices, made whenever it beats keeping the price. */
    public static ResetRule logit(double noise, boolean paysForPrecision) {
        return new ResetRule(0, 0, null, noise, paysForPrecision);
    }

    /** Returns whether a hazard decides when to reset, and not a cost. */
    public boolean isSmooth() {
        return hazard != null;
    }

    /** Returns whether the new price is random. */
    public boolean isLogit() {
        return noise > 0;
    }

    /** Returns the chance that a firm with exactly this gain resets. */
    public double chance(double gain) {
        if (hazard != null) {
            return hazard.at(Math.max(gain, 0));
        }
        return gain > cost ? 1 : freeChance;
    }

    /** Returns the chance that a firm resets, under any rule. Its gap is its log price less the one that a reset would choose. */
    public double chance(double gain, double gap) {
        return hazard instanceof GapHazard byGap ? byGap.ofGap().at(gap) : chance(gain);
    }

    /**
     * Returns the share of the firms at a node that reset under a smooth rule.
     *
     * @param reach how far the gains of those firms lie to each side of the node's
     * @param spread how far the gaps of a firm's two products lie to each side of their mean, or zero
     */
    public double share(double gain, double reach, double gap, double spread) {
        if (hazard instanceof RandomCost random) {
            return random.around(gain, reach);
        }
        return spread != 0 && hazard instanceof GapHazard
                ? (chance(gain, gap - spread) + chance(gain, gap + spread)) / 2
                : chance(gain, gap);
    }

    /** Returns, under a smooth rule, the advantage of a firm with this gain and chance of resetting over one that must reset. */
    public double advantage(double gain, double chance) {
        return hazard instanceof RandomCost random ? random.excess(gain) : (chance - 1) * gain;
    }

    /**
     * Returns, under a smooth rule, the cost that firms with this gain and chance of resetting pay on average. Those that
     * must reset pay {@code advantage(0, 1)}.
     */
    public double meanPayment(double gain, double chance) {
        return hazard instanceof RandomCost random ? random.excess(0) - random.excess(gain) - gain * (1 - chance) : 0;
    }
}
