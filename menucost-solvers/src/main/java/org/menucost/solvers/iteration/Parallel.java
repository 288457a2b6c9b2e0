package org.menucost.solvers.iteration;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.Progress;
import org.menucost.api.Range;

/** Runs independent tasks across cores. Results keep the tasks' order, so they do not depend on the thread count. */
public final class Parallel {
    private Parallel() {}

    /** Returns the number of cores. */
    public static int allCores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /**
     * Returns {@code work} of 0 to {@code count - 1}. The first failure in that order, or an interrupt, stops the rest;
     * no task is still running when this returns or throws.
     */
    public static <T> List<T> map(String task, int count, int threads, Progress progress, IntFunction<T> work) {
        Range.POSITIVE.check("The number of threads", threads);
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, Math.min(threads, count)));
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(i -> pool.submit(() -> work.apply(i)))
                    .toList();
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
                progress.report(task, results.size(), count);
            }
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException(task);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            stop(pool);
        }
    }

    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException again) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
