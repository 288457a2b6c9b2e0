package org.menucost.models.closure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.SteadyState;
import org.menucost.api.Table;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.pricing.FirmBlock;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingSteadyState;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.iteration.Parallel;
import org.menucost.solvers.sequence.SequenceSystem;
import org.menucost.solvers.sequence.Wiring;

/** A {@link NetworkModel} at rest, and ready for shocks. It keeps the Jacobians of its last horizon. Many threads may use it. */
public final class NetworkSteadyState implements SteadyState {
    private static final long serialVersionUID = 1L;
    private static final List<Moment> MEANS = List.of(Moment.SIZE, Moment.MEAN_CHANGE, Moment.SHARE_OF_RISES);
    private static final List<Moment> POOLED = List.of(
            Moment.FREQUENCY,
            Moment.SIZE,
            Moment.MEAN_CHANGE,
            Moment.SHARE_OF_RISES,
            Moment.MEAN_DURATION,
            Moment.REPRICING_COST);

    /** Horizons are multiples of this, so that similar experiments share their Jacobians. */
    private static final int DATES = 64;

    /** The spells of the stickiest sector that a horizon holds at least. */
    private static final double SPELLS = 6;

    /** The share of the largest response that may be left at the horizon. */
    private static final double SETTLED = 2e-3;

    private record Prepared(int horizon, SequenceSystem system) {}

    private final NetworkModel model;
    private final List<FirmBlock> firms;
    private final double[] sales;
    private final transient @Nullable Progress progress;
    private transient volatile @Nullable Prepared prepared;

    NetworkSteadyState(NetworkModel model, Progress progress) {
        this.model = model;
        this.progress = progress;
        requireOneTrend(model);
        List<PricingModel> distinct = model.firms().stream().distinct().toList();
        List<FirmBlock> solved = distinct.size() == 1
                ? List.of(FirmBlock.of(distinct.get(0)))
                : Parallel.map("steady states", distinct.size(), Parallel.allCores(), progress, k -> {
                    try {
                        return FirmBlock.of(distinct.get(k));
                    } catch (MenuCostException e) {
                        throw SectorFailure.of(
                                model.network().sectors().get(model.firms().indexOf(distinct.get(k))), e);
                    }
                });
        firms = model.firms().stream()
                .map(each -> solved.get(distinct.indexOf(each)))
                .toList();
        sales = solveSales();
    }

    /** One household owns all firms, and relative prices have no trend. */
    private static void requireOneTrend(NetworkModel model) {
        for (Parameter shared : List.of(Parameter.TREND_INFLATION, Parameter.DISCOUNT_FACTOR)) {
            for (int k = 1; k < model.firms().size(); k++) {
                double first = model.firms().get(0).parameter(shared);
                double other = model.firms().get(k).parameter(shared);
                if (first != other) {
                    throw new UnsupportedCombinationException(shared + " is " + Numbers.format(first) + " in "
                            + model.network().sectors().get(0) + ", but " + Numbers.format(other) + " in "
                            + model.network().sectors().get(k)
                            + ", and an economy has only one. Set it for all sectors with with("
                            + shared + ", value).");
                }
            }
        }
    }

