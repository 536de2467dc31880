package org.fieldsmith.synthesis.blocks;

import java.util.concurrent.atomic.AtomicInteger;
import org.fieldsmith.grid.Execution;

/** Shares threads among jobs that each need much memory: as many run at once as fit, and those split the threads. */
public final class Teams {
    /** One of the jobs. */
    @FunctionalInterface
    public interface Job {
        void run(int index, Execution execution);
    }

    /** The rest is left to the collector, as the jobs make garbage quickly. */
    private static final double SHARE_OF_FREE_HEAP = 0.7;

    private Teams() {}

    /** Runs jobs 0 to count - 1.  */
    public static void forEach(String stage, int count, double bytesEach, Execution execution, Job job) {
        Runtime runtime = Runtime.getRuntime();
        double free = (double) runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        int teams = (int)
                Math.max(1, Math.min(Math.min(execution.threads(), count), SHARE_OF_FREE_HEAP * free / bytesEach));
        Thread caller = Thread.currentThread();
        AtomicInteger done = new AtomicInteger();
        Execution each = execution
                .withThreads(Math.max(1, execution.threads() / teams))
                .withProgress((ignored, fraction) -> {
                    if (Thread.currentThread().equals(caller)) {
                        execution.report(stage, (done.get() + fraction) / count);
                    }
                });
        execution.withThreads(teams).forEach(count, () -> index -> {
            each.report(stage, 0);
            job.run(index, each);
            done.incrementAndGet();
        });
    }
}
