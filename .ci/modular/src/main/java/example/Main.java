package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.chart.Chart;
import org.menucost.models.data.PricePanel;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.saved.SavedModel;

/** Reads a file, calibrates, saves and draws, from the module path. It writes into the current folder. */
public class Main {
    public static void main(String[] args) throws IOException {
        check(Models.class.getModule().isNamed() && !Models.class.getModule().getDescriptor().isAutomatic(), "module");

        PricingModel truth = Models.golosovLucas().withPersistence(1);
        Path prices = Path.of("prices.csv");
        truth.steadyState().simulate(1000, 48, 1).toTable().write(prices);
        var targets = PricePanel.read(prices).changes().targets(Moment.FREQUENCY, Moment.SIZE);
        var fit = truth.withMenuCost(0.05).calibrate(targets);
        double ratio = fit.parameter(Parameter.MENU_COST) / truth.parameter(Parameter.MENU_COST);
        check(Math.abs(ratio - 1) < 0.1, "the fitted menu cost over the true one, " + ratio);

        SavedModel.of(fit).write(Path.of("model.toml"));
        Chart chart = Chart.responses(Experiments.moneyShock(0.01), SavedModel.read(Path.of("model.toml")).pricingModel());
        for (String name : new String[] {"chart.pdf", "chart.png", "chart.svg"}) {
            chart.write(Path.of(name));
            check(Files.size(Path.of(name)) > 5000, name);
        }
        check(Models.accelerator().run(Experiments.monetaryShock(0.01)).cumulativeOutput() > 0, "the accelerator");
        System.out.println(fit);
    }

    private static void check(boolean holds, String what) {
        if (!holds) {
            throw new AssertionError("Wrong: " + what);
        }
    }
}
