package org.menucost.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.accelerator.AcceleratorEstimation;
import org.menucost.models.data.MacroData;
import org.menucost.models.data.Series;
import org.menucost.solvers.estimation.Estimation;
import org.menucost.solvers.estimation.Filter;
import org.menucost.solvers.estimation.Filtered;
import org.menucost.solvers.estimation.Metropolis;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.ParticleFilter;
import org.menucost.solvers.estimation.Posterior;
import org.menucost.solvers.estimation.Resampling;
import org.menucost.solvers.perturbation.Perturbation;

/**
 * Table D.2 of Blanco, Boar, Jones and Midrigan: the three-shock model estimated on US data. {@code -Ddata} names a folder with
 * us-quarterly.csv and, if you have them, wu-xia-shadow-rate.csv and price-change-frequency.csv (dates, and the share of prices that
 * change in a quarter). {@code -Dsetting} is quick (order 1), short or long (order 3, with the exact posterior as the target), or full (the paper's
 * method, with both of its shortcuts). All but the first keep their chains in ./chains, and resume from there.
 */
public final class AcceleratorPosterior implements Replication {
    private static final String TABLE = "Table D.2";
    private static final int SEEDS = 8;

    /** A row of the table. It prints the standard deviations in percent. */
    private record Printed(String name, double scale, double low, double median, double high) {
        String label() {
            return scale == 1 ? name : name + " (%)";
        }

        /** Rounding, plus two standard errors of a median from 100 effective draws. */
        double tolerance() {
            return 0.005 + 0.25 * (high - low) / 3.29;
        }
    }

    private static final List<Printed> PRINTED = List.of(
            new Printed("sigma_z", 100, 0.85, 1.26, 1.82),
            new Printed("sigma_tau", 100, 5.69, 8.84, 14.29),
            new Printed("sigma_u", 100, 0.24, 0.35, 0.48),
            new Printed("rho_z", 1, 0.96, 0.99, 1.00),
            new Printed("rho_tau", 1, 0.53, 0.70, 0.83),
            new Printed("rho_u", 1, 0.16, 0.41, 0.64),
            new Printed("xi", 1, 1.06, 1.70, 2.82),
            new Printed("nbar", 1, 0.21, 0.23, 0.25));

    private final String setting;

    AcceleratorPosterior() {
        this("quick");
    }

    AcceleratorPosterior(String setting) {
        this.setting = setting;
    }

    /** Runs the setting named by {@code -Dsetting}, or else the quick one. */
    public static void main(String[] args) {
        String chosen = System.getProperty("setting", "");
        (chosen.isEmpty() ? new AcceleratorPosterior() : new AcceleratorPosterior(chosen)).print();
    }

    @Override
    public String title() {
        return "Blanco, Boar, Jones and Midrigan, The Inflation Accelerator: the estimation of appendix D";
    }

    private Estimation configure(Estimation paper) {
        return switch (setting) {
            case "quick" -> paper.withSolution(Perturbation.ofOrder(1));
            case "short", "long" -> paper.withFilter(ParticleFilter.conditionallyOptimal(100));
            default ->
                paper.withFilter(ParticleFilter.bootstrap(10_000)
                        .withResampling(Resampling.MULTINOMIAL)
                        .droppingCollapsedDates());
        };
    }

    private Metropolis sampler() {
        Metropolis paper = Metropolis.standard().withStudentSteps(5);
        Metropolis saved = paper.withCheckpoints(Path.of("chains", "accelerator-" + setting));
        return switch (setting) {
            case "quick" -> paper.withDraws(3000);
            case "short" -> saved.withDraws(3000);
            case "long" -> saved;
            case "full" -> saved.recomputingLikelihood();
            default ->
                throw new InvalidInputException(
                        "There is no setting \"" + setting + "\". Choose quick, short, long or full.");
        };
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> folder, Progress progress) {
        Metropolis sampler = sampler().withProgress(progress);
        Optional<MacroData> fred = read(folder, "us-quarterly.csv");
        if (fred.isEmpty()) {
            return List.of(new Exhibit.Skipped(TABLE, "It needs us-quarterly.csv in the folder named by -Ddata."));
        }
        Optional<Series> shadowRate = read(folder, "wu-xia-shadow-rate.csv").map(AcceleratorPosterior::firstSeries);
        Optional<Series> frequency = read(folder, "price-change-frequency.csv").map(AcceleratorPosterior::firstSeries);
        Observations macro = shadowRate
                .map(rate -> AcceleratorEstimation.usDataWithShadowRate(fred.get(), rate))
                .orElseGet(() -> AcceleratorEstimation.usData(fred.get()));
        Estimation paper = AcceleratorEstimation.of(frequency
                .map(n -> AcceleratorEstimation.withFrequency(macro, n))
                .orElse(macro));
        Estimation estimation = configure(paper);
        Posterior posterior = estimation.sample(sampler);
        String cause = frequency.isPresent()
                ? "other methods and settings; see the notes below"
                : "no frequency series, other methods and settings; see the notes below";
        return List.of(
                new Exhibit.Computed(filters(paper)),
                new Exhibit.Computed(posterior.toTable()),
                new Exhibit.Computed(posterior.chainTable()),
                new Exhibit.Checks(
                        TABLE + ": posterior medians, " + setting + " setting",
                        PRINTED.stream()
                                .map(row -> new Check(
                                        row.label(),
                                        row.median,
                                        row.scale * posterior.quantile(row.name, 0.5),
                                        row.tolerance(),
                                        cause))
                                .toList()),
                new Exhibit.Computed(
                        explained(intervals(posterior), posterior, shadowRate.isPresent(), frequency.isPresent())));
    }

