import java.util.Locale;
import org.menucost.api.*;
import org.menucost.models.*;

public class Snippet {
    public static void main(String[] args) {
        Targets hungary = Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099).and(Moment.KURTOSIS, 3.98);
        var fit = Models.midrigan().calibrate(hungary);
        System.out.println(fit);                                   // parameters, targets beside model moments, units
        double frequency = fit.model().steadyState().moment(Moment.FREQUENCY);
        double passThrough = fit.model().run(Experiments.vatChange(0.15, 0.20).announced(3)).passThrough();

        ShockDistribution logistic = ShockDistribution.fromCdf(x -> 1 / (1 + Math.exp(-x)));
        var mine = Models.golosovLucas().withShocks(logistic).calibrate(Targets.of(Moment.FREQUENCY, 0.13).and(Moment.SIZE, 0.1));

        if (!(Math.abs(frequency - 0.126) < 1e-4 && passThrough > 0 && passThrough < 2)) {
            throw new AssertionError("frequency " + frequency + ", pass-through " + passThrough);
        }
        System.out.printf(Locale.ROOT, "pass-through: %.6f%n", passThrough);
        var energy = Models.newKeynesian(fit.model()).run(Experiments.costShock(0.1));
        System.out.printf(Locale.ROOT, "inflation after a cost shock: %.6f%n", energy.path(Aggregate.INFLATION)[0]);
        System.out.printf(Locale.ROOT, "menu cost with logistic shocks: %.6f%n", mine.parameter(Parameter.MENU_COST));
    }
}
