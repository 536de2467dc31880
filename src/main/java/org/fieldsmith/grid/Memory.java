package org.fieldsmith.grid;

import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;

/** Refuses work that cannot fit in the heap, before it starts. */
public final class Memory {
    private static final double MEBIBYTE = 1 << 20;

    /** Large arrays never pack a heap tightly, and tables and buffers need room too. */
    private static final double OVERHEAD = 1.1;

    private static final double MOST_INFLATION = 2;

    private Memory() {}

    /**
     * Throws unless the bytes can still be allocated.
     *
     * @param job the subject of the message, such as "A 512x512 field"
     */
    public static void require(double bytes, String job) {
        require(bytes, job, "");
    }

    /** The same for bytes that lie in planes of one size, which some collectors pack badly. */
    public static void requirePlanes(double bytes, double planeBytes, String job) {
        boolean tight = MOST_INFLATION * OVERHEAD * bytes > free(Runtime.getRuntime());
        double inflation = tight ? HeapRegions.inflation(planeBytes, HeapRegions.regionBytes()) : 1;
        require(
                bytes * inflation,
                job,
                inflation < 1.25
                        ? ""
                        : " With -XX:+UseParallelGC, which packs planes of this size better, it needs "
                                + describe(needed(bytes)) + ".");
    }

    private static double needed(double bytes) {
        return OVERHEAD * bytes + 8 * MEBIBYTE;
    }

    private static void require(double bytes, String job, String advice) {
        Runtime runtime = Runtime.getRuntime();
        double needed = needed(bytes);
        if (needed > free(runtime) && needed <= runtime.maxMemory()) {
            // Much of what counts as used may be garbage.
            runtime.gc();
        }
        double free = free(runtime);
        if (needed > free) {
            throw new BadInputException(job + " needs about " + describe(needed) + " of memory, and Java has "
                    + describe(free) + " free. Ask for less, or allow more with -Xmx in JAVA_OPTS"
                    + " (in ImageJ, Edit > Options > Memory & Threads)." + advice);
        }
    }

    static String describe(double bytes) {
        double mebibytes = bytes / MEBIBYTE;
        return mebibytes < 1000 ? Decimals.brief(mebibytes) + " MiB" : Decimals.brief(mebibytes / 1024) + " GiB";
    }

    private static double free(Runtime runtime) {
        return (double) runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }
}
