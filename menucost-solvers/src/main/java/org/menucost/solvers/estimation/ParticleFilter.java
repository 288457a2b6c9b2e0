package org.menucost.solvers.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;
import org.menucost.api.Range;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.solvers.iteration.Heap;

/**
 * A particle filter, for solutions of any order. Its estimate of the likelihood is unbiased, so Metropolis-Hastings on it draws
 * from the exact posterior; chains mix well when the log likelihood's standard deviation across seeds is below about 1.5. Every
 * series needs a measurement error. A particle that explodes gets no weight.
 */
public final class ParticleFilter implements Filter {
    private static final long serialVersionUID = 1L;

    private final int particles;
    private final boolean guided;
    private final Resampling resampling;
    private final boolean dropsCollapsedDates;

    private ParticleFilter(int particles, boolean guided, Resampling resampling, boolean dropsCollapsedDates) {
        Range.closed(2, 1e7).check("The number of particles", particles);
        this.particles = particles;
        this.guided = guided;
        this.resampling = resampling;
        this.dropsCollapsedDates = dropsCollapsedDates;
    }

    /**
     * Returns the filter of Gordon, Salmond and Smith (1993), which draws shocks without looking at the data. It collapses at dates
     * that need large shocks.
     */
    public static ParticleFilter bootstrap(int particles) {
        return new ParticleFilter(particles, false, Resampling.SYSTEMATIC, false);
    }

    /**
     * Returns a filter that draws each particle's shocks given its state and the data of this and all later dates, as they would be
     * distributed if the model were linear around its most likely path, and that favours particles well placed for later dates (a
     * twisted filter: Guarniero, Johansen and Lee, 2017). Weights correct for the curvature. At order 1 it is exact.
     */
    public static ParticleFilter conditionallyOptimal(int particles) {
        return new ParticleFilter(particles, true, Resampling.SYSTEMATIC, false);
    }

    /** Returns a copy that resamples this way at every date. The default is systematic. */
    public ParticleFilter withResampling(Resampling method) {
        return new ParticleFilter(particles, guided, method, dropsCollapsedDates);
    }

    /**
     * Returns a copy that leaves out of the likelihood each date at which one particle has half the weight, as Blanco, Boar, Jones and
     * Midrigan do. The result is no longer the likelihood of the data: parameters gain by fitting a date so badly that it is dropped.
     */
    public ParticleFilter droppingCollapsedDates() {
        if (guided) {
            throw new UnsupportedCombinationException(
                    "The conditionally optimal filter cannot drop a date, because every date's"
                            + " shocks depend on all later data. Use the bootstrap filter, or mark the date's values as missing.");
        }
        return new ParticleFilter(particles, false, resampling, true);
    }

    @Override
    public Filtered run(StateSpace model, Observations data, long seed) {
        data.requireErrors("A particle filter");
        List<Stage> stages = model.stages(data);
        Heap.require(particles * (2.0 * stages.get(0).outgoing() + 5), "The " + this, "Use fewer particles");
        Swarm swarm = new Swarm(particles, stages, guided ? new Guide(stages, 0.05) : null, new SplittableRandom(seed));
        List<String> dates = data.dates();
        double[] terms = new double[dates.size()];
        double[] effectiveSizes = new double[dates.size()];
        List<String> dropped = new ArrayList<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            CancelledException.throwIfInterrupted("the particle filter");
            int t = Math.max(0, stage - 1);
            double term = swarm.advance(stage);
            if (!Double.isFinite(term)) {
                throw new AccuracyException("Every particle exploded at date " + dates.get(t)
                        + ". Prune the solution, lower its order or use more particles.");
            }
            if (dropsCollapsedDates && stage > 0 && swarm.largestShare() >= 0.5) {
                dropped.add(dates.get(t));
            } else {
                terms[t] += term;
            }
            effectiveSizes[t] = swarm.effectiveSize();
            swarm.resample(resampling);
        }
        return new Filtered(toString(), dates, terms, effectiveSizes, dropped);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ParticleFilter filter && toString().equals(filter.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return (guided ? "conditionally optimal" : "bootstrap") + " filter (" + particles + " particles, "
                + resampling.name().toLowerCase(Locale.ROOT) + " resampling"
                + (dropsCollapsedDates ? ", dropping collapsed dates)" : ")");
    }
}
