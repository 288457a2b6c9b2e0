package org.menucost.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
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
 * change in a quarter). {@code -Dsetting} is quick (order 1), exact (order 3, with proposals fitted to the burn-in), short or long (order 3, by a
 * random walk), full (the paper's method, with both of its shortcuts) or simulated (order 3, on data drawn from the model). All but the first
 * keep their chains in ./chains, and resume from there.
 */
public final class AcceleratorPosterior implements Replication {
    private static final String TABLE = "Table D.2";
    private static final int SEEDS = 8;
    private static final Metropolis QUICK =
            AcceleratorEstimation.SAMPLER.withDraws(2500).withBurnIn(1000);

    /** A row of the table. It prints the standard deviations in percent. */
    private record Printed(String name, double scale, double low, String median, double high) {
        String label() {
            return scale == 1 ? name : name + " (%)";
        }

        double ours(Posterior posterior, double share) {
            return scale * posterior.quantile(name, share);
        }

        /** Two standard errors of a median are the width of the quantiles 1/√n on each side of it, for n effective draws. */
        Estimate ourMedian(Posterior posterior) {
            double reach = Math.min(0.49, 1 / Math.sqrt(posterior.effectiveSampleSize(name)));
            return new Estimate(
                    ours(posterior, 0.5), (ours(posterior, 0.5 + reach) - ours(posterior, 0.5 - reach)) / 2);
        }

        boolean holds(Posterior posterior) {
            return low <= ours(posterior, 0.5) && ours(posterior, 0.5) <= high;
        }
    }

    private static final List<Printed> PRINTED = List.of(
            new Printed("sigma_z", 100, 0.85, "1.26", 1.82),
            new Printed("sigma_tau", 100, 5.69, "8.84", 14.29),
            new Printed("sigma_u", 100, 0.24, "0.35", 0.48),
            new Printed("rho_z", 1, 0.96, "0.99", 1.00),
            new Printed("rho_tau", 1, 0.53, "0.70", 0.83),
            new Printed("rho_u", 1, 0.16, "0.41", 0.64),
            new Printed("xi", 1, 1.06, "1.70", 2.82),
            new Printed("nbar", 1, 0.21, "0.23", 0.25));

    private final String setting;

    /** Takes the setting named by {@code -Dsetting}, or else the quick one. */
    AcceleratorPosterior() {
        this(Optional.of(System.getProperty("setting", ""))
                .filter(name -> !name.isEmpty())
                .orElse("quick"));
    }

    AcceleratorPosterior(String setting) {
        this.setting = setting;
    }

    /** Runs the setting named by {@code -Dsetting}, or else the quick one. */
    public static void main(String[] args) {
        new AcceleratorPosterior().print();
    }

    @Override
    public String title() {
        return "Blanco, Boar, Jones and Midrigan, The Inflation Accelerator: the estimation of appendix D";
    }

    private Estimation configure(Estimation paper) {
        return switch (setting) {
            case "quick" -> paper.withSolution(Perturbation.ofOrder(1));
            case "exact" -> paper;
            case "short", "long" -> paper.withFilter(ParticleFilter.conditionallyOptimal(100));
            default ->
                paper.withFilter(ParticleFilter.bootstrap(10_000)
                        .withResampling(Resampling.MULTINOMIAL)
                        .droppingCollapsedDates());
        };
    }

    private Metropolis sampler() {
        Path folder = Path.of("chains", "accelerator-" + setting);
        Metropolis saved = Metropolis.standard().withStudentSteps(5).withCheckpoints(folder);
        return switch (setting) {
            case "quick" -> QUICK;
            case "exact", "simulated" -> AcceleratorEstimation.SAMPLER.withCheckpoints(folder);
            case "short" -> saved.withDraws(3000);
            case "long" -> saved;
            case "full" -> saved.recomputingLikelihood();
            default ->
                throw new InvalidInputException("There is no setting \"" + setting
                        + "\". Choose quick, exact, short, long, full or simulated.");
        };
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> folder, Progress progress) {
        Metropolis sampler = sampler().withProgress(progress);
        if (setting.equals("simulated")) {
            return List.of(
                    new Exhibit.Computed(AcceleratorRecovery.of(3, sampler).toTable()));
        }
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
        return List.of(
                mainResult(posterior),
                medians(posterior, shadowRate.isPresent(), frequency.isPresent()),
                new Exhibit.Computed(intervals(posterior)),
                new Exhibit.Computed(posterior.toTable()),
                new Exhibit.Computed(posterior.chainTable()),
                new Exhibit.Computed(filters(paper)),
                new Exhibit.Computed(
                        AcceleratorRecovery.of(1, QUICK.withProgress(progress)).toTable()));
    }

    private Exhibit mainResult(Posterior posterior) {
        List<String> outside = PRINTED.stream()
                .filter(row -> !row.holds(posterior))
                .map(Printed::name)
                .toList();
        return new Exhibit.MainResult(
                "US data give the posterior of Table D.2",
                "in the " + setting + " setting, on chains that have " + (posterior.converged() ? "" : "not ")
                        + "converged, "
                        + (PRINTED.size() - outside.size()) + " of our " + PRINTED.size()
                        + " medians lie in the paper's 90% intervals"
                        + (outside.isEmpty() ? "" : ", all but " + String.join(" and ", outside)),
                PRINTED.stream()
                        .map(row -> new Claim(
                                row.label() + " lies from " + Numbers.format(row.low) + " to "
                                        + Numbers.format(row.high),
                                "our median's distance inside the nearer end",
                                Math.min(row.ours(posterior, 0.5) - row.low, row.high - row.ours(posterior, 0.5)),
                                0,
                                Cause.likely("see the next table.")))
                        .toList());
    }

    private Exhibit medians(Posterior posterior, boolean shadowRate, boolean frequency) {
        StringJoiner choices = new StringJoiner(" ", "the estimations differ in several ways. ", "");
        if (setting.equals("quick")) {
            choices.add("This setting solves at order 1, and the paper at order 3, as -Dsetting=exact does.");
        }
        if (!frequency) {
            choices.add(
                    "The paper also observes the frequency of price changes from 1978. Without it only the model's curvature"
                            + " tells nbar from xi, and at order 1 next to nothing does.");
        }
        if (!shadowRate) {
            choices.add(
                    "The paper uses the Wu-Xia shadow rate at the zero bound; this run has the federal funds rate.");
        }
        if (!setting.equals("full")) {
            choices.add(
                    "The paper drops quarters in which its filter collapses. We keep 2008 and 2020, whose swings need a larger sigma_u.");
        }
        choices.add(
                "The paper removes a linear trend from output, and we the mean of growth. It prints no equations for this model,"
                        + " measurement errors, number of particles or inflation target, and does not say whether it smooths the data.");
        Checklist list = new Checklist().because(Cause.likely(choices.toString()));
        PRINTED.forEach(row -> list.add(row.label(), row.median, row.ourMedian(posterior)));
        return list.titled(TABLE + ": posterior medians, " + setting + " setting");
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

    private static Table intervals(Posterior posterior) {
        Table.Builder table = Table.titled(TABLE + ": 90% intervals")
                .columns("parameter", "printed 5%", "printed median", "printed 95%", "our 5%", "our median", "our 95%");
        for (Printed row : PRINTED) {
            table.row(
                    row.label(),
                    row.low,
                    Double.parseDouble(row.median),
                    row.high,
                    row.ours(posterior, 0.05),
                    row.ours(posterior, 0.5),
                    row.ours(posterior, 0.95));
        }
        if (!posterior.converged()) {
            table.note("Our chains have not converged, so our quantiles are rough: see the diagnostics below.");
        }
        return table.note(
                        "The paper redraws the current likelihood at each step, which widens intervals when that likelihood is noisy.")
                .build();
    }
}
