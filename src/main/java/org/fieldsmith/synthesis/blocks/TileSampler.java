package org.fieldsmith.synthesis.blocks;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.fourier.TileTransform;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;

/** Makes latent fields, tile by tile and a few planes at a time. It keeps scratch space, and serves one team at a time. */
final class TileSampler {

    /** Each plane of noise is fetched from memory once for this many planes. */
    private static final int BATCH = 16;

    private final TileFilter filter;
    private final int count;
    private final int reach;

    /** The noises' spectra by noise and plane. The planes form a ring, that of z being at z modulo their number. */
    private final float[][][][][] ring;

    /** The fields' spectra, by plane of the batch and field. */
    private final float[][][][][] sums;

    private final float[] zeros;

    /** Each has one for every field. */
    private final Queue<TileTransform[]> transforms = new ConcurrentLinkedQueue<>();

    /** For regions of about that many planes. */
    TileSampler(TileFilter filter, int depth) {
        this.filter = filter;
        count = filter.kernels().count();
        reach = filter.margin().nz();
        int batch = Math.min(BATCH, depth);
        ring = new float[count][batch + 2 * reach][][][];
        sums = new float[batch][count][][][];
        withTransforms(own -> Stream.concat(Arrays.stream(ring), Arrays.stream(sums))
                .forEach(spectra -> Arrays.setAll(spectra, index -> own[0].newSpectrum())));
        zeros = new float[ring[0][0][0][0].length];
    }

    /** The bytes that one needs. */
    static double bytes(TileFilter filter, int depth) {
        int spectra = 2 * Math.min(BATCH, depth) + 2 * filter.margin().nz();
        return 4.1 * filter.period().points() * (filter.kernels().count() * (spectra + 2) + 2);
    }

    /** Whether its batches are deep enough for that many planes. */
    boolean suits(int depth) {
        return sums.length >= Math.min(BATCH, depth);
    }

    void sample(long seed, long realisation, Region region, int arrays, TileFilter.RowSink sink, Execution execution) {
        Region tile = region.cells(filter.block()).pixels(filter.block());
        Shape margin = filter.margin();
        long ready = region.z() - reach;
        for (long z = region.z(); z < region.end(2); z += sums.length) {
            execution.report(
                    "Sampling", (double) (z - region.z()) / region.shape().nz());
            int planes = (int) Math.min(sums.length, region.end(2) - z);
            long first = z;
            long firstNew = ready;
            ready = z + planes + reach;
            execution.forEach((int) (ready - firstNew) * count, () -> task -> {
                int noise = task % count;
                long plane = firstNew + task / count;
                PlacedNoise source = new PlacedNoise(
                        seed, realisation, noise, tile.x() - margin.nx(), tile.y() - margin.ny(), plane);
                withTransforms(own -> own[0].forward(source, spectrum(noise, plane)));
            });
            execution.forEachRow(
                    filter.taps().strips(), zeros.length * planes, () -> strip -> convolve(strip, first, planes));
            execution.forEach(planes, () -> {
                float[][] rows = new float[arrays][region.shape().nx()];
                return plane -> withTransforms(own -> {
                    IntStream.range(0, count).forEach(field -> own[field].backward(sums[plane][field]));
                    for (long y = region.y(); y < region.end(1); y++) {
                        for (int field = 0; field < count; field++) {
                            own[field].read(
                                    (int) (region.x() - tile.x()),
                                    (int) (y - tile.y()) + margin.ny(),
                                    rows[field],
                                    region.shape().nx());
                        }
                        sink.accept(y, first + plane, rows);
                    }
                });
            });
        }
    }

    private void withTransforms(Consumer<TileTransform[]> work) {
        TileTransform[] own = Objects.requireNonNullElseGet(
                transforms.poll(),
                () -> Stream.generate(filter::newTransform).limit(count).toArray(TileTransform[]::new));
        work.accept(own);
        transforms.add(own);
    }

    private float[][][] spectrum(int noise, long z) {
        return ring[noise][Math.floorMod(z, ring[noise].length)];
    }

    private void convolve(int strip, long first, int planes) {
        for (int output = 0; output < 2 * count; output++) {
            int field = output / 2;
            int part = output % 2;
            float[][] sum = Arrays.stream(sums, 0, planes)
                    .map(fields -> fields[field][part][strip])
                    .toArray(float[][]::new);
            Arrays.stream(sum).forEach(values -> Arrays.fill(values, 0));
            List<Tap> opposed = filter.taps().opposed(field, strip);
            if (part == 0 && !opposed.isEmpty()) {
                add(opposed, strip, first, sum);
                Arrays.stream(sum).forEach(TileSampler::negate);
            }
            add(filter.taps().of(field, part, strip), strip, first, sum);
        }
    }

    /** Two taps go through all the planes before the next two, so that their weights stay in the nearest cache. */
    private void add(List<Tap> taps, int strip, long first, float[][] sum) {
        for (int next = 0; next < taps.size(); next += 2) {
            Tap one = taps.get(next);
            Tap two = next + 1 < taps.size() ? taps.get(next + 1) : new Tap(0, 0, 0, false, zeros);
            for (int plane = 0; plane < sum.length; plane++) {
                long z = first + plane;
                subtract(
                        sum[plane],
                        one.negated(),
                        behind(one, strip, z),
                        ahead(one, strip, z),
                        two.negated(),
                        behind(two, strip, z),
                        ahead(two, strip, z));
            }
        }
    }

    private static void negate(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = -values[i];
        }
    }

    private float[] behind(Tap tap, int strip, long z) {
        return spectrum(tap.noise(), z - tap.lag())[tap.part()][strip];
    }

    private float[] ahead(Tap tap, int strip, long z) {
        return tap.bothSides() ? spectrum(tap.noise(), z + tap.lag())[tap.part()][strip] : zeros;
    }

    private static void subtract(float[] sum, float[] one, float[] a, float[] b, float[] two, float[] c, float[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sum[i] - one[i] * (a[i] + b[i]) - two[i] * (c[i] + d[i]);
        }
    }
}
