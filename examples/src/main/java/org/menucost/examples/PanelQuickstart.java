package org.menucost.examples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.menucost.api.AccuracyException;
import org.menucost.api.Calibration;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Moment;
import org.menucost.api.Targets;
import org.menucost.api.UnreachableTargetException;
import org.menucost.models.Models;
import org.menucost.models.data.PanelChanges;
import org.menucost.models.data.PricePanel;
import org.menucost.models.pricing.PricingModel;

/** From a file of price quotes to a calibrated model: {@code mvn -q -Pquickstart -Dprices=FILE}. */
final class PanelQuickstart {
    private PanelQuickstart() {}

    static void run(Path prices) {
        PanelChanges changes = PricePanel.read(prices).withoutSales().changes();
        System.out.println(changes);
        System.out.println(changes.moments());
        Targets targets = changes.targets(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);

        List<Calibration<?>> misses = new ArrayList<>();
        // Mixed normal shocks reach the high kurtosis of scanner data, and one product a firm solves fastest.
        for (PricingModel twoProducts : List.of(Models.karadiReiff(), Models.midrigan())) {
            PricingModel preset = twoProducts.withProducts(1).named(twoProducts.name() + " with one product");
            System.out.println("Calibrating " + preset.name() + " to " + targets.moments() + "...\n");
            try {
                System.out.println(preset.withPeriod(changes.period()).calibrate(targets));
                return;
            } catch (UnreachableTargetException miss) {
                System.out.println(
                        String.valueOf(miss.getMessage()).lines().findFirst().orElseThrow() + "\n");
                misses.add(miss.closestFit());
            } catch (ConvergenceException | AccuracyException failure) {
                System.out.println(
                        preset.name() + " could not be solved near these moments. " + failure.getMessage() + "\n");
            }
        }
        System.out.println("Neither preset reaches these moments.");
        misses.stream()
                .min(Comparator.comparingDouble(Calibration::distance))
                .ifPresent(closest ->
                        System.out.println("This is the closest fit, which does not match them:\n" + closest));
    }
}
