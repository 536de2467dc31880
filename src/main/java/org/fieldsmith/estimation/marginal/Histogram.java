package org.fieldsmith.estimation.marginal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldsmith.estimation.Curve;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.SpecialFunctions;
import org.jspecify.annotations.Nullable;

/** Equal bins over the values, with a kernel density. Each bin of an image of evenly spaced levels holds equally many. */
@Api
public final class Histogram {
    private static final int MOST_BINS = 1 << 16;

    /** The range ends this many times the width of the central 99.8% beyond it, so that a wild pixel cannot take all bins. */
    private static final double FENCE = 1;

    private static final int KERNEL_CELLS = 16;

    private final double width;
    private final double[] centres;
    private final double[] counts;
    private final double[] cumulative;
    private final double[] smooth;
    private final double total;

    /** With about that many bins, or with a number that suits the sample. */
    Histogram(SortedValues values, @Nullable Integer asked, double sd, double effectiveCount) {
        if (asked != null && (asked < 2 || asked > MOST_BINS)) {
            throw BadInputException.in("bins", asked + " bins cannot be used. Give 2 to " + MOST_BINS + ".");
        }
        total = (double) values.count();
        double central = values.quantile(0.999) - values.quantile(0.001);
        double low = central > 0 ? Math.max(values.min(), values.quantile(0.001) - FENCE * central) : values.min();
        double high = central > 0 ? Math.min(values.max(), values.quantile(0.999) + FENCE * central) : values.max();
        int wanted = asked != null ? asked : (int) Math.max(8, Math.min(256, 2 * Math.cbrt(total)));
        double quantum = quantum(values);
        double start = quantum > 0 ? values.min() + quantum * (Math.ceil((low - values.min()) / quantum) - 0.5) : low;
        width = quantum > 0
                ? quantum * Math.ceil((high - low + quantum) / quantum / wanted - 1e-6)
                : (high - low) / wanted;
        int bins = quantum > 0 ? (int) Math.ceil((high - start) / width) : wanted;
        centres = IntStream.range(0, bins)
                .mapToDouble(i -> start + (i + 0.5) * width)
                .toArray();
        long[] below = IntStream.rangeClosed(0, bins)
                .mapToLong(i -> values.countAtMost(
                        i == 0
                                ? Math.nextDown(start)
                                : i == bins ? Math.max(high, start + i * width) : start + i * width))
                .toArray();
        counts = IntStream.range(0, bins)
                .mapToDouble(i -> (double) (below[i + 1] - below[i]))
                .toArray();
        cumulative =
                IntStream.range(0, bins).mapToDouble(i -> below[i + 1] / total).toArray();

        // Silverman's rule, for a count between the pixels' and the independent ones', since fine detail decorrelates
        // first.
        double quartiles = (values.quantile(0.75) - values.quantile(0.25)) / 1.34;
        double bandwidth = Math.max(
                Math.max(quantum, width / 2),
                0.9 * (quartiles > 0 ? Math.min(sd, quartiles) : sd) * Math.pow(total * effectiveCount, -0.1));
        smooth = Arrays.stream(centres)
                .map(centre -> kernelDensity(values, centre, bandwidth, quantum / 2))
                .toArray();
    }

    public double binWidth() {
        return width;
    }

    /** The pixels in each bin, by its centre. Far outliers lie outside all bins. */
    public Curve counts() {
        return Curve.of(centres, counts);
    }

    public Curve density() {
        return counts().map(count -> count / (total * width));
    }

    /** By a Gaussian kernel, corrected at the ends of the range. */
    public Curve smoothDensity() {
        return Curve.of(centres, smooth);
    }

    /** The share of the values up to the end of each bin, by that end. */
    public Curve cdf() {
        return Curve.of(Arrays.stream(centres).map(centre -> centre + width / 2).toArray(), cumulative);
    }

    /** The step that all levels are multiples of, or 0. */
    private static double quantum(SortedValues values) {
        double[] levels = values.levels(MOST_BINS);
        double least = IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .min()
                .orElse(0);
        double span = values.max() - values.min();
        double step = span / Math.rint(span / least);
        boolean even = least > 0
                && span / step <= MOST_BINS
                && Arrays.stream(levels)
                        .allMatch(level -> Math.abs(Math.IEEEremainder(level - levels[0], step)) < 0.05 * step);
        return even ? step : 0;
    }

    private static double kernelDensity(SortedValues values, double x, double bandwidth, double margin) {
        double cell = 4.0 / KERNEL_CELLS;
        double sum = 0;
        double before = values.cdf(x - 4 * bandwidth);
        for (int i = -KERNEL_CELLS; i < KERNEL_CELLS; i++) {
            double upTo = values.cdf(x + (i + 1) * cell * bandwidth);
            sum += (upTo - before) * SpecialFunctions.normalDensity((i + 0.5) * cell);
            before = upTo;
        }
        return sum
                / bandwidth
                / SpecialFunctions.normalMass(
                        (values.min() - margin - x) / bandwidth, (values.max() + margin - x) / bandwidth);
    }
}
