package org.fieldsmith.synthesis.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fieldsmith.fourier.TileTransform;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** Turns the slices of kernels into taps, and leaves out those that add nothing. */
final class Taps {
    /** A tap with less of a field's variance than this is rounding error, as is the imaginary part of an even kernel. */
    private static final double ROUNDING = 1e-13;

    /** Fine detail reaches less far along z than coarse. A tap with less than this share of its strip's variance is left out. */
    private static final double FAINT = 1e-7;

    /** By field, list and strip. The lists are those of the real part, of the imaginary part, and the {@link #opposed} taps. */
    private final List<List<Tap>> taps;

    private final int strips;

    Taps(Kernels kernels, Shape period, Supplier<TileTransform> transforms, Execution execution) {
        int count = kernels.count();
        int reach = kernels.halo().nz();
        TileTransform model = transforms.get();
        Volume unit = Volume.zeros(period, execution);
        unit.set(0, 0, 0, 1);
        float[][] ofUnit = spectrum(unit, model)[0];
        // The energy of a spectrum whose kernel gives a variance of 1.
        double impulse = Arrays.stream(ofUnit).mapToDouble(Taps::energy).sum();
        strips = ofUnit.length;
        taps = Stream.<List<Tap>>generate(ArrayList::new)
                .limit(3L * count * strips)
                .toList();
        for (int entry = 0; entry < count * count; entry++) {
            int field = entry / count;
            int noise = entry % count;
            if (kernels.joins(field, noise)) {
                Memory.require(
                        8.0 * (reach + 2) * period.points(), "A kernel that reaches " + kernels.halo() + " pixels");
                float[][][][] slices = new float[2 * reach + 1][][][];
                for (int lag = -reach; lag <= reach; lag++) {
                    execution.report("Preparing the kernel", 0);
                    slices[lag + reach] = spectrum(kernels.on(period, field, noise, lag, lag, execution), model);
                }
                for (int strip = 0; strip < strips; strip++) {
                    add(field, noise, strip, slices, ROUNDING * impulse, model.scale());
                }
            }
        }
    }

    /** Those that add to the real part, 0, or the imaginary part, 1. */
    List<Tap> of(int field, int part, int strip) {
        return taps.get((3 * field + part) * strips + strip);
    }

    /** Those whose sum is taken off the real part. */
    List<Tap> opposed(int field, int strip) {
        return of(field, 2, strip);
    }

    int strips() {
        return strips;
    }

    private static float[][][] spectrum(Volume slice, TileTransform transform) {
        float[][][] spectrum = transform.newSpectrum();
        transform.forward(
                (y, even, odd, pairs) -> {
                    for (int i = 0; i < pairs; i++) {
                        even[i] = slice.plane(0)[2 * (y * pairs + i)];
                        odd[i] = slice.plane(0)[2 * (y * pairs + i) + 1];
                    }
                },
                spectrum);
        return spectrum;
    }

    private void add(int field, int noise, int strip, float[][][][] slices, double rounding, float scale) {
        int reach = slices.length / 2;
        double whole = Arrays.stream(slices)
                .flatMap(Arrays::stream)
                .mapToDouble(part -> energy(part[strip]))
                .sum();
        double least = Math.max(rounding, FAINT * whole);
        // The far and faint come first, so that rounding does not swallow them.
        for (int lag = reach; lag >= 0; lag--) {
            for (int part = 0; part < 2; part++) {
                float[] ahead = slices[reach + lag][part][strip];
                float[] behind = slices[reach - lag][part][strip];
                boolean alike = distance(ahead, behind) <= least;
                if (energy(ahead) > least) {
                    addProduct(field, part, strip, new Tap(noise, 0, lag, alike && lag > 0, scaled(ahead, -scale)));
                }
                if (!alike && energy(behind) > least) {
                    addProduct(field, part, strip, new Tap(noise, 0, -lag, false, scaled(behind, -scale)));
                }
            }
        }
    }

    /** A complex product takes each part of the weights twice. Both taps share them, as they can fill hundreds of megabytes. */
    private void addProduct(int field, int part, int strip, Tap tap) {
        of(field, part, strip).add(tap);
        Tap ofImaginary = new Tap(tap.noise(), 1, tap.lag(), tap.bothSides(), tap.negated());
        (part == 0 ? of(field, 1, strip) : opposed(field, strip)).add(ofImaginary);
    }

    private static float[] scaled(float[] values, float factor) {
        float[] scaled = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = factor * values[i];
        }
        return scaled;
    }

    private static double energy(float[] values) {
        return Kernels.dot(values, values);
    }

    private static double distance(float[] first, float[] second) {
        return energy(first) + energy(second) - 2 * Kernels.dot(first, second);
    }
}
