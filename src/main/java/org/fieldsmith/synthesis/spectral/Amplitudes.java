package org.fieldsmith.synthesis.spectral;

import java.util.stream.IntStream;
import org.fieldsmith.fourier.HalfSpectrum;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** A real factor for each mode of a {@link HalfSpectrum}, in its lines. It is even or odd in the frequency. Immutable. */
final class Amplitudes {
    /** This many lines are filled together, so that a cache line of the source is used up at once. */
    private static final int STRIP = 16;

    private final Domain domain;
    private final HalfSpectrum half;
    private final boolean odd;
    private final int linesPerSlab;
    private final float[][] lines;
    private final double largestSquare;

    /** The even or the odd part of the values. */
    Amplitudes(Volume values, Domain given, boolean odd, Execution execution) {
        this.odd = odd;
        half = HalfSpectrum.of(given.period());
        domain = given.on(half.period());
        Shape stored = domain.shape();
        linesPerSlab = stored.nx();
        lines = new float[half.slabs() * linesPerSlab][];
        int length = Math.min(half.lineLength(), stored.ny());
        int strips = (linesPerSlab - 1) / STRIP + 1;
        float[] peaks = new float[half.slabs() * strips];
        execution.forEachRow(
                peaks.length,
                Math.min(length, 1 << 20) * STRIP,
                () -> task -> peaks[task] = fillStrip(values, task / strips, task % strips * STRIP, length));
        largestSquare = IntStream.range(0, peaks.length)
                .mapToDouble(i -> peaks[i] * peaks[i])
                .max()
                .orElseThrow();
    }

    private float fillStrip(Volume values, int kz, int first, int length) {
        int nx = linesPerSlab;
        int end = Math.min(nx, first + STRIP);
        float[] plane = values.plane(kz);
        float[] mirror = values.plane(domain.indexOf(2, -kz));
        float parity = odd ? -0.5f : 0.5f;
        float peak = 0;
        for (int kx = first; kx < end; kx++) {
            float[] line = new float[length];
            int oppositeX = domain.indexOf(0, -kx);
            for (int place = 0; place < length; place++) {
                int ky = half.indexAt(place);
                line[place] = domain.folded()
                        ? plane[ky * nx + kx]
                        : 0.5f * plane[ky * nx + kx]
                                + parity * mirror[Shape.mirror(ky, half.period().ny()) * nx + oppositeX];
                peak = Math.abs(line[place]) > peak ? Math.abs(line[place]) : peak;
            }
            lines[kz * nx + kx] = line;
        }
        return peak;
    }

    double largestSquare() {
        return largestSquare;
    }

    /** Over the lines that are stored. */
    double sumOfSquares() {
        double sum = 0;
        for (float[] line : lines) {
            for (float factor : line) {
                sum += factor * factor;
            }
        }
        return sum;
    }

    /** Copies a run of one line to the start of the array. */
    void read(int kx, int place, int kz, int count, float[] run) {
        float[] line = lines[
                kz * linesPerSlab + (kx < linesPerSlab ? kx : half.period().nx() - kx)];
        int stored = Math.max(0, Math.min(count, line.length - place));
        System.arraycopy(line, Math.min(place, line.length), run, 0, stored);
        if (stored < count) {
            System.arraycopy(line, place + stored - line.length + 1, run, stored, count - stored);
        }
    }

    /** Adds the factors of all frequencies, the other half too, to a volume on the period. */
    void addTo(Volume volume, Execution execution) {
        Shape period = half.period();
        int length = half.lineLength();
        execution.forEachRow(half.slabs() * period.nx(), length, () -> {
            float[] run = new float[length];
            return task -> {
                int kz = task / period.nx();
                int kx = task % period.nx();
                read(kx, 0, kz, length, run);
                float[] mirror = volume.plane(Shape.mirror(kz, period.nz()));
                for (int ky = 0; ky < length; ky++) {
                    float factor = run[half.indexAt(ky)];
                    volume.plane(kz)[ky * period.nx() + kx] += factor;
                    if (period.nz() > 1 ? Shape.mirror(kz, period.nz()) != kz : Shape.mirror(ky, period.ny()) != ky) {
                        mirror[Shape.mirror(ky, period.ny()) * period.nx() + Shape.mirror(kx, period.nx())] +=
                                odd ? -factor : factor;
                    }
                }
            };
        });
    }
}
