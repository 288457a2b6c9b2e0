package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.List;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.models.pricing.internal.description.Plan;
import org.menucost.models.pricing.internal.money.Scenario;

/** The conditions under which kurtosis over frequency gives the real effect of money (Alvarez, Le Bihan and Lippi, 2016). */
final class SufficientStatistic {
    /** A shock, or the inflation over a price's life, is small below this share of the mean price change. */
    private static final double SMALL = 0.15;

    /** The theorem is for continuous time. Whole periods take off about half of one, which must be little beside the effect. */
    private static final double FEWEST_PERIODS = 5;

    private static final double LARGE_ERROR = 0.2;

    private SufficientStatistic() {}

    static List<String> brokenConditions(PricingSteadyState steady, Scenario scenario, double overTruth) {
        PricingModel model = steady.model();
        double size = steady.moment(Moment.SIZE);
        double frequency = steady.moment(Moment.FREQUENCY);
        List<String> broken = new ArrayList<>();
        if (!model.shockProfile().isNormal()) {
            broken.add("It needs normal shocks to firms. Fat tails raise the kurtosis by more than the real effect.");
        }
        if (!model.isRandomWalk()) {
            broken.add("It needs random-walk shocks, but PERSISTENCE is below 1.");
        }
        if (model.priceGrid() != null) {
            broken.add("It needs firms that reset to their best price, but prices lie on a grid.");
        }
        if (Math.abs(model.drift()) / frequency > SMALL * size) {
            broken.add("It needs low inflation, but the trend over a price's life is "
                    + Numbers.format(model.drift() / frequency) + ", against a mean change of " + Numbers.format(size)
                    + ".");
        }
        double periods = steady.moment(Moment.KURTOSIS) / (6 * frequency);
        if (periods < FEWEST_PERIODS) {
            broken.add("It needs real effects that last many periods, but predicts " + Numbers.format(periods)
                    + ". Use a shorter period.");
        }
        if (Math.abs(scenario.shockSize) > SMALL * size) {
            broken.add("It needs a small shock, but this one is " + Numbers.format(scenario.shockSize)
                    + ", against a mean change of " + Numbers.format(size) + ".");
        }
        if (!scenario.experiment.events().stream()
                .allMatch(event -> event.kind() == Plan.Kind.MONEY && event.date() == 0)) {
            broken.add("It needs one unannounced, permanent change in money.");
        }
        if (Math.abs(overTruth - 1) > LARGE_ERROR) {
            broken.add("It is " + Numbers.format(overTruth) + " times the model's own cumulative output.");
        }
        return List.copyOf(broken);
    }
}
