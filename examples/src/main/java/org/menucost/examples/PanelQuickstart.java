package org.menucost.examples;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.models.Models;
import org.menucost.models.data.PanelChanges;
import org.menucost.models.data.PanelReader;
import org.menucost.models.data.PricePanel;
import org.menucost.models.pricing.PricingModel;

/** From a file or folder of price quotes to a calibrated model: {@code mvn -q -Pquickstart -Dprices=PATH [-Dperiod=month]}. */
final class PanelQuickstart {
    private static final int FEWEST_FOR_KURTOSIS = 10;

    private PanelQuickstart() {}

    static void run(Path prices, String period) {
        PanelReader reader = period.isEmpty()
                ? PanelReader.standard()
                : PanelReader.standard().withPeriod(period(period));
        PricePanel panel;
        try {
            panel = reader.read(prices).withoutSales();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    String.valueOf(e.getMessage())
                            .replace("PanelReader.standard().withPeriod(...)", "-Dperiod=day, week, month or quarter"),
                    e);
        }
        PanelChanges changes = panel.changes();
        System.out.println(changes);
        System.out.println(changes.moments());
        if (changes.changedPairs() < FEWEST_FOR_KURTOSIS) {
            System.out.println(
                    "Under " + FEWEST_FOR_KURTOSIS + " changes say little of their kurtosis, so it is not matched.\n");
            System.out.println(Models.golosovLucas()
                    .withPeriod(changes.period())
                    .calibrate(changes.targets(Moment.FREQUENCY, Moment.SIZE)));
            return;
        }
        Targets targets = changes.targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);

        // Mixed normal shocks reach the high kurtosis of scanner data, and one product a firm solves fastest.
        PricingModel preset = Models.karadiReiff().withProducts(1).named("karadi-reiff with one product");
        System.out.println("Calibrating " + preset.name() + " to " + targets.moments() + "...\n");
        try {
            System.out.println(preset.withPeriod(changes.period()).calibrate(targets));
        } catch (UnreachableTargetException | ConvergenceException | AccuracyException miss) {
            DistributionQuickstart.explain(miss);
            DistributionQuickstart.fit(changes.distributionTargets());
        }
    }

    private static Period period(String name) {
        return Stream.of(Period.values())
                .filter(period -> period.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException("-Dperiod was \"" + name + "\". Give day, week, month or quarter."));
    }
}
