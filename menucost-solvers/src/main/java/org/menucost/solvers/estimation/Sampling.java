package org.menucost.solvers.estimation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;
import org.menucost.solvers.iteration.Parallel;

/** One run of the chains: it starts or resumes them, saves them as they go, and reports the time remaining. */
final class Sampling {
    private static final long NANOS_BETWEEN_REPORTS = 200_000_000;

    private final Target target;
    private final Metropolis settings;
    private final @Nullable Path folder;
    private final Duration interval;
    private final Progress progress;
    private long total;
    private long resumed;
    private long done;
    private long began;
    private long reported;

    Sampling(Target target, Metropolis settings, @Nullable Path folder, Duration interval, Progress progress) {
        this.target = target;
        this.settings = settings;
        this.folder = folder;
        this.interval = interval;
        this.progress = progress;
    }

    Posterior run(int count, int length, int threads) {
        List<Chain> chains = open(count, threads);
        total = (long) count * length;
        resumed = chains.stream()
                .mapToLong(chain -> Math.min(length, chain.draws().size()))
                .sum();
        done = resumed;
        progress.report("sampling", done, total);
        began = System.nanoTime();
        reported = began;
        List<List<Draw>> draws =
                Parallel.map("sampling", count, threads, Progress.NONE, i -> extend(chains.get(i), i, length));
        return new Posterior(target.priors().names(), settings.burnIn(), draws);
    }

    /** Every checkpoint is checked before any work is done or any file is written. */
    private List<Chain> open(int count, int threads) {
        Map<Integer, Chain> chains = new TreeMap<>();
        if (folder != null) {
            createFolder(folder);
            for (int i = 0; i < count; i++) {
                Path file = Checkpoint.file(folder, i);
                if (Files.exists(file)) {
                    chains.put(i, new Chain(target, settings, i, Checkpoint.read(file, identity(i), target)));
                }
            }
        }
        if (chains.size() < count) {
            ModeSearch mode = new ModeSearch(target, true, threads, progress);
            double[][] spread = mode.spread();
            return Parallel.map(
                    "starting the chains",
                    count,
                    threads,
                    Progress.NONE,
                    i -> chains.containsKey(i) ? chains.get(i) : new Chain(target, settings, i, mode.values(), spread));
        }
        return List.copyOf(chains.values());
    }

    private static void createFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    "Could not create the folder " + folder + " for checkpoints ("
                            + e.getClass().getSimpleName() + "). Choose one that can be written to.",
                    e);
        }
    }

    private Identity identity(int chain) {
        Priors priors = target.priors();
        return new Identity(
                        target.modelIdentity(),
                        IntStream.range(0, priors.size())
                                .mapToObj(i -> priors.names().get(i) + " ~ "
                                        + priors.priors().get(i))
                                .toList(),
                        target.dataIdentity(),
                        settings.identity())
                .ofChain(chain);
    }

    private List<Draw> extend(Chain chain, int index, int length) {
        List<Draw> draws = chain.draws();
        int saved = draws.size();
        // The first draw is saved at once, so that a folder that cannot be written to costs no work.
        long due = System.nanoTime();
        try {
            while (draws.size() < length) {
                chain.step();
                if (folder != null && System.nanoTime() - due >= 0) {
                    chain.checkpoint(identity(index)).write(Checkpoint.file(folder, index));
                    saved = draws.size();
                    due = System.nanoTime() + interval.toNanos();
                }
                count();
            }
        } finally {
            if (folder != null && draws.size() > saved) {
                saveLast(chain, index, folder);
            }
        }
        return draws.subList(0, length);
    }

    /** An interrupted thread can neither solve nor write, so its flag is lifted meanwhile. */
    private void saveLast(Chain chain, int index, Path to) {
        boolean interrupted = Thread.interrupted();
        try {
            chain.checkpoint(identity(index)).write(Checkpoint.file(to, index));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void count() {
        done++;
        long now = System.nanoTime();
        if (done == total) {
            progress.report("sampling", done, total);
        } else if (done == resumed + 1 || now - reported >= NANOS_BETWEEN_REPORTS) {
            reported = now;
            progress.report(
                    "sampling, about " + inWords((now - began) / 1e9 / (done - resumed) * (total - done)) + " left",
                    done,
                    total);
        }
    }

    static String inWords(double seconds) {
        long minutes = Math.round(seconds / 60);
        if (seconds < 90) {
            return (long) Math.ceil(seconds) + " s";
        }
        return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
