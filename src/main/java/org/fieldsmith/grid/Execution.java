package org.fieldsmith.grid;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.jspecify.annotations.Nullable;

/**
 * How work is run: on how many threads, who hears of its progress, and what cancels it. None of that changes a pixel.
 * Immutable. Cancelled work throws {@link CancellationException}, once all its threads have stopped.
 */
@Api
public final class Execution {
    /** Hears of progress, on the thread that started the work. */
    @Api
    @FunctionalInterface
    public interface Progress {
        /** The fraction, from 0 to 1, is that of the stage. */
        void update(String stage, double fraction);
    }

    /** Handing a task to another thread costs about as much as visiting this many pixels. */
    private static final int PIXELS_PER_TASK = 1 << 15;

    /** Its threads end when idle, so that a host application is left with none. */
    private static final ExecutorService HELPERS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "fieldsmith-worker");
                thread.setDaemon(true);
                return thread;
            });

    private static final int MOST_THREADS = 1024;

    private final int threads;
    private final Progress progress;
    private final BooleanSupplier cancelled;
    private final Spares spares;

    private Execution(int threads, Progress progress, BooleanSupplier cancelled, Spares spares) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException(threads + " threads cannot be used. Give 1 to " + MOST_THREADS + ".");
        }
        this.threads = threads;
        this.progress = progress;
        this.cancelled = cancelled;
        this.spares = spares;
    }

    /** Uses every core, in silence. */
    public static Execution allCores() {
        int cores = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);
        return new Execution(cores, (stage, fraction) -> {}, () -> false, Spares.NONE);
    }

    public Execution withThreads(int count) {
        return new Execution(count, progress, cancelled, spares);
    }

    public Execution withProgress(Progress listener) {
        return new Execution(threads, listener, cancelled, spares);
    }

    /** The condition is asked often, and from several threads. */
    public Execution withCancel(BooleanSupplier condition) {
        return new Execution(threads, progress, condition, spares);
    }

    @Internal
    public Execution withSpares(Spares planes) {
        return new Execution(threads, progress, cancelled, planes);
    }

    @Internal
    public Spares spares() {
        return spares;
    }

    public int threads() {
        return threads;
    }

    @Internal
    public void report(String stage, double fraction) {
        checkCancelled();
        progress.update(stage, fraction);
    }

    /** The same execution, whose progress is that of one of several equal parts of a stage. */
    @Internal
    public Execution part(String stage, long index, long count) {
        return withProgress((ignored, fraction) -> progress.update(stage, (index + fraction) / count));
    }

    /** Runs tasks 0 to count - 1 in any order. Each thread makes its own worker, which may keep scratch space. */
    @Internal
    public void forEach(int count, Supplier<IntConsumer> workers) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        int team = Math.max(1, Math.min(threads, count));
        Semaphore finished = new Semaphore(0);
        Runnable loop = () -> {
            try {
                IntConsumer worker = workers.get();
                for (int task; failure.get() == null && (task = next.getAndIncrement()) < count; ) {
                    checkCancelled();
                    worker.accept(task);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                finished.release();
            }
        };
        for (int helper = 1; helper < team; helper++) {
            HELPERS.execute(loop);
        }
        loop.run();
        finished.acquireUninterruptibly(team);
        rethrow(failure.get());
    }

    /** Does a chore on another thread, if one is allowed, while this one does the job. It returns when both are done. */
    @Internal
    public <T> T alongside(Runnable chore, Supplier<T> job) {
        if (threads == 1) {
            chore.run();
            return job.get();
        }
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Semaphore finished = new Semaphore(0);
        HELPERS.execute(() -> {
            try {
                chore.run();
            } catch (RuntimeException | Error e) {
                failure.set(e);
            } finally {
                finished.release();
            }
        });
        try {
            return job.get();
        } finally {
            finished.acquireUninterruptibly();
            rethrow(failure.get());
        }
    }

    private static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Like {@link #forEach}, for rows of the given length: short ones are handed out in batches. */
    @Internal
    public void forEachRow(int rows, int length, Supplier<IntConsumer> workers) {
        int batch = Math.max(1, PIXELS_PER_TASK / length);
        forEach((rows - 1) / batch + 1, () -> {
            IntConsumer worker = workers.get();
            return task -> {
                int first = task * batch;
                for (int row = first, end = first + Math.min(batch, rows - first); row < end; row++) {
                    worker.accept(row);
                }
            };
        });
    }

    /** Adds up a number for each row, in the rows' order, so that rounding does not depend on the threads. */
    @Internal
    public double sumRows(int rows, int length, Supplier<IntToDoubleFunction> workers) {
        double[] parts = new double[rows];
        forEachRow(rows, length, () -> {
            IntToDoubleFunction worker = workers.get();
            return row -> parts[row] = worker.applyAsDouble(row);
        });
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        return sum;
    }

    private void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("Cancelled.");
        }
    }
}
