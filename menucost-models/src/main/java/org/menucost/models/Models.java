package org.menucost.models;

import java.util.Collections;
import java.util.List;
import org.menucost.api.Parameter;
import org.menucost.api.ShockDistribution;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.closure.MonetaryPolicy;
import org.menucost.models.closure.Network;
import org.menucost.models.closure.NetworkModel;
import org.menucost.models.hank.HankModel;
import org.menucost.models.pricing.AdjustmentRule;
import org.menucost.models.pricing.Consumers;
import org.menucost.models.pricing.PricingModel;
import org.menucost.solvers.grid.Ar1;

/** The papers' models, at their printed parameters. Change them with {@code withX}, or fit them with {@code calibrate}. */
public final class Models {
    private Models() {}

    /** Two products, random-walk quality and Poisson shocks: Midrigan's model as in Karadi and Reiff (2015). */
    public static PricingModel midrigan() {
        return twoProducts("midrigan", 0.008, 0.044, Shocks.poisson(0.906));
    }

    /** Two products, random-walk quality and mixed normal shocks: the baseline of Karadi and Reiff (2015). */
    public static PricingModel karadiReiff() {
        return twoProducts("karadi-reiff", 0.012, 0.043, Shocks.mixedNormal(0.912, 0.088));
    }

    /** One product, AR(1) productivity and Poisson shocks: the baseline of Karadi and Reiff (2012). */
    public static PricingModel leptokurtic() {
        return PricingModel.of(AdjustmentRule.menuCost(0.0123), Shocks.poisson(0.915))
                .withShockSd(0.0404)
                .named("leptokurtic");
    }

    /** One product, AR(1) productivity and normal shocks: Golosov and Lucas's model as in Karadi and Reiff (2012). */
    public static PricingModel golosovLucas() {
        return PricingModel.of(AdjustmentRule.menuCost(0.02015), Shocks.normal())
                .withShockSd(0.0388)
                .named("golosov-lucas");
    }

    /** As {@link #golosovLucas}, but each firm resets with the same chance every month. */
    public static PricingModel calvo() {
        return PricingModel.of(AdjustmentRule.calvo(0.1346), Shocks.normal())
                .withShockSd(0.0727)
                .named("calvo");
    }

    /**
     * As {@link #golosovLucas}, but the menu cost is waived at random: the CalvoPlus model of Nakamura and Steinsson (2010). Its
     * parameters give Hungary's frequency of 0.126 and size of 0.099, with three changes in four free.
     */
    public static PricingModel calvoPlus() {
        return golosovLucas()
                .withMenuCost(0.1769)
                .with(Parameter.FREE_CHANCE, 0.0945)
                .withShockSd(0.05101)
                .named("calvo-plus");
    }

    /** Costain and Nakov's precautionary price stickiness (PPS): logit errors, on their grid of 25 prices. */
    public static PricingModel precautionary() {
        return costainNakov("pps", AdjustmentRule.logit(0.042760772863787));
    }

    /** Costain and Nakov's entropy-cost model (ENT). */
    public static PricingModel entropyCost() {
        return costainNakov("ent", AdjustmentRule.entropyCost(0.004953755120325));
    }

    /** Costain and Nakov's fixed menu cost model (FMC). */
    public static PricingModel costainNakovMenuCost() {
        return costainNakov("fmc", AdjustmentRule.menuCost(0.00808650443112));
    }

    /** Costain and Nakov's Calvo model. */
    public static PricingModel costainNakovCalvo() {
        return costainNakov("calvo-cn", AdjustmentRule.calvo(0.1));
    }

    /** Costain and Nakov's smoothly state-dependent pricing (SSDP), with its own estimated productivity process. */
    public static PricingModel smoothHazard() {
        Ar1 productivity = Ar1.withPersistence(0.900196054582284).andUnconditionalSd(0.155496755673145);
        return costainNakov("ssdp", AdjustmentRule.powerHazard(0.110074147699003, 0.037210419907043, 0.234597262202440))
                .withPersistence(productivity.persistence())
                .withShockSd(productivity.innovationSd());
    }

    /** Woodford's hazard in Costain and Nakov's economy. */
    public static PricingModel woodford() {
        return costainNakov("woodford", AdjustmentRule.logisticHazard(0.08, 0.02, 1));
    }

    /** The Inflation Accelerator of Blanco, Boar, Jones and Midrigan (Table 1). {@link AcceleratorModel} has its other variants. */
    public static AcceleratorModel accelerator() {
        return AcceleratorModel.baseline();
    }

    /** The Inflation Accelerator with a Taylor rule (Table 4). */
    public static AcceleratorModel acceleratorTaylor() {
        return AcceleratorModel.taylorRule();
    }

    /** The Inflation Accelerator with productivity, cost-push and monetary shocks, which the paper estimates. */
    public static AcceleratorModel acceleratorThreeShocks() {
        return AcceleratorModel.threeShocks();
    }

    /** Ferroni and Villa's economy with heterogeneous households. */
    public static HankModel hank() {
        return HankModel.hank();
    }

    /** As {@link #hank}, but every household receives the same dividend. */
    public static HankModel hankEven() {
        return HankModel.hankEven();
    }

    /**
     * As {@link #hank}, but dividends are paid in proportion to assets, and the indexation shock reaches prices a quarter late.
     * This reading bears out most of the paper's claims. Compare it with {@code rank().withTiming(IndexationTiming.LAGGED)}.
     */
    public static HankModel hankProRata() {
        return HankModel.hankProRata();
    }

    /** As {@link #hank}, but with one representative household. */
    public static HankModel rank() {
        return HankModel.rank();
    }

    /** These firms under a Taylor rule, with the defaults of {@link NetworkModel#of}. */
    public static NetworkModel newKeynesian(PricingModel firms) {
        return network(Network.of(List.of("goods"), 1), firms).named("New Keynesian " + firms.name());
    }

    /** These firms when they spend this share of their costs on each other's goods. Money equals spending, utility is log, and labour linear. */
    public static NetworkModel roundabout(PricingModel firms, double materials) {
        return network(Network.of(List.of("goods"), 1).withMaterials(materials), firms)
                .withPolicy(MonetaryPolicy.MONEY)
                .withPreferences(1, Double.POSITIVE_INFINITY)
                .named("roundabout " + firms.name());
    }

    /** These firms in every sector of a network, under a Taylor rule. {@link NetworkModel#calibrateSectors} then fits each sector. */
    public static NetworkModel network(Network network, PricingModel firms) {
        return NetworkModel.of(network, Collections.nCopies(network.sectors().size(), firms));
    }

    private static PricingModel twoProducts(String name, double cost, double sd, ShockDistribution shocks) {
        return PricingModel.of(AdjustmentRule.menuCost(cost), shocks)
                .withShockSd(sd)
                .withPersistence(1)
                .withProducts(2)
                .named(name);
    }

    private static PricingModel costainNakov(String name, AdjustmentRule rule) {
        return PricingModel.of(rule, Shocks.normal())
                .withShockSd(Ar1.withPersistence(0.95).andUnconditionalSd(0.06).innovationSd())
                .with(Parameter.ELASTICITY, 7)
                .with(Parameter.DISCOUNT_FACTOR, 1 / 1.04)
                .withTrendInflation(0)
                .withVat(0)
                .withConsumers(Consumers.moneyInUtility(2, 6))
                .withPriceGrid(25, 0)
                .named(name);
    }
}
