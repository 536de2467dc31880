package org.fieldsmith.synthesis.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.fourier.HalfSpectrum;
import org.fieldsmith.fourier.Synthesis;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/**
 * The latent fields of a plan, on a period: white noises, each filtered and added. They are standard, and independent of each
 * other at lag 0. Immutable and thread-safe.
 */
public final class GaussianFields {
    /** The even or the odd part of the filter from one noise to one field. */
    record Part(int field, int noise, boolean odd, Amplitudes amplitudes) {}

    private static final float ROOT_HALF = (float) Math.sqrt(0.5);

    private final Shape period;
    private final HalfSpectrum half;
    private final int count;
    private final List<Part> parts;

    GaussianFields(Shape period, int count, List<Part> parts) {
        this.period = period;
        this.count = count;
        this.parts = List.copyOf(parts);
        half = HalfSpectrum.of(period);
    }

    /** An open field is the period's corner at the origin. */
    public Shape period() {
        return period;
    }

    public int count() {
        return count;
    }

    /** Whether a field of that shape may be sampled steadily. */
    public boolean canSteady(Shape field) {
        return Steadying.suits(
                parts.stream()
                        .mapToDouble(part -> part.amplitudes.largestSquare())
                        .max()
                        .orElseThrow(),
                period,
                field);
    }

    /** A corner of the fields, which may be the whole period. Steadied ones are not quite Gaussian, but each has nearly the exact correlations by itself. */
    public List<Volume> sampleCorner(long seed, long realisation, Shape corner, boolean steady, Execution execution) {
        List<Volume> fields =
                Synthesis.run(half, count, () -> new Modes(seed, realisation, steady), unmapped(corner), execution)
                        .stream()
                        .map(raster -> Volume.sharing(corner, raster))
                        .toList();
        if (steady) {
            fields.forEach(field -> Steadying.standardise(field, execution));
        }
        return fields;
    }

    /** The fields' corner, mapped to an output as it is made. */
    public List<Raster> sampleInto(long seed, long realisation, Synthesis.Output output, Execution execution) {
        return Synthesis.run(half, count, () -> new Modes(seed, realisation, false), output, execution);
    }

    public double workingBytes(Synthesis.Output output, Execution execution) {
        return Synthesis.bytes(half, count, output, execution.threads());
    }

    /** The output that is the Gaussian fields themselves. */
    public Synthesis.Output unmapped(Shape corner) {
        return new Synthesis.Output(corner, count, PixelType.FLOAT32, (rows, length) -> {});
    }

    /** A new volume, whose Hartley transform is the kernel by which one unit white noise adds to a field, times the root of the period's points. */
    public Volume filter(int field, int noise, Execution execution) {
        Volume result = Volume.zeros(period, execution);
        parts.stream()
                .filter(part -> part.field == field && part.noise == noise)
                .forEach(part -> part.amplitudes.addTo(result, execution));
        return result;
    }

    /** A new volume, whose Hartley transform is the covariance of the first field at a point with the second at that point plus the lag. */
    public Volume spectrum(int first, int second, Execution execution) {
        if (count == 1) {
            Volume power = filter(0, 0, execution);
            power.replaceAll(execution, amplitude -> amplitude * amplitude);
            return power;
        }
        Volume result = Volume.zeros(period, execution);
        for (int noise = 0; noise < count; noise++) {
            Volume one = filter(first, noise, execution);
            Volume two = first == second ? one : filter(second, noise, execution);
            Opposites.sum(Domain.whole(period), execution, () -> pair -> {
                double even = (pair.here(one) * pair.here(two) + pair.opposite(one) * pair.opposite(two)) / 2;
                double odd = (pair.opposite(one) * pair.here(two) - pair.here(one) * pair.opposite(two)) / 2;
                pair.set(result, pair.here(result) + even + odd, pair.opposite(result) + even - odd);
                return 0;
            });
        }
        return result;
    }

    private final class Modes implements Synthesis.Modes {
        private final Noise[] noises;
        private final boolean steady;
        private float[] factors = new float[0];
        private float[][] noiseRe = new float[0][];
        private float[][] noiseIm = new float[0][];

        Modes(long seed, long realisation, boolean steady) {
            noises = IntStream.range(0, count)
                    .mapToObj(field -> new Noise(seed, realisation, field))
                    .toArray(Noise[]::new);
            this.steady = steady;
        }

        @Override
        public void fill(int kx, int place, int kz, int length, float[][] re, float[][] im) {
            if (factors.length < length) {
                factors = new float[length];
                noiseRe = new float[count][length];
                noiseIm = new float[count][length];
            }
            for (int c = 0; c < count; c++) {
                noises[c].fill(half, kx, place, kz, length, noiseRe[c], noiseIm[c]);
                if (steady) {
                    Steadying.fixAmplitudes(noiseRe[c], noiseIm[c], length);
                }
                countPairsOnce(kx, place, kz, length, noiseRe[c], noiseIm[c]);
                Arrays.fill(re[c], 0, length, 0);
                Arrays.fill(im[c], 0, length, 0);
            }
            for (Part part : parts) {
                part.amplitudes.read(kx, place, kz, length, factors);
                // The odd part is the filter's imaginary part.
                addProduct(
                        re[part.field],
                        factors,
                        (part.odd ? noiseIm : noiseRe)[part.noise],
                        part.odd ? -ROOT_HALF : ROOT_HALF,
                        length);
                addProduct(im[part.field], factors, (part.odd ? noiseRe : noiseIm)[part.noise], ROOT_HALF, length);
            }
        }

        /**
         * Where the last axis's frequency is its own opposite, a mode's opposite is among the half too. One of each such pair then
         * gets all of the noise, since the real part is taken.
         */
        private void countPairsOnce(int kx, int place, int kz, int length, float[] re, float[] im) {
            Shape shape = half.period();
            if (side(kz, shape.nz()) != 0) {
                return;
            }
            // In a plane, only the first and the last of a line can be such modes.
            for (int i = 0; i < length; i += shape.nz() > 1 ? 1 : Math.max(1, length - 1)) {
                int alongY = side(half.indexAt(place + i), shape.ny());
                int side = alongY != 0 ? alongY : side(kx, shape.nx());
                float factor = shape.nz() == 1 && alongY != 0 ? 1 : side == 0 ? 2 * ROOT_HALF : (float) (side + 1);
                re[i] *= factor;
                im[i] *= factor;
            }
        }
    }

    /** The sign of a frequency; 0 if it is its own opposite. */
    private static int side(int index, int period) {
        return index == 0 ? 0 : Long.signum(period - 2L * index);
    }

    private static void addProduct(float[] sum, float[] first, float[] second, float scale, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] += scale * first[i] * second[i];
        }
    }
}
