package org.menucost.examples;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.menucost.api.Moment;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.closure.NetworkExperiment;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.closure.NetworkResponse;

/** Draws the README's first picture into {@code target/cost-shock.png}: {@code mvn -q -Pexample -Dexample=CostShock}. */
public final class CostShock {
    private CostShock() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Targets prices = Targets.of(Moment.FREQUENCY, 0.126).and(Moment.SIZE, 0.099);
        NetworkModel economy =
                Models.newKeynesian(Models.golosovLucas()).calibrate(prices).model();
        NetworkExperiment shock = Experiments.costShock(0.15);
        Map<String, NetworkResponse> responses = new LinkedHashMap<>();
        responses.put("menu costs", economy.run(shock));
        responses.put("menu costs, linear", economy.run(shock.linearized()));
        responses.put(
                "Calvo",
                Models.newKeynesian(Models.calvo()).calibrate(prices).model().run(shock));
        Path file = Path.of("target", "cost-shock.png");
        UsNetwork.chart(responses)
                .withXRange(0, 12)
                .withTitle("Costs rise by 15% under a Taylor rule")
                .withDpi(150)
                .write(file);
        System.out.println("Wrote " + file);
    }
}