    private static Optional<MacroData> read(Optional<Path> folder, String name) {
        return folder.map(path -> path.resolve(name)).filter(Files::exists).map(MacroData::read);
    }

    private static Series firstSeries(MacroData file) {
        return file.series(file.names().get(0));
    }

    private static Table filters(Estimation paper) {
        Table.Builder table = Table.titled("The log likelihood at the paper's medians, over " + SEEDS + " seeds")
                .columns("order", "filter", "mean", "sd", "fewest effective particles", "dates with under 3");
        Estimation linear = paper.withSolution(Perturbation.ofOrder(1));
        table.row(1, Filter.kalman(), linear.filter(0).logLikelihood(), 0, "", "");
        for (int order : new int[] {1, 3}) {
            for (Filter filter : List.of(ParticleFilter.bootstrap(10_000), ParticleFilter.conditionallyOptimal(200))) {
                Estimation trial =
                        paper.withSolution(Perturbation.ofOrder(order)).withFilter(filter);
                List<Filtered> runs =
                        IntStream.range(0, SEEDS).mapToObj(trial::filter).toList();
                double[] values =
                        runs.stream().mapToDouble(Filtered::logLikelihood).toArray();
                double[] sizes = runs.get(0).effectiveSampleSizes();
                table.row(
                        order,
                        filter,
                        StatUtils.mean(values),
                        Math.round(100 * Math.sqrt(StatUtils.variance(values))) / 100.0,
                        Math.round(StatUtils.min(sizes)),
                        Arrays.stream(sizes).filter(size -> size < 3).count());
            }
        }
        return table.note("The last two columns are those of the first seed.").build();
    }

    private static Table.Builder intervals(Posterior posterior) {
        Table.Builder table = Table.titled(TABLE + ": 90% intervals")
                .columns("parameter", "printed 5%", "printed median", "printed 95%", "our 5%", "our median", "our 95%");
        for (Printed row : PRINTED) {
            DoubleUnaryOperator ours = share -> row.scale * posterior.quantile(row.name, share);
            table.row(
                    row.label(),
                    row.low,
                    row.median,
                    row.high,
                    ours.applyAsDouble(0.05),
                    ours.applyAsDouble(0.5),
                    ours.applyAsDouble(0.95));
        }
        return table;
    }

    private Table explained(Table.Builder table, Posterior posterior, boolean shadowRate, boolean frequency) {
        if (!posterior.converged()) {
            table.note("Our chains have not converged, so our quantiles are rough: see the diagnostics above.");
        }
        if (setting.equals("quick")) {
            table.note(
                    "This setting solves at order 1 and the paper at order 3. Use -Dsetting=short, long or full for order 3.");
        }
        if (!frequency) {
            table.note(
                    "The paper also observes the frequency of price changes from 1978. Without it only the model's curvature"
                            + " tells nbar from xi, and at order 1 next to nothing does.");
        }
        if (!shadowRate) {
            table.note("The paper uses the Wu-Xia shadow rate at the zero bound; this run has the federal funds rate.");
        }
        if (!setting.equals("full")) {
            table.note(
                            "The paper drops quarters in which its filter collapses. We keep 2008 and 2020, whose swings need a larger sigma_u.")
                    .note(
                            "It also redraws the current likelihood at each step, which widens intervals when that likelihood is noisy.");
        }
        return table.note(
                        "The paper removes a linear trend from output. We remove the mean of growth, which is the line through its ends.")
                .note(
                        "It prints no equations for this model, measurement errors, number of particles or inflation target, and does"
                                + " not say whether it smooths the data. The choices here are ours.")
                .build();
    }
}
