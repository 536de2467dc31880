package org.fieldsmith.synthesis.blocks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fieldsmith.fourier.FastSizes;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.spectral.GaussianFields;

/** The covariance of each latent field at a point with each at that point plus the lag, on a period. */
public final class Covariances {
    /**
     * How far one set of correlations is from another.
     *
     * @param relative the L2 norm of the difference over that of the reference
     */
    public record Distance(double relative, double largest) {
        double worse() {
            return Math.max(relative, largest);
        }
    }

    private final int count;
    private final List<Volume> pairs;

    private Covariances(int count, BiFunction<Integer, Integer, Volume> spectra, Execution execution) {
        this.count = count;
        pairs = IntStream.range(0, count * count)
                .mapToObj(pair -> spectra.apply(pair / count, pair % count))
                .toList();
        pairs.forEach(pair -> Hartley.transform(pair, execution));
    }

    static Covariances of(GaussianFields fields, Execution execution) {
        return new Covariances(fields.count(), (first, second) -> fields.spectrum(first, second, execution), execution);
    }

    /** Those that the kernels give, on a period so long that no lag within the given one wraps. */
    static Covariances of(Kernels kernels, Shape planned, Execution execution) {
        Shape halo = kernels.halo();
        Shape period = Shape.of(axis ->
                FastSizes.atLeast(Math.max(planned.size(axis), 2 * halo.size(axis) + 1 + planned.size(axis) / 2)));
        int count = kernels.count();
        Memory.require(8.0 * count * count * period.points(), "Checking a kernel that reaches " + halo + " pixels");
        Map<Integer, Volume> filters = new HashMap<>();
        for (int entry = 0; entry < count * count; entry++) {
            if (kernels.joins(entry / count, entry % count)) {
                Volume filter = kernels.on(period, entry / count, entry % count, -halo.nz(), halo.nz(), execution);
                Hartley.transform(filter, execution);
                filters.put(entry, filter);
            }
        }
        return new Covariances(
                count,
                (first, second) -> {
                    Volume spectrum = Volume.zeros(period, execution);
                    for (int noise = 0; noise < count; noise++) {
                        Volume one = filters.get(first * count + noise);
                        Volume two = filters.get(second * count + noise);
                        if (one != null && two != null) {
                            addCorrelation(spectrum, one, two, execution);
                        }
                    }
                    return spectrum;
                },
                execution);
    }

    /** Each pair's covariances along one row of lags of a period that is no shorter. Beyond half its own period they are 0. */
    private void readRow(Shape longer, int row, double[][] values) {
        Shape period = pairs.get(0).shape();
        int y = longer.signedY(row);
        int z = longer.signedZ(row);
        int own = period.rowAt(y, z);
        boolean inside = 2 * Math.abs(y) <= period.ny() && 2 * Math.abs(z) <= period.nz();
        for (int pair = 0; pair < values.length; pair++) {
            Arrays.fill(values[pair], 0);
            float[] plane = pairs.get(pair).plane(period.planeOf(own));
            for (int x = 0, start = period.startOf(own); inside && 2 * x <= period.nx(); x++) {
                values[pair][Shape.mirror(x, longer.nx())] = plane[start + Shape.mirror(x, period.nx())];
                values[pair][x] = plane[start + x];
            }
            if (row == 0) {
                // Lag 0 is exact by construction, but a step marginal's map would magnify its rounding.
                values[pair][0] = pair % (count + 1) == 0 ? 1 : 0;
            }
        }
    }

    private static double[] column(double[][] values, int x, double[] matrix) {
        for (int pair = 0; pair < matrix.length; pair++) {
            matrix[pair] = values[pair][x];
        }
        return matrix;
    }

    /** From a reference on a period that is no longer. Each thread has its own map, from a latent matrix to so many outputs. */
    Distance from(
            Covariances reference, int outputs, Supplier<BiConsumer<double[], double[]>> maps, Execution execution) {
        Shape period = pairs.get(0).shape();
        int[] rows = period.leadingRows();
        double[] signal = new double[rows.length];
        double[] largest = new double[rows.length];
        double miss = execution.sumRows(rows.length, period.nx(), () -> {
            BiConsumer<double[], double[]> map = maps.get();
            double[] latent = new double[count * count];
            double[][] theirs = new double[count * count][period.nx()];
            double[][] ours = new double[count * count][period.nx()];
            double[] wanted = new double[outputs];
            double[] got = new double[outputs];
            return index -> {
                int row = rows[index];
                int twice = period.mirrorRow(row) == row ? 1 : 2;
                reference.readRow(period, row, theirs);
                readRow(period, row, ours);
                double sum = 0;
                for (int x = 0; x < period.nx(); x++) {
                    map.accept(column(theirs, x, latent), wanted);
                    map.accept(column(ours, x, latent), got);
                    for (int i = 0; i < outputs; i++) {
                        double difference = Math.abs(got[i] - wanted[i]);
                        sum += twice * difference * difference;
                        signal[index] += twice * wanted[i] * wanted[i];
                        largest[index] = difference > largest[index] ? difference : largest[index];
                    }
                }
                return sum;
            };
        });
        return new Distance(
                Math.sqrt(miss / Arrays.stream(signal).sum()),
                Arrays.stream(largest).max().orElseThrow());
    }

    /** Hartley's correlation theorem, with the scale of the transform back. */
    private static void addCorrelation(Volume sum, Volume first, Volume second, Execution execution) {
        Shape period = sum.shape();
        float scale = 0.5f / period.points();
        sum.forEachRow(execution, (row, plane, start) -> {
            int mirror = period.mirrorRow(row);
            float[] one = first.plane(period.planeOf(row));
            float[] two = second.plane(period.planeOf(row));
            float[] oneBack = first.plane(period.planeOf(mirror));
            float[] twoBack = second.plane(period.planeOf(mirror));
            for (int x = 0, mirrorStart = period.startOf(mirror); x < period.nx(); x++) {
                int here = start + x;
                int back = mirrorStart + Shape.mirror(x, period.nx());
                plane[here] +=
                        scale * (one[here] * (two[here] - twoBack[back]) + oneBack[back] * (two[here] + twoBack[back]));
            }
        });
    }
}