    /** A sector sells to consumers, and to each buyer a share of that buyer's production cost. */
    private double[] solveSales() {
        Network network = model.network();
        DMatrixRMaj leontief = CommonOps_DDRM.identity(network.size());
        DMatrixRMaj consumed = new DMatrixRMaj(network.size(), 1);
        for (int seller = 0; seller < network.size(); seller++) {
            consumed.set(seller, network.weight(seller));
            for (int buyer = 0; buyer < network.size(); buyer++) {
                leontief.add(
                        seller,
                        buyer,
                        -network.link(buyer, seller) * firms.get(buyer).costShare());
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(network.size(), 1);
        CommonOps_DDRM.solve(leontief, consumed, solution);
        return Arrays.stream(solution.data).map(size -> size < 1e-15 ? 0 : size).toArray();
    }

    /** Returns the model that was solved. */
    public NetworkModel model() {
        return model;
    }

    /** Returns one sector's firms. */
    public PricingSteadyState sector(String name) {
        return firms.get(model.network().indexOf(name)).steadyState();
    }

    /** Returns each sector's sales, tax included, over spending on consumption: its Domar weight. */
    public double[] sales() {
        return sales.clone();
    }

    /** Returns the equations around the firms, in log deviations from this steady state. */
    public Equations equations() {
        return writer().steadyState().equations();
    }

    private NetworkEquations writer() {
        return new NetworkEquations(model, firms, sales);
    }

    FirmBlock block(int sector) {
        return firms.get(sector);
    }

    Wiring wiring(int sector) {
        return writer().wirings().get(sector);
    }

    /**
     * Returns a moment of consumer prices, with each sector weighted by its share of consumption. {@link Moment#REPRICING_COST}
     * is that of all sectors, over consumption. Of several sectors, only frequencies and means can be pooled.
     */
    @Override
    public double moment(Moment moment) {
        if (moment.equals(Moment.REPRICING_COST)) {
            return IntStream.range(0, sales.length)
                    .mapToDouble(k -> sales[k] * firms.get(k).repricingShare())
                    .sum();
        }
        if (firms.stream().distinct().count() == 1) {
            return firms.get(0).steadyState().moment(moment);
        }
        if (!POOLED.contains(moment)) {
            throw moment.missingFrom("an economy of several sectors (ask a sector for it)", POOLED);
        }
        if (MEANS.contains(moment)) {
            return mean(k -> {
                        PricingSteadyState sector = firms.get(k).steadyState();
                        return sector.moment(Moment.FREQUENCY) * sector.moment(moment);
                    })
                    / moment(Moment.FREQUENCY);
        }
        return mean(k -> firms.get(k).steadyState().moment(moment));
    }

    /** Returns the mean over sectors, weighted by consumption. */
    double mean(IntToDoubleFunction bySector) {
        return IntStream.range(0, sales.length)
                .mapToDouble(k -> model.network().weight(k) * bySector.applyAsDouble(k))
                .sum();
    }

    @Override
    public double residual() {
        return firms.stream()
                .distinct()
                .mapToDouble(block -> block.steadyState().residual())
                .max()
                .orElseThrow();
    }

    /**
     * Returns the response to an experiment.
     *
     * @throws org.menucost.solvers.sequence.DeterminacyException if the Taylor rule leaves many stable paths, or none
     * @throws AccuracyException if a chosen horizon is too short
     * @throws org.menucost.api.ConvergenceException with the residual, its sector and its date, if no exact path is found
     */
    public NetworkResponse run(NetworkExperiment experiment) {
        experiment.check(model);
        double spell =
                firms.stream().mapToDouble(block -> 1 / block.frequency()).max().orElseThrow();
        int memory = (int) Math.max(SPELLS * spell, 2 * model.period().perYear());
        // Firms at the last dates think that a lasting shock is about to end, so those dates are not shown.
        int hidden = experiment.movesTheSteadyState() ? rounded(memory) : 0;
        boolean chosen = experiment.horizon() > 0;
        int shown = chosen
                ? experiment.horizon()
                : rounded(Math.max(experiment.lastMove(model.period()) + memory / 4, experiment.lastLead() + memory));
        if (shown <= experiment.lastLead()) {
            throw tooShort(shown, "the shock comes at date " + experiment.lastLead());
        }
        while (true) {
            SequenceSystem system = system(shown + hidden);
            Map<String, double[]> shocks = experiment.paths(model, shown + hidden);
            boolean mayGrow = !chosen && shown < NetworkExperiment.MAX_HORIZON;
            try {
                Trajectory path =
                        experiment.isLinear() ? system.linear(shocks) : system.exactWithProgress(shocks, progress());
                double left = shareLeft(path, shown, hidden);
                if (left <= SETTLED) {
                    return new NetworkResponse(this, experiment, path, shown);
                }
                if (!mayGrow) {
                    throw tooShort(shown, "a share of " + Numbers.format(left) + " of the response is left");
                }
            } catch (AccuracyException e) {
                // A linear path has no grid to leave, so it tells whether the horizon is at fault.
                if (!mayGrow || (!experiment.isLinear() && settlesToFirstOrder(system, shocks, shown, hidden))) {
                    throw e;
                }
            }
            shown = rounded(shown * 3 / 2);
        }
    }

    private static int rounded(int dates) {
        return (int) Math.min(NetworkExperiment.MAX_HORIZON, DATES * Math.ceil(Math.abs((double) dates) / DATES));
    }

    private static boolean settlesToFirstOrder(
            SequenceSystem system, Map<String, double[]> shocks, int shown, int hidden) {
        try {
            return shareLeft(system.linear(shocks), shown, hidden) <= SETTLED / 10;
        } catch (AccuracyException tooShort) {
            return false;
        }
    }

    /** Returns how far the last tenth of the path is from rest, over the largest move. */
    private static double shareLeft(Trajectory path, int shown, int hidden) {
        double largest = 0;
        double left = 0;
        for (String variable : path.steadyState().equations().variables()) {
            double[] moves = path.path(variable);
            double rest = hidden > 0 ? moves[shown - 1] : 0;
            for (int t = 0; t < shown; t++) {
                largest = Math.max(largest, Math.abs(moves[t]));
                left = t < shown - 1 - shown / 10 ? left : Math.max(left, Math.abs(moves[t] - rest));
            }
        }
        // What is left of the firms' steady-state error is no response.
        return left < 1e-9 ? 0 : left / largest;
    }

    private AccuracyException tooShort(int horizon, String because) {
        return new AccuracyException("A horizon of " + horizon + " " + model.period() + "s is too short for "
                + model.name() + ": " + because + ". "
                + (horizon < NetworkExperiment.MAX_HORIZON
                        ? "Lengthen it, or leave it unset."
                        : "Let the shock fade sooner, or make it lasting."));
    }

    private Progress progress() {
        return Objects.requireNonNullElse(progress, Progress.NONE);
    }

    private SequenceSystem system(int horizon) {
        Prepared known = prepared;
        if (known == null || known.horizon != horizon) {
            prepared = null;
            Heap.require(
                    12.0 * firms.stream().distinct().count() * horizon * horizon,
                    "The Jacobians of " + model.name() + " over " + horizon + " dates are too large: it",
                    "Use fewer sectors, or a shock that fades sooner");
            NetworkEquations writer = writer();
            known = new Prepared(
                    horizon, SequenceSystem.of(writer.steadyState(), horizon, writer.wirings(), progress()));
            prepared = known;
        }
        boolean money = model.policy() == MonetaryPolicy.MONEY;
        known.system
                .determinacy()
                .requireUnique(
                        money
                                ? "Under money, the model " + model.name()
                                : "With a Taylor rule of TAYLOR = "
                                        + Numbers.format(model.number(NetworkParameters.TAYLOR))
                                        + " and TAYLOR_OUTPUT = "
                                        + Numbers.format(model.number(NetworkParameters.TAYLOR_OUTPUT)) + ", the model "
                                        + model.name(),
                        money
                                ? "Lower TREND_INFLATION, or make prices less sticky."
                                : "TAYLOR must exceed about 1, and more where prices are sticky under trend inflation. Raise it.");
        return known.system;
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(
                        "Steady state of " + model.name() + " (a period is a " + model.period() + ")")
                .columns("sector")
                .column("consumption", "share of spending")
                .column("sales", "over consumption")
                .column("frequency", "share")
                .column("size", "log points")
                .column("repricing cost", "share of sales");
        for (int k = 0; k < sales.length; k++) {
            PricingSteadyState sector = firms.get(k).steadyState();
            table.row(
                    model.network().sectors().get(k),
                    model.network().weight(k),
                    sales[k],
                    sector.moment(Moment.FREQUENCY),
                    sector.moment(Moment.SIZE),
                    firms.get(k).repricingShare());
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
